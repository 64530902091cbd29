import type { Binding, Place, QueryName, Source, Value } from '../../../model/index.js'
import { either, known } from '../../../model/values.js'
import { isItem, resolvePath } from '../crate/paths.js'
import { isFlags } from '../syntax/flags.js'
import { segmentsOf } from '../syntax/item.js'
import { standardConstant } from './types.js'

/** Variants and flags are not numbers by themselves: a variant needs `as`, and a flag needs `.bits()`. */
export type Meaning = 'constant' | 'variant' | 'flag'

const bindingsOf = (query: QueryName) => (source: Source) =>
  new Map<number, Binding>(
    source
      .declarations(query)
      .flatMap((declaration) =>
        declaration.members.map((member) => [member.node.id, { declaration, member }] as const),
      ),
  )
const CONSTANTS = bindingsOf('constant')
const VARIANTS = bindingsOf('enum_variant')

/** The evaluator's identifiers may start with `::` or `r#`. */
export const toSegments = (path: string[]): string[] => segmentsOf(path.join('::'))

export function valueOfPath(path: string[], place: Place, meaning: Meaning): Value | undefined {
  const values = resolvePath(toSegments(path), place, 'value').map((target) => {
    if (!isItem(target)) return meaning === 'constant' ? standardConstant(target.outside) : undefined
    if ((target.node.type === 'enum_variant') === (meaning === 'constant')) return undefined
    const binding = target.source.memo(meaning === 'constant' ? CONSTANTS : VARIANTS).get(target.node.id)
    if (!binding || (meaning !== 'constant' && isFlags(binding.declaration) !== (meaning === 'flag'))) return undefined
    return known(target.source.valueOf(binding))
  })
  if (!values.every((value) => value !== undefined)) return undefined
  return values.length > 1 ? either(values) : values[0]
}
