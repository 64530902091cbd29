import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { asField, parameterDoc, withMembers } from '../../kit/rows/members.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { asWritten, oneLine } from '../../model/values.js'

export const modifiersOf = (node: Node): string[] => [
  ...(childOfType(node, 'modifiers')?.children ?? []).map(({ text }) => text),
  ...node.children.map(({ type }) => type).filter((type) => /^(?:val|var|case)$/.test(type)),
]

/** The declarations of a query file, with types, modifiers and visibility. */
const typeMembers = (source: Source, file: string): Declaration[] =>
  withMembers(source.captured(file), (member) => {
    const words = modifiersOf(member.node)
    const type = member.node.childForFieldName(file === 'function' ? 'return_type' : 'type')
    return {
      ...member,
      type: type ? oneLine(source.slice(type)) : undefined,
      modifiers: words.join(' '),
      visibility: words.find((word) => /^(?:private|protected)\b/.test(word)) ?? 'public',
    }
  })

export const functionsOf = (source: Source): Declaration[] =>
  withMembers(typeMembers(source, 'function'), (member) => {
    const lists = childrenOfType(member.node, 'parameters').map((list) =>
      oneLine(source.slice(list)).replace(/^\(\s*(.*?),?\s*\)$/s, '$1'),
    )
    return { ...member, parameters: lists.length > 1 ? `(${lists.join(')(')})` : lists[0] }
  })

export const variablesOf = (source: Source): Declaration[] =>
  withMembers(typeMembers(source, 'field'), (member) => {
    const value = member.node.childForFieldName('value') ?? member.node.childForFieldName('default_value')
    if (!value) return member
    const expression = source.slice(value).trim()
    // Each name of `val (a, b) = pair` has only a part of the value.
    const isPart = member.node.childForFieldName('pattern')?.type === 'tuple_pattern'
    return { ...member, expression, compute: isPart ? () => asWritten(source.slice(member.node)) : undefined }
  })

const isInstance = (holder: Node | null | undefined) => /^(?:class|trait|enum)_definition$/.test(holder?.type ?? '')

/** A `val` outside any class; in a class or trait, one that is `final`, `inline` or named as a constant. */
export function isConstant(member: Member): boolean {
  if (member.node.type !== 'val_definition') return false
  const looksConstant = hasModifier(member, 'final') || hasModifier(member, 'inline') || /^\p{Lu}/u.test(member.name)
  return looksConstant || !isInstance(member.node.parent?.parent)
}

/** A parameter is a field where it says `val` or `var`, or is in the first list of a case class or an enum's case. */
function isKept(member: Member, holder: Node): boolean {
  if (hasModifier(member, 'val') || hasModifier(member, 'var')) return true
  const isCase = holder.type === 'full_enum_case' || modifiersOf(holder).includes('case')
  return isCase && childOfType(holder, 'class_parameters')?.id === member.node.parent?.id
}

export const fieldsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member, { name, node }) => {
    if (!name || isConstant(member) || !isKept(member, node)) return undefined
    const documented = node.type === 'full_enum_case' ? (node.parent ?? node) : node
    const doc = source.commentOn(member.node) ? undefined : parameterDoc(source.commentOn(documented), member.name)
    const required = member.node.type === 'class_parameter' && member.expression === undefined
    return asField({ ...member, doc, required: required && !member.type?.endsWith('*') }, (expression) =>
      member.compute ? member.compute() : source.evaluate(expression, member.node, member.type),
    )
  })
