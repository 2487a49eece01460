# Debian's packages belong to its own Python, which may not be the first on the PATH.
python = import('python').find_installation(
  import('fs').exists('/usr/bin/python3') ? '/usr/bin/python3' : 'python3',
  modules: ['pytest'],
)

foreach name : [
  'command',
  'docs',
  'exact',
  'examples',
  'experiment',
  'files',
  'layout',
  'outputs',
  'packaging',
  'python',
  'released',
  'tables',
  'windows',
]
  test(
    name,
    python,
    args: [
      ['-B', '-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider'],
      files('test_@0@.py'.format(name)),
    ],
    depends: [command, libraries, examples],
    env: {'SOFTMHV_BUILD': meson.project_build_root()},
    priority: name in ['packaging', 'python', 'windows'] ? 1 : 0,
    protocol: 'tap',
    suite: name in ['docs', 'examples', 'layout', 'packaging', 'python', 'windows'] ? 'project' : 'command',
    timeout: 1800,
  )
endforeach
