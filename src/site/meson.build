core_sources += files(
  'tw-csv.c',
  'tw-display.c',
  'tw-export.c',
  'tw-file.c',
  'tw-import.c',
  'tw-layout.c',
  'tw-record.c',
  'tw-section.c',
  'tw-sheet.c',
  'tw-site-file.c',
  'tw-site.c',
  'tw-wall.c',
)
