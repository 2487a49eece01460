foreach name : ['speed', 'large', 'people']
  benchmark(
    name,
    executable(
      name,
      name + '.c',
      c_args: igraph.found() ? '-DHAVE_IGRAPH' : [],
      dependencies: [softmhv_dep, maths, igraph],
    ),
    timeout: 0,
    verbose: true,
  )
endforeach

# Some of these need outside tools, which doc/performance.md lists.
if get_option('command') and threads.found() and kind == 'both' and python.found()
  foreach name : ['proofs', 'equal_time', 'features', 'binding', 'leave_one_out', 'partitioner', 'cohorts']
    benchmark(
      name,
      python,
      args: ['-B', files(name + '.py'), command],
      depends: libraries,
      env: {
        'LD_LIBRARY_PATH': meson.project_build_root() / 'lib',
        'PYTHONPATH': meson.project_source_root() / 'examples' / 'python',
      },
      timeout: 0,
      verbose: true,
    )
  endforeach
endif
