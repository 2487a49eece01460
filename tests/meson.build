# Debian's packages belong to its own Python, which may not be the first on the PATH.
python = find_program('/usr/bin/python3', 'python3', required: get_option('tests').enabled())

subdir('unit')
subdir('fuzz')
subdir('bench')

# These drive the built programs and outside tools; run.sh installs them all.
if get_option('tests').enabled() and get_option('command') and threads.found() and kind == 'both' and not meson.is_cross_build()
  subdir('programs')
endif
