import { textOf } from '../../kit/syntax/places.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'
import { importsOf } from './crate/scope.js'
import { hasNamedFields, membersOf, unraw } from './syntax/item.js'
import { unexpandedConstants } from './unexpanded.js'

const withMembers = (source: Source, file: string, change: (declaration: Declaration) => Member[]) =>
  source.captured(file).map((declaration) => ({ ...declaration, members: change(declaration) }))

const plainlyNamed = (member: Member): Member => ({ ...member, name: unraw(member.name) })

/** A `static mut` is a variable: its initialiser says nothing about its later value. */
export function readConstants(source: Source): Declaration[] {
  const constants = withMembers(source, 'constant', ({ members }) =>
    members.filter(({ captures }) => !captures?.mutable).map(plainlyNamed),
  )
  return [...constants, ...unexpandedConstants(source)]
}

export const readFields = (source: Source): Declaration[] =>
  withMembers(source, 'field', (type) =>
    hasNamedFields(type) ? type.members.map(plainlyNamed) : tupleFields(type),
  ).map((type) => ({ ...type, sealed: true }))

/** The grammar has no node for a tuple's field, only for its visibility and its type. */
function tupleFields(type: Declaration): Member[] {
  return membersOf(type).map((field, index) => {
    const before = field.node.previousNamedSibling
    const visibility = before?.type === 'visibility_modifier' ? before : undefined
    return {
      ...field,
      name: String(index),
      span: { startIndex: (visibility ?? field.node).startIndex, endIndex: field.node.endIndex },
      type: oneLine(textOf(field)),
      visibility: visibility && type.source.slice(visibility),
    }
  })
}

/** A row for each leaf of a `use` tree: the text does not tell which of its segments are modules. */
export const readImports = (source: Source): Declaration[] =>
  withMembers(source, 'import', ({ members }) =>
    members.flatMap((member) => {
      if (member.node.type !== 'use_declaration') return member
      return importsOf(member).map(({ name, path }) => ({
        ...member,
        name: [...path, ...(name === '*' ? [name] : [])].join('::'),
      }))
    }),
  )
