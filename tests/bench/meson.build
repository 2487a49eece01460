foreach name : ['speed', 'equal_time']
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
