project(
  'softmhv',
  'c',
  version: '1.4.0',
  license: 'MIT',
  meson_version: '>= 0.63',
  # As a subproject it builds the kind of library that its parent does.
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'] + (
    meson.is_subproject() ? [] : ['default_library=both']
  ),
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    # Fused multiply-adds round differently, and only some kernels would get them.
    '-ffp-contract=off',
  ),
  language: 'c',
)

system = host_machine.system() == 'windows' ? 'windows' : 'posix'
is_wasm = host_machine.system() == 'emscripten'
if system == 'windows'
  # MinGW's isnan and its like pass a double to a float in a branch that is never taken.
  add_project_arguments('-Wno-float-conversion', language: 'c')
  # GCC does not align the stack there for wide vectors, so it must not count on that.
  add_project_arguments(
    cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move'),
    language: 'c',
  )
endif

maths = cc.find_library('m', required: false)
threads = dependency(get_option('threads') ? 'threads' : '', required: get_option('threads'))
# Windows has no zlib of its own, so there it goes inside.
zlib = dependency('zlib', required: get_option('zlib'), static: system == 'windows')
expat = dependency('expat', required: get_option('expat'), static: system == 'windows')
# Windows and JavaScript fold case and accents themselves.
folds_itself = system == 'windows' or is_wasm
utf8proc = dependency(folds_itself ? '' : 'libutf8proc', required: folds_itself ? false : get_option('utf8proc'))

install_headers('include/softmhv.h')
subdir('lib')

# With the notice of each library that is merged in.
install_data(
  ['COPYING'] + (has_cadical ? ['doc/licences/CaDiCaL'] : [])
  + (system == 'windows' and expat.found() ? ['doc/licences/Expat'] : []),
  install_dir: get_option('datadir') / 'licenses' / meson.project_name(),
)
if get_option('command') and threads.found()
  subdir('examples/cli')
endif

check = dependency(
  is_wasm ? '' : 'check',
  required: is_wasm ? false : get_option('tests').disable_auto_if(meson.is_subproject()),
)
if is_wasm and get_option('tests').enabled()
  check = declare_dependency(
    include_directories: 'tests/wasm',
    link_args: ['-sALLOW_MEMORY_GROWTH', '-sEXIT_RUNTIME', '-O1'],
  )
  subdir('tests/unit')
elif check.found()
  igraph = dependency('igraph', version: '>= 0.10', include_type: 'system', required: false)
  subdir('examples/embed')
  subdir('tests')
endif

doxygen = find_program('doxygen', required: get_option('docs').disable_auto_if(meson.is_subproject()))
if doxygen.found()
  subdir('doc')
endif
