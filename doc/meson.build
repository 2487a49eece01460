custom_target(
  'docs',
  input: 'Doxyfile',
  output: 'html',
  command: [doxygen, '@INPUT@'],
  build_always_stale: true,
  env: {
    'SOFTMHV_SOURCE': meson.project_source_root(),
    'SOFTMHV_OUTPUT': meson.current_build_dir(),
    'SOFTMHV_VERSION': meson.project_version(),
  },
)
