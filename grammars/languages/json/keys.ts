import type { Node } from 'web-tree-sitter'
import { type Data, DEEPEST, leaf, list, NULL, table } from '../../kit/rows/keys/data.js'
import { keyDeclarations } from '../../kit/rows/keys/rows.js'
import type { Documents } from '../../kit/rows/keys/shapes.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Facts, Source, Span } from '../../model/index.js'
import { boolean, float, integer, string } from '../../model/values.js'

function unquote(written: string): string | undefined {
  try {
    return JSON.parse(written)
  } catch {
    return undefined
  }
}

function number(written: string) {
  if (/^-?(?:0|[1-9]\d{0,999})$/.test(written)) return integer(BigInt(written))
  return Number.isFinite(Number(written)) ? float(Number(written)) : undefined
}

function read(source: Source, node: Node, depth: number): Data {
  const { type } = node
  if (type === 'array' && depth < DEEPEST)
    return list(partsOf(node).map((item) => ({ node: item, data: read(source, item, depth + 1) })))
  if (type === 'object' && depth < DEEPEST) {
    const object = table()
    for (const pair of partsOf(node)) {
      const [key, value] = partsOf(pair)
      if (pair.type !== 'pair' || !key || !value) continue
      const name = unquote(source.slice(key)) ?? source.slice(key).slice(1, -1)
      object.entries.set(name, { node: pair, data: read(source, value, depth + 1) })
    }
    return object
  }
  const written = source.slice(node)
  if (type === 'null') return NULL
  if (type === 'true' || type === 'false') return leaf(written, boolean(type === 'true'))
  const text = type === 'string' ? unquote(written) : undefined
  return leaf(written, type === 'number' ? number(written) : text === undefined ? undefined : string(text))
}

/** `tsc --init` puts each description after its key, so a comment above a key is a group's title. */
const trailingFirst =
  (source: Source) =>
  (_: string, span: Span): Facts => {
    const doc = /^,?[ \t]*\/\*(.*?)\*\//.exec(source.text.slice(span.endIndex, span.endIndex + 500))?.[1]
    return doc ? { doc } : {}
  }

export const readDocuments = (source: Source): Documents => ({
  documents: partsOf(source.root).map((node) => read(source, node, 0)),
})

export function readKeys(source: Source): Declaration[] {
  const { documents } = source.memo(readDocuments)
  const isTsconfig = /\/[jt]sconfig[^/]*$/.test(source.path)
  return keyDeclarations(source, documents, { annotate: isTsconfig ? trailingFirst(source) : undefined })
}
