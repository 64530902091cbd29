import { fieldAt, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Facts, Member, Place } from '../../model/index.js'
import { codeOf, keyOf, part } from './syntax.js'

const MODIFIERS = [
  'declare',
  'static',
  'abstract',
  'override_modifier',
  'readonly',
  'accessor',
  'async',
  'get',
  'set',
  '*',
]

export const nameIn = (member: Place): Place | undefined =>
  fieldAt(member, 'name') ?? fieldAt(member, 'property') ?? fieldAt(member, 'pattern')

/** The row for a member of a class, an interface or an object type. A key that can't be computed stays as written. */
export function memberRow(at: Place, name: Place): Member {
  return { source: at.source, node: at.node, name: keyOf(name) ?? codeOf(name), nameAt: name.node.startIndex }
}

/** The members of a class that have a name. */
export const classMembers = (owner: Place): { at: Place; row: Member }[] =>
  partsAt(fieldAt(owner, 'body')).flatMap((at) => {
    const name = at.node.type === 'index_signature' ? undefined : nameIn(at)
    return name ? { at, row: memberRow(at, name) } : []
  })

export function modifiersOf(at: Place): Facts {
  const written = at.node.children.filter(({ type }) => MODIFIERS.includes(type))
  const isPrivate = textOf(nameIn(at)).startsWith('#')
  return {
    modifiers: written.map((node) => at.source.slice(node)).join(' '),
    visibility: isPrivate ? 'private' : textOf(part(at, 'accessibility_modifier')),
  }
}
