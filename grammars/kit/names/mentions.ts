import type { Node } from 'web-tree-sitter'
import type { Place, Role, Source, Uses } from '../../model/index.js'

/** Searching the text is far cheaper than walking the tree, and few of a file's words are ever asked for. */
function wordsOf({ text }: Source): Map<string, number[]> {
  const offsets = new Map<string, number[]>()
  for (const { 0: word, index } of text.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu))
    if (!offsets.get(word)?.push(index)) offsets.set(word, [index])
  return offsets
}

/** The nodes of a file that are this name, outside comments and strings. */
export function mentionsOf(source: Source, name: string): Place[] {
  const types = source.language.uses?.names
  const [word = ''] = /[\p{L}_][\p{L}\p{N}_]*/u.exec(name) ?? []
  return (source.memo(wordsOf).get(word) ?? []).flatMap((offset) => {
    const node = source.root.descendantForIndex(offset, offset + word.length)
    const isName = node?.text === name && (types ? types.includes(node.type) : !/string|comment/.test(node.type))
    return isName ? { source, node } : []
  })
}

export function roleOf(uses: Uses, child: Node, parent: Node): Role | undefined {
  const stated = uses.roleOf?.(child, parent)
  if (stated) return stated
  let general: Role | undefined
  for (const [role, parents] of Object.entries(uses.roles) as [Role, string][]) {
    if (!parents.includes(parent.type)) continue
    for (const [type, field] of parents.split(/\s+/).map((rule) => rule.split('.'))) {
      if (type !== parent.type) continue
      if (field === undefined) general = role
      else if (field === '0' ? parent.firstNamedChild?.id === child.id : hasChild(parent, field, child)) return role
    }
  }
  return general
}

const hasChild = (parent: Node, field: string, child: Node) =>
  parent.childrenForFieldName(field).some(({ id }) => id === child.id)
