# Where it can be done, CaDiCaL and its wrapper become one object in which only the wrapper's names
# are global, so that a program can link the static library beside a CaDiCaL of its own. Elsewhere
# CaDiCaL is linked like any other library.
sat_sources = []
sat_objects = []
sat_needs = []
sat_link_names = []
wish = get_option('cadical')
has_cadical = false
if add_languages('cpp', native: false, required: wish)
  cxx = meson.get_compiler('cpp')
  cadical = cxx.find_library('cadical', has_headers: 'cadical.hpp', required: wish)
  has_cadical = cadical.found()
endif

if has_cadical
  # An archive in another folder than the library that was found may be of another version. Traces
  # of the linker's searches, which follow LDFLAGS as Meson's does, show where each is.
  objcopy = find_program('objcopy', required: false)
  merging = ['-r', '-nostdlib', '-Wl,--force-group-allocation', '-Wl,--wrap=getenv']
  merges = false
  if get_option('merge_cadical') and objcopy.found() and cxx.get_define('__ELF__') != ''
    linker = [cxx.cmd_array(), get_option('cpp_link_args')]
    probe = meson.current_build_dir() / 'probe.so'
    folders = []
    foreach library : ['-lcadical', '-l:libcadical.a']
      search = run_command(linker, '-shared', '-Wl,--trace', library, '-o', probe, check: false)
      foreach line : search.stdout().split('\n')
        if search.returncode() == 0 and line.startswith('/') and line.contains('/libcadical.')
          folders += line.split('/libcadical.')[0]
          break
        endif
      endforeach
    endforeach
    merges = folders.length() == 2 and folders[0] == folders[1]
  endif

  wrapper = static_library(
    'sat',
    'sat.cpp',
    # These checks need a runtime that a C program does not link.
    cpp_args: [
      cxx.get_supported_arguments('-fno-sanitize=vptr', '-fno-sanitize=function'),
      merges ? '-DCADICAL_IS_MERGED' : [],
    ],
    gnu_symbol_visibility: 'hidden',
    include_directories: include_directories('../..'),
    override_options: ['cpp_std=c++11', 'b_lto=false'] + optimised,
    pic: true,
  )
  if merges
    archive = folders[0] / 'libcadical.a'
    merged = custom_target(
      input: wrapper.extract_objects('sat.cpp'),
      output: 'merged.o',
      command: [cxx.cmd_array(), merging, '@INPUT@', archive, '-o', '@OUTPUT@'],
    )
    sat_sources = custom_target(
      input: merged,
      output: 'cadical.o',
      command: [
        [objcopy, '--wildcard', '--keep-global-symbol=softmhv_*'],
        ['@INPUT@', '@OUTPUT@'],
      ],
    )
  else
    sat_objects = wrapper.extract_objects('sat.cpp')
    sat_needs += cadical
    sat_link_names += 'cadical'
  endif
  runtime = cxx.get_define('_LIBCPP_VERSION', prefix: '#include <cstddef>') != '' ? 'c++' : 'stdc++'
  sat_needs += cc.find_library(runtime)
  sat_link_names += runtime
endif
