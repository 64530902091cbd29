import type { Place } from '../../../model/index.js'
import { integer, known, plainText } from '../../../model/values.js'
import { agreed, anyHolds, compareValues, negated, type Truth } from '../truth.js'
import {
  type AbstractValue,
  isMade,
  isMap,
  isNothing,
  itemsOf,
  optionsOf,
  proseIn,
  scalar,
  text,
  textOf,
  truth,
} from './abstract-values.js'
import type { Tracer } from './tracer.js'

/** A text that is joined to itself doubles each time. */
const LONGEST = 100_000

const isKnown = (thing: AbstractValue) => thing.kind !== 'scalar' || thing.isNothing || known(thing.value) !== undefined

export function truthOf(tracer: Tracer, thing: AbstractValue): Truth {
  if (thing.kind === 'either') return agreed(optionsOf(thing).map((option) => truthOf(tracer, option)))
  if (isNothing(thing) || isMade(thing)) return isMade(thing)
  if (thing.kind === 'scalar' && thing.truth !== undefined) return thing.truth
  return 'value' in thing.value ? Boolean(thing.value.value) : tracer.language.truthOf?.(thing)
}

export function areEqual(a: AbstractValue, b: AbstractValue, isStrict = false): Truth {
  if (a.kind === 'either' || b.kind === 'either')
    return agreed(optionsOf(a).flatMap((one) => optionsOf(b).map((other) => areEqual(one, other, isStrict))))
  if (!isKnown(a) || !isKnown(b)) return undefined
  if (isNothing(a) || isNothing(b)) {
    const isNull = ({ value }: AbstractValue) => plainText(value) === 'null'
    if (isStrict && isNull(a) !== isNull(b)) return false
    // Go's empty list may be nil or not.
    return [a, b].some((one) => itemsOf(one)?.length === 0) ? undefined : isNothing(a) && isNothing(b)
  }
  return isMade(a) && isMade(b) ? a === b : compareValues(a.value, '==', b.value)
}

export function contains(holder: AbstractValue, item: AbstractValue): Truth {
  if (isMap(holder)) {
    const key = textOf(item)
    const cell = holder.fields.get(key ?? '')
    return key === undefined || (cell && cell.get(holder.guards).length > 1) ? undefined : cell !== undefined
  }
  const verdicts = itemsOf(holder)?.map((one) => areEqual(one, item))
  return verdicts && anyHolds(verdicts)
}

/** A text put together from pieces. Where some are not known, it is known as prose. */
export function joined(tracer: Tracer, pieces: AbstractValue[], at: Place): AbstractValue | undefined {
  const { slot } = tracer.language
  const isExact = pieces.every(({ value }) => value.kind === 'string' || value.kind === 'integer')
  if (pieces.some((piece) => (proseIn(piece)?.length ?? 0) > LONGEST) || !(isExact || slot)) return undefined
  const shown = (piece: AbstractValue) => (known(piece.value) ? plainText(piece.value) : slot?.(plainText(piece.value)))
  const prose = pieces.map((piece) => proseIn(piece) ?? shown(piece)).join('')
  return isExact ? text(at, prose) : { ...tracer.code(at), prose }
}

/** The operations that the evaluator can't do, since an operand is not a plain name or constant. */
export function combine(tracer: Tracer, left: AbstractValue, operator: string, right: AbstractValue, at: Place) {
  const verdict = (holds: Truth) => (holds === undefined ? undefined : truth(at, holds))
  const [a, b] = [left.value, right.value]
  if (/^[!=]=/.test(operator)) return verdict(negated(areEqual(left, right, operator.length > 2), operator[0] === '!'))
  if (operator === 'in' || operator === 'not in') return verdict(negated(contains(right, left), operator !== 'in'))
  if (operator !== '+' && operator !== '-') return verdict(compareValues(a, operator, b))
  if (a.kind === 'integer' && b.kind === 'integer') {
    const sum = operator === '+' ? a.value + b.value : a.value - b.value
    // Languages differ in what happens on overflow.
    const limit = 1n << BigInt(Math.min(a.type?.bits ?? 32, 32) - 1)
    return sum >= 0n && sum < limit ? scalar(at, integer(sum, a.type)) : undefined
  }
  if (operator === '-') return undefined
  if (left.kind === 'list' && right.kind === 'list' && !tracer.language.slot)
    return { ...tracer.list(at), items: [...tracer.itemsIn(left), ...tracer.itemsIn(right)] }
  return (proseIn(left) ?? proseIn(right)) === undefined ? undefined : joined(tracer, [left, right], at)
}
