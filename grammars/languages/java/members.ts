import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { asField, parameterDoc, withMembers } from '../../kit/rows/members.js'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'

export const modifiersOf = (node: Node): string[] =>
  (childOfType(node, 'modifiers')?.children ?? []).filter(({ isNamed }) => !isNamed).map(({ text }) => text)

/** The type of each item of `String... names`. */
export const spreadType = (parameter: Node): string =>
  partsOf(parameter).find(({ type }) => type !== 'modifiers')?.text ?? ''

export const isConstant = (member: Member): boolean =>
  member.node.type === 'constant_declaration' || (hasModifier(member, 'static') && hasModifier(member, 'final'))

const isComponent = ({ node }: Member) => node.type.endsWith('_parameter')

function implicitVisibility(member: Member, holder: Node): string {
  if (/^(?:interface|annotation_type)_/.test(holder.type) || isComponent(member)) return 'public'
  return holder.type === 'enum_declaration' && member.node.type === 'constructor_declaration' ? 'private' : 'package'
}

/** The declarations of a query file, with modifiers and visibility. */
export const typeMembers = (source: Source, file: string): Declaration[] =>
  withMembers(source.captured(file), (member, { node }) => {
    const words = modifiersOf(member.node)
    const isSpread = member.node.type === 'spread_parameter'
    return {
      ...member,
      type: isSpread ? `${spreadType(member.node)}...` : member.type?.concat(member.captures?.dimensions?.text ?? ''),
      modifiers: words.join(' '),
      visibility: words.find((word) => /^(?:public|protected|private)$/.test(word)) ?? implicitVisibility(member, node),
    }
  })

export const variablesOf = (source: Source): Declaration[] => typeMembers(source, 'field')

export const constantsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member) => (isConstant(member) ? member : undefined))

export const fieldsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member, { node }) => {
    if (isConstant(member)) return undefined
    const doc = isComponent(member) ? parameterDoc(source.commentOn(node), member.name) : undefined
    return asField({ ...member, doc }, (expression) => source.evaluate(expression, member.node, member.type))
  })

export const importRows = (source: Source): Declaration[] =>
  withMembers(source.captured('import'), (member) => ({
    ...member,
    name: childOfType(member.node, 'asterisk') ? `${member.name}.*` : member.name,
    modifiers: member.node.children.find(({ type }) => type === 'static')?.text,
  }))
