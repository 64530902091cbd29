import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from '../toolchains.js'

const PROGRAMS = fileURLToPath(new URL('../programs/go', import.meta.url))

/** Writes the `go.mod` that the program's project would have, since kong's rules differ between versions. */
function requireKong(folder) {
  const [version] = run('dpkg-query', ['-Wf', `\${Version}`, 'golang-github-alecthomas-kong-dev']).split('-')
  writeFileSync(join(folder, 'go.mod'), `module kiln\n\nrequire github.com/alecthomas/kong v${version}\n`)
}

/** Runs a fixture against Debian's libraries. A `_test.go` file is out of our sight, so it holds the report. */
function install(name, scratch) {
  const folder = join(scratch, 'src', name === 'flag' ? 'kiln' : name)
  cpSync(join(PROGRAMS, name), folder, { recursive: true })
  const env = { ...process.env, GO111MODULE: 'off', CGO_ENABLED: '0', GOPATH: `${scratch}:/usr/share/gocode` }
  const output = run('/usr/bin/go', ['test', '-vet=off'], { cwd: folder, env: { ...env, PWD: folder } })
  if (name === 'kong') requireKong(folder)
  return { file: join(folder, 'main.go'), report: JSON.parse(output.split('\n')[0]) }
}

function compare({ extract, tally }, request, expected, labelOf) {
  const { rows, problems } = extract({ ...request, allow_empty: true })
  for (const { message } of problems) tally.add('missing', request.query, '', message)
  tally.rows(new Map(Object.entries(expected)), new Map(rows.map((row) => [labelOf(row), row])))
}

const commands = (name) => (context) => {
  const { file, report } = install(name, context.scratch)
  compare(context, { file, query: 'cli_flag' }, report.flags, (row) => `${row.parent} ${row.long ?? row.flag}`)
  if (report.commands)
    compare(context, { file, query: 'subcommand' }, report.commands, (row) => `${row.parent} ${row.key}`)
}

function settings(context) {
  const { file, report } = install('settings', context.scratch)
  for (const [symbol, { by, rows }] of Object.entries(report))
    compare(context, { file, query: 'config_key', symbol }, rows, (row) => row[by])
}

const corpus = (name, libraries, compare) => ({
  name: `go: ${name}`,
  kind: 'framework',
  debian: ['golang-go', ...libraries.map((library) => `golang-${library}-dev`)],
  run: compare,
})

export default [
  corpus('flag', [], commands('flag')),
  corpus('cobra and pflag', ['github-spf13-cobra'], commands('cobra')),
  corpus('kong', ['github-alecthomas-kong'], commands('kong')),
  corpus(
    'JSON, YAML, env and envconfig',
    ['gopkg-yaml.v3', 'github-caarlos0-env', 'github-kelseyhightower-envconfig'],
    settings,
  ),
]
