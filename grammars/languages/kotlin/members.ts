import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { asField, parameterDoc, withMembers } from '../../kit/rows/members.js'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

export const modifiersOf = (node: Node): string[] =>
  partsOf(childOfType(node, 'modifiers'))
    .filter(({ type }) => type !== 'annotation')
    .map(({ text }) => text)

/** The grammar names few fields: a type is what follows `:`, and a value what follows `=`. */
export function following(node: Node | undefined, mark: ':' | '='): Node | undefined {
  const children = node?.children ?? []
  const at = children.findIndex(({ type }) => type === mark)
  return at < 0 ? undefined : children.slice(at + 1).find(({ type }) => !/comment$|^type_modifiers$/.test(type))
}

const typeNodeOf = (node: Node) => following(childOfType(node, 'variable_declaration') ?? node, ':')

export const declaredType = (node: Node): string | undefined => typeNodeOf(node)?.text

/** The getter of a property; on a line of its own it is the next node. */
export const getterOf = (property: Node): Node | undefined =>
  childOfType(property, 'getter') ??
  (property.nextNamedSibling?.type === 'getter' ? property.nextNamedSibling : undefined)

const isStatic = ({ parent }: Node) =>
  !parent?.parent || /^(?:companion_object|object_declaration)$/.test(parent.parent.type)

/** A `const val`, or a top-level or object `val` that is named like a constant and keeps its initial value. */
export function isConstant(member: Member): boolean {
  if (hasModifier(member, 'const')) return true
  const looksConstant = hasModifier(member, 'val') && /^[A-Z][A-Z\d_]*$/.test(member.name)
  return looksConstant && member.expression !== undefined && isStatic(member.node) && !getterOf(member.node)
}

/** The declarations of a query file, with types, modifiers and visibility. */
export const typeMembers = (source: Source, file: string): Declaration[] =>
  withMembers(source.captured(file), (member) => {
    const { node } = member
    const words = [...modifiersOf(node), ...[childOfType(node, 'binding_pattern_kind')?.text ?? []].flat()]
    const [type, value] = [typeNodeOf(node), following(node, '=')]
    return {
      ...member,
      type: type && oneLine(source.slice(type)),
      expression: value && source.slice(value),
      captures: { ...member.captures, ...(value && { value }) },
      modifiers: words.join(' '),
      visibility: words.find((word) => /^(?:protected|internal|private)$/.test(word)) ?? 'public',
    }
  })

export const variablesOf = (source: Source): Declaration[] => typeMembers(source, 'field')

export const constantsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member) => (isConstant(member) ? member : undefined))

export const fieldsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member, { name, node }) => {
    const isProperty = hasModifier(member, 'val') || hasModifier(member, 'var')
    if (!name || !isProperty || isConstant(member) || member.node.parent?.parent?.type === 'companion_object')
      return undefined
    const doc = source.commentOn(member.node) ? undefined : parameterDoc(source.commentOn(node), member.name)
    const required = member.node.type === 'class_parameter' && member.expression === undefined
    return asField({ ...member, doc, required }, (expression) =>
      source.evaluate(expression, member.node, member.type?.replace(/\?$/, '')),
    )
  })

export const importRows = (source: Source): Declaration[] =>
  withMembers(source.captured('import'), (member) => ({
    ...member,
    name: childOfType(member.node, 'wildcard_import') ? `${member.name}.*` : member.name,
  }))
