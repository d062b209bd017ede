core_sources += files(
  'tw-look.c',
  'tw-pattern.c',
  'tw-takeover.c',
  'tw-verdict.c',
  'tw-wall-plan.c',
)
