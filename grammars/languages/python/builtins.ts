import type { Value } from '../../model/index.js'
import { boolean, float, integer, plainText, string } from '../../model/values.js'

const LONGEST_REPEAT = 100_000

/** The library's constants that are the same on every platform. */
export const LIBRARY_VALUES = new Map<string, Value>([
  ['math.pi', float(Math.PI)],
  ['math.e', float(Math.E)],
  ['math.tau', float(2 * Math.PI)],
  ...['NOTSET', 'DEBUG', 'INFO', 'WARNING', 'ERROR', 'CRITICAL'].map(
    (level, index) => [`logging.${level}`, integer(index * 10)] as const,
  ),
])

export const asNumber = (value: Value): Value => (value.kind === 'boolean' ? integer(Number(value.value)) : value)

export const truthOf = (value: Value | undefined): boolean | undefined =>
  value && 'value' in value ? Boolean(value.value) : undefined

/** The result of `str(value)`. Undefined for floats: Python and JavaScript switch to exponents at different sizes. */
export function textOfValue(value: Value | undefined): string | undefined {
  if (value?.kind === 'boolean') return value.value ? 'True' : 'False'
  return value?.kind === 'string' || value?.kind === 'integer' ? plainText(value) : undefined
}

const asString = (text: string | undefined) => (text === undefined ? undefined : string(text))

export function callBuiltIn(name: string, args: Value[]): Value | undefined {
  const integers = args.map(asNumber).flatMap((value) => (value.kind === 'integer' ? value.value : []))
  if ((name === 'min' || name === 'max') && args.length > 1 && integers.length === args.length) {
    // `max(True, 0)` is `True`, so the argument itself is the result.
    return args[integers.indexOf(integers.reduce((a, b) => (a < b === (name === 'min') ? a : b)))]
  }
  const [only] = args
  if (!only || !('value' in only) || args.length > 1) return undefined
  if (name === 'str') return asString(textOfValue(only))
  if (name === 'bool') return boolean(Boolean(only.value))
  return only.kind === 'string' ? ofString(name, only.value) : ofNumber(name, asNumber(only))
}

function ofString(name: string, text: string): Value | undefined {
  if (name === 'len') return integer([...text].length)
  if (name === 'ord' && [...text].length === 1) return integer(text.codePointAt(0) ?? 0)
  return name === 'int' && /^-?\d{1,1000}$/.test(text) ? integer(BigInt(text)) : undefined
}

function ofNumber(name: string, number: Value): Value | undefined {
  if (number.kind !== 'integer' && number.kind !== 'float') return undefined
  const { value } = number
  if (name === 'float') return Number.isFinite(Number(value)) ? float(Number(value)) : undefined
  if (name === 'int') return integer(typeof value === 'number' ? Math.trunc(value) : value)
  if (name === 'abs') return typeof value === 'number' ? float(Math.abs(value)) : integer(value < 0n ? -value : value)
  const isCharacter = name === 'chr' && typeof value === 'bigint' && value >= 0n && value <= 0x10ffffn
  return isCharacter ? string(String.fromCodePoint(Number(value))) : undefined
}

/** Changes of case are read for ASCII only, where Python and JavaScript agree. */
export function callStringMethod(text: string, name: string, args: Value[]): Value | undefined {
  const [from, to] = args
  if (name === 'replace' && args.length === 2 && from?.kind === 'string' && from.value && to?.kind === 'string') {
    return text.length * to.value.length > LONGEST_REPEAT ? undefined : string(text.split(from.value).join(to.value))
  }
  if (name === 'format') return fill(text, /\{\{|\}\}|(\{\})|[{}]/g, args)
  if (args.length > 0 || /[^ -~\t\n\r]/.test(text)) return undefined
  const capitalise = (word: string) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()
  const methods = new Map([
    ['lower', () => text.toLowerCase()],
    ['upper', () => text.toUpperCase()],
    ['capitalize', () => capitalise(text)],
    ['title', () => text.replace(/[a-z]+/gi, capitalise)],
    ['strip', () => text.trim()],
    ['lstrip', () => text.trimStart()],
    ['rstrip', () => text.trimEnd()],
  ])
  return asString(methods.get(name)?.())
}

/**
 * Fills a format string. The first group of `slots` is a slot; any other match is an escape (`%%`) or is not supported.
 */
function fill(text: string, slots: RegExp, args: Value[]): Value | undefined {
  const left = [...args]
  let isRead = true
  const filled = text.replace(slots, (found, slot?: string) => {
    const value = slot ? left.shift() : undefined
    const shown = slot ? textOfValue(value) : found[1]
    if (shown === undefined || (slot === '%d' && value?.kind !== 'integer')) isRead = false
    return shown ?? ''
  })
  return isRead && left.length === 0 && filled.length <= LONGEST_REPEAT ? string(filled) : undefined
}

/** `"-" * 3`, `"%s" % x` and `"a" == "b"`. */
export function stringOperation(operator: string, text: string, other: Value): Value | undefined {
  if (operator === '%') return fill(text, /%%|(%[sd])|%/g, [other])
  if (other.kind === 'string' && /^[=!]=$/.test(operator))
    return boolean((text === other.value) === (operator === '=='))
  if (operator !== '*' || other.kind !== 'integer') return undefined
  const times = Math.max(0, Number(other.value))
  return times * (text.length + 1) > LONGEST_REPEAT ? undefined : string(text.repeat(times))
}
