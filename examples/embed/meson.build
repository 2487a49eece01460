examples = [
  executable('minimal', 'minimal.c', dependencies: softmhv_dep),
  executable('groups', 'groups.c', dependencies: softmhv_dep),
  executable('cancel', 'cancel.c', dependencies: [softmhv_dep, threads]),
  executable('metaheuristic', 'metaheuristic.c', dependencies: [softmhv_dep, maths]),
]
if add_languages('cpp', native: false, required: false)
  examples += executable(
    'raii',
    'raii.cpp',
    dependencies: softmhv_dep,
    override_options: ['cpp_std=c++11'],
  )
endif
if igraph.found()
  examples += executable('with_igraph', 'with_igraph.c', dependencies: [softmhv_dep, igraph])
endif
