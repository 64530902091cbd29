import type { Expression, OperandReader, Scanner, Value } from '../../model/index.js'
import { float, string } from '../../model/values.js'
import { decodeEscapes, type Escape, literal } from './literals.js'

/** Reads a whole qualified name with one pattern, for languages in which a following dot is an operator. */
export const names =
  (pattern: RegExp, split: (name: string) => string[]): OperandReader =>
  (scanner) => {
    const name = scanner.take(pattern)?.[0]
    return name === undefined ? undefined : { kind: 'name', path: split(name) }
  }

/** Gives up at a form that a later reader would misread. */
export const refuse =
  (pattern: RegExp): OperandReader =>
  (scanner) =>
    scanner.take(pattern) && scanner.fail()

/**
 * A string with interpolation. `slot` matches either an escape or a slot. A slot's code is in a group; without one the
 * string is unknown.
 */
export function template(scanner: Scanner, body: string, slot: RegExp, escapes: Escape[]): Expression {
  const parts: Expression[] = []
  let from = 0
  const textUpTo = (end: number) => literal(string(decodeEscapes(body.slice(from, end), escapes) ?? scanner.fail()))
  for (const match of body.matchAll(slot)) {
    if (match[0].startsWith('\\')) continue
    parts.push(textUpTo(match.index), scanner.parse(match.slice(1).find(Boolean) ?? scanner.fail()))
    from = match.index + match[0].length
  }
  return { kind: 'template', parts: [...parts, textUpTo(body.length)] }
}

export const finite = (value: number): Value | undefined => (Number.isFinite(value) ? float(value) : undefined)

export const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === 'integer' || value?.kind === 'float' ? Number(value.value) : undefined

/** Computes only exact powers, because math libraries round the others differently in the last digit. */
export function exactPower(base: number, exponent: number): number | undefined {
  if (!Number.isInteger(base) || !Number.isInteger(exponent) || Math.abs(exponent) > 1000) return undefined
  if (base === 2) return 2 ** exponent
  const power = exponent < 0 ? undefined : BigInt(base) ** BigInt(exponent)
  return Number.isFinite(Number(power)) && BigInt(Number(power)) === power ? Number(power) : undefined
}

/** Regroups `a ^ b ^ c` to the right, since the shared parser groups it to the left. */
export function regrouped(expression: Expression): Expression | undefined {
  if (expression.kind !== 'binary' || expression.operator !== '^') return undefined
  const { left, right } = expression
  if (left.kind !== 'binary' || left.operator !== '^') return undefined
  return { ...left, right: { ...expression, left: left.right, right } }
}
