# Linked statically, the command starts sooner and runs from any prefix.
command = executable(
  'softmhv',
  files(
    'algorithms.c',
    'evaluate.c',
    'experiment.c',
    'export.c',
    'generate.c',
    'job.c',
    'journal.c',
    'main.c',
    'options.c',
    'outputs.c',
    'plan.c',
    'progress.c',
    'report.c',
    'solve.c',
    'thresholds.c',
    'trial.c',
    'values.c',
  ),
  dependencies: [softmhv_static_dep, maths, threads],
  install: true,
)
install_man('softmhv.1')
