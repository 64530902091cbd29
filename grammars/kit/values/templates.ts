import type { Expression, Scanner } from '../../model/index.js'
import { string } from '../../model/values.js'
import { decodeEscapes, type Escape, literal } from './literals.js'

type Decode = (text: string) => string | undefined

/**
 * Splits a string's body at the matches of a global pattern. `decode` reads the text between them. `readSlot` gives a
 * match's expression, or undefined for a match that is part of the text, such as an escape.
 */
export function splitTemplate(
  body: string,
  slots: RegExp,
  decode: Decode,
  scanner: Scanner,
  readSlot: (match: RegExpExecArray) => Expression | undefined,
): Expression & { kind: 'template' } {
  const parts: Expression[] = []
  let from = 0
  const textUpTo = (end: number) => literal(string(decode(body.slice(from, end)) ?? scanner.fail()))
  for (const match of body.matchAll(slots)) {
    const slot = readSlot(match)
    if (!slot) continue
    parts.push(textUpTo(match.index), slot)
    from = match.index + match[0].length
  }
  return { kind: 'template', parts: [...parts, textUpTo(body.length)] }
}

/** `slots` matches either an escape or a slot. A slot's code is in a group; without a group the string is unknown. */
export const template = (scanner: Scanner, body: string, slots: RegExp, escapes: Escape[]): Expression =>
  splitTemplate(
    body,
    slots,
    (text) => decodeEscapes(text, escapes),
    scanner,
    ([whole, ...groups]) => {
      const code = groups.find(Boolean)
      return code ? scanner.parse(code) : whole.startsWith('\\') ? undefined : scanner.fail()
    },
  )

/** The groups are the code of `${…}`, the name of `$name`, and the start of a slot that can't be read. */
const SLOT = String.raw`\$(?:\{([^{}]*)\}|([\p{L}_][\p{L}\p{N}_]*)|([{\x60]))`

/** A string with `$name` and `${…}` slots. `escaped` matches an escaped `$`. */
export function interpolate(body: string, escaped: RegExp | undefined, decode: Decode, scanner: Scanner): Expression {
  const slots = new RegExp(escaped ? `${escaped.source}|${SLOT}` : SLOT, 'gsu')
  return splitTemplate(body, slots, decode, scanner, ([, braced, name, unreadable]) => {
    // A slot with braces of its own, or a name in backticks.
    if (unreadable) scanner.fail()
    const code = braced ?? name
    return code === undefined ? undefined : scanner.parse(code)
  })
}

/** `A.b` is parsed as one name, though `b` may be a method or a property of the constant `A`. */
export function splitReceiver(expression: Expression): [receiver: Expression, name: string] | undefined {
  if (expression.kind === 'property') return [expression.object, expression.name]
  if (expression.kind !== 'name' || expression.path.length < 2) return undefined
  return [{ kind: 'name', path: expression.path.slice(0, -1) }, expression.path.at(-1) ?? '']
}
