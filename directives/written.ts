import type { Ignored } from './ignored.js'
import type { Request } from './options.js'
import { OPTIONS, readRequest } from './options.js'
import { readPlainYaml } from './plain-yaml.js'
import type { Position } from './problem.js'
import { Fault } from './problem.js'
import { readYamlBody, type YamlBody } from './yaml-body.js'

type Attributes = Record<string, string | null | undefined>

/** A request as written on a page, whichever parser found it. The position is that of its first character. */
export type Written = Position &
  (
    | { kind: 'fence'; body: string; meta?: string }
    | { kind: 'leaf'; label?: string; attributes: Attributes; text?: string; mistyped?: boolean }
    | { kind: 'inline'; label: string; attributes: Attributes; text?: string; inLink?: boolean }
  )

export interface Reading {
  request?: Request
  /** What `:sourcevalue` asks for. */
  pick?: { member: string; field?: string }
  faults: Fault[]
  /** The parts of it that are not read. */
  ignored?: Ignored[]
  /** The place on the page of a fault's option. */
  locate(option: string | undefined): Position
}

export function readWritten(written: Written): Reading {
  if (written.kind !== 'fence') return readDirective(written)
  const reading = readBody(written.body, written)
  const option = optionIn(written.meta ?? '')
  if (!option) return reading
  const message = `Options on a fence's first line are not read. Move this one into the fence: ${option}`
  return { ...reading, ignored: [{ line: written.line, column: written.column, message }, ...(reading.ignored ?? [])] }
}

/**
 * The first of our options after a fence's language, as YAML. Anything else there, such as `title="a"`, is the host's.
 */
function optionIn(meta: string): string | undefined {
  const pairs = [...meta.matchAll(/([\w-]+)(?:\s*[:=]\s*("[^"]*"|'[^']*'|\[[^\]]*\]|[^\s}]*))?/g)]
  const [, key, value = 'true'] =
    pairs.find(([, name = '', given]) => Object.hasOwn(OPTIONS, name) && (given ?? fromText(name, ''))) ?? []
  if (key) return `${key}: ${value}`
  return /^[\w@./*-]+\.\w+$/.test(meta) ? `file: ${meta}` : undefined
}

/** `opener` is the place of the line above the body, whose indentation the body shares. */
export function readBody(body: string, opener: Position): Reading {
  const yaml = body.replace(/\r\n?/g, '\n')
  const plain = readPlainYaml(yaml)
  const { entries, error, warnings, locate }: YamlBody = plain
    ? { entries: plain, locate: (path) => readYamlBody(yaml).locate(path) }
    : readYamlBody(yaml)
  const onPage = (inBody: Position | undefined): Position =>
    inBody
      ? { line: opener.line + inBody.line, column: opener.column + inBody.column - 1 }
      : { line: opener.line, column: opener.column }
  if (!entries)
    return { faults: [new Fault('invalid-fence', error?.message ?? '')], locate: () => onPage(error?.position) }
  const faults: Fault[] = []
  const request = readRequest(entries, faults)
  const ignored = warnings?.map(({ message, position }) => ({ message, ...onPage(position) }))
  return { request, faults, ignored, locate: (option) => onPage(option ? locate(option) : undefined) }
}

const HOW_TO_WRITE =
  'Options go like {file="../src/status.rs" symbol=Status}: no space before the brace, no commas between them, and quotes around a value with spaces.'
/** What only a table can have. */
const OF_TABLES = [
  'columns',
  'sort',
  'group_by',
  'as',
  'extra',
  'name',
  'template',
  'values',
  'default',
  'align',
  'required',
]

function readDirective(written: Exclude<Written, { kind: 'fence' }>): Reading {
  const faults: Fault[] = []
  const entries = Object.fromEntries(
    Object.entries(written.attributes).map(([key, value]) => [key, fromText(key, value)]),
  )
  const locate = (option: string | undefined): Position => {
    const path = written.kind === 'inline' ? option?.replace(/^columns\.0\./, '') : option
    const key = /^[\w-]+/.exec(path ?? '')?.[0]
    const found = key ? new RegExp(`[{\\s]${key}\\b=?`).exec(written.text ?? '') : null
    const offset = found ? found.index + (path === `${key}:` ? 1 : found[0].length) : 0
    const lines = (written.text ?? '').slice(0, offset).split(/\r\n?|\n/)
    const column = (lines.length > 1 ? 1 : written.column) + (lines.at(-1)?.length ?? 0)
    return { line: written.line + lines.length - 1, column }
  }
  if (written.kind === 'leaf' && written.mistyped) {
    const fix = `Write "::sourcetable" alone on one line, or ":sourcevalue[NAME]" in a sentence. ${HOW_TO_WRITE}`
    return { faults: [new Fault('invalid-fence', `This directive can't be read. ${fix}`)], locate }
  }
  if (written.kind === 'leaf') {
    const request = readRequest({ symbol: written.label || undefined, ...entries }, faults, HOW_TO_WRITE)
    return { request, faults, locate }
  }

  const { field, format, link, ...rest } = entries
  const member = written.label.trim()
  if (!member)
    faults.push(new Fault('invalid-fence', 'Name the value in brackets: :sourcevalue[MAX_RETRIES]{file="…"}.'))
  for (const key of OF_TABLES.filter((name) => name in rest)) {
    const message = `":sourcevalue" has no option "${key}". It shows one cell, by "field", "format" and "link".`
    faults.push(new Fault('invalid-fence', message, `${key}:`))
  }
  if (faults.length > 0) return { faults, locate }
  const columns = [{ field: field ?? 'value', format, link }]
  const pick = { member, field: field === undefined ? undefined : String(field) }
  return { request: readRequest({ ...rest, columns }, faults, HOW_TO_WRITE), pick, faults, locate }
}

/** An option as a directive or a flag gives it: bare for `true`, and YAML where it starts with a bracket. */
export function fromText(key: string, value: string | null | undefined): unknown {
  if (!value) return ['hidden', 'allow_empty', 'allow_incomplete'].includes(key) ? true : ''
  if (key === 'query' || key === 'pattern' || !/^\[.*\]$|^\{.*:.*\}$/s.test(value)) return value
  return readYamlBody(`value: ${value}`).entries?.value ?? value
}
