// The defaults of the keys inside a field come from that field's own default: in `db: Db = Db(port=1)`, the default
// of `db.port` is 1, whatever `Db` says.

import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import { argumentsAt, parametersOf, returnedBy } from '../calls.js'
import { entriesOf } from '../collections.js'
import type { Field } from '../fields.js'
import type { Site } from '../names.js'
import { at, boundOf, classOf, follow, meaningAt } from '../names.js'
import type { Scope } from '../scopes.js'
import { calleeOf, written } from '../syntax.js'

/** The object that a field holds by default. */
export interface Instance {
  /** The constructor call or dictionary. Undefined if the object can't be read. */
  site?: Site
  /** An expression for the object: `load().db`. */
  text: string
}

/** What a factory returns, where that is its only statement. */
function resultOf(factory: Site): Site | undefined {
  const found = follow(factory)
  const body = found.node.type === 'lambda' ? fieldOf(found.node, 'body') : undefined
  if (body) return at(found, body)
  const called = boundOf(meaningAt(found))?.inner
  const isPlain =
    called?.kind === 'function' && called.statements.every(({ node }) => /^(?:return |r?["'])/.test(node.text))
  return isPlain && parametersOf(called).length === 0 ? returnedBy(called, { positional: [] }) : undefined
}

/**
 * `constructed` is true if the default is a call of the type's own constructor. Without an `instance`, the type's own
 * defaults apply.
 */
export function instanceOf(
  initial: Site,
  isFactory: boolean,
  type: Scope,
): { constructed?: boolean; instance?: Instance } {
  const isType = ({ source, node, given }: Site) => classOf(meaningAt({ source, given, node: calleeOf(node) })) === type
  if (isFactory && follow(initial).node.type !== 'call' && isType(follow(initial))) return { constructed: true }
  const given = isFactory ? resultOf(initial) : initial
  if (!given) return { instance: { text: `${written(initial)}()` } }
  const found = follow(given)
  const isBareCall = found.node.type === 'call' && partsOf(fieldOf(found.node, 'arguments')).length === 0
  const made = follow((isBareCall && resultOf(at(found, calleeOf(found.node)))) || found)
  if (made.node.type === 'none') return {}
  const constructed = made.node.type === 'call' && isType(made)
  const text = /^(?:call|identifier|attribute|subscript|dictionary)$/.test(made.node.type)
    ? written(made)
    : `(${written(made)})`
  return { constructed, instance: { site: constructed || entriesOf(made) ? made : undefined, text } }
}

/**
 * The value that an instance gives a field: its argument, or an expression that reads it, such as `load().db.port`.
 * Undefined if the field's own default applies.
 */
export function givenBy({ site, text }: Instance, { row, bound }: Field, index: number): Site | Instance | undefined {
  const hidden = { text: `${text}.${bound.name}` }
  if (!site) return hidden
  const { positional, named, unread } = argumentsAt(site)
  const entries = entriesOf(site) ?? named
  return entries.get(row.key ?? bound.name) ?? entries.get(bound.name) ?? positional[index] ?? (unread && hidden)
}
