// Tests whose outcome may be unknown, which is `undefined`.
import type { Value } from '../../model/index.js'
import { plainText } from '../../model/values.js'

export type Truth = boolean | undefined

export const negated = (truth: Truth, isNegated = true): Truth => (truth === undefined ? truth : truth !== isNegated)
export const anyHolds = (all: Truth[]): Truth => all.includes(true) || (all.includes(undefined) ? undefined : false)
export const allHold = (all: Truth[]): Truth => negated(anyHolds(all.map((truth) => negated(truth))))
export const agreed = (all: Truth[]): Truth => (new Set(all).size === 1 ? all[0] : undefined)

/** Compares two constants of one kind, by `==`, `!=`, `<`, `<=`, `>` or `>=`. Only integers have an order. */
export function compareValues(a: Value | undefined, operator: string, b: Value | undefined): Truth {
  if (!a || !('value' in a) || a.kind !== b?.kind) return undefined
  if (/^[!=]=/.test(operator)) return negated(plainText(a) === plainText(b), operator.startsWith('!'))
  if (a.kind !== 'integer' || b.kind !== 'integer' || !/^[<>]=?$/.test(operator)) return undefined
  return a.value === b.value ? operator.endsWith('=') : a.value < b.value === operator.startsWith('<')
}
