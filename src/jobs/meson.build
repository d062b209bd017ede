core_sources += files(
  'tw-auto-id.c',
  'tw-control.c',
  'tw-demo.c',
  'tw-lane.c',
  'tw-plan.c',
  'tw-poller.c',
  'tw-renumber.c',
  'tw-scan.c',
  'tw-talk.c',
  'tw-traffic-log.c',
)
