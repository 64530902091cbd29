import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Value } from '../../../model/index.js'
import { known, plainText, string } from '../../../model/values.js'
import { annotationAt, genericOf } from '../annotations.js'
import { callStringMethod } from '../builtins.js'
import { argumentsAt, calledName } from '../calls.js'
import { itemsOf, pairsOf, unchanged } from '../collections.js'
import { enumOf } from '../enums/classes.js'
import { enumDeclaration } from '../enums/declarations.js'
import { literalItems } from '../enums/literals.js'
import { at, boundOf, classOf, follow, meaningAt, type Site } from '../names.js'
import { shownAt } from '../resolve.js'
import { calleeOf, written } from '../syntax.js'

export const LIST = /^(?:[lL]ist|[sS]et|frozenset|FrozenSet|Sequence|MutableSequence|Iterable|Collection|[tT]uple)$/

const textsOf = (values: Value[]) => [...new Set(values.map(plainText))]

/** The values of an enum or a `Literal`, where that is all that a type allows. */
export function choicesOfType(type: Site): string[] | undefined {
  const literal = literalItems(type)
  if (literal) return literal.unread.length > 0 ? undefined : textsOf(literal.items.map(shownAt))
  const [only, ...more] = annotationAt(type).options
  const members = only && more.length === 0 ? distinctMembers(only) : undefined
  return members?.map(({ value }) => plainText(value))
}

/** Like `choicesOfType`, but a list or set gives the choices of its items. */
export function choicesOfField(type: Site): string[] | undefined {
  const [only, ...more] = annotationAt(type).options
  const { name = '', items = [] } = (only && more.length === 0 && genericOf(only)) || {}
  const isList = LIST.test(name) && items.slice(1).every(({ node }) => node.type === 'ellipsis')
  return choicesOfType((isList && items[0]) || type)
}

/** The members that iterating over an enum yields, so without aliases. Undefined unless every value is known. */
export function distinctMembers(site: Site): { name: string; value: Value }[] | undefined {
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
  // Which members of a flag a loop yields differs between Python versions.
  if (!list || !inner || enumOf(inner)?.rules.counts === 'bits') return undefined
  const values = distinctMembers(at(site, list))?.map((member) => {
    const value = attribute === 'name' ? string(member.name) : member.value
    return method ? (value.kind === 'string' ? callStringMethod(value.value, method, []) : undefined) : value
  })
  return values?.every((value) => value !== undefined) ? values : undefined
}

/** The items of a list, or the keys of a dictionary. A computed list becomes a single choice, as written. */
export function choicesAt(site: Site | undefined): string[] | undefined {
  if (!site || follow(site).node.type === 'none') return undefined
  const values = valuesIn(site)
  return values ? textsOf(values) : [written(site)]
}

function valuesIn(site: Site, depth = 0): Value[] | undefined {
  const found = depth < 8 ? unchanged(site) : undefined
  if (!found) return undefined
  const callee = calleeOf(found.node)
  const map = fieldOf(callee, 'attribute')?.text === 'keys' ? fieldOf(callee, 'object') : undefined
  if (map) return valuesIn(at(found, map), depth + 1)
  const name = calledName(found)
  const { positional, named } = argumentsAt(found)
  const [inner] = named.size === 0 ? positional : []
  if (inner && /^(?:list|tuple|set|frozenset)$/.test(name)) return valuesIn(inner, depth + 1)
  if (inner && name === 'sorted') return sortedTexts(valuesIn(inner, depth + 1))
  const literal = inner && /^(?:typing\.|typing_extensions\.)?get_args$/.test(name) ? literalItems(inner) : undefined
  // Of a union of `Literal`s, `get_args` gives those types and not their values.
  if (literal && inner && literal.unread.length === 0 && /^(?:\w+\.)?Literal\[[^|]*\]$/.test(follow(inner).node.text))
    return literal.items.map(shownAt)
  return (itemsOf(site) ?? pairsOf(site)?.map(({ key }) => key))?.map(shownAt) ?? mappedMembers(found)
}

/** Only ASCII, in which JavaScript's order is Python's. */
function sortedTexts(values: Value[] | undefined): Value[] | undefined {
  const texts = values?.map((value) => (value.kind === 'string' ? value.value : '\0'))
  return texts?.every((text) => /^[ -~]*$/.test(text)) ? texts.sort().map(string) : undefined
}
