import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from '../toolchains.js'

const PROGRAMS = fileURLToPath(new URL('../programs/look-ups', import.meta.url))
/** Each program prints a line for each of these functions, with its result for each member. */
const WAYS = ['bySwitch', 'afterLog', 'byIf', 'byAssignment', 'byMap', 'byFallback', 'byNesting']

function runTypeScript(file, { packages, scratch }) {
  const compiler = createRequire(join(packages, 'package.json'))('typescript5')
  writeFileSync(join(scratch, 'soil.js'), compiler.transpile(readFileSync(file, 'utf8'), { target: 'es2022' }))
  return run(process.execPath, [join(scratch, 'soil.js')])
}

const built =
  (compiler, flag, ...runner) =>
  (file, { scratch }) => {
    const program = join(scratch, 'soil')
    run(compiler, [file, ...flag(program)])
    const [first, ...rest] = [...runner, program]
    return run(first, rest)
  }

const RUNNERS = {
  'soil.go': (file) => run('/usr/bin/go', ['run', file], { env: { ...process.env, GO111MODULE: 'off' } }),
  'soil.ts': runTypeScript,
  'soil.py': (file) => run('/usr/bin/python3', ['-B', file]),
  'Main.java': (file, { scratch }) => {
    run('javac', ['-d', scratch, file])
    return run('java', ['-cp', scratch, 'Main'])
  },
  'soil.php': (file) => run('/usr/bin/php', [file]),
  'soil.rs': built('rustc', (program) => ['-o', program]),
  'soil.c': built('gcc', (program) => ['-o', program]),
  'Soil.cs': built('mcs', (program) => [`-out:${program}`], 'mono'),
}

function compare(context) {
  const { extract, tally, scratch } = context
  cpSync(PROGRAMS, scratch, { recursive: true })
  for (const [name, runner] of Object.entries(RUNNERS)) {
    const file = join(scratch, name)
    const lines = runner(file, context).trim().split('\n')
    const { rows, problems } = extract({ file, symbol: 'Soil', columns: WAYS.map((way) => `from.${way}`) })
    for (const { message } of problems) tally.add('missing', name, '', message)
    for (const [line, way] of WAYS.entries())
      for (const [member, expected] of lines[line].split(' ').entries())
        tally.text(`${name} ${way} ${member}`, expected, rows[member]?.[`from.${way}`])
  }
}

export default [
  {
    name: 'from.*: look-ups in eight languages',
    kind: 'generated',
    debian: ['golang-go', 'python3', 'openjdk-17-jdk-headless', 'php-cli', 'gcc', 'mono-mcs'],
    npm: ['typescript5@npm:typescript@5.9.3'],
    run: compare,
  },
]
