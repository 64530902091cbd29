import type { Node } from 'web-tree-sitter'
import type { Declaration, Member, Source, Span, Value } from '../../model/index.js'
import { asWritten, oneLine } from '../../model/values.js'
import { betweenComments } from './code.js'

/** A node, or a part of it, on one line and without its comments: `a -- the first` must not swallow what follows. */
export function codeOf(source: Source, node: Node | null | undefined, part: Partial<Span> = {}): string {
  if (!node) return ''
  const { startIndex = node.startIndex, endIndex = node.endIndex } = part
  const stretches = betweenComments(source, node, { startIndex, endIndex })
  return oneLine(stretches.join('\n')).replace(/"(?:[^"\\]|\\.)*"|\( |,? \)| +,| {2,}/g, (found) =>
    found.startsWith('"') ? found : found.replace(/^, /, '').trim() || ' ',
  )
}

/** The value of an expression of this type, or else its code. The node is evaluated whole, for a string's line ends. */
export function valueIn(source: Source, node: Node, type?: string): Value {
  const value = source.evaluate(node, { source, node, member: { name: '', source, node, type } }, type)
  return value.kind === 'expression' ? asWritten(codeOf(source, node)) : value
}

export const initialisedBy = (source: Source, node: Node | undefined, type?: string): Partial<Member> =>
  node ? { expression: codeOf(source, node), compute: () => valueIn(source, node, type) } : {}

/** Extends each member with the result of `add`, and drops the member if that is undefined. */
export const refine = (
  declarations: Declaration[],
  add: (member: Member, declaration: Declaration) => Partial<Member> | undefined,
): Declaration[] =>
  declarations.flatMap((declaration) => {
    const members = declaration.members.flatMap((member) => {
      const added = add(member, declaration)
      return added ? { ...member, ...added } : []
    })
    return members.length > 0 ? { ...declaration, members } : []
  })

export const visibilityOf = (exported: boolean): string => (exported ? 'public' : 'private')
