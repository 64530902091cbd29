import type { Expression, Scanner } from '../../model/index.js'
import { string } from '../../model/values.js'
import { literal } from './literals.js'

/** The groups are the code of `${…}`, the name of `$name`, and the start of a slot that can't be read. */
const SLOT = String.raw`\$(?:\{([^{}]*)\}|([\p{L}_][\p{L}\p{N}_]*)|([{\x60]))`

/** A string with `$name` and `${…}` slots. `escaped` matches an escaped `$`; `decode` reads the text between slots. */
export function interpolate(
  body: string,
  escaped: RegExp | undefined,
  decode: (text: string) => string | undefined,
  scanner: Scanner,
): Expression {
  const parts: Expression[] = []
  const addText = (text: string) => parts.push(literal(string(decode(text) ?? scanner.fail())))
  let from = 0
  const pattern = new RegExp(escaped ? `${escaped.source}|${SLOT}` : SLOT, 'gsu')
  for (const { 0: whole, 1: braced, 2: name, 3: unreadable, index } of body.matchAll(pattern)) {
    // A slot with braces of its own, or a name in backticks.
    if (unreadable) scanner.fail()
    const slot = braced ?? name
    if (slot === undefined) continue
    addText(body.slice(from, index))
    parts.push(scanner.parse(slot))
    from = index + whole.length
  }
  addText(body.slice(from))
  return { kind: 'template', parts }
}

/** `A.b` is parsed as one name, though `b` may be a method or a property of the constant `A`. */
export function splitReceiver(expression: Expression): [receiver: Expression, name: string] | undefined {
  if (expression.kind === 'property') return [expression.object, expression.name]
  if (expression.kind !== 'name' || expression.path.length < 2) return undefined
  return [{ kind: 'name', path: expression.path.slice(0, -1) }, expression.path.at(-1) ?? '']
}
