replay = static_library('tw-replay', 'replay.c', include_directories: '..', dependencies: support_dep)

foreach name : ['frame', 'import', 'site', 'snapshot', 'soak', 'survey', 'text']
  source = 'fuzz-@0@.c'.format(name)
  if get_option('fuzzers')
    test(
      'fuzz-' + name,
      find_program('fuzz.sh'),
      args: [
        executable('fuzz-' + name, source, dependencies: core_dep, link_args: '-fsanitize=fuzzer'),
        meson.current_source_dir() / 'seeds',
        meson.current_source_dir() / '../samples',
      ],
      suite: 'fuzz',
      env: test_env,
      timeout: 1200,
    )
  else
    test(
      'seeds-' + name,
      executable('seeds-' + name, source, link_whole: replay, dependencies: support_dep),
      suite: 'fuzz',
      env: test_env,
      protocol: 'tap',
      timeout: 600,
    )
  endif
endforeach
