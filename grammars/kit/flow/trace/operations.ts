import type { Place } from '../../../model/index.js'
import { boolean, integer, known, plainText, string } from '../../../model/values.js'
import {
  type AbstractValue,
  isMade,
  isNothing,
  itemsOf,
  OTHERS,
  optionsOf,
  scalar,
  textOf,
  unknown,
} from './abstract-values.js'
import type { Tracer } from './tracer.js'

/** A text that is joined to itself doubles each time. */
const LONGEST = 100_000

const agreed = (verdicts: (boolean | undefined)[]) => (new Set(verdicts).size === 1 ? verdicts[0] : undefined)
const isKnown = (thing: AbstractValue) => thing.kind !== 'scalar' || thing.isNothing || known(thing.value) !== undefined

export function truthOf(tracer: Tracer, thing: AbstractValue): boolean | undefined {
  if (thing.kind === 'either') return agreed(optionsOf(thing).map((option) => truthOf(tracer, option)))
  if (isNothing(thing) || isMade(thing)) return isMade(thing)
  if (thing.kind === 'scalar' && thing.truth !== undefined) return thing.truth
  return 'value' in thing.value ? Boolean(thing.value.value) : tracer.language.truthOf?.(thing)
}

export function areEqual(a: AbstractValue, b: AbstractValue): boolean | undefined {
  if (a.kind === 'either' || b.kind === 'either')
    return agreed(optionsOf(a).flatMap((one) => optionsOf(b).map((other) => areEqual(one, other))))
  if (!isKnown(a) || !isKnown(b)) return undefined
  if (isNothing(a) || isNothing(b)) {
    // Go's empty list may be nil or not.
    return [a, b].some((one) => itemsOf(one)?.length === 0) ? undefined : isNothing(a) && isNothing(b)
  }
  if (isMade(a) && isMade(b)) return a === b
  const isComparable = 'value' in a.value && a.value.kind === b.value.kind
  return isComparable ? plainText(a.value) === plainText(b.value) : undefined
}

export function contains(holder: AbstractValue, item: AbstractValue): boolean | undefined {
  if (holder.kind === 'struct' && !holder.type && !isMade(holder) && !holder.fields.has(OTHERS)) {
    const key = textOf(item)
    const cell = holder.fields.get(key ?? '')
    return key === undefined || (cell && cell.get(holder.guards).length > 1) ? undefined : cell !== undefined
  }
  const verdicts = itemsOf(holder)?.map((one) => areEqual(one, item))
  return verdicts?.includes(true) || (!verdicts || verdicts.includes(undefined) ? undefined : false)
}

/** A text put together from pieces. Where some are not known, it is known as prose. */
export function joined(tracer: Tracer, pieces: (string | AbstractValue)[], at: Place): AbstractValue | undefined {
  const { slot, codeOf } = tracer.language
  const exact = (piece: string | AbstractValue) =>
    typeof piece === 'string'
      ? piece
      : /^(?:string|integer)$/.test(piece.value.kind)
        ? plainText(piece.value)
        : undefined
  const texts = pieces.map(exact)
  const lengthOf = (piece: string | AbstractValue) =>
    (exact(piece) ?? (typeof piece === 'object' && piece.kind === 'scalar' ? piece.prose : undefined))?.length ?? 0
  if (pieces.some((piece) => lengthOf(piece) > LONGEST)) return undefined
  if (!texts.includes(undefined)) return scalar(at, string(texts.join('')))
  const shown = (piece: string | AbstractValue) =>
    exact(piece) ??
    (typeof piece === 'string'
      ? piece
      : ((piece.kind === 'scalar' ? piece.prose : undefined) ??
        (known(piece.value) ? plainText(piece.value) : slot?.(plainText(piece.value)))))
  return slot && { ...unknown(at, codeOf(at)), prose: pieces.map(shown).join('') }
}

/** The operations that the evaluator can't do, since an operand is not a plain name or constant. */
export function combine(
  tracer: Tracer,
  operator: string,
  left: AbstractValue,
  right: AbstractValue,
  at: Place,
): AbstractValue | undefined {
  const verdict = (truth: boolean | undefined, isNegated = false) =>
    truth === undefined ? undefined : scalar(at, boolean(truth !== isNegated))
  if (operator === '==' || operator === '!=') return verdict(areEqual(left, right), operator === '!=')
  if (operator === 'in' || operator === 'not in') return verdict(contains(right, left), operator !== 'in')
  const [a, b] = [left.value, right.value]
  if (a.kind === 'integer' && b.kind === 'integer') {
    const sum = operator === '+' ? a.value + b.value : a.value - b.value
    // What happens on overflow is the language's business.
    const limit = 1n << BigInt(Math.min(a.type?.bits ?? 32, 32) - 1)
    if (/^[+-]$/.test(operator)) return sum >= 0n && sum < limit ? scalar(at, integer(sum, a.type)) : undefined
    const isLess = a.value === b.value ? undefined : a.value < b.value
    if (/^[<>]=?$/.test(operator))
      return verdict(isLess === undefined ? operator.endsWith('=') : isLess === operator.startsWith('<'))
  }
  if (operator !== '+') return undefined
  if (left.kind === 'list' && right.kind === 'list' && !tracer.language.slot)
    return {
      ...tracer.list(at, tracer.language.codeOf(at)),
      items: [left, right].flatMap((list) => tracer.itemsIn(list)),
    }
  const isText = (side: AbstractValue) =>
    textOf(side) !== undefined || (side.kind === 'scalar' && side.prose !== undefined)
  return isText(left) || isText(right) ? joined(tracer, [left, right], at) : undefined
}
