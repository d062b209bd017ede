core_sources += files(
  'tw-auto-id-command.c',
  'tw-auto-id.c',
  'tw-auto-ip.c',
  'tw-chain.c',
  'tw-follow.c',
  'tw-identify.c',
  'tw-moved-units.c',
  'tw-own-address.c',
  'tw-renumber.c',
  'tw-scan.c',
)
