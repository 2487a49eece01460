sources = files(
  'algorithms.c',
  'community/beliefs.c',
  'community/blocks.c',
  'community/blocks_fit.c',
  'community/community.c',
  'community/diffusion.c',
  'construct/frontier.c',
  'construct/greedy.c',
  'construct/growth.c',
  'construct/lmc.c',
  'construct/ngc.c',
  'construct/random.c',
  'core/classes.c',
  'core/colouring.c',
  'core/context.c',
  'core/evaluate.c',
  'core/graph.c',
  'core/graph_build.c',
  'core/graph_dense.c',
  'core/message.c',
  'core/names.c',
  'core/parallel.c',
  'core/parameters.c',
  'core/pool.c',
  'core/rho.c',
  'core/run.c',
  'core/span.c',
  'core/watch.c',
  'improve/els.c',
  'improve/evaluator.c',
  'improve/ledger.c',
  'improve/ls.c',
  'improve/recolour.c',
  'improve/rls.c',
  'io/csv_write.c',
  'io/delimiter.c',
  'io/detect.c',
  'io/dimacs_read.c',
  'io/dimacs_write.c',
  'io/dot.c',
  'io/draft.c',
  'io/edge_list.c',
  'io/encoding.c',
  'io/gzip.c',
  'io/headings.c',
  'io/ids.c',
  'io/labels.c',
  'io/layout.c',
  'io/lp.c',
  'io/matrix_market.c',
  'io/pairs.c',
  'io/read_colours.c',
  'io/read_graph.c',
  'io/row.c',
  'io/sink.c',
  'io/slips.c',
  'io/solution.c',
  'io/source.c',
  'io/table.c',
  'io/text.c',
  'kernel/avx2.c',
  'kernel/avx512.c',
  'kernel/counter.c',
  'kernel/dispatch.c',
  'kernel/portable.c',
  'kernel/sum_rows.c',
  'model/estimate.c',
  'model/generate.c',
  'model/thresholds.c',
  'search/anneal.c',
  'search/auto.c',
  'search/balance.c',
  'search/bound.c',
  'search/ce_ls.c',
  'search/expand.c',
  'search/graft.c',
  'search/landscape.c',
  'search/lane.c',
  'search/memetic.c',
  'search/population.c',
  'search/press.c',
  'search/sustain.c',
  'search/walk.c',
)

arguments = ['-DSOFTMHV_PROJECT_VERSION="@0@"'.format(meson.project_version())]
if zlib.found()
  arguments += '-DHAVE_ZLIB'
endif

version_script = meson.current_source_dir() / 'softmhv.map'
public_includes = include_directories('../include')
library_needs = [maths, threads, zlib]

libraries = both_libraries(
  'softmhv',
  sources,
  c_args: arguments,
  dependencies: library_needs,
  gnu_symbol_visibility: 'hidden',
  include_directories: public_includes,
  install: true,
  link_args: '-Wl,--version-script=' + version_script,
  link_depends: version_script,
  version: meson.project_version(),
)

softmhv_static_dep = declare_dependency(
  link_with: libraries.get_static_lib(),
  include_directories: public_includes,
  dependencies: library_needs,
)
softmhv_shared_dep = declare_dependency(
  link_with: libraries.get_shared_lib(),
  include_directories: public_includes,
)
softmhv_dep = get_option('default_library') == 'static' ? softmhv_static_dep : softmhv_shared_dep
meson.override_dependency('softmhv', softmhv_dep)

import('pkgconfig').generate(
  libraries.get_shared_lib(),
  description: 'Soft happy colouring and seeded community detection',
)
