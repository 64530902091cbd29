import { join } from 'node:path'
import { runFixture } from './compiler.js'

/** A default that is a list or an object is shown as its code, which the fixtures write as JSON. */
const shown = (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value ?? ''))
const yes = (holds) => (holds ? 'yes' : '')

function* describeCommand(command, path) {
  const common = (item) => ({ default: shown(item.defaultValue), choices: item.argChoices?.join(', '), comment: item.description })
  for (const option of command.options) {
    const { short, long, envVar: env, mandatory, defaultValue, hidden, helpGroupHeading } = option
    const required = yes(mandatory && defaultValue === undefined)
    const placeholder = /[<[](.+)[>\]]/.exec(command.createHelp().optionTerm(option))?.[1]
    const cells = { name: option.attributeName(), placeholder, long, env, required, section: helpGroupHeading?.replace(/:$/, '') }
    yield [`${path} ${[short, long].filter(Boolean).join(', ')}`, { ...common(option), ...cells, hidden: yes(hidden) }]
  }
  for (const argument of command.registeredArguments) {
    const flag = argument.required ? `<${argument.name()}>` : `[${argument.name()}]`
    yield [`${path} ${flag}`, { ...common(argument), required: yes(argument.required) }]
  }
  const visible = command.createHelp().visibleCommands(command)
  for (const child of command.commands) {
    const cells = { comment: child.description() || child.summary(), section: child.helpGroup().replace(/:$/, '') }
    yield [`${path} ${child.name()}`, { ...cells, hidden: yes(!visible.includes(child)) }]
    yield* describeCommand(child, `${path} ${child.name()}`)
  }
}

export async function checkCommander(context) {
  const { extract, tally, scratch } = context
  const { program } = await runFixture('commander', 'cli.js', context)
  const rowsOf = (hidden) =>
    ['cli_flag', 'subcommand']
      .flatMap((query) => extract({ file: join(scratch, 'cli.ts'), query, hidden }).rows)
      .map((row) => [`${row.parent} ${row.flag ?? row.key}`, row])
  const visible = new Map(rowsOf(false))
  const rows = rowsOf(true).map(([label, row]) => [label, { ...row, hidden: yes(!visible.has(label)) }])
  tally.rows(new Map(describeCommand(program, program.name())), new Map(rows))
}

const isGroup = (value) => typeof value === 'object' && value !== null && Object.values(value).length > 0
const leavesOf = (value, path = []) =>
  isGroup(value) && (!Array.isArray(value) || isGroup(value[0]))
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [path]
const at = (document, path) => path.reduce((inner, key) => inner?.[key], document)

/** A copy of a document with one value changed, or with `undefined` taken out. */
function changed(document, path, value) {
  const copy = structuredClone(document)
  const holder = at(copy, path.slice(0, -1))
  if (value === undefined) delete holder[path.at(-1)]
  else holder[path.at(-1)] = value
  return copy
}

/** The schema parses a document that sets every key, then copies that lack one or give it a strange value. */
export async function checkZod(context) {
  const { extract, tally, scratch } = context
  const { Config, everyKey } = await runFixture('zod', 'config.js', context)
  const parse = (path, value) => Config.safeParse(changed(everyKey, path, value))
  const expected = leavesOf(Config.parse(everyKey)).map((path) => {
    const absences = path.map((_, index) => parse(path.slice(0, index + 1)))
    const defaults = absences.map(({ data }) => at(data, path)).filter((value) => value !== undefined)
    const [refusal] = parse(path, Array.isArray(at(everyKey, path)) ? ['?'] : '?').error?.issues ?? []
    const cells = {
      required: yes(absences.every(({ success }, index) => !success || /^\d$|^<name>$/.test(path[index]))),
      default: [...new Set(defaults.map(shown))].sort().join(' or '),
      choices: (refusal?.options ?? refusal?.values)?.join(', '),
    }
    return [path.join('.').replaceAll('.0.', '[].'), cells]
  })
  const { rows } = extract({ file: join(scratch, 'config.ts'), query: 'config_key', symbol: 'Config' })
  const sorted = (row) => ({ ...row, default: row.default?.split(' or ').sort().join(' or ') })
  tally.rows(new Map(expected), new Map(rows.map((row) => [row.key, sorted(row)])))
}
