import type { Node } from 'web-tree-sitter'
import { asField, withMembers } from '../../kit/rows/members.js'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine, stringOf } from '../../model/values.js'
import { enumOf } from './cases.js'
import { declarationsOf, isStatic, plainName, propertiesOf, typedValue } from './properties.js'
import { extendedStruct, rawStructOf } from './raw-values.js'
import { modifiersOf, type Part, partsIn, partsNamed, visibilityOf } from './types.js'

/** An enum with no cases is a namespace. */
export function readEnums(source: Source): Declaration[] {
  const found = partsIn(source).flatMap(
    (part) => enumOf(part) ?? rawStructOf(part) ?? extendedStruct(source, part) ?? [],
  )
  return [...new Set(found)].filter(({ members, node }) => members.length > 0 || node.hasError)
}

export const readConstants = (source: Source): Declaration[] =>
  declarationsOf(source, (part) =>
    propertiesOf(part).filter((property) => property.isLet && (isStatic(property) || !part.kind)),
  )

/** The name that `Codable` gives a property, where the type has `CodingKeys`. */
function codingKey({ source, path }: Part, name: string): string | undefined {
  const [declaration] = partsNamed(source, [...path, 'CodingKeys']).flatMap((part) => enumOf(part) ?? [])
  const member = declaration?.members.find((key) => key.name === name)
  return declaration && member && (stringOf(source.valueOf({ declaration, member })) ?? name)
}

export const readFields = (source: Source): Declaration[] =>
  declarationsOf(source, (part) =>
    propertiesOf(part)
      .filter((property) => part.kind && !property.getter && !(property.isLet && isStatic(property)))
      .map((property) =>
        asField({ ...property, key: codingKey(part, property.name) }, (text) => typedValue(property, text)),
      ),
  )

/** The grammar has no node for the list of parameters, nor one field for the result. */
function shapeOf(source: Source, node: Node): Partial<Member> {
  const { children } = node
  const name = children.find(({ type }) => type === 'subscript') ?? node.childForFieldName('name') ?? node
  const [open, close, arrow] = ['(', ')', '->'].map((type) => children.find((child) => child.type === type))
  const after = children.filter(({ startIndex }) => arrow && startIndex >= arrow.endIndex)
  const end = after.findIndex(({ type }) =>
    /^(?:type_constraints|function_body|computed_property)$|comment$/.test(type),
  )
  const result = end < 0 ? after : after.slice(0, end)
  return {
    name: plainName(name),
    nameAt: name.startIndex,
    parameters: oneLine(source.text.slice(open?.endIndex ?? 0, close?.startIndex ?? 0)).replace(/,$/, ''),
    type: source.text.slice(result[0]?.startIndex ?? 0, result.at(-1)?.endIndex ?? 0),
  }
}

export const readFunctions = (source: Source): Declaration[] =>
  withMembers(source.captured('function'), (member) => ({
    ...member,
    ...shapeOf(source, member.node),
    modifiers: modifiersOf(member.node).join(' '),
    visibility: visibilityOf(member.node),
  })).map((declaration) => ({ ...declaration, partial: true }))

export const readImports = (source: Source): Declaration[] =>
  declarationsOf(source, ({ items }) =>
    items
      .filter(({ type }) => type === 'import_declaration')
      .map((node) => {
        const name = childOfType(node, 'identifier') ?? node
        const words = [...partsOf(childOfType(node, 'modifiers')), ...node.children.filter(({ isNamed }) => !isNamed)]
        const modifiers = words.flatMap((word) => (word.type === 'import' ? [] : source.slice(word))).join(' ')
        return { name: name.text, nameAt: name.startIndex, source, node, modifiers }
      }),
  )
