import type { Node } from 'web-tree-sitter'
import type { Span, Value } from '../../../model/index.js'
import { asWritten, plainText } from '../../../model/values.js'

/** Readers stop here and leave the rest as written, so that `[[[[…` can't use up the stack. */
export const DEEPEST = 100

export interface Leaf {
  kind: 'leaf'
  value: Value
  /** On one line, as it stands in a list: a string keeps its quotes. */
  text: string
  type?: string
  /** Of a list of scalars. */
  items?: Entry[]
}

export interface List {
  kind: 'list'
  items: Entry[]
}

export interface Table {
  kind: 'table'
  entries: Map<string, Entry>
}

/** What a data file holds, whatever its syntax. */
export type Data = Leaf | List | Table

/** A key with its value, or an item of a list. */
export interface Entry {
  node: Node
  /** Where its comments are looked for, if not around the node. */
  span?: Span
  data: Data
  /** It has no line of its own, as `a` in `a.b = 1`. */
  implied?: boolean
  /** As written, where `data` is another entry's: `*defaults`. */
  alias?: string
  /** It is another table's, brought in by a merge. */
  merged?: boolean
}

export const NULL: Leaf = { kind: 'leaf', value: { kind: 'expression', text: 'null' }, text: 'null' }

export const table = (): Table => ({ kind: 'table', entries: new Map() })

/** A scalar; with no value, one that is shown as written. */
export function leaf(written: string, value: Value = asWritten(written)): Leaf {
  if (value.kind === 'expression') return { kind: 'leaf', value, text: value.text }
  const text = written.includes('\n') ? JSON.stringify(plainText(value)) : written
  return { kind: 'leaf', value, text, type: value.kind }
}

/** A list with no keys anywhere inside is one setting, and so a leaf. */
export function list(items: Entry[]): Leaf | List {
  const texts: string[] = []
  for (const { data, alias } of items) {
    if (data.kind === 'list' || (data.kind === 'table' && data.entries.size > 0)) return { kind: 'list', items }
    const text = data.kind === 'leaf' ? data.text : '{}'
    // Spelled out, each of `b: &b [*a, *a]`, `c: &c [*b, *b]` would double the text.
    texts.push(alias && text.length > 80 ? alias : text)
  }
  const text = `[${texts.join(', ')}]`
  return { kind: 'leaf', value: { kind: 'expression', text }, text, type: 'list', items }
}
