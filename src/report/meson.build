core_sources += files(
  'tw-checklist-rules.c',
  'tw-checklist.c',
  'tw-logo.c',
  'tw-pdf.c',
  'tw-report-color.c',
  'tw-report-csv.c',
  'tw-report-job.c',
  'tw-report-pdf.c',
  'tw-report-presets.c',
  'tw-report-soak.c',
  'tw-report-words.c',
  'tw-report.c',
)
