checks = {
  'desktop-file': ['desktop-file-validate', desktop_file],
  'metainfo': ['appstreamcli', 'validate', '--no-net', metainfo_file],
  'schema': ['glib-compile-schemas', '--strict', '--dry-run', meson.project_source_root() / 'data'],
}
foreach name, command : checks
  arguments = []
  foreach index : range(1, command.length())
    arguments += command[index]
  endforeach
  program = find_program(command[0], required: false)
  if program.found()
    test(name, program, args: arguments, suite: 'data')
  endif
endforeach

foreach name : ['completion', 'manual', 'mime-type', 'translations']
  test(
    name,
    find_program('check-@0@.sh'.format(name)),
    args: cli,
    workdir: meson.project_source_root(),
    env: test_env,
    suite: 'data',
  )
endforeach
