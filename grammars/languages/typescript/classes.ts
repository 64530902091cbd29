import type { Facts, Member } from '../../model/index.js'
import { type At, codeOf, field, keyOf, part, parts, textOf } from './syntax.js'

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

export const nameIn = (member: At): At | undefined =>
  field(member, 'name') ?? field(member, 'property') ?? field(member, 'pattern')

/** The row for a member of a class, an interface or an object type. A key that can't be computed stays as written. */
export function memberRow(at: At, name: At): Member {
  return { source: at.source, node: at.node, name: keyOf(name) ?? codeOf(name), nameAt: name.node.startIndex }
}

/** The members of a class that have a name. */
export const classMembers = (owner: At): { at: At; row: Member }[] =>
  parts(field(owner, 'body')).flatMap((at) => {
    const name = at.node.type === 'index_signature' ? undefined : nameIn(at)
    return name ? { at, row: memberRow(at, name) } : []
  })

export function modifiersOf(at: At): Facts {
  const written = at.node.children.filter(({ type }) => MODIFIERS.includes(type))
  const isPrivate = textOf(nameIn(at)).startsWith('#')
  return {
    modifiers: written.map((node) => at.source.slice(node)).join(' '),
    visibility: isPrivate ? 'private' : textOf(part(at, 'accessibility_modifier')),
  }
}
