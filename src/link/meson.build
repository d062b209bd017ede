core_sources += files(
  'tw-address-range.c',
  'tw-address.c',
  'tw-channel.c',
  'tw-link-pool.c',
  'tw-link.c',
  'tw-matcher.c',
  'tw-no-answer.c',
  'tw-port-list.c',
  'tw-queue.c',
  'tw-serial-stream.c',
  'tw-timing.c',
  'tw-transport.c',
)
