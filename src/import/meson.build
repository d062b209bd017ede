core_sources += files(
  'tw-cell.c',
  'tw-column-guess.c',
  'tw-column.c',
  'tw-csv.c',
  'tw-export.c',
  'tw-heading.c',
  'tw-import.c',
  'tw-sheet.c',
  'tw-tool-output.c',
)
