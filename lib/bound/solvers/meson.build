# CaDiCaL and its wrapper become one object in which only the wrapper's names are global, so that
# a program can link the static library beside a CaDiCaL of its own.
sat_objects = []
sat_needs = []
wish = get_option('cadical')
objcopy = find_program('objcopy', required: wish)
if objcopy.found() and add_languages('cpp', native: false, required: wish)
  cxx = meson.get_compiler('cpp')
  cadical = cxx.find_library('cadical', static: true, has_headers: 'cadical.hpp', required: wish)
  merging = ['-r', '-nostdlib', '-Wl,--force-group-allocation', '-Wl,--wrap=getenv']
  wish = wish.require(
    cxx.get_define('__ELF__') != '',
    error_message: 'CaDiCaL can only be linked on ELF systems',
  )
  if cadical.found() and wish.allowed()
    wrapper = static_library(
      'sat',
      'sat.cpp',
      # These checks need a runtime that a C program does not link.
      cpp_args: cxx.get_supported_arguments('-fno-sanitize=vptr', '-fno-sanitize=function'),
      gnu_symbol_visibility: 'hidden',
      include_directories: include_directories('../..'),
      override_options: ['cpp_std=c++11', 'b_lto=false'],
      pic: true,
    )
    merged = custom_target(
      input: wrapper.extract_objects('sat.cpp'),
      output: 'merged.o',
      command: [cxx.cmd_array(), merging, '@INPUT@', '-l:libcadical.a', '-o', '@OUTPUT@'],
    )
    sat_objects += custom_target(
      input: merged,
      output: 'cadical.o',
      command: [
        [objcopy, '--wildcard', '--keep-global-symbol=softmhv_*'],
        ['@INPUT@', '@OUTPUT@'],
      ],
    )
    sat_needs += cc.find_library('stdc++')
  endif
endif
has_cadical = sat_objects.length() > 0
