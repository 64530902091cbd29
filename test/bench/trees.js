// Whole trees of real code: every enum against the bare parser, and every call of one function against ast-grep.
import { cpSync, mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installDebian, installNpm, run } from '../conformance/toolchains.js'
import { here, peakMegabytes, print, printRatio, sideBySide } from './measure.js'
import { AST_GREP, astGrepIn } from './other-tools.js'

const TREES = {
  "Go's standard library": {
    debian: ['golang-go'],
    from: () => join(run('go', ['env', 'GOROOT']).trim(), 'src'),
    skips: /_test\.go$|(?:^|\/)testdata\/|^(?:cmd|vendor)\//,
    extension: 'go',
    grammar: 'go',
    enums: '(const_spec name: (_) @name)',
    callee: 'os.Getenv',
    rule: "{ kind: call_expression, has: { field: function, regex: '^os.Getenv$' } }",
  },
  'Effect 3.10 (TypeScript)': {
    from: () => join(installNpm(['effect@3.10.0']), 'node_modules/effect/src'),
    extension: 'ts',
    grammar: 'typescript',
    enums: '(enum_body name: (_) @name)',
    callee: 'Object.create',
    rule: "{ pattern: 'Object.create($$$)' }",
  },
  "Python's standard library": {
    debian: ['python3'],
    from: () => run('/usr/bin/python3', ['-c', 'import os; print(os.path.dirname(os.__file__))']).trim(),
    skips: /^(?:test|lib2to3)\//,
    extension: 'py',
    grammar: 'python',
    enums: '(class_definition name: (_) @name)',
    callee: 'os.environ.get',
    rule: "{ pattern: 'os.environ.get($$$)' }",
  },
  "Linux's headers (C)": {
    debian: ['linux-libc-dev'],
    from: () => '/usr/include/linux',
    extension: 'h',
    grammar: 'c',
    enums: '(enumerator name: (_) @name)',
    callee: '__fswab32',
    rule: "{ kind: call_expression, has: { field: function, regex: '^__fswab32$' } }",
  },
}

export function measure(scratch) {
  const astGrep = astGrepIn(installNpm([AST_GREP]))
  for (const [title, { debian = [], from, skips, extension, grammar, enums, callee, rule }] of Object.entries(TREES)) {
    installDebian(debian)
    const cwd = join(scratch, `tree-${grammar}`)
    mkdirSync(join(cwd, '.git'), { recursive: true })
    const home = realpathSync(from())
    const names = readdirSync(home, { recursive: true }).filter(
      (name) => (name.endsWith(`.${extension}`) || name === 'go.mod') && !skips?.test(name),
    )
    const folder = grammar === 'c' ? 'linux' : 'src'
    for (const name of names) cpSync(join(home, name), join(cwd, folder, name), { dereference: true })
    const sources = names.filter((name) => name !== 'go.mod').map((name) => join(folder, name))
    writeFileSync(join(cwd, 'list'), sources.join('\n'))

    // Real trees have code that we refuse, and the rest is still listed.
    const extract = (...flags) => ({
      cwd,
      expect: '| - |',
      mayFail: true,
      args: [here('../../dist/cli.cjs'), 'extract', `**/*.${extension}`, '--allow-incomplete', ...flags],
    })
    const jobs = {
      enums: extract(),
      floor: { cwd, expect: 'rows', args: [here('tree-floor.js'), grammar, enums, 'list'] },
      calls: extract('--query', 'call', '--of', callee, '--fields', '{name: callee}', '--columns', 'arg.0,file,line'),
      astGrep: {
        cwd,
        program: astGrep,
        expect: 'ruleId',
        args: ['scan', '--json', '--inline-rules', `{ id: a, language: ${grammar}, rule: ${rule} }`, folder],
      },
    }
    const times = sideBySide(jobs, 3)
    console.log(`${title}, ${sources.length} files`)
    printRatio('  every enum / floor', times.enums, times.floor, 1)
    print('  peak memory', `${peakMegabytes(jobs.enums).toFixed(0)} MB`, 'goal 400 MB')
    printRatio(`  every call of ${callee} / ast-grep`, times.calls, times.astGrep, 1)
    print('  peak memory', `${peakMegabytes(jobs.calls).toFixed(0)} MB`, 'goal 200 MB')
  }
}
