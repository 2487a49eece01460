system_sources = []
foreach name : ['c_locale', 'clock', 'decoder', 'files', 'pages']
  system_sources += files(system / name + '.c')
endforeach

system_sources += files((is_wasm ? 'wasm' : system) / 'folding.c')

if not get_option('threads')
  system_sources += files('no_threads.c')
elif system == 'windows'
  system_sources += files('windows/threads.c')
else
  system_sources += files('posix/threads.c', 'posix/cores.c')
endif

# Each system has its own way to export only the public names.
version_script = meson.current_source_dir() / '../softmhv.map'
exports = {}
if system == 'windows'
  definitions = ['EXPORTS']
  foreach word : import('fs').read(version_script).split()
    if word.startswith('softmhv_')
      definitions += word.strip(';')
    endif
  endforeach
  definition_file = configure_file(
    input: 'windows/softmhv.def.in',
    output: 'softmhv.def',
    configuration: {'DEFINITIONS': '\n'.join(definitions)},
  )
  exports = {'vs_module_defs': definition_file, 'link_args': '-static-libgcc'}
else
  # Elsewhere, as on macOS, hidden visibility does it alone.
  if cc.get_define('__ELF__') != ''
    exports = {
      'link_args': '-Wl,--version-script=' + version_script,
      'link_depends': version_script,
    }
  endif
endif

# Some 32-bit systems keep 64-bit atomics in a library.
system_needs = [maths]
if system == 'posix'
  system_needs += [threads, dependency('iconv')]
endif
counter = '''#include <stdatomic.h>
  _Atomic long long count;
  int main(void) { return (int)atomic_fetch_add(&count, 1); }'''
needs_libatomic = not cc.links(counter, name: '64-bit atomics')
if needs_libatomic
  system_needs += cc.find_library('atomic')
endif
