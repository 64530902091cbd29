import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { scalarType } from './scalars.js'
import { modifiersOf, type Part, partsIn, visibilityOf } from './types.js'

/** One name of a `let` or `var`. */
export interface Property extends Member {
  isLet: boolean
  /** The body of a computed property. */
  getter?: Node
}

export const plainName = ({ text }: Node): string => text.replaceAll('`', '')

export const isStatic = (member: Member): boolean => hasModifier(member, 'static') || hasModifier(member, 'class')

/** A project's own type may give literals and operators any meaning, so only a string value is computed for it. */
export function typedValue({ source, node, type }: Member, expression: string): Value {
  const plain = type?.replace(/[?!]$/, '')
  const value = source.evaluate(expression, node, plain)
  const isNumber = value.kind === 'integer' || value.kind === 'float'
  return plain && isNumber && !scalarType(plain, { source, node }) ? asWritten(expression) : value
}

/** The statements of a computed property's getter. */
export function getterStatements(getter: Node | undefined): Node[] {
  return partsOf(childOfType(childOfType(getter, 'computed_getter') ?? getter, 'statements'))
}

function propertiesIn(source: Source, node: Node): Property[] {
  const modifiers = modifiersOf(node)
  const isLet = childOfType(node, 'value_binding_pattern')?.text === 'let'
  const found: Property[] = []
  let current: Property[] = []
  for (const [index, child] of node.children.entries()) {
    if (child.type === 'pattern') {
      // `let (a, b) = pair` has a row for each name, and gives none of them a value.
      current = child.descendantsOfType('simple_identifier').map((name) => ({
        ...{ name: plainName(name), nameAt: name.startIndex, source, node, isLet },
        ...{ modifiers: modifiers.join(' '), visibility: visibilityOf(node) },
      }))
      found.push(...current)
    }
    const [only] = current.length === 1 ? current : []
    if (!only) continue
    if (child.type === 'type_annotation') {
      // In `var x, y: Int` the type applies to both names.
      for (const property of found.filter(({ type, expression }) => !type && !expression))
        property.type = source.slice(child).replace(/^:\s*/, '')
    } else if (child.type === 'computed_property') only.getter = child
    else if (node.fieldNameForChild(index) === 'value') {
      const startIndex = node.children.slice(0, index).findLast(({ type }) => type === '=')?.nextSibling?.startIndex
      const expression = source.slice({ startIndex: startIndex ?? child.startIndex, endIndex: child.endIndex })
      Object.assign(only, { expression, captures: { value: child }, compute: () => typedValue(only, expression) })
    }
  }
  return found
}

export const declarationOf = ({ path, source, node, kind }: Part, members: Member[]): Declaration => ({
  name: path.at(-1) ?? '',
  path,
  source,
  node,
  members,
  partial: kind !== 'protocol',
})

const keptProperties = () => new Map<Part, Property[]>()

export function propertiesOf(part: Part): Property[] {
  const kept = part.source.memo(keptProperties)
  const declared = () => part.items.filter(({ type }) => type.endsWith('property_declaration'))
  if (!kept.has(part))
    kept.set(
      part,
      declared().flatMap((node) => propertiesIn(part.source, node)),
    )
  return kept.get(part) ?? []
}

/** A declaration for each type, extension or file that has rows. */
export const declarationsOf = (source: Source, rows: (part: Part) => Member[]): Declaration[] =>
  partsIn(source)
    .map((part) => declarationOf(part, rows(part)))
    .filter(({ members }) => members.length > 0)
