import { Fault } from './problem.js'
import type { Shape } from './shapes.js'
import { listOf, mapOf, refuse } from './shapes.js'

export type Test =
  { pattern: RegExp; negated: boolean } | { operator: '=' | '!=' | '<' | '<=' | '>' | '>='; operand: string }

type Scalar = string | number | boolean

const test: Shape<Scalar, Test> = {
  read(value, at) {
    if (typeof value === 'object') refuse(at, 'a value, a "/regex/" or a comparison such as ">= 400"', value)
    // `= /usr/` stays a comparison, which is the way to test for a text between slashes.
    const [lead = '', not] = /^(?:(!(?:==?|~)?)|=~)\s*/.exec(String(value)) ?? []
    const pattern = readRegex(String(value).slice(lead.length), at)
    if (pattern) return { pattern, negated: not !== undefined }
    const [, operator = '=', operand = ''] = /^(?:(!=|[<>]=?|=)=?\s*)?(.*)$/s.exec(String(value)) ?? []
    return { operator, operand } as Test
  },
}

/** Nothing where the text is not written as `/regex/`. */
export function readRegex(written: string, at: string): RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([gimsu]*)$/s.exec(written) ?? []
  if (!source) return undefined
  try {
    return new RegExp(source, flags?.replace('g', ''))
  } catch (error) {
    throw new Fault('invalid-fence', `${(error as Error).message}. Put a backslash before a literal bracket.`, at)
  }
}

function readTests(value: unknown, at: string, faults: Fault[]): Map<string, Test[]> {
  const byField = mapOf(listOf(test, false)).read(value, at, faults)
  for (const [field, tests] of byField) {
    const wanted = new Set(tests.flatMap((one) => ('operator' in one && one.operator === '=' ? one.operand : [])))
    if (wanted.size < 2) continue
    const either = [...wanted].map((operand) => operand.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')
    const message = `The tests in a list must all hold, and no ${field} has two values. For any of them write: '/^(${either})$/'`
    faults.push(new Fault('invalid-fence', message, `${at}.${field}`))
  }
  return byField
}

/** A map of field to tests, or as one line for directives and flags: `value >= 400`, `name: /^Not/`. */
export const where: Shape<string | Record<string, Scalar | Scalar[]>, Map<string, Test[]>> = {
  placeholder: 'field test',
  read(value, at, faults) {
    const lines = [value].flat()
    if (!lines.every((line) => typeof line === 'string')) return readTests(value, at, faults)
    const byField = new Map<string, string[]>()
    for (const line of lines) {
      const [, field, rest = ''] = /^\s*([\w.]+)\s*(?::\s*|=(?=\/)|(?=[!<>=]))(.*)$/s.exec(line) ?? []
      if (!field) refuse(at, 'a field and a test, such as "value >= 400"', line)
      byField.set(field, [...(byField.get(field) ?? []), rest.replace(/^(["'])(.*)\1$/s, '$2')])
    }
    return readTests(Object.fromEntries(byField), at, faults)
  },
}
