import { changesTo, type Variable } from '../../../kit/names/changes.js'
import { isSame } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { definitionsOf } from './scopes.js'

const answers = () => new Map<string, Place | undefined>()

/** Where a file first changes the name that `definition` introduces, or the content of `held.literal`. */
export function changeTo(name: string, definition: Place, held: Partial<Variable> = {}): Place | undefined {
  const means = (mention: Place) => definitionsOf(name, mention, 'value').some((other) => isSame(other, definition))
  const kept = definition.source.memo(answers)
  const key = `${name} ${definition.node.id} ${held.literal?.id}`
  if (!kept.has(key)) kept.set(key, changesTo({ ...held, name, source: definition.source, means })[0])
  return kept.get(key)
}

/** Whether a class's field is assigned anywhere in its file, through the class's name or `this`. */
export function isFieldAssigned(source: Source, owner: string, name: string): boolean {
  const means = ({ node }: Place) => [owner, 'this'].includes(node.parent?.childForFieldName('object')?.text ?? '')
  return changesTo({ name, source, isField: true, means }).length > 0
}
