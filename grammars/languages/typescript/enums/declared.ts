import type { Binding, Declaration, Member } from '../../../model/index.js'
import { oncePerNode } from '../once.js'
import { headOf } from '../statements.js'
import { type At, field, hasToken, is, isAmbient, keyOf, parts, textOf } from '../syntax.js'

function toMember(at: At): Member {
  const assigns = is(at, 'enum_assignment')
  const name = assigns ? field(at, 'name') : at
  const expression = assigns ? textOf(field(at, 'value')) : undefined
  return { source: at.source, node: at.node, name: keyOf(name) ?? textOf(name), expression }
}

/** The declaration for an `enum`. */
export const enumAt = oncePerNode(
  (at): Declaration => ({
    ...headOf(at, textOf(field(at, 'name'))),
    members: parts(field(at, 'body')).map(toMember),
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
