# The package file finds everything from its own place, so an installation can be moved.
fs = import('fs')
libdir = get_option('libdir')
to_prefix = '${libraries}'
foreach part : libdir.split('/')
  to_prefix = to_prefix / '..'
endforeach
if fs.is_absolute(libdir)
  to_prefix = get_option('prefix')
endif

needs = []
if kind == 'static'
  foreach name, is_needed : {
    'm': maths.found(),
    'pthread': system == 'posix',
    'z': zlib.found(),
    'expat': expat.found(),
    'atomic': needs_libatomic,
  }
    needs += is_needed ? [name] : []
  endforeach
  needs += sat_link_names
endif

location = '${libraries}' / fs.name(libraries.full_path())
if system == 'windows' and kind != 'static'
  location = to_prefix / get_option('bindir') / fs.name(libraries.full_path())
endif

foreach name : ['softmhvConfig.cmake', 'softmhvConfigVersion.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'POINTER_SIZE': cc.sizeof('void *'),
      'KIND': kind == 'static' ? 'STATIC' : 'SHARED',
      'IS_DLL': system == 'windows' and kind != 'static' ? 'TRUE' : 'FALSE',
      'LOCATION': location,
      'INCLUDES': to_prefix / get_option('includedir'),
      'NEEDS': ';'.join(needs),
    },
    install_dir: libdir / 'cmake' / 'softmhv',
  )
endforeach
