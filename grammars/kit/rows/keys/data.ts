import type { Node } from 'web-tree-sitter'
import type { Span, Value } from '../../../model/index.js'
import { asWritten, plainText } from '../../../model/values.js'

/** Readers stop at this depth and leave the rest as written, so that `[[[[…` can't overflow the stack. */
export const DEEPEST = 100

export interface Leaf {
  kind: 'leaf'
  value: Value
  /** The value on one line, as it appears in a list: a string keeps its quotes. */
  text: string
  type?: string
  /** The items, for a list of scalars. */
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
  /** Where to look for comments, if not around the node. */
  span?: Span
  data: Data
  /** The entry has no line of its own, like `a` in `a.b = 1`. */
  implied?: boolean
  /** The alias as written (`*defaults`), where `data` comes from another entry. */
  alias?: string
  /** The entry was merged in from another table. */
  merged?: boolean
}

export const NULL: Leaf = { kind: 'leaf', value: { kind: 'expression', text: 'null' }, text: 'null' }

export const table = (): Table => ({ kind: 'table', entries: new Map() })

/** A scalar. Without a `value`, it is shown as written. */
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
    // Expanding aliases would double the text at each of `b: &b [*a, *a]`, `c: &c [*b, *b]`.
    texts.push(alias && text.length > 80 ? alias : text)
  }
  const text = `[${texts.join(', ')}]`
  return { kind: 'leaf', value: { kind: 'expression', text }, text, type: 'list', items }
}
