import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { withMembers } from '../../kit/rows/members.js'
import { childrenOfType } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { choiceWithin } from './directives.js'

const modifiersOf = (node: Node) => childrenOfType(node, 'modifier').map(({ text }) => text)

export const isPartial = (node: Node): boolean => node.parent !== null && modifiersOf(node).includes('partial')

export const isConstant = (member: Member): boolean =>
  hasModifier(member, 'const') || (hasModifier(member, 'static') && hasModifier(member, 'readonly'))

/** Strips the `@` of `@class`, and extends a value that starts with `#if` to the whole `#if`. */
export function asDeclared(member: Member): Member {
  const { source, captures = {}, nameAt = 0 } = member
  const choice = captures.value && choiceWithin(source, { startIndex: nameAt, endIndex: captures.value.endIndex })
  const whole = choice && {
    startIndex: Math.min(choice.startIndex, captures.value?.startIndex ?? 0),
    endIndex: Math.max(choice.endIndex, captures.value?.endIndex ?? 0),
  }
  return { ...member, name: member.name.replace(/^@/, ''), expression: whole ? source.slice(whole) : member.expression }
}

/** The declarations of a query file, with modifiers and visibility. */
export function typeMembers(source: Source, file: string): Declaration[] {
  const declarations = withMembers(source.captured(file), (member, { node }) => {
    const words = modifiersOf(member.node)
    const isOpen = node.type === 'interface_declaration' || member.node.type === 'parameter'
    const access = words.filter((word) => /^(?:public|protected|internal|private)$/.test(word)).join(' ')
    return { ...asDeclared(member), modifiers: words.join(' '), visibility: access || (isOpen ? 'public' : 'private') }
  })
  return declarations.map((declaration) => ({ ...declaration, partial: isPartial(declaration.node) }))
}

export const variablesOf = (source: Source): Declaration[] => typeMembers(source, 'field')
