core_sources += files(
  'tw-comparison.c',
  'tw-replacement.c',
  'tw-snapshot-file.c',
  'tw-snapshot-index.c',
  'tw-snapshot-job.c',
  'tw-snapshot.c',
)
