import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Binding, Declaration, Member, Place } from '../../../model/index.js'
import { oncePerNode } from '../once.js'
import { headOf } from '../statements.js'
import { hasToken, is, isAmbient, keyOf } from '../syntax.js'

function toMember(at: Place): Member {
  const assigns = is(at, 'enum_assignment')
  const name = assigns ? fieldAt(at, 'name') : at
  const expression = assigns ? textOf(fieldAt(at, 'value')) : undefined
  return { source: at.source, node: at.node, name: keyOf(name) ?? textOf(name), expression }
}

/** The declaration for an `enum`. */
export const enumAt = oncePerNode(
  (at): Declaration => ({
    ...headOf(at, textOf(fieldAt(at, 'name'))),
    members: partsAt(fieldAt(at, 'body')).map(toMember),
    // `declare enum A { B }` describes an object made elsewhere, where B may be anything.
    implicit: hasToken(at, 'const') || !isAmbient(at) ? 'successor' : undefined,
    sealed: true,
    nested: at.source.isLocal(at.node),
  }),
  (at) => ({ ...headOf(at, ''), members: [] }),
)

export const membersOfEnum = oncePerNode(
  (at) => {
    const declaration = enumAt(at)
    return new Map(declaration.members.map((member): [string, Binding] => [member.name, { declaration, member }]))
  },
  () => new Map<string, Binding>(),
)

export const enumRow = (binding: Binding): Member => ({
  ...binding.member,
  compute: () => binding.member.source.valueOf(binding),
})

export function enumRows(parts: Place[]): Member[] {
  const declarations = parts.filter((declared) => is(declared, 'enum_declaration')).map(enumAt)
  return declarations.flatMap((declaration) => declaration.members.map((member) => enumRow({ declaration, member })))
}
