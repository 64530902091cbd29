import { changesTo } from '../../kit/names/changes.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Source, Value } from '../../model/index.js'
import { asWritten, known, stringOf } from '../../model/values.js'
import { truthOf } from './builtins.js'
import { classOf, follow, meaningAt, meaningOf, type Site } from './names.js'
import { type Bound, scopeAt } from './scopes.js'
import { bare, written } from './syntax.js'

export function valueAt(site: Site): Value {
  const value = known(site.source.evaluate(site.node, site))
  return value ?? asWritten(written(site))
}

export const stringAt = (site: Site | undefined): string | undefined => site && stringOf(valueAt(site))
export const truthAt = (site: Site | undefined): boolean | undefined => site && truthOf(valueAt(site))

/** Marks an integer that is a member of an `IntFlag`. */
export const isFlag = (value: Value): boolean => 'flag' in value

const boundValues = () => new Map<Bound, Value | undefined>()

/** The value that one statement gives a name. */
export function valueOfBound(bound: Bound, { given }: Pick<Site, 'given'> = {}): Value | undefined {
  const argument = given?.get(bound)
  if (argument) return known('node' in argument ? valueAt(argument) : argument)
  const { scope, value: node } = bound
  if (bound.looped) return undefined
  if (bound.kind !== 'assignment' || !node) return unpackedFromRange(bound)
  const kept = scope.source.memo(boundValues)
  if (kept.has(bound)) return kept.get(bound)
  // Ends the recursion for a value that depends on itself.
  kept.set(bound, undefined)
  let value: Value | undefined
  try {
    value = known(valueAt({ source: scope.source, node, given }))
  } finally {
    kept.delete(bound)
  }
  // A function's local may differ from call to call.
  if (scope.kind !== 'function' || !given) kept.set(bound, value)
  return value
}

/** The right side of `A, B = pair()`, for one of its names. */
export function unpackedFrom({ kind, node, scope, nameAt }: Bound): { whole: Site; index: number } | undefined {
  const assignment = kind === 'other' && node.firstNamedChild?.type === 'assignment' ? node.firstNamedChild : undefined
  const [left, right] = [fieldOf(assignment, 'left'), fieldOf(assignment, 'right')]
  if (!right || !left || left.type === 'identifier') return undefined
  const targets = partsOf(left)
  const isFlat = targets.every(({ type }) => type === 'identifier')
  const index = isFlat ? targets.findIndex(({ startIndex }) => startIndex === nameAt) : -1
  return { whole: { source: scope.source, node: bare(right) }, index }
}

/** `A, B, C = range(3)`. */
function unpackedFromRange(bound: Bound): Value | undefined {
  const { whole, index = -1 } = unpackedFrom(bound) ?? {}
  if (!whole || index < 0 || fieldOf(whole.node, 'function')?.text !== 'range') return undefined
  if (meaningOf(['range'], whole).library !== 'range') return undefined
  const args = partsOf(fieldOf(whole.node, 'arguments')).map((node) => written({ ...whole, node }))
  const [start, , step = '1'] = args.length > 1 ? args : ['0']
  return known(whole.source.evaluate(`(${start}) + (${step}) * ${index}`, whole))
}

const reassignments = () => new Map<Bound, Site | undefined>()

/** An assignment that the scopes do not see: to `Limits.MAX`, to `cls.MAX` or with `:=`. */
export function reassignmentOf(bound: Bound): Site | undefined {
  const { scope, name, nameAt } = bound
  const { source } = scope
  const isField = scope.kind === 'class'
  const means = (use: Site) => {
    const holder = fieldOf(use.node.parent, 'object')
    if (!holder) return use.node.parent?.type === 'named_expression' && scopeAt(use) === scope
    if (/^(?:cls|type\(self\)|self\.__class__)$/.test(holder.text)) return scopeAt(use).outer === scope
    return classOf(meaningAt(follow({ source, node: holder }))) === scope
  }
  if (!isField && !source.memo(hasWalrus)) return undefined
  const kept = source.memo(reassignments)
  if (!kept.has(bound)) kept.set(bound, changesTo({ name, source, nameAt, isField, means })[0])
  return kept.get(bound)
}

const hasWalrus = ({ text }: Source) => text.includes(':=')

/** `len(cls.__members__)` in a `__new__`, where `cls` is given the number of members so far. */
export function memberCount([name = '']: string[], site: Site): Value | undefined {
  const [bound] = scopeAt(site).names.get(name) ?? []
  const count = bound && site.given?.get(bound)
  return count && 'kind' in count ? count : undefined
}
