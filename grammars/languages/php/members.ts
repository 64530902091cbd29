import type { Node } from 'web-tree-sitter'
import { asField, withMembers } from '../../kit/rows/members.js'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Gap, Member, Source } from '../../model/index.js'
import { oneLine, stringOf } from '../../model/values.js'
import { CLASS_NODES } from './classes.js'
import { conditionsAt, guardComment, readDefines } from './defines.js'
import { typedTag } from './markup.js'
import { lastPart, namespacesOf } from './namespaces.js'

const INCLUDES = ['include_expression', 'include_once_expression', 'require_expression', 'require_once_expression']

function withModifiers(member: Member, { node }: Declaration): Member {
  const words = member.node.namedChildren
    .filter(({ type }) => /^(?!reference)\w+_modifier$/.test(type))
    .map(({ text }) => text)
  const visibility = words.find((word) => /^(?:public|protected|private)$/i.test(word))?.toLowerCase() ?? 'public'
  return CLASS_NODES.includes(node.type) ? { ...member, modifiers: words.join(' '), visibility } : member
}

/** In `const A = 1, B = 2` spread over lines, each has its own comments. */
function withOwnSpan(member: Member): Member {
  const { node, captures, source } = member
  const elements = node.namedChildren.filter(({ type }) => type.endsWith('_element'))
  const element =
    elements.length > 1 ? elements.find(({ endIndex }) => endIndex > (captures?.name?.startIndex ?? 0)) : undefined
  if (!element || !node.text.includes('\n')) return member
  const isFirst = element.id === elements[0]?.id && !/\n/.test(source.text.slice(node.startIndex, element.startIndex))
  const span = { startIndex: (isFirst ? node : element).startIndex, endIndex: element.endIndex }
  return { ...member, span, attributes: isFirst ? undefined : source.attributes(node) }
}

const fileDeclaration = (source: Source, members: Member[], gaps?: Gap[]): Declaration => ({
  name: '',
  path: source.scopeOf(source.root),
  source,
  node: source.root,
  members,
  gaps,
  partial: true,
})

export function readConstants(source: Source): Declaration[] {
  const declared = withMembers(source.captured('constant'), (member, holder) =>
    withModifiers(withOwnSpan(member), holder),
  )
  const { members, gaps } = source.memo(readDefines)
  if (members.length + gaps.length === 0) return declared
  const file = declared.find(({ node }) => node.id === source.root.id)
  const all = [...(file?.members ?? []), ...members].sort((a, b) => a.node.startIndex - b.node.startIndex)
  return [fileDeclaration(source, all, gaps), ...declared.filter((declaration) => declaration !== file)]
}

/** Before PHP had enums, libraries had a base class called `Enum`, whose subclasses' constants are the members. */
export function readEnums(source: Source): Declaration[] {
  const extendsEnum = ({ node }: Declaration) =>
    lastPart(partsOf(childOfType(node, 'base_clause'))[0]?.text ?? '') === 'Enum'
  const classes = /\bextends\s+[\w\\]*\bEnum\b/.test(source.text)
    ? source.declarations('constant').filter(extendsEnum)
    : []
  return [...source.captured('enum_variant'), ...classes].sort((a, b) => a.node.startIndex - b.node.startIndex)
}

export function readFields(source: Source): Declaration[] {
  const classes = source.captured('field').filter(({ name }) => name)
  const fields = withMembers(classes, (member, holder) => {
    const { node, name } = member
    const method = node.type === 'property_promotion_parameter' ? node.parent?.parent : undefined
    const own = source.commentOn(node)
    const tag = method && !own ? typedTag(source.commentOn(method), 'param', name) : typedTag(own, 'var', name)
    const field = withModifiers({ ...withOwnSpan(member), type: member.type ?? tag?.type }, holder)
    return asField({ ...field, doc: own ? undefined : tag?.text }, (text) => source.evaluate(text, node, member.type))
  })
  return fields.map((declaration) => ({ ...declaration, gaps: brokenConstructor(declaration) }))
}

/** The engine assumes that an error in a method is in its body, but a constructor's parameters may be fields. */
const brokenConstructor = ({ source, node }: Declaration): Gap[] =>
  (node.hasError ? partsOf(node.childForFieldName('body')) : [])
    .filter((method) => method.childForFieldName('name')?.text === '__construct')
    .filter((method) => method.childForFieldName('parameters')?.hasError)
    .map((method) => ({ reason: "The constructor's parameters can't be parsed", source, node: method }))

export const readFunctions = (source: Source): Declaration[] =>
  withMembers(source.captured('function'), (member, holder) => ({
    ...withModifiers(member, holder),
    conditions: conditionsAt(member.node),
    doc: guardComment(source, member.node),
  }))

/** Each `include` and `require`, with the expression that names its file. */
export const includesOf = (source: Source): { node: Node; target: Node }[] =>
  source.root.descendantsOfType(INCLUDES).flatMap((node) => {
    const [written] = partsOf(node)
    const target = written?.type === 'parenthesized_expression' ? partsOf(written)[0] : written
    return target ? { node, target } : []
  })

export function readImports(source: Source): Declaration[] {
  const uses = namespacesOf(source)
    .flatMap(({ uses }) => uses)
    .map(({ name, alias, kind, statement, clause }): Member => {
      const modifiers = [kind, alias && `as ${alias}`].filter(Boolean).join(' ')
      return { name, modifiers, source, node: statement, nameAt: clause.startIndex }
    })
  const includes = includesOf(source).map(
    ({ node, target }): Member => ({
      name: stringOf(source.evaluate(target)) ?? oneLine(source.slice(target)),
      modifiers: node.firstChild?.text.toLowerCase(),
      conditions: conditionsAt(node),
      source,
      node: node.parent?.type === 'expression_statement' ? node.parent : node,
    }),
  )
  const members = [...uses, ...includes].sort((a, b) => a.node.startIndex - b.node.startIndex)
  return members.length > 0 ? [fileDeclaration(source, members)] : []
}
