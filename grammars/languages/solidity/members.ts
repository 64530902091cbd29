import type { Node } from 'web-tree-sitter'
import { codeOf } from '../../kit/syntax/code.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { asWritten, oneLine } from '../../model/values.js'

/** A hex literal for a `bytes4` or `address` is not a number, and nobody would recognise it in decimal. */
const isComputed = (type = '') => /^(?:u?int\d*|bool|string)$/.test(type)

const reader =
  (file: string, add: (member: Member, declaration: Declaration) => Partial<Member> | undefined) => (source: Source) =>
    source.captured(file).map((declaration): Declaration => {
      const members = declaration.members.flatMap((member) => {
        const added = add(member, declaration)
        return added ? { ...member, visibility: childrenOf(member.node, /^visibility$/), ...added } : []
      })
      return { ...declaration, members }
    })

const childrenOf = ({ children }: Node, types: RegExp): string =>
  children
    .filter(({ type }) => types.test(type))
    .map(({ text }) => oneLine(text))
    .join(' ')

/** NatSpec has no place on a member, so projects write `@param name …` or `@custom:value Name …` on its type. */
function listedDoc({ source, name }: Member, { node }: Declaration): string | undefined {
  if (node.type === 'contract_declaration') return undefined
  const entries = source.commentOn(node).split(/^\s*(?=@)/m)
  const parts = entries.map((entry) => /^@(?:param|custom:(?:value|member|field))\s+(\S+)\s+(.*)/s.exec(entry))
  return parts.find((match) => match?.[1] === name)?.[2]
}

export const readEnums = reader('enum_variant', (member, declaration) => ({ doc: listedDoc(member, declaration) }))

export const readConstants = reader('constant', ({ source, type, captures }) => {
  const expression = captures?.value ? codeOf(source, captures.value) : ''
  return isComputed(type) ? { expression } : { expression, compute: () => asWritten(expression) }
})

export const readFields = reader('field', (member, declaration) => {
  const { node, type, captures } = member
  if (childrenOf(node, /^constant$/)) return undefined
  return {
    doc: listedDoc(member, declaration),
    modifiers: childrenOf(node, /^(?:immutable|override_specifier|state_location)$/),
    default: isComputed(type) ? member.default : captures?.default && asWritten(captures.default.text),
  }
})

const listIn = (node: Node | null) =>
  node?.namedChildren
    .filter(({ type }) => type === 'parameter')
    .map(({ text }) => oneLine(text))
    .join(', ')

export const readFunctions = reader('function', ({ node }) => ({
  parameters: listIn(node),
  type: listIn(node.childForFieldName('return_type')),
  modifiers: childrenOf(node, /^(?:modifier|payable|state_mutability|virtual|override_specifier|modifier_invocation)$/),
}))
