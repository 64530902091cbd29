// The methods of lists and maps that programs build their flags with, under names of our own.
import type { Place } from '../../../model/index.js'
import { choose } from '../run.js'
import {
  type AbstractValue,
  type Call,
  isMap,
  isNothing,
  type List,
  nothing,
  type Scalar,
  text,
  textsOf,
  truth,
  unknown,
} from './abstract-values.js'
import { contains, truthOf } from './operations.js'
import type { Tracer } from './tracer.js'

export type Method = 'append' | 'extend' | 'concat' | 'contains' | 'each' | 'map' | 'filter'

export function listCall(method: Method, list: AbstractValue, call: Call, tracer: Tracer): AbstractValue | undefined {
  const { args, at } = call
  const [first] = args
  if (list.kind !== 'list' || !first) return undefined
  if (method === 'contains') {
    const verdict = contains(list, first)
    return verdict === undefined ? unknown(at) : truth(at, verdict)
  }
  if (method === 'append' || method === 'extend') {
    tracer.push(list, method === 'append' ? tracer.itemsPassed(call) : tracer.itemsIn(first))
    return unknown(at)
  }
  if (method === 'concat') {
    const items = args.flatMap((value) => ('value' in value.value ? { value, guards: [] } : tracer.itemsIn(value)))
    return tracer.push({ ...tracer.list(at), items: tracer.itemsIn(list) }, items)
  }
  const results = tracer.list(at)
  tracer.loops++
  tracer.eachItem(tracer.itemsIn(tracer.path.mayUnroll(list.items.length) ? list : unknown(at)), (value) => {
    const result = tracer.call(first, { ...call, args: [value], isOpen: true }) ?? unknown(at)
    const keep = () => tracer.push(results, [{ value: method === 'map' ? result : value, guards: [] }])
    choose(tracer.path, method !== 'filter' || (truthOf(tracer, result) ?? { repeats: true }), keep, () => {})
  })
  return method === 'each' ? nothing(at) : results
}

/** The `keys`, the `values`, or else the pairs, of a literal whose keys are all known. */
export function entriesOf(map: AbstractValue | undefined, aspect: string, at: Place, tracer: Tracer): List | undefined {
  if (!isMap(map)) return undefined
  const items = tracer.fieldsOf(map).map(([name, value]) => {
    const key = text(at, name)
    const item = aspect === 'keys' ? key : aspect === 'values' ? value : tracer.list(at, [key, value], '')
    // A key that only some runs set starts out with nothing.
    const [initial, next] = map.fields.get(name)?.get(tracer.path.guards) ?? []
    return { value: item, guards: next && isNothing(initial?.value) ? next.guards : [] }
  })
  return { ...tracer.list(at), items }
}

/** A list's items joined into one text, where all are known. */
export function joinedBy(
  separator: string | undefined,
  list: AbstractValue | undefined,
  at: Place,
): Scalar | undefined {
  const texts = separator === undefined ? undefined : textsOf(list)
  return texts && text(at, texts.join(separator))
}
