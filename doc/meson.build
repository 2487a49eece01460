custom_target(
  'docs',
  input: 'Doxyfile',
  output: 'html',
  command: [doxygen, '@INPUT@'],
  depend_files: files('../include/softmhv.h'),
  env: {
    'SOFTMHV_HEADER': meson.project_source_root() / 'include' / 'softmhv.h',
    'SOFTMHV_OUTPUT': meson.current_build_dir(),
    'SOFTMHV_VERSION': meson.project_version(),
  },
)
