import { attempt, Fault } from './problem.js'
import { quoteAll, suggest } from './suggest.js'

/** How one option's value is checked and normalised. Fences, directives and flags all give scalars as strings. */
export interface Shape<Input, Output> {
  /** The value's name in `--help`; a switch has none. */
  placeholder?: string
  /** `at` is the dotted path of the value. Throws a fault, or adds to `faults` where the rest is still of use. */
  read(value: unknown, at: string, faults: Fault[]): Output
  /** Never set: carries the type that callers of the API may pass. */
  input?: Input
}

export type Shapes = Record<string, { shape: Shape<unknown, unknown> }>
export type InputOf<T extends Shapes> = { [Key in keyof T]?: T[Key]['shape']['input'] }
export type OutputOf<T extends Shapes> = { [Key in keyof T]?: ReturnType<T[Key]['shape']['read']> }

export const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function refuse(at: string, wanted: string, value: unknown): never {
  const found = Array.isArray(value)
    ? 'a list'
    : isMap(value)
      ? 'a map'
      : (value ?? '') === ''
        ? 'nothing'
        : JSON.stringify(value)
  const name = at.split('.').findLast((part) => !/^\d+$/.test(part))
  throw new Fault('invalid-fence', `"${name}" takes ${wanted}, but has ${found}.`, at)
}

export const text = (placeholder = 'text'): Shape<string, string> => ({
  placeholder,
  read: (value, at) => (typeof value === 'object' ? refuse(at, 'text', value) : String(value)),
})

export const word = (placeholder: string): Shape<string, string> => ({
  placeholder,
  read(value, at) {
    const written = typeof value === 'object' ? '' : String(value).trim()
    if (/^[“”„‘].*[“”‘’]$/.test(written))
      throw new Fault('invalid-fence', `${written} has curly quotes. Write: "${written.slice(1, -1)}"`, at)
    return written || refuse(at, `${Array.isArray(value) ? 'one' : 'a'} ${placeholder}`, value)
  },
})

export const toggle: Shape<boolean, boolean> = {
  read(value, at) {
    if (/^(?:true|yes|on)$/i.test(String(value))) return true
    return /^(?:false|no|off)$/i.test(String(value)) ? false : refuse(at, 'true or false', value)
  },
}

export const count: Shape<number, number> = {
  placeholder: 'number',
  read: (value, at) =>
    typeof value !== 'object' && /^[1-9]\d*$/.test(String(value))
      ? Number(value)
      : refuse(at, 'a whole number above zero', value),
}

export const oneOf = <const T extends string>(...choices: T[]): Shape<T, T> => ({
  placeholder: choices.join('|'),
  read: (value, at) => choices.find((choice) => choice === value) ?? refuse(at, quoteAll(choices, 'or'), value),
})

/** One item or a list of them. With `commas`, `a, b` is a list too; commas inside a glob's braces are kept. */
export function listOf<Input, Output>(item: Shape<Input, Output>, commas = true): Shape<Input | Input[], Output[]> {
  return {
    placeholder: `${item.placeholder},…`,
    read(value, at, faults) {
      const split = commas && typeof value === 'string' ? value.split(/,(?![^{}]*\})/) : [value]
      const items = Array.isArray(value) ? value : split
      if (items.length === 0) throw new Fault('invalid-fence', `"${at}" is an empty list. Fill it in or remove it.`, at)
      return items.flatMap((entry, index) => {
        const path = `${at}.${index}`
        const read = attempt(faults, path, () => item.read(entry, path, faults))
        return read === undefined ? [] : [read]
      })
    },
  }
}

export function mapOf<Input, Output>(item: Shape<Input, Output>): Shape<Record<string, Input>, Map<string, Output>> {
  return {
    read(value, at, faults) {
      if (!isMap(value)) refuse(at, 'a map of "name: value" entries', value)
      return new Map(Object.entries(value).map(([key, entry]) => [key, item.read(entry, `${at}.${key}`, faults)]))
    },
  }
}

/** Reads each entry of a map by the shape of its key. `prefix` is the map's own path with a dot, or empty. */
export function readEntries<T extends Shapes>(
  shapes: T,
  entries: Record<string, unknown>,
  { noun, prefix, faults }: { noun: string; prefix: string; faults: Fault[] },
): OutputOf<T> {
  const result: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(entries)) {
    if (value === undefined) continue
    const at = prefix + key
    const shape = Object.hasOwn(shapes, key) ? shapes[key]?.shape : undefined
    if (shape) result[key] = attempt(faults, at, () => shape.read(value, at, faults))
    else faults.push(new Fault('invalid-fence', `No ${noun} "${key}".${suggest(key, Object.keys(shapes))}`, `${at}:`))
  }
  return result as OutputOf<T>
}
