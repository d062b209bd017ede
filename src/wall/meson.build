core_sources += files(
  'tw-pattern.c',
  'tw-seen-layout.c',
  'tw-verdict.c',
  'tw-wall-plan.c',
  'tw-wall-readback.c',
)
