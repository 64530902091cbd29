import type { Node } from 'web-tree-sitter'
import { type Data, DEEPEST, type Entry, leaf, list, type Table, table } from '../../kit/rows/keys/data.js'
import { keyDeclarations } from '../../kit/rows/keys/rows.js'
import type { Documents } from '../../kit/rows/keys/shapes.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source, Span } from '../../model/index.js'
import { scalar, unquote } from './scalars.js'

export function readKeys(source: Source): Declaration[] {
  const { documents, unreadable } = source.memo(readDocuments)
  return keyDeclarations(source, documents, { unreadable })
}

export function readDocuments(source: Source): Documents {
  let unreadable: Span | undefined

  function pathOf(key: Node): string[] {
    const parts = key.type === 'dotted_key' ? key.descendantsOfType(['bare_key', 'quoted_key']) : [key]
    return parts.map((part) => (part.type === 'quoted_key' && unquote(source.slice(part))) || bare(part))
  }
  const bare = (part: Node) => source.slice(part).replace(/^["']|["']$/g, '')

  /** The table at a path, created if it is new. In an array of tables, the path leads to the last. */
  function enter(from: Table, path: string[], { node, span }: Entry): Table {
    let current = from
    for (const key of path) {
      const entry = current.entries.get(key) ?? { node, span, data: table(), implied: true }
      current.entries.set(key, entry)
      const data = entry.data.kind === 'list' ? entry.data.items.at(-1)?.data : entry.data
      if (data?.kind !== 'table') unreadable ??= node
      current = data?.kind === 'table' ? data : table()
    }
    return current
  }

  function addPairs(to: Table, holder: Node, depth: number): Table {
    for (const node of partsOf(holder)) {
      const [key, value] = node.type === 'pair' ? partsOf(node) : []
      if (!key || !value) continue
      const path = pathOf(key)
      const name = path.pop() ?? ''
      const entry = { node, data: read(value, depth + 1) }
      const { entries } = enter(to, path, entry)
      if (entries.has(name)) unreadable ??= node
      entries.set(name, entry)
    }
    return to
  }

  function read(node: Node, depth: number): Data {
    if (depth > DEEPEST) return leaf(source.slice(node))
    if (node.type === 'inline_table') return addPairs(table(), node, depth)
    if (node.type === 'array') return list(partsOf(node).map((item) => ({ node: item, data: read(item, depth + 1) })))
    return scalar(node.type, source.slice(node))
  }

  function open(root: Table, section: Node, key: Node): Table {
    // The section's node also covers the comment above the next section.
    const node = key
    const span = { startIndex: section.startIndex, endIndex: key.nextSibling?.endIndex ?? key.endIndex }
    const path = pathOf(key)
    const name = path.pop() ?? ''
    const fresh = table()
    const entry = { node, span, data: fresh }
    const { entries } = enter(root, path, entry)
    const known = entries.get(name)
    if (section.type === 'table_array_element') {
      if (!known) entries.set(name, { node, span, data: { kind: 'list', items: [entry] }, implied: true })
      else if (known.data.kind === 'list' && known.implied) known.data.items.push(entry)
      else unreadable ??= span
      return fresh
    }
    if (known && !(known.implied && known.data.kind === 'table')) unreadable ??= span
    const data = known?.data.kind === 'table' ? known.data : fresh
    entries.set(name, { ...entry, data })
    return data
  }

  const root = addPairs(table(), source.root, 0)
  for (const section of partsOf(source.root)) {
    const key = section.type.startsWith('table') && section.firstNamedChild
    if (key) addPairs(open(root, section, key), section, 0)
  }
  return { documents: [root], unreadable }
}
