core_sources += files(
  'tw-confirmation.c',
  'tw-display.c',
  'tw-layout.c',
  'tw-line.c',
  'tw-preset.c',
  'tw-record.c',
  'tw-section.c',
  'tw-site-edit.c',
  'tw-site-file.c',
  'tw-site-header.c',
  'tw-site.c',
  'tw-wall.c',
)
