examples = [
  executable('minimal', 'minimal.c', dependencies: softmhv_dep),
  executable('groups', 'groups.c', dependencies: softmhv_dep),
  executable('sheet', 'sheet.c', dependencies: softmhv_dep),
  executable('metaheuristic', 'metaheuristic.c', dependencies: [softmhv_dep, maths]),
]
if threads.found()
  examples += executable('cancel', 'cancel.c', dependencies: [softmhv_dep, threads])
endif
if add_languages('cpp', native: false, required: false)
  foreach name : ['raii', 'placement']
    examples += executable(
      name,
      name + '.cpp',
      dependencies: softmhv_dep,
      override_options: ['cpp_std=c++11'],
    )
  endforeach
endif
if igraph.found()
  examples += executable('with_igraph', 'with_igraph.c', dependencies: [softmhv_dep, igraph])
endif
