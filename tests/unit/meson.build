comma_locale = custom_target(
  output: 'de_DE.UTF-8',
  command: [find_program('localedef'), '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'],
)

wrapped = []
foreach function : ['malloc', 'calloc', 'realloc', 'free', 'pthread_create']
  wrapped += '-Wl,--wrap=' + function
endforeach

features = arguments
cbc = find_program('cbc', required: false)
if cbc.found() and not is_wasm and get_option('b_sanitize') == 'none'
  features += '-DCBC="@0@"'.format(cbc.full_path())
endif

support = static_library(
  'support',
  'plain.c',
  'ruled.c',
  'support.c',
  c_args: features,
  dependencies: check,
  include_directories: public_includes,
)

foreach name : [
  'annealing',
  'arguments',
  'bounds',
  'communities',
  'contract',
  'costs',
  'faults',
  'handles',
  'insides',
  'model',
  'paper',
  'people',
  'proofs',
  'reading',
  'rules',
  'search',
  'sizes',
  'tactics',
  'threads',
  'writing',
]
  # These reach inside the static library.
  is_inside = name in ['annealing', 'bounds', 'faults', 'insides']
  if (is_inside and kind == 'shared') or (name in ['faults', 'threads'] and not threads.found())
    continue
  endif
  library = is_inside ? softmhv_inside_dep : softmhv_dep
  test(
    name,
    executable(
      name,
      name + '.c',
      c_args: features,
      include_directories: is_inside ? '../../lib' : [],
      dependencies: [library, check, maths, threads],
      link_args: name == 'faults' ? wrapped : [],
      link_with: support,
    ),
    depends: comma_locale,
    env: {'LOCPATH': meson.current_build_dir()},
    protocol: 'tap',
    priority: name in ['bounds', 'faults'] ? 1 : 0,
    suite: name in ['bounds', 'faults', 'proofs', 'threads'] ? ['unit', 'slow'] : 'unit',
    timeout: 1200,
    workdir: meson.current_build_dir(),
  )
endforeach
