import type { Request } from './options.js'
import { readRequest } from './options.js'
import { readPlainYaml } from './plain-yaml.js'
import type { Position } from './problem.js'
import { Fault } from './problem.js'
import { readYamlBody, type YamlBody } from './yaml-body.js'

type Attributes = Record<string, string | null | undefined>

/** A request as it stands on a page, whichever parser found it. The position is that of its first character. */
export type Written = Position &
  (
    | { kind: 'fence'; body: string }
    | { kind: 'leaf'; attributes: Attributes; text?: string }
    | { kind: 'inline'; label: string; attributes: Attributes; text?: string }
  )

export interface Reading {
  request?: Request
  /** What `:sourcevalue` asks for. */
  pick?: { member: string; field?: string }
  faults: Fault[]
  /** The place on the page of a fault's option. */
  locate(option: string | undefined): Position
}

export function readWritten(written: Written): Reading {
  return written.kind === 'fence' ? readBody(written.body, written) : readDirective(written)
}

/** `opener` is the place of the line above the body, whose indentation the body shares. */
export function readBody(body: string, opener: Position): Reading {
  const yaml = body.replace(/\r\n?/g, '\n')
  const plain = readPlainYaml(yaml)
  const { entries, error, locate }: YamlBody = plain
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
  return { request, faults, locate: (option) => onPage(option ? locate(option) : undefined) }
}

function readDirective(written: Exclude<Written, { kind: 'fence' }>): Reading {
  const faults: Fault[] = []
  const entries = Object.fromEntries(
    Object.entries(written.attributes).map(([key, value]) => [key, fromText(key, value)]),
  )
  const locate = (option: string | undefined): Position => {
    const key = /^\w+/.exec(option ?? '')?.[0]
    const found = key ? new RegExp(`[{\\s]${key}\\b=?`).exec(written.text ?? '') : null
    return { line: written.line, column: written.column + (found ? found.index + found[0].length : 0) }
  }
  if (written.kind === 'leaf') return { request: readRequest(entries, faults), faults, locate }

  const { field, format, ...rest } = entries
  const member = written.label.trim()
  if (!member)
    faults.push(new Fault('invalid-fence', 'Name the value in brackets: :sourcevalue[MAX_RETRIES]{file="…"}.'))
  const request = readRequest({ ...rest, columns: [{ field: field ?? 'value', format }] }, faults)
  const pick = { member, field: field === undefined ? undefined : String(field) }
  return { request: member ? request : undefined, pick, faults, locate }
}

/** An option as a directive or a flag gives it: bare for `true`, and YAML where it starts with a bracket. */
export function fromText(key: string, value: string | null | undefined): unknown {
  if (!value) return ['hidden', 'allow_empty', 'allow_incomplete'].includes(key) ? true : ''
  if (key === 'query' || !/^\[.*\]$|^\{.*:.*\}$/s.test(value)) return value
  return readYamlBody(`value: ${value}`).entries?.value ?? value
}
