import type { Value } from '../../model/index.js'
import { either, known, string } from '../../model/values.js'
import { LIBRARY_VALUES } from './builtins.js'
import { enumOf } from './enums/classes.js'
import { areExclusive } from './guards.js'
import type { Site } from './names.js'
import { follow, meaningOf, trailOf } from './names.js'
import { calleeOf, pathOf } from './syntax.js'
import { proseAt, TRANSLATES } from './texts.js'
import { reassignmentOf, valueAt, valueOfBound } from './values.js'
/** What a name refers to in an expression. */
export function resolve(path: string[], site: Site): Value | undefined {
  const meaning = meaningOf(path, site)
  if (meaning.library !== undefined) return LIBRARY_VALUES.get(meaning.library)
  const { bounds, rest, outside } = meaning
  if (!areExclusive(bounds) || bounds.length === 0) return undefined
  const values = bounds.map((bound) => {
    const owner = bound.scope.kind === 'class' ? enumOf(bound.scope) : undefined
    const member = owner?.byBound.get(bound)
    if (!owner || !member) return rest.length === 0 && !reassignmentOf(bound) ? valueOfBound(bound, site) : undefined
    if (!outside) return rest.length === 0 ? known(member.assigned()) : undefined
    if (rest.join() === 'name') return owner.isFirstOfValue(member) ? string(bound.name) : undefined
    if (rest.join() === 'value') return known(member.value())
    // Only members of `IntEnum`, `IntFlag` and `StrEnum` act as their value wherever they appear.
    const value = rest.length === 0 && owner.rules.actsAsValue ? known(member.value()) : undefined
    return value && owner.rules.counts === 'bits' ? { ...value, flag: true } : value
  })
  if (!values.every((value) => value !== undefined)) return undefined
  return values.length === 1 ? values[0] : either(values)
}

/** A default or result as a user would write it: an enum member becomes its value, and `_("Jam")` its text. */
export function shownAt(site: Site): Value {
  const value = valueAt(site)
  if (known(value)) return value
  for (const step of trailOf(site)) {
    const path = pathOf(step.node)
    const ofMember = path && resolve([...path, 'value'], step)
    if (ofMember) return ofMember
  }
  const found = follow(site)
  const prose = found.node.type === 'call' && TRANSLATES.test(calleeOf(found.node).text) ? proseAt(found) : undefined
  return prose === undefined ? value : string(prose)
}
