subdir('unit')
subdir('fuzz')
subdir('bench')

# These drive the built programs and outside tools; run.sh installs them all.
if get_option('tests').enabled() and get_option('command') and kind == 'both' and not meson.is_cross_build()
  subdir('programs')
endif
