core_sources += files(
  'tw-control-sheet.c',
  'tw-matched-light.c',
  'tw-preset-entry.c',
  'tw-preset-excuse.c',
  'tw-presets.c',
  'tw-recall.c',
  'tw-split.c',
)
