support_deps = [core_dep, json_dep]
support_dep = declare_dependency(
  link_with: static_library(
    'tw-test-support',
    'support/tw-color-trial.c',
    'support/tw-fake-resolver.c',
    'support/tw-rig.c',
    'support/tw-stand-in.c',
    'support/tw-test-cli.c',
    'support/tw-test.c',
    dependencies: support_deps,
  ),
  dependencies: support_deps,
)

quick_cli = executable('quick-cli', 'support/quick-cli.c', dependencies: [cli_dep, support_dep])

asan_options = 'abort_on_error=1:verify_asan_link_order=0'
test_env = {
  'ASAN_OPTIONS': asan_options,
  'G_DEBUG': 'fatal-warnings,gc-friendly',
  'G_SLICE': 'always-malloc',
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'lsan.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
}

core_tests = {
  'base': ['file'],
  'protocol': ['frame', 'codec', 'dialects', 'play-log'],
  'link': ['address', 'queue', 'link', 'faults', 'recovery'],
  'site': ['site-file', 'layout'],
  'import': ['import', 'import-shapes'],
  'control': ['plan', 'checked-write', 'progress', 'poller'],
  'addressing': ['auto-id', 'identify'],
  'color': ['color'],
  'wall': ['interruptions'],
  'health': ['soak'],
  'workspace': ['autosave', 'history', 'slider', 'wall-watch', 'wind-down'],
  'cli': [
    'addresses',
    'asking',
    'closing-peer',
    'color',
    'contract',
    'families',
    'handover',
    'layouts',
    'lists',
    'mishaps',
    'play-log',
    'presets',
    'replace',
    'report',
    'survey',
    'units',
    'wall',
    'watch',
    'whole-chain',
  ],
}

foreach suite, names : core_tests
  foreach name : names
    test(
      name,
      executable(
        'test-@0@-@1@'.format(suite, name),
        suite / 'test-@0@.c'.format(name),
        dependencies: support_dep,
      ),
      suite: suite,
      depends: quick_cli,
      env: test_env,
      protocol: 'tap',
      timeout: 600,
    )
  endforeach
endforeach

umockdev_dep = dependency('umockdev-1.0', required: false, include_type: 'system')
if umockdev_dep.found()
  fake_adapter = shared_module(
    'fake-adapter',
    'support/fake-adapter.c',
    override_options: 'b_sanitize=none',
  )
  test(
    'serialport',
    executable('test-serialport', 'link/test-serialport.c', dependencies: [support_dep, umockdev_dep]),
    suite: 'link',
    depends: fake_adapter,
    env: test_env + {'LD_PRELOAD': fake_adapter.full_path() + ':libumockdev-preload.so.0'},
    protocol: 'tap',
    timeout: 600,
  )
endif

# lsan.supp has to see past g_malloc(), which has no frame pointer.
window_env = test_env + {
  'ASAN_OPTIONS': asan_options + ':fast_unwind_on_malloc=0:malloc_context_size=9',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
}

if find_program('Xvfb', required: false).found()
  driver = static_library('tw-driver', 'support/tw-driver.c', dependencies: [support_dep, adwaita_dep])
  foreach name : ['control', 'color', 'comfort', 'accessibility', 'models', 'site', 'leaving', 'wall', 'wall-page', 'presets', 'addresses', 'handover', 'play-log', 'soak', 'parity']
    test(
      'window-' + name,
      executable(
        'test-ui-' + name,
        'ui/test-@0@.c'.format(name),
        link_with: driver,
        dependencies: [support_dep, ui_dep],
      ),
      suite: 'ui',
      depends: [quick_cli, gui, compiled_schemas],
      env: window_env,
      protocol: 'tap',
      timeout: 600,
    )
  endforeach

  test(
    'application',
    find_program('ui/check-application.sh'),
    args: [gui, cli],
    suite: 'ui',
    depends: compiled_schemas,
    env: window_env,
    timeout: 600,
  )
endif

subdir('bench')
subdir('data')
subdir('fuzz')
