// The methods of lists and maps that programs build their flags with, under names of our own.
import type { Place } from '../../../model/index.js'
import { boolean, string } from '../../../model/values.js'
import { choose } from '../run.js'
import { type AbstractValue, type Call, isMade, nothing, OTHERS, scalar, unknown } from './abstract-values.js'
import { contains, truthOf } from './operations.js'
import type { Tracer } from './tracer.js'

export type Method = 'append' | 'extend' | 'concat' | 'contains' | 'each' | 'map' | 'filter'

export function collectionCall(
  method: Method,
  list: AbstractValue,
  call: Call,
  tracer: Tracer,
): AbstractValue | undefined {
  const { args, at, isOpen } = call
  const [first] = args
  if (list.kind !== 'list' || !first) return undefined
  if (method === 'contains') {
    const verdict = contains(list, first)
    return verdict === undefined ? unknown(at) : scalar(at, boolean(verdict))
  }
  if (method === 'append' || method === 'extend' || method === 'concat') {
    const target =
      method === 'concat' ? { ...tracer.list(at, tracer.language.codeOf(at)), items: tracer.itemsIn(list) } : list
    const isSpread = (value: AbstractValue, index: number) =>
      (method !== 'append' && (method === 'extend' || !('value' in value.value))) ||
      (isOpen && index === args.length - 1)
    tracer.push(
      target,
      args.flatMap((value, index) => (isSpread(value, index) ? tracer.itemsIn(value) : { value, guards: [] })),
    )
    return method === 'concat' ? target : unknown(at)
  }
  const results = tracer.list(at, tracer.language.codeOf(at))
  tracer.loops++
  for (const { value, guards } of tracer.itemsIn(tracer.path.mayUnroll(list.items.length) ? list : unknown(at))) {
    tracer.under(guards, () => {
      const result = tracer.call(first, { ...call, args: [value], isOpen: true }) ?? unknown(at)
      const keep = () => tracer.push(results, [{ value: method === 'map' ? result : value, guards: [] }])
      const test = method !== 'filter' || (truthOf(tracer, result) ?? { repeats: true })
      choose(tracer.path, test, keep, () => {})
    })
  }
  return method === 'each' ? nothing(at) : results
}

/** The `keys`, the `values`, or else the pairs, of a literal whose keys are all known. */
export function entriesOf(
  map: AbstractValue | undefined,
  aspect: string,
  at: Place,
  tracer: Tracer,
): AbstractValue | undefined {
  if (map?.kind !== 'struct' || map.type || isMade(map) || map.fields.has(OTHERS)) return undefined
  const items = [...map.fields].flatMap(([name, cell]) => {
    const [key, value] = [scalar(at, string(name)), tracer.get(map, name) ?? unknown(at)]
    const item = aspect === 'keys' ? key : aspect === 'values' ? value : tracer.list(at, '', [key, value])
    // A key that only some runs set starts out with nothing.
    const [initial, next] = cell.get(tracer.path.guards)
    const isAdded = next && initial?.value.kind === 'scalar' && initial.value.isNothing
    return { value: item, guards: isAdded ? next.guards : [] }
  })
  return { ...tracer.list(at, tracer.language.codeOf(at)), items }
}
