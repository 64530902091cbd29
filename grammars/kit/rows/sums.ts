import type { Declaration, Member, Source } from '../../model/index.js'
import { codeOf, refine } from '../syntax/functional.js'

/**
 * The constructors that `enum_variant.scm` captures, each with its payload as `parameters`. A type that only wraps a
 * record or a value (`Id = Id Int`) is not an enum, and is listed only when `symbol` names it.
 */
export function sumTypes(source: Source, add: (member: Member, type: Declaration) => Partial<Member>): Declaration[] {
  const types = refine(source.captured('enum_variant'), (member, type) => {
    const payload = codeOf(source, member.node, { startIndex: member.captures?.name?.endIndex })
    return { signature: codeOf(source, member.node), parameters: payload, ...add(member, type) }
  })
  return types.map((type) => {
    const [{ name, parameters }, second] = type.members as [Member, Member?]
    const wraps = !second && parameters && (name.endsWith(type.name) || parameters.includes(':'))
    return { ...type, nested: Boolean(wraps) }
  })
}

/** Names each constructor's record: `Type` if the type has no other constructor, else `Type.Constructor`. */
export function underTheirTypes(source: Source, records: Declaration[]): Declaration[] {
  const types = new Map(
    source.declarations('enum_variant').flatMap((type) => type.members.map(({ node }) => [node.id, type] as const)),
  )
  return records.map((record) => {
    const type = types.get(record.node.id)
    if (!type) return { ...record, sealed: true }
    const path = [...type.path, record.name]
    const names = type.members.length === 1 ? { name: type.name, path: type.path, aliases: [path] } : { path }
    return { ...record, ...names, sealed: true }
  })
}
