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
  'python_package',
  'released',
  'tables',
  'windows',
]
  is_of_command = name in ['command', 'exact', 'experiment', 'files', 'outputs', 'released', 'tables']
  test(
    name,
    python,
    args: [
      ['-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider'],
      files('test_@0@.py'.format(name)),
    ],
    depends: [command, libraries, examples],
    env: {'SOFTMHV_BUILD': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'},
    priority: name in ['packaging', 'python_package', 'windows'] ? 1 : 0,
    protocol: 'tap',
    suite: is_of_command ? 'command' : 'project',
    timeout: 1800,
  )
endforeach
