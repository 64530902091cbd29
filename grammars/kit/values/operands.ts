import type { Expression, OperandReader, Value } from '../../model/index.js'
import { float } from '../../model/values.js'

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
