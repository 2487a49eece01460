foreach name : [
  'certificates',
  'command',
  'corners',
  'dialects',
  'docs',
  'doubts',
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
  'sheets',
  'studies',
  'tables',
  'windows',
]
  builds = name in ['packaging', 'python_package', 'windows']
  is_extra = builds or name == 'docs'
  is_slow = name in ['certificates', 'exact', 'experiment', 'studies', 'files', 'outputs', 'tables']
  is_of_command = not builds and name not in ['docs', 'doubts', 'examples', 'layout', 'python', 'python_agrees']
  test(
    name,
    python,
    args: [
      ['-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider'],
      files('test_@0@.py'.format(name)),
    ],
    depends: [command, libraries, examples],
    env: {'SOFTMHV_BUILD': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'},
    priority: builds ? 1 : 0,
    protocol: 'tap',
    suite: [is_of_command ? 'command' : 'project'] + (is_extra ? ['extra'] : []) + (is_slow ? ['slow'] : []),
    timeout: 1800,
  )
endforeach
