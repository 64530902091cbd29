import type { Binding, Value } from '../../model/index.js'
import { either, known } from '../../model/values.js'

/** The parts of a qualified name, whichever way the language joins them. */
export const splitName = (name: string): string[] => name.split(/::|[.\\#]/).filter(Boolean)

export const endsWith = (path: string[], tail: string[]): boolean =>
  tail.length <= path.length && tail.every((part, index) => part === path[path.length - tail.length + index])

/**
 * The value of a name, given all its definitions. Several are possibilities where each has a build condition;
 * otherwise the name is reassigned, and unknown.
 */
export function valueOfName(definitions: Binding[]): Value | undefined {
  const guarded = ({ member }: Binding) => member.source.describe(member).conditions?.length
  if (definitions.length === 0 || (definitions.length > 1 && !definitions.every(guarded))) return undefined
  const values = definitions.map((binding) => binding.member.source.valueOf(binding))
  if (!values.every(known)) return undefined
  return values.length === 1 ? values[0] : either(values)
}
