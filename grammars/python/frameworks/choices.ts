import { known, plainText } from '../../kit/values.js'
import type { Value } from '../../model/index.js'
import { annotationAt } from '../annotations.js'
import { argumentsAt, calledName } from '../calls.js'
import { itemsOf, pairsOf } from '../collections.js'
import { enumDeclaration } from '../enums/declarations.js'
import { literalItems } from '../enums/literals.js'
import { at, boundOf, follow, meaningAt, type Site } from '../names.js'
import { calleeOf, fieldOf, written } from '../syntax.js'
import { shownAt } from '../texts.js'

const textsOf = (values: Value[]) => [...new Set(values.map(plainText))]

/** The values of an enum or a `Literal`, where that is all that a type allows. */
export function choicesOfType(type: Site): string[] | undefined {
  const literal = literalItems(type)
  if (literal) return literal.unread.length > 0 ? undefined : textsOf(literal.items.map(shownAt))
  const [only, ...more] = annotationAt(type).options
  const bound = only && more.length === 0 ? boundOf(meaningAt(only)) : undefined
  const declaration = bound && enumDeclaration(bound)
  if (!declaration || declaration.gaps?.length) return undefined
  const values = declaration.members.map((member) => member.source.valueOf({ declaration, member }))
  return values.every(known) ? textsOf(values) : undefined
}

/** The items of a list, or the keys of a dictionary; what is computed is one choice, as written. */
export function choicesAt(site: Site | undefined): string[] | undefined {
  if (!site || follow(site).node.type === 'none') return undefined
  const found = follow(site)
  const callee = calleeOf(found.node)
  const [wrapped] = /^(?:list|tuple|set|frozenset)$/.test(calledName(found)) ? argumentsAt(found).positional : []
  const map = fieldOf(callee, 'attribute')?.text === 'keys' ? fieldOf(callee, 'object') : undefined
  const inner = wrapped ?? (map ? at(found, map) : site)
  const items = itemsOf(inner) ?? pairsOf(inner)?.map(({ key }) => key)
  return items ? textsOf(items.map(shownAt)) : [written(site)]
}
