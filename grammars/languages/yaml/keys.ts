import type { Node } from 'web-tree-sitter'
import { type Data, DEEPEST, type Entry, leaf, list, NULL, table } from '../../kit/rows/keys/data.js'
import { keyDeclarations } from '../../kit/rows/keys/rows.js'
import type { Documents } from '../../kit/rows/keys/shapes.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Gap, Source, Span } from '../../model/index.js'
import { string } from '../../model/values.js'
import { helmNotes } from './frameworks/helm.js'
import { blockText, flowText, plainScalar } from './scalars.js'

/** Each of n mappings may merge the previous one, which makes n² keys. */
const MOST_MERGED = 200_000

type Content = Pick<Entry, 'data' | 'alias'>

export function readKeys(source: Source): Declaration[] {
  const { documents, gaps } = source.memo(readDocuments)
  return keyDeclarations(source, documents, { annotate: helmNotes(source), gaps })
}

export function readDocuments(source: Source): Documents {
  const anchors = new Map<string, Data>()
  const gaps: Gap[] = []
  let merged = 0

  /** `outer` is the column of the key or dash that the node belongs to. */
  function read(node: Node | null | undefined, outer: number, depth: number): Content {
    const parts = partsOf(node)
    const [anchor, tag] = ['anchor', 'tag'].map((wanted) => parts.find(({ type }) => type === wanted)?.text)
    const inner = parts.find(({ type }) => type !== 'anchor' && type !== 'tag')
    if (inner?.type === 'alias') {
      const data = anchors.get(inner.text.slice(1))
      return data ? { data, alias: inner.text } : { data: leaf(inner.text) }
    }
    // An alias inside its own anchor's value must not find an earlier anchor of that name.
    if (anchor) anchors.delete(anchor.slice(1))
    const data = tagged(inner ? contentOf(inner, outer, depth) : NULL, tag, inner)
    if (anchor) anchors.set(anchor.slice(1), data)
    return { data }
  }

  function tagged(data: Data, tag: string | undefined, node: Node | undefined): Data {
    if (!tag || data.kind !== 'leaf' || tag === '!!seq') return data
    if (!/^(?:!|!!str|!<tag:yaml\.org,2002:str>)$/.test(tag)) return leaf(node ? `${tag} ${data.text}` : tag)
    const written = node ? source.slice(node) : ''
    return data.type === 'string' || data.type === 'list' ? data : leaf(JSON.stringify(written), string(written))
  }

  function contentOf(node: Node, outer: number, depth: number): Data {
    const { type } = node
    if (type === 'plain_scalar') return plainScalar(source.slice(node))
    if (type.endsWith('_scalar')) {
      const isBlock = type === 'block_scalar'
      const text = isBlock ? blockText(source.text, node.startIndex, outer) : flowText(source.slice(node))
      if (text !== undefined) return leaf(isBlock ? JSON.stringify(text) : source.slice(node), string(text))
    } else if (depth < DEEPEST && type.endsWith('_mapping')) return mapping(node, partsOf(node), depth + 1)
    else if (depth < DEEPEST && type.endsWith('_sequence'))
      return list(partsOf(node).map((item) => itemOf(item, depth + 1)))
    return leaf(source.slice(node))
  }

  function itemOf(node: Node, depth: number): Entry {
    if (node.type === 'flow_pair') return { node, data: mapping(node, [node], depth) }
    if (node.type !== 'block_sequence_item') return { node, ...read(node, 0, depth) }
    return { node, span: firstLine(node), ...read(partsOf(node)[0], node.startPosition.column, depth) }
  }

  function mapping(whole: Node, pairs: Node[], depth: number): Data {
    const { entries } = table()
    for (const node of pairs) {
      const key = node.type === 'flow_node' ? node : node.childForFieldName('key')
      const outer = node.startPosition.column
      const named = read(key, outer, depth).data
      // No dotted key can express `[a, b]: 1`, and `{{ name }}` is a template that only looks like a mapping.
      if (named.kind !== 'leaf' && whole.type !== 'block_mapping') return leaf(source.slice(whole))
      const name = named.kind === 'leaf' ? (named.value.kind === 'string' ? named.value.value : named.text) : key?.text
      const entry = { node, span: firstLine(node), ...read(node.childForFieldName('value'), outer, depth) }
      if (key?.text === '<<') merge(entries, entry)
      else entries.set(name ?? '', entry)
    }
    return { kind: 'table', entries }
  }

  /** A mapping's own keys win wherever they appear. Among merged mappings, the earliest wins. */
  function merge(into: Map<string, Entry>, entry: Entry) {
    const { node, data } = entry
    for (const { data: from, alias = entry.alias } of data.kind === 'list' ? data.items : [entry]) {
      if (from.kind === 'table') merged += from.entries.size
      if (from.kind === 'table' && merged <= MOST_MERGED) {
        for (const [name, theirs] of from.entries)
          if (!into.has(name)) into.set(name, { ...theirs, merged: alias !== undefined })
      } else if (gaps.length === 0) {
        const why = from.kind === 'table' ? 'adds too many keys' : 'names no mapping of this document'
        gaps.push({ reason: `the merge "${source.slice(node).split('\n')[0]}" ${why}`, source, node })
      }
    }
  }

  /** A block's trailing comment is on its first line. A comment on its last line belongs to its last item. */
  function firstLine(node: Node): Span | undefined {
    if (node.startPosition.row === node.endPosition.row) return undefined
    const { startIndex } = node
    const lineEnd = source.text.indexOf('\n', startIndex)
    const last = node.descendantForIndex(lineEnd - 1, lineEnd)
    const endIndex = last?.type === 'comment' ? last.startIndex : lineEnd
    // After a bare dash, a comment is about the key below it.
    const isBare = source.text.slice(startIndex, endIndex).trim() === '-' && node.lastNamedChild?.type === 'block_node'
    return { startIndex, endIndex: isBare ? startIndex : endIndex }
  }

  const documents = partsOf(source.root).flatMap((document) => {
    anchors.clear()
    const content = partsOf(document).find(({ type }) => type.endsWith('_node'))
    return content ? read(content, -1, 0).data : []
  })
  return { documents: documents.length > 0 ? documents : [NULL], gaps }
}
