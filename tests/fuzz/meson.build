formats = ['adjacency', 'dimacs', 'edges', 'gexf', 'gml', 'graphml', 'matrix', 'metis', 'mtx', 'pajek']
foreach target : formats + ['auto', 'labels', 'rules', 'values', 'wishes']
  settings = {'c_args': '-DTARGET="@0@"'.format(target), 'dependencies': softmhv_inside_dep}
  test(
    'replay-' + target,
    executable('replay-' + target, 'parsers.c', 'replay.c', kwargs: settings),
    args: meson.current_source_dir() / 'corpus' / '*',
    protocol: 'tap',
    suite: 'unit',
    timeout: 600,
  )
  if cc.get_id() == 'clang'
    executable(
      'fuzz-' + target,
      'parsers.c',
      build_by_default: false,
      kwargs: settings,
      link_args: '-fsanitize=fuzzer',
    )
  endif
endforeach
