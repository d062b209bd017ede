core_sources += files(
  'tw-display.c',
  'tw-file.c',
  'tw-record.c',
  'tw-section.c',
  'tw-site-file.c',
  'tw-site.c',
  'tw-wall.c',
)
