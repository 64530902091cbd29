import { Fault } from './problem.js'
import { isMap, mapOf, oneOf, readEntries, refuse, type Shape, text, word } from './shapes.js'
import { readRegex } from './where.js'

const CASES = ['kebab', 'snake', 'screaming', 'camel', 'pascal', 'lower', 'upper'] as const

type Scalar = string | number | boolean

/** One entry of the option `fields`, as a program passes it. */
export type DefinitionInput =
  | string
  | DefinitionInput[]
  | {
      from?: DefinitionInput
      text?: Scalar
      match?: string
      replace?: Record<string, Scalar>
      map?: Record<string, Scalar>
      case?: (typeof CASES)[number]
    }

/** How a field is made from others. */
export type Definition =
  | { kind: 'field'; name: string; at: string }
  | { kind: 'template'; template: string; at: string }
  | { kind: 'text'; text: string }
  | { kind: 'first'; options: Definition[] }
  | {
      kind: 'changed'
      from: Definition
      match?: RegExp
      replace?: [RegExp, string][]
      map?: Map<string, string>
      case?: (typeof CASES)[number]
    }

export const regex: Shape<string, RegExp> = {
  read: (value, at) => (typeof value === 'string' && readRegex(value, at)) || refuse(at, 'a "/regex/"', value),
}

/** In YAML, a key with nothing after it maps to an empty cell. */
const textOrNothing: Shape<Scalar, string> = { read: (value, at, faults) => text().read(value ?? '', at, faults) }

const replacements: Shape<Record<string, Scalar>, [RegExp, string][]> = {
  read: (value, at, faults) =>
    Array.from(mapOf(textOrNothing).read(value, at, faults), ([written, text]) => {
      const { source, flags } = regex.read(written, `${at}.${written}:`, faults)
      return [new RegExp(source, `${flags.replace('g', '')}g`), text]
    }),
}

export const definition: Shape<DefinitionInput, Definition> = {
  read(value, at, faults) {
    if (Array.isArray(value)) {
      if (value.length === 0) refuse(at, 'at least one field', '')
      return { kind: 'first', options: value.map((item, index) => definition.read(item, `${at}.${index}`, faults)) }
    }
    if (typeof value === 'string' && value.includes('${')) return { kind: 'template', template: value, at }
    if (!isMap(value)) return { kind: 'field', name: word('field').read(value, at, faults), at }
    const before = faults.length
    const { from, text, ...steps } = readEntries(DEFINITION_KEYS, value, {
      noun: 'key of a field',
      prefix: `${at}.`,
      faults,
    })
    if ((from === undefined) === (text === undefined) && faults.length === before)
      throw new Fault('invalid-fence', `The field needs either "from", as in { from: arg.0 }, or a fixed "text".`, at)
    return { kind: 'changed', from: from ?? { kind: 'text', text: text ?? '' }, ...steps }
  },
}

export const DEFINITION_KEYS = {
  from: { shape: definition, help: "What to start from: a field's name, a template, or a list of them." },
  text: { shape: textOrNothing, help: 'In place of `from`: the same text in every row.' },
  match: { shape: regex, help: 'A `/regex/`. Gives its first group, else the whole match, else an empty cell.' },
  replace: {
    shape: replacements,
    help: 'A map of `/regex/` to text, where `$1` is a group. Each replaces all its matches, in turn.',
  },
  map: { shape: mapOf(textOrNothing), help: 'Value to value. Other values pass unchanged.' },
  case: { shape: oneOf(...CASES), help: '`kebab`, `snake`, `screaming`, `camel`, `pascal`, `lower` or `upper`.' },
}

/** Refuses a key that could not be distinguished from a dotted field, or written in a slot. */
export function checkNames(names: Iterable<string>, at: string, noun: string): void {
  for (const name of names) {
    if (/^[\p{L}_][\p{L}\d_]*$/u.test(name)) continue
    throw new Fault('invalid-fence', `"${name}" can't name ${noun}. Use letters, digits and "_".`, `${at}.${name}:`)
  }
}

export const definitions: Shape<Record<string, DefinitionInput>, Map<string, Definition>> = {
  placeholder: '{name: field}',
  read(value, at, faults) {
    const read = mapOf(definition).read(value, at, faults)
    checkNames(read.keys(), at, 'a field')
    return read
  },
}
