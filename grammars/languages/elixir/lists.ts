import type { Node } from 'web-tree-sitter'
import { codeOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Gap, Member, Source } from '../../model/index.js'
import { follow } from './constants.js'
import { atomOf, isOperator } from './outline.js'

export type Entry = Member & { given?: Node }

function wordsIn(source: Source, sigil: Node): Entry[] {
  const content = partsOf(sigil).find(({ type }) => type === 'quoted_content')
  return [...(content?.text ?? '').matchAll(/\S+/g)].map(({ 0: name, index }) => {
    const startIndex = (content?.startIndex ?? 0) + index
    return { name, source, node: sigil, nameAt: startIndex, span: { startIndex, endIndex: startIndex + name.length } }
  })
}

/** The atoms of `[:a, b: 1]`, `~w(a b)a`, an attribute that holds one, or several of these joined by `++`. */
export function entriesOf(source: Source, list: Node | undefined): { members: Entry[]; gaps: Gap[] } {
  const members: Entry[] = []
  const gaps: Gap[] = []
  const followed = new Set<number>()
  const pending = list ? [list] : []
  for (let written = pending.pop(); written; written = pending.pop()) {
    const node = follow(source, written) ?? written
    if (followed.has(node.id)) continue
    followed.add(node.id)
    const isPair = node.type === 'pair' || (node.type === 'tuple' && partsOf(node).length === 2)
    const [key, given] = isPair ? partsOf(node) : [node]
    const name = atomOf(key)
    if (name !== undefined) members.push({ name, source, node, given })
    else if (/^(?:list|keywords)$/.test(node.type) || isOperator(node, '++')) pending.push(...partsOf(node).reverse())
    else if (node.type === 'sigil' && /^~[wW](?:[^\\#]*)a$/.test(node.text)) members.push(...wordsIn(source, node))
    else gaps.push({ reason: `"${codeOf(source, node).slice(0, 60)}" is only known at run time`, source, node })
  }
  return { members, gaps }
}

/** The name and the definition of `@type name :: …`. */
export function typeIn({
  word,
  args: [spec],
}: {
  word: string
  args: Node[]
}): { name: string; body: Node } | undefined {
  const [head, body] = [fieldOf(spec, 'left'), fieldOf(spec, 'right')]
  const isType = /^@(?:typep?|opaque)$/.test(word) && isOperator(spec, '::')
  return isType && head && body ? { name: (fieldOf(head, 'target') ?? head).text, body } : undefined
}
