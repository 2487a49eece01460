foreach name : [
  'command',
  'docs',
  'exact',
  'examples',
  'experiment',
  'files',
  'groups',
  'layout',
  'networks',
  'outputs',
  'packaging',
  'python',
  'python_agrees',
  'python_package',
  'released',
  'tables',
  'windows',
]
  is_slow = name in ['packaging', 'python_package', 'windows']
  is_of_command = not is_slow and name not in ['docs', 'examples', 'layout', 'python', 'python_agrees']
  test(
    name,
    python,
    args: [
      ['-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider'],
      files('test_@0@.py'.format(name)),
    ],
    depends: [command, libraries, examples],
    env: {'SOFTMHV_BUILD': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'},
    priority: is_slow ? 1 : 0,
    protocol: 'tap',
    suite: is_of_command ? 'command' : 'project',
    timeout: 1800,
  )
endforeach
