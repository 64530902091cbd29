import type { Fragment, Item, Shape, Shapes, Source, Span } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { NONE } from '../../../model/values.js'
import { partsOf } from '../../syntax/nodes.js'
import { type Data, type Entry, NULL } from './data.js'
import { headOf } from './places.js'
import type { Reading } from './rows.js'

export interface Documents extends Reading {
  documents: Data[]
}

/** The `shapes` of a data format: the file is a list of its documents. Branches are made on demand, as aliases multiply. */
export function dataShapes(read: (source: Source) => Documents): Shapes {
  function parse(source: Source): Fragment {
    const { documents, gaps = [], unreadable } = source.memo(read)
    const at = ({ startIndex, endIndex }: Span, shape?: () => Shape): Fragment => {
      const kept = shape && lazy(shape)
      return {
        startIndex,
        endIndex,
        children: [],
        broken: unreadable !== undefined,
        get shape() {
          return kept?.()
        },
      }
    }
    const item = (entry: Entry, name?: string): Item => {
      const written = /pair$/.test(entry.node.type) ? partsOf(entry.node).at(-1) : undefined
      return { whole: at(headOf(source, entry)), name, value: value(entry.data, written ?? entry.node) }
    }
    const value = (data: Data, span: Span) =>
      at(span, () => {
        if (data.kind !== 'table')
          return data.items
            ? { kind: 'list', items: data.items.map((entry) => item(entry)) }
            : { kind: 'value', value: data === NULL || data.kind === 'list' ? NONE : data.value }
        const merges = gaps.filter(({ node }) => span.startIndex <= node.startIndex && node.endIndex <= span.endIndex)
        const lost = merges.map(
          ({ node }): Item => ({
            whole: at(node),
            value: at({ ...node, endIndex: node.startIndex + 2 }),
            spread: 'base',
          }),
        )
        return { kind: 'map', items: [...Array.from(data.entries, ([name, entry]) => item(entry, name)), ...lost] }
      })
    const whole = { startIndex: 0, endIndex: source.text.length }
    return at(whole, () => ({
      kind: 'list',
      items: documents.map((data) => ({ whole: at(whole), value: value(data, whole) })),
    }))
  }
  return { forms: {}, isData: true, tokens: { parse: (_, source) => parse(source) } }
}
