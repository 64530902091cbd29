import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cargo } from './cargo.js'

export const copyProgram = (name, scratch) => cpSync(new URL(name, import.meta.url), scratch, { recursive: true })

export function checkClap(program, context) {
  copyProgram(program, context.scratch)
  compareClap(context)
}

export function compareClap({ extract, tally, scratch }) {
  const expected = new Map()
  const hiddenCommands = []
  for (const line of cargo(scratch, ['run']).split('\n').filter(Boolean)) {
    const [kind, path, ...cells] = line.split('\t')
    if (kind === 'command') {
      const [key, hidden, comment] = cells
      if (hidden === 'true') hiddenCommands.push(`${path} ${key}`)
      expected.set(`${path} ${key}`, { hidden, comment })
      continue
    }
    const [short, long, name, env, fallback, choices, required, isHidden, section, comment, takesValue] = cells
    // The flags of a hidden command are not listed either.
    const hidden = hiddenCommands.some((command) => `${path} `.startsWith(`${command} `)) ? 'true' : isHidden
    const spellings = [short && `-${short}`, long && `--${long}`].filter(Boolean).join(', ')
    const flag = spellings || (required === 'true' ? `<${name}>` : `[${name}]`)
    const needed = required === 'true' ? 'yes' : ''
    expected.set(`${path} ${flag}`, { env, default: fallback, choices, required: needed, hidden, section, comment, placeholder: takesValue === 'true' ? name : '' })
  }
  const rowsOf = (hidden) =>
    ['cli_flag', 'subcommand']
      .flatMap((query) => extract({ file: join(scratch, 'src/cli.rs'), query, hidden }).rows)
      .map((row) => [`${row.parent} ${row.flag ?? row.key}`, row])
  const visible = new Map(rowsOf(false))
  const rows = rowsOf(true).map(([label, row]) => [label, { ...row, hidden: String(!visible.has(label)) }])
  tally.rows(expected, new Map(rows))
}

const leavesOf = (value, path = []) =>
  value !== null && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [{ path, value }]

/** A copy of a document with one leaf changed, or with `undefined` taken out. */
function withLeaf(document, path, value) {
  const copy = structuredClone(document)
  path.slice(0, -1).reduce((inner, key) => inner[key], copy)[path.at(-1)] = value
  return copy
}

export function checkSerde({ extract, tally, scratch }) {
  copyProgram('serde', scratch)
  const read = (documents) =>
    cargo(scratch, ['run'], { input: documents.map((document) => JSON.stringify(document)).join('\n') })
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
  const least = JSON.parse(readFileSync(join(scratch, 'least.json'), 'utf8'))
  const [{ read: full }] = read([least])
  const given = leavesOf(least)
  const refusals = read(given.map(({ path }) => withLeaf(least, path, undefined)))
  const required = new Set(given.filter((_, index) => refusals[index].error).map(({ path }) => String(path)))
  const leaves = leavesOf(full)
  const strangers = read(leaves.map(({ path }) => withLeaf(full, path, '?')))

  const expected = leaves.map(({ path, value }, index) => {
    const variants = /^unknown variant `\?`(.*)/.exec(strangers[index].error ?? '')?.[1] ?? ''
    const choices = [...variants.matchAll(/`(.+?)`/g)].map(([, name]) => name).join(', ')
    const isRequired = required.has(String(path))
    const cells = { choices, required: isRequired ? 'yes' : '', default: isRequired ? '' : String(value ?? '') }
    return [path.join('.').replaceAll('.0.', '[].'), cells]
  })
  const { rows } = extract({ file: join(scratch, 'src/config.rs'), query: 'config_key', symbol: 'Config' })
  // JSON has one kind of number, so `0.0` comes back as `0`.
  const byKey = rows.map((row) => [row.key, { ...row, default: row.default?.replace(/\.0$/, '') }])
  tally.rows(new Map(expected), new Map(byKey))
}
