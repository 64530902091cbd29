import type { Attribute, Declaration, Member } from '../../model/index.js'
import { argumentsAt } from './calls.js'
import { conditionsOf } from './guards.js'
import { attributeNotes } from './markup.js'
import { type Site, siteIn } from './names.js'
import type { Bound, Scope } from './scopes.js'
import { calleeOf, decoratorsOf, written } from './syntax.js'
import { docstringAfter, docstringOf } from './texts.js'

/** The facts common to every row that a statement defines. */
export function rowOf(bound: Bound): Member {
  const { name, nameAt, node, scope, value, annotation, inner } = bound
  return {
    name,
    nameAt,
    node,
    source: scope.source,
    expression: value && written(siteIn(scope, value)),
    type: annotation && written(siteIn(scope, annotation)),
    doc: inner ? docstringOf(inner) : (docstringAfter(bound) ?? noteInClassDocstring(bound)),
    conditions: conditionsOf(bound.guards),
    attributes: inner && decoratorsOf(node).map((decorator) => attributeAt(siteIn(scope, decorator))),
  }
}

const classNotes = () => new Map<Scope, Map<string, string>>()

function noteInClassDocstring({ scope, name, node }: Bound): string | undefined {
  if (scope.kind !== 'class') return undefined
  const kept = scope.source.memo(classNotes)
  if (!kept.has(scope)) kept.set(scope, attributeNotes(docstringOf(scope) ?? ''))
  const note = kept.get(scope)?.get(name)
  return note && !scope.source.commentOn(node) ? note : undefined
}

/** A decorator, or a call such as `Field(…)`, for `attr.*`. */
export function attributeAt(site: Site): Attribute {
  const { positional, named } = argumentsAt(site)
  return {
    name: calleeOf(site.node).text,
    args: [
      ...positional.map((argument) => ({ text: written(argument) })),
      ...Array.from(named, ([name, argument]) => ({ name, text: written(argument) })),
    ],
  }
}

export const declarationOf = ({ source, node, path, kind }: Scope, members: Member[]): Declaration => ({
  name: path.at(-1) ?? '',
  path,
  source,
  node,
  members,
  partial: kind === 'module',
})

export function visibilityOf(name: string): string {
  if (!name.startsWith('_') || /^__.+__$/.test(name)) return 'public'
  return 'private'
}
