core_sources += files(
  'tw-activity.c',
  'tw-autosave.c',
  'tw-fault-watch.c',
  'tw-history.c',
  'tw-match-jobs.c',
  'tw-preset-jobs.c',
  'tw-put-back-watch.c',
  'tw-soak-keeper.c',
  'tw-walk.c',
  'tw-wall-watch.c',
  'tw-wind-down.c',
  'tw-workspace.c',
)
