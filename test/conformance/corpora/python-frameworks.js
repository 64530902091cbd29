import { copyFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from '../toolchains.js'

const DEBIAN = '/usr/bin/python3'
const program = (name) => fileURLToPath(new URL(`../programs/python/${name}`, import.meta.url))
const report = (python, name, ...args) => JSON.parse(run(python, ['-B', program(name), ...args]))
const squeezed = (text) => (text ?? '').replace(/\s+/g, ' ').trim()

/** Copies a program beside a manifest that pins the version under test, as its project would. */
function install(python, library, name, scratch) {
  const version = library && run(python, ['-c', `import importlib.metadata as m; print(m.version("${library}"))`])
  writeFileSync(join(scratch, 'requirements.txt'), library ? `${library}==${version}` : '')
  copyFileSync(program(name), join(scratch, name))
  return join(scratch, name)
}

function compareFlag(tally, label, flag, row) {
  const spellings = flag.spellings.length > 0 ? row.flag.split(', ') : []
  // A switch that is off by default shows `false` only where the source says so.
  const shownDefault = flag.default === '' && row.default === 'false' ? '' : row.default
  tally.text(`${label} spellings`, flag.spellings.toSorted().join(), spellings.toSorted().join())
  tally.text(`${label} default`, flag.default, shownDefault)
  tally.text(`${label} required`, flag.required ? 'yes' : '', row.required)
  tally.text(`${label} choices`, flag.choices.join(', '), row.choices)
  tally.text(`${label} help`, squeezed(flag.comment), squeezed(row.comment))
  if (typeof flag.placeholder === 'string') tally.text(`${label} placeholder`, flag.placeholder, row.placeholder)
  for (const field of ['env', 'section']) tally.text(`${label} ${field}`, flag[field], row[field])
}

const commands = (library, name, expression) =>
  function compare({ extract, tally, scratch, prefix }) {
    const python = prefix ? join(prefix, 'bin/python') : DEBIAN
    const file = install(python, library, name, scratch)
    const [flags, subcommands] = ['cli_flag', 'subcommand'].map((query) => extract({ file, query, allow_empty: true }))
    for (const { message } of [...flags.problems, ...subcommands.problems]) tally.add('missing', name, '', message)
    const under = (rows, path) => rows.filter(({ parent }) => parent.split(' ').slice(1).join() === path.join())
    const expected = report(python, 'report_commands.py', file, expression)
    tally.text('subcommands', String(expected.length - 1), String(subcommands.rows.length))
    for (const { path, flags: wanted, comment } of expected) {
      const rows = under(flags.rows, path)
      const names = (list) => list.map((one) => one.name).join()
      tally.text(`${path} flags`, names(wanted), names(rows))
      if (names(wanted) !== names(rows)) continue
      for (const [index, flag] of wanted.entries()) compareFlag(tally, `${path} ${flag.name}`, flag, rows[index])
      const own = under(subcommands.rows, path.slice(0, -1)).find(({ key }) => key === path.at(-1))
      if (path.length > 0) tally.text(`${path} help`, squeezed(comment), own ? squeezed(own.comment) : 'no row')
    }
  }

const settings = (library, name, symbols) =>
  function compare({ extract, tally, scratch, prefix }) {
    const python = prefix ? join(prefix, 'bin/python') : DEBIAN
    const file = install(python, library, name, scratch)
    for (const symbol of symbols) {
      const { rows } = extract({ file, query: 'config_key', symbol })
      const withVariable = rows.filter(({ env }) => env)
      const { keys, variables } = report(
        python,
        'report_settings.py',
        file,
        symbol,
        ...withVariable.map(({ env }) => env),
      )
      const names = (list) => list.map(({ key }) => key).join()
      tally.text(`${symbol} keys`, names(keys), names(rows))
      for (const { key, env } of withVariable) tally.text(`${symbol} ${env} sets`, variables[env].join(), key)
      for (const wanted of keys) {
        const row = rows.find(({ key }) => key === wanted.key) ?? {}
        tally.text(`${symbol} ${wanted.key} default`, wanted.default, row.default)
        tally.text(`${symbol} ${wanted.key} required`, wanted.required ? 'yes' : '', row.required)
        tally.text(`${symbol} ${wanted.key} choices`, wanted.choices.join(', '), row.choices)
      }
    }
  }

const corpus = (name, debian, compare) => ({ name: `python: ${name}`, kind: 'framework', debian, run: compare })

/** Debian's versions are older than some of the rules that we follow. */
const latest = (name, compare) => ({
  ...corpus(name, [], compare),
  conda: ['python=3.12', 'pydantic=2.14.1', 'pydantic-settings=2.16.0', 'click=8.5.0', 'typer=0.27.3'],
})

export default [
  corpus('argparse', ['python3'], commands(undefined, 'kiln_argparse.py', 'build()')),
  corpus('click', ['python3-click'], commands('click', 'kiln_click.py', 'cli')),
  corpus('typer', ['python3-typer'], commands('typer', 'kiln_typer.py', 'app')),
  corpus('dataclasses', ['python3'], settings(undefined, 'kiln_dataclasses.py', ['Settings'])),
  corpus('pydantic 1', ['python3-pydantic'], settings('pydantic', 'kiln_pydantic1.py', ['Settings', 'Plan'])),
  latest('pydantic 2', settings('pydantic', 'kiln_pydantic2.py', ['Settings', 'Site', 'Plan', 'Yard'])),
  latest('click 8.5', commands('click', 'kiln_click.py', 'cli')),
  latest('click 8.5 with enums', commands('click', 'kiln_click_enums.py', 'cli')),
  latest('typer 0.27', commands('typer', 'kiln_typer.py', 'app')),
]
