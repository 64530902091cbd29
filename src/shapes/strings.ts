// The strings that code builds from others: by `+`, a format call, a change of case, or joining a list.
import type { Value } from '../../grammars/model/index.js'
import { string, stringOf } from '../../grammars/model/values.js'
import { fillBraces, fillPercents } from './formats.js'
import type { Contents, Operand } from './operand.js'
import type { ShapeOf, Term } from './terms.js'
import { knownCall, methodName, receiverOf, writtenPath } from './words.js'

const UPPER = /^(?:toUpperCase|ToUpper(?:Invariant)?|strtoupper|upcase|uppercased?|to_(?:ascii_)?uppercase)$/
const LOWER = /^(?:toLowerCase|ToLower(?:Invariant)?|strtolower|downcase|lowercased?|to_(?:ascii_)?lowercase)$/
const JOINING_METHOD = /^(?:join|joined|joinToString)$/
const JOINING_FUNCTION = /^(?:[sS]trings?\.[jJ]oin|implode)$/

/** How the parts of the expression are computed. */
interface Reader {
  scalar(operand: Operand): Value | undefined
  contents(term: Term): Contents | undefined
  arguments(): Contents
  variable(name: string): Value | undefined
}

const textOf = (term: Term | undefined, read: Reader) => term && stringOf(read.scalar({ term }))

export function builtString(term: Term, read: Reader): Value | undefined {
  const shape = term.as('sum', 'call')
  const text = shape && (shape.kind === 'sum' ? sumOf(shape, read) : resultOfCall(term, shape, read))
  return text === undefined ? undefined : string(text)
}

function sumOf({ left, right }: ShapeOf<'sum'>, read: Reader): string | undefined {
  const head = textOf(left, read)
  const tail = head === undefined ? undefined : textOf(right, read)
  return tail === undefined ? undefined : head + tail
}

function resultOfCall(term: Term, call: ShapeOf<'call'>, read: Reader): string | undefined {
  const name = methodName(call)
  if (UPPER.test(name) || LOWER.test(name)) {
    const isFunction = call.items.length === 1 && /^(?:strings\.|str)\w+$/.test(writtenPath(term).join('.'))
    const text = textOf(
      call.items.length === 0 ? receiverOf(call) : isFunction ? call.items[0]?.value : undefined,
      read,
    )
    // Beyond ASCII, languages and locales differ.
    if (text === undefined || !/^[ -~]*$/.test(text)) return undefined
    return UPPER.test(name) ? text.toUpperCase() : text.toLowerCase()
  }
  // `File.join(a, b)` and the like join paths.
  const joins = call.items.length === 1 ? JOINING_METHOD.test(name) : JOINING_FUNCTION.test(writtenPath(term).join('.'))
  if (joins) return joinedList(call, read)
  if (!knownCall(term, 'qualify')) return formatted(term, call, read)
  const words = read.arguments().parts.map(({ value }) => stringOf(read.scalar(value)))
  return words.includes(undefined) ? undefined : words.filter(Boolean).join('_')
}

/** The list and the separator come in either order: `[a, b].join(".")`, `".".join([a, b])`, `strings.Join(list, ".")`. */
function joinedList(call: ShapeOf<'call'>, read: Reader): string | undefined {
  const [first, second, more] =
    call.items.length === 1 ? [receiverOf(call), call.items[0]?.value] : call.items.map(({ value }) => value)
  if (!first || !second || more || call.items.some(({ spread, name = 'separator' }) => spread || name !== 'separator'))
    return undefined
  const leading = textOf(first, read)
  const separator = leading ?? textOf(second, read)
  const list = read.contents(leading === undefined ? first : second)
  if (separator === undefined || list?.kind !== 'list' || list.holes.length > 0) return undefined
  const words = list.parts.map(({ value }) => stringOf(read.scalar(value)))
  return words.includes(undefined) ? undefined : words.join(separator)
}

function formatted(term: Term, call: ShapeOf<'call'>, read: Reader): string | undefined {
  const [printf, format] = [knownCall(term, 'printf'), knownCall(term, 'format')]
  if (!(printf ?? format)) return undefined
  const { parts, holes } = read.arguments()
  const receiver = (printf ?? format) === 'method' ? receiverOf(call) : undefined
  const written = receiver ? { term: receiver } : parts.shift()?.value
  const template = written && holes.length === 0 ? stringOf(read.scalar(written)) : undefined
  if (template === undefined) return undefined
  return (printf ? fillPercents : fillBraces)(template, (key) => {
    const part = typeof key === 'number' ? parts[key] : parts.find(({ name }) => name === key)
    // Rust's `format!("{size}")` names a variable.
    if (!part && typeof key === 'string') return read.variable(key)
    return part && read.scalar(part.value)
  })
}
