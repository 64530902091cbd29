import type { Node } from 'web-tree-sitter'
import { readAttributes } from '../../kit/syntax/arguments.js'
import { codeOf } from '../../kit/syntax/code.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten, known, oneLine } from '../../model/values.js'
import { type Item, isAttribute, outlineOf, VISIBILITY } from './outline.js'
import { evaluateAs } from './types.js'

const MIXINS = /^(?:template_mixin|mixin_declaration|static_foreach_declaration)$/
const BUILT_IN = /^@(?:safe|trusted|system|nogc|property|disable|live)$/
const QUALIFIER = /^(?:const|immutable|shared)\s+/

const itemsOf = (source: Source, types: RegExp) => source.memo(outlineOf).filter(({ node }) => types.test(node.type))

const attributesOf = ({ node, attributes }: Item): string[] =>
  [...attributes, ...node.children.filter(isAttribute)].map(({ text }) => oneLine(text))

function memberOf(source: Source, item: Item, name: Node | undefined): Member {
  const words = attributesOf(item)
  const isAnnotation = (word: string) => /^(?:@|deprecated\b)/.test(word)
  return {
    name: name ? source.slice(name) : '',
    nameAt: name?.startIndex,
    source,
    node: item.node,
    conditions: item.conditions,
    visibility: words.findLast((word) => VISIBILITY.test(word)),
    modifiers: words.filter((word) => !VISIBILITY.test(word) && (!isAnnotation(word) || BUILT_IN.test(word))).join(' '),
    attributes: words.filter(isAnnotation).flatMap(readAttributes),
  }
}

/** `ditto` stands for the comment of the member before. */
function withDittos(members: Member[]): Member[] {
  let last = ''
  for (const member of members[0]?.source.memo(hasDitto) ? members : []) {
    const comment = member.source.commentOn(member.node)
    if (/^\s*ditto\.?$/i.test(comment)) member.doc = last
    else last = comment
  }
  return members
}

const hasDitto = ({ text }: Source) => /ditto/i.test(text)

function byHolder(source: Source, items: Item[], read: (item: Item) => Member[]): Declaration[] {
  const rows = new Map<Node, Member[]>()
  for (const item of items)
    rows
      .set(item.holder, rows.get(item.holder) ?? [])
      .get(item.holder)
      ?.push(...read(item))
  return [...rows].flatMap(([node, members]) => {
    const name = node.parent ? (childOfType(node, 'identifier')?.text ?? '') : ''
    const path = [...source.scopeOf(node), ...(name ? [name] : [])]
    const mixins = items.filter((item) => item.holder === node && MIXINS.test(item.node.type))
    const gaps = mixins.map((item) => {
      return {
        reason: `"${item.node.text.split('\n')[0]}" may add members when it is compiled`,
        source,
        node: item.node,
      }
    })
    return members.length + gaps.length > 0
      ? [{ name, path, source, node, members: withDittos(members), gaps, partial: !name }]
      : []
  })
}

/** The text after a name's `=`. */
function initialiserAfter(source: Source, name: Node | undefined): string | undefined {
  let next = name?.nextSibling
  while (next?.type === 'comment') next = next.nextSibling
  if (next?.type !== '=') return undefined
  const parts: Node[] = []
  for (next = next.nextSibling; next && !/^[,;]$/.test(next.type); next = next.nextSibling) {
    if (next.type !== 'comment') parts.push(next)
  }
  const spaceBefore = (part: Node, index: number) => (parts[index - 1]?.endIndex === part.startIndex ? '' : ' ')
  return parts
    .map((part, index) => spaceBefore(part, index) + codeOf(source, part))
    .join('')
    .trim()
}

export function readEnums(source: Source): Declaration[] {
  return itemsOf(source, /^(?:anonymous_)?enum_declaration$/).map(({ node, conditions }) => {
    const name = childOfType(node, 'identifier')?.text ?? ''
    const type = childOfType(node, 'type')?.text
    const members: Member[] = []
    const path = [...source.scopeOf(node), ...(name ? [name] : [])]
    const declaration: Declaration = {
      name,
      path,
      source,
      node,
      members,
      type,
      implicit: 'successor',
      open: !name,
      sealed: true,
    }
    for (const child of node.namedChildren.filter((each) => each.type.endsWith('enum_member'))) {
      const identifier = childOfType(child, 'identifier')
      const member = memberOf(source, { node: child, holder: node, attributes: [], conditions }, identifier)
      const expression = initialiserAfter(source, identifier)
      if (expression !== undefined) {
        member.expression = expression
        member.compute = () => enumValue(declaration, member, childOfType(child, 'type')?.text ?? type)
      }
      members.push(member)
    }
    withDittos(members)
    return declaration
  })
}

/** A named enum with no base type has that of its first member: in `{ a = 1u, b = -1 }`, `b` is a `uint`. */
function enumValue(declaration: Declaration, member: Member, type: string | undefined): Value {
  const { source, node, expression = '' } = member
  const place = { source, node, declaration, member }
  const [first = member] = declaration.members
  if (type || declaration.open || first === member) return evaluateAs(expression, place, type)
  const base = known(source.valueOf({ declaration, member: first }))
  return evaluateAs(expression, place, first.expression ? (base ?? asWritten(expression)) : 'int')
}

/** One member for each name of `int a = 1, b;`. `enum isSmall(T) = …` is a template, and has no single value. */
function variablesIn(source: Source, item: Item): Member[] {
  const { node } = item
  const names = node.type === 'auto_declaration' ? node.childrenForFieldName('variable') : []
  for (const child of node.namedChildren) {
    const name = child.type.endsWith('declarator') && childOfType(child, 'identifier')
    if (name) names.push(name)
  }
  const type = childOfType(node, 'type')?.text
  return names
    .filter(({ nextSibling }) => nextSibling?.type !== 'template_parameters')
    .map((name) => ({
      ...memberOf(source, item, name),
      type: type && oneLine(type),
      expression: initialiserAfter(source, name),
    }))
}

const VARIABLES = /^(?:manifest_constant|variable_declaration|auto_declaration)$/

function isConstant(item: Item): boolean {
  const { node, holder } = item
  const words = [...attributesOf(item), childOfType(node, 'type')?.text ?? '']
  if (node.type === 'manifest_constant' || words.includes('enum')) return true
  const isShared =
    !holder.parent || holder.type.includes('template') || words.some((word) => /^(?:static|__gshared)$/.test(word))
  return isShared && words.some((word) => /^(?:const|immutable)(?:$|\s|\(.*\)$)/.test(word))
}

export const readConstants = (source: Source): Declaration[] =>
  byHolder(source, itemsOf(source, VARIABLES).filter(isConstant), (item) =>
    variablesIn(source, item).map((found) => {
      const member: Member = { ...found, type: found.type?.replace(QUALIFIER, '') }
      const { expression, node, type } = member
      if (expression !== undefined) member.compute = () => evaluateAs(expression, { source, node, member }, type)
      return member
    }),
  )

export function readFields(source: Source): Declaration[] {
  const isField = (item: Item) => MIXINS.test(item.node.type) || (VARIABLES.test(item.node.type) && !isConstant(item))
  const items = source
    .memo(outlineOf)
    .filter((item) => /^(?:struct|union|class)_/.test(item.holder.type) && isField(item))
  return byHolder(source, items, (item) =>
    variablesIn(source, item).map(({ expression, ...member }) => {
      const value =
        expression === undefined ? undefined : evaluateAs(expression, { source, node: item.node, member }, member.type)
      // In `Level level = Level.low`, the name tells a reader more than its number.
      const isMember = member.type && expression?.startsWith(`${member.type}.`) && /^[A-Z]/.test(member.type)
      return { ...member, default: isMember ? asWritten(expression ?? '') : value }
    }),
  )
}

export const readFunctions = (source: Source): Declaration[] =>
  byHolder(source, itemsOf(source, /^(?:function_declaration|constructor|destructor)$/), (item) => {
    const { node } = item
    const member = memberOf(source, item, childOfType(node, 'identifier') ?? childOfType(node, 'this'))
    const written = (parts: Node[]) =>
      oneLine(source.text.slice(parts[0]?.startIndex ?? 0, parts.at(-1)?.endIndex ?? 0))
        .replace(/\( /g, '(')
        .replace(/,? \)/g, ')')
    const head = node.children.filter(({ type }) => !/^(?:function_body|comment|;|deprecated_attribute)$/.test(type))
    const parameters = childOfType(node, 'parameters')
    const type = childOfType(node, 'type')
    return [
      {
        ...member,
        name: node.type === 'destructor' ? '~this' : member.name,
        type: type && written([type]),
        parameters: parameters && written([parameters]).slice(1, -1),
        signature: written(head),
      },
    ]
  })

export const readImports = (source: Source): Declaration[] =>
  byHolder(source, itemsOf(source, /^import_declaration$/), (item) =>
    item.node.namedChildren
      .filter(({ type }) => type === 'imported')
      .map((imported) => memberOf(source, item, childOfType(imported, 'module_fqn'))),
  )
