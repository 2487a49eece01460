# What every run needs comes first, and so shares its pages: a quick run takes less time than one
# page fault.
sources = files(
  'algorithms.c',
  'construct/bonuses.c',
  'construct/frontier.c',
  'construct/greedy.c',
  'construct/growth.c',
  'construct/lmc.c',
  'construct/ngc.c',
  'construct/random.c',
  'core/colouring.c',
  'context/context.c',
  'core/findings.c',
  'core/graph.c',
  'context/message.c',
  'core/names.c',
  'settings/parameters.c',
  'settings/rho.c',
  'core/rules.c',
  'settings/techniques.c',
  'problem/counting.c',
  'problem/evaluate.c',
  'problem/mixtures.c',
  'problem/opening.c',
  'problem/problem.c',
  'problem/tally.c',
  'improve/els.c',
  'improve/evaluator.c',
  'improve/agreement.c',
  'improve/ls.c',
  'improve/passes.c',
  'improve/unhappy.c',
  'improve/recolour.c',
  'improve/rls.c',
  'base/message.c',
  'base/parallel.c',
  'base/pool.c',
  'base/span.c',
  'run/best.c',
  'run/classes.c',
  'run/counter.c',
  'run/run.c',
  'run/watch.c',
  'builders/arrays.c',
  'builders/builders.c',
  'builders/dense.c',
  'builders/directed.c',
  'builders/sparse.c',
  'builders/weights.c',
  'kernel/avx2.c',
  'kernel/avx512.c',
  'kernel/dispatch.c',
  'kernel/portable.c',
  'io/formats/adjacency.c',
  'io/formats/detect.c',
  'io/formats/dimacs.c',
  'io/formats/edge_list.c',
  'io/formats/label_lines.c',
  'io/formats/label_rows.c',
  'io/formats/labels.c',
  'io/formats/matrix.c',
  'io/formats/matrix_market.c',
  'io/formats/metis.c',
  'io/formats/solution.c',
  'io/gather/ids.c',
  'io/gather/lookalikes.c',
  'io/gather/missing.c',
  'io/gather/numbering.c',
  'io/gather/pairs.c',
  'io/gather/parsed.c',
  'io/gather/sorting.c',
  'io/read_colours.c',
  'io/read_graph.c',
  'io/networks/gathering.c',
  'io/networks/gml.c',
  'io/networks/network.c',
  'io/networks/pajek.c',
  'io/networks/xml.c',
  'io/networks/entities.c',
  'io/stream/gzip.c',
  'io/stream/signatures.c',
  'io/stream/sink.c',
  'io/stream/source.c',
  'io/stream/text.c',
  'io/table/columns.c',
  'io/table/delimiter.c',
  'io/table/headings.c',
  'io/table/layout.c',
  'io/table/plain_rows.c',
  'io/table/row.c',
  'io/table/sample.c',
  'io/table/shapes.c',
  'io/table/table.c',
  'io/writers/csv.c',
  'io/writers/dimacs.c',
  'io/writers/dot.c',
  'io/writers/certificate.c',
  'io/writers/lp.c',
  'io/writers/opb.c',
  'system/threads.c',
  'model/estimate.c',
  'model/generate.c',
  'model/thresholds.c',
  'population/ce_ls.c',
  'population/members.c',
  'population/memetic.c',
  'community/answer.c',
  'community/blend.c',
  'community/calibration.c',
  'community/community.c',
  'community/coverage.c',
  'community/far.c',
  'community/predictors/beliefs.c',
  'community/predictors/blocks.c',
  'community/predictors/blocks_fit.c',
  'community/predictors/embedding.c',
  'community/predictors/field.c',
  'community/learner.c',
  'community/predictors/matrices.c',
  'community/predictors/poisson.c',
  'community/predictors/roles.c',
  'community/predictors/spectrum.c',
  'community/validation.c',
  'bound/chains.c',
  'bound/eigenvalue.c',
  'bound/pairs.c',
  'bound/primal_dual.c',
  'bound/proof.c',
  'bound/relaxation.c',
  'bound/solvers/cholesky.c',
  'bound/solvers/lanczos.c',
  'partition/coarsen.c',
  'partition/fit.c',
  'partition/multilevel.c',
  'partition/refine.c',
  'partition/deal.c',
  'partition/match_start.c',
  'auto/auto.c',
  'auto/effort.c',
  'auto/opening.c',
  'auto/repertoire.c',
  'auto/rounds.c',
  'auto/turn.c',
  'auto/workers.c',
  'auto/local/annealer.c',
  'auto/local/balancing.c',
  'auto/local/energy.c',
  'auto/local/exchanges.c',
  'auto/local/mending.c',
  'auto/local/schedule.c',
  'auto/local/visits.c',
  'auto/local/weighting.c',
  'auto/tactics/attempts.c',
  'auto/tactics/crossover.c',
  'auto/tactics/expansion.c',
  'auto/tactics/merging.c',
  'auto/tactics/starts.c',
  'choose_rho.c',
  'core/columns.c',
  'context/records.c',
  'problem/kinds/bundle.c',
  'problem/kinds/quota.c',
  'problem/kinds/stay.c',
  'problem/kinds/unmixed.c',
  'problem/rank.c',
  'problem/state.c',
  'problem/terms.c',
  'rules/costs.c',
  'rules/making.c',
  'rules/querying.c',
  'rules/sizes.c',
  'rules/stating.c',
  'context/doubts.c',
  'groups/people/cells.c',
  'groups/people/matcher.c',
  'groups/people/reporting.c',
  'groups/people/traits.c',
  'io/gather/words.c',
  'groups/rules/add_rules.c',
  'groups/rules/by_column.c',
  'groups/rules/rooms.c',
  'groups/rules/rule_files.c',
  'groups/rules/attributes.c',
  'groups/sheet/answers.c',
  'groups/sheet/columns.c',
  'groups/sheet/families.c',
  'groups/sheet/handle.c',
  'groups/sheet/header.c',
  'groups/sheet/person.c',
  'groups/sheet/roles.c',
  'groups/sheet/rows.c',
  'groups/sheet/sheet.c',
  'groups/people/start.c',
  'groups/wishes.c',
  'io/read_wishes.c',
  'request/apply.c',
  'request/as_json.c',
  'request/entries.c',
  'request/findings.c',
  'request/in_words.c',
  'request/placing.c',
  'request/printer.c',
  'request/report.c',
)

arguments = ['-DSOFTMHV_PROJECT_VERSION="@0@"'.format(meson.project_version())]
if zlib.found()
  arguments += '-DHAVE_ZLIB'
endif

if expat.found()
  arguments += '-DHAVE_EXPAT'
endif
if utf8proc.found()
  arguments += '-DHAVE_UTF8PROC'
endif
if get_option('invariants')
  arguments += '-DCHECK_INVARIANTS'
endif

# A subproject takes its parent's build type, which is mostly `debug`, where runs take 60 times as long.
optimised = []
if meson.is_subproject() and get_option('optimise_subproject')
  optimised = get_option('optimization') in ['plain', '0', 'g'] ? ['optimization=3'] : []
endif

subdir('system')
subdir('bound/solvers')
if has_cadical
  arguments += '-DHAVE_CADICAL'
  foreach name : ['clauses', 'conflicts', 'cores', 'formula', 'lanes', 'rule_clauses']
    sources += files('bound/learning/@0@.c'.format(name))
  endforeach
else
  sources += files('bound/learning/absent.c')
endif

optional = []
foreach name, is_there : {
  'threads': threads.found(),
  'zlib': zlib.found(),
  'expat': expat.found(),
  'cadical': has_cadical,
  'folding': folds_itself or utf8proc.found(),
}
  optional += is_there ? [name] : []
endforeach
arguments += '-DSOFTMHV_FEATURES="@0@"'.format(','.join(optional))

public_includes = include_directories('../include')
library_needs = [system_needs, zlib, expat, utf8proc, sat_needs]
kind = get_option('default_library')

libraries = library(
  'softmhv',
  sources,
  system_sources,
  sat_sources,
  c_args: arguments,
  dependencies: library_needs,
  gnu_symbol_visibility: 'hidden',
  include_directories: public_includes,
  install: true,
  kwargs: exports,
  objects: sat_objects,
  override_options: optimised,
  version: meson.project_version(),
)

softmhv_dep = declare_dependency(
  link_with: libraries,
  include_directories: public_includes,
  dependencies: kind == 'static' ? library_needs : [],
)
meson.override_dependency('softmhv', softmhv_dep)

# For the project's own programs: the static library, if there is one.
softmhv_inside_dep = softmhv_dep
if kind == 'both'
  softmhv_inside_dep = declare_dependency(
    link_whole: libraries.get_static_lib(),
    include_directories: public_includes,
    dependencies: library_needs,
  )
endif

import('pkgconfig').generate(
  libraries,
  description: 'Soft happy colouring and seeded community detection',
)
subdir('cmake')
