import { known, plainText, string } from '../../kit/values.js'
import type { Value } from '../../model/index.js'
import { annotationAt } from '../annotations.js'
import { callStringMethod } from '../builtins.js'
import { argumentsAt, calledName } from '../calls.js'
import { itemsOf, pairsOf } from '../collections.js'
import { enumOf } from '../enums/classes.js'
import { enumDeclaration } from '../enums/declarations.js'
import { literalItems } from '../enums/literals.js'
import { at, boundOf, classOf, follow, meaningAt, type Site } from '../names.js'
import { calleeOf, fieldOf, partsOf, written } from '../syntax.js'
import { shownAt } from '../texts.js'

const textsOf = (values: Value[]) => [...new Set(values.map(plainText))]

/** The values of an enum or a `Literal`, where that is all that a type allows. */
export function choicesOfType(type: Site): string[] | undefined {
  const literal = literalItems(type)
  if (literal) return literal.unread.length > 0 ? undefined : textsOf(literal.items.map(shownAt))
  const [only, ...more] = annotationAt(type).options
  const members = only && more.length === 0 ? distinctMembers(only) : undefined
  return members?.map(({ value }) => plainText(value))
}

/** What a loop over an enum gives: its members, less the aliases. Nothing unless every value is known. */
function distinctMembers(site: Site): { name: string; value: Value }[] | undefined {
  const bound = boundOf(meaningAt(site))
  const declaration = bound && enumDeclaration(bound)
  if (!declaration || declaration.gaps?.length) return undefined
  const all = declaration.members.map((member) => ({
    name: member.name,
    value: member.source.valueOf({ declaration, member }),
  }))
  const seen = new Set<string>()
  const isNew = (text: string) => !seen.has(text) && seen.add(text)
  return all.every(({ value }) => known(value)) ? all.filter(({ value }) => isNew(plainText(value))) : undefined
}

/** `[fuel.value for fuel in Fuel]` and `[fuel.name.lower() for fuel in Fuel]`. */
function mappedMembers(site: Site): Value[] | undefined {
  const [body, loop, ...more] = /comprehension|generator/.test(site.node.type) ? partsOf(site.node) : []
  const [, variable, attribute, method] = /^(\w+)\.(name|value)(?:\.(\w+)\(\))?$/.exec(body?.text ?? '') ?? []
  const list = more.length === 0 && fieldOf(loop, 'left')?.text === variable && fieldOf(loop, 'right')
  const inner = list && classOf(meaningAt(at(site, list)))
  // Which of a flag's members a loop gives differs between versions.
  if (!list || !inner || enumOf(inner)?.rules.counts === 'bits') return undefined
  const values = distinctMembers(at(site, list))?.map((member) => {
    const value = attribute === 'name' ? string(member.name) : member.value
    return method ? (value.kind === 'string' ? callStringMethod(value.value, method, []) : undefined) : value
  })
  return values?.every((value) => value !== undefined) ? values : undefined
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
  const values = items?.map(shownAt) ?? mappedMembers(follow(inner))
  return values ? textsOf(values) : [written(site)]
}
