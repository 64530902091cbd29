import type { Declaration, Facts, Gap, Member, Source, Span } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'
import { type Data, DEEPEST, type Entry, type Leaf, leaf } from './data.js'
import { onOneLine } from './one-line.js'
import { headOf, sectionsAmong } from './places.js'

/** How many keys aliases may add to a file. Ten lines that each repeat the previous line ten times make 10^10 keys. */
const MOST_COPIES = 20_000

export interface Reading {
  /** The facts in a key's comment, by the format's own conventions. A table with a `doc` gets a row of its own. */
  annotate?(key: string, span: Span): Facts
  /** Where the file breaks a rule that its grammar does not check. */
  unreadable?: Span
  gaps?: Gap[]
}

interface Position {
  /** The keys down to here, as printed, after the document's name if it has one. */
  path: string[]
  key: string
  section: string
  hidden?: boolean
  copied?: boolean
  outer?: Member
  /**
   * The enclosing list item, where it holds only this key (`- port: 80`). The item's comment then describes the key.
   */
  item?: Span
}

/** Quotes a key that holds a dot or bracket, which would otherwise read as two keys. */
const printed = (key: string) => (/^[^\s."[\]]+$/.test(key) ? key : JSON.stringify(key))

/** The `config_key` declarations of a data file: each document, and each branch for `symbol` to pick. */
export function keyDeclarations(source: Source, documents: Data[], reading: Reading = {}): Declaration[] {
  const { unreadable, gaps = [], annotate } = reading
  const rows: Member[] = []
  const declarations: Declaration[] = []
  const cut: Gap[] = []
  let copies = 0

  function declare(path: string[], span: Span | undefined, fill: () => void) {
    const [from, cutFrom] = [rows.length, cut.length]
    const index = declarations.length++
    fill()
    const to = rows.length
    declarations[index] = {
      name: path.at(-1) ?? '',
      path,
      source,
      // No program can load a file with an error, and after a lost bracket or indent any key may be in the wrong
      // branch.
      node: source.root,
      sealed: true,
      span,
      unreadable,
      nested: span !== undefined,
      branch: path.length > 0,
      gaps: [...gaps, ...cut.slice(cutFrom, Math.min(cut.length, cutFrom + 1))],
      get members() {
        return rows.slice(from, to)
      },
    }
  }

  function descend(data: Data, at: Position) {
    if (data.kind === 'leaf') return
    const named: [string, Entry][] =
      data.kind === 'table'
        ? [...data.entries].map(([key, entry]) => [printed(key), entry])
        : data.items.map((item, index) => [`[${index}]`, item])
    const sections = sectionsAmong(
      source,
      named.map(([, entry]) => entry),
    )
    const isIndexed = data.kind === 'list' && at.key !== ''
    for (const [index, [step, entry]] of named.entries()) {
      const path = isIndexed ? [...at.path.slice(0, -1), at.path.at(-1) + step] : [...at.path, step]
      const key = at.key + (isIndexed || at.key === '' ? '' : '.') + step
      visit(entry, { ...at, path, key, section: sections[index] || at.section })
    }
  }

  function isHidden(entry: Entry): boolean {
    const span = headOf(source, entry)
    return annotate?.('', span).hidden || source.isIgnored(span)
  }

  /** A list of scalars is one row, but an item with its own description gets a row too. */
  function addDescribedItems({ items = [] }: Leaf, at: Position) {
    for (const [index, item] of annotate ? items.entries() : []) {
      const key = `${at.key}[${index}]`
      if (!annotate?.(key, headOf(source, item)).doc) continue
      visit(item, { ...at, item: undefined, key, path: [...at.path.slice(0, -1), `${at.path.at(-1)}[${index}]`] })
    }
  }

  function visit(entry: Entry, at: Position): unknown {
    const { node, data, alias } = entry
    const span = at.item ?? headOf(source, entry)
    const facts = entry.implied ? {} : (annotate?.(at.key, span) ?? {})
    const hidden = at.hidden || facts.hidden
    const section = facts.section ?? at.section
    const rowFor = ({ value, type }: Leaf): Member => ({
      name: at.path.at(-1) ?? '',
      holder: at.path.slice(0, -1),
      key: at.key,
      source,
      node,
      span,
      nameAt: node.startIndex,
      expression: data.kind === 'leaf' ? (alias ?? data.text) : undefined,
      compute: () => value,
      ...facts,
      type: facts.type ?? type,
      default: facts.default ?? value,
      section,
      hidden,
      outer: at.outer,
    })
    const add = (content: Leaf) => rows.push(rowFor(content))

    const copied = at.copied || entry.merged || alias !== undefined
    if (copied) copies += 1 + (at.key.length + (data.kind === 'leaf' ? data.text.length : 0)) / 200
    if (((alias || entry.merged) && copies > MOST_COPIES) || (data.kind !== 'leaf' && at.path.length > DEEPEST * 2)) {
      cut.push({ reason: `the aliases up to "${at.key}" expand to too many keys`, source, node })
      return add(leaf(alias ?? '…'))
    }
    if (data.kind === 'leaf') {
      add(data)
      return copied ? undefined : addDescribedItems(data, { ...at, section, hidden })
    }
    if (data.kind === 'table' && data.entries.size === 0) return add({ ...leaf('{}', asWritten('{}')), type: 'object' })

    const [only, ...more] = data.kind === 'table' && !alias && !facts.doc ? data.entries.values() : []
    const isOneKey =
      only?.data.kind === 'leaf' &&
      more.length === 0 &&
      /^- +$/.test(source.text.slice(node.startIndex, only.node.startIndex))
    const hasTitle = !entry.implied && !isOneKey && facts.doc === undefined
    const title = hasTitle ? (source.commentOn(span).split(/\n\s*\n|\n *ref:/i)[0] ?? '') : ''
    return declare(at.path, span, () => {
      const text = facts.doc ? onOneLine(data, isHidden) : undefined
      const row = rowFor({
        ...leaf('', text ? asWritten(text) : { kind: 'none' }),
        type: data.kind === 'list' ? 'list' : 'object',
      })
      if (facts.doc) rows.push(row)
      // An item of a list is not a level of keys.
      const outer = at.outer && at.key.endsWith(']') ? at.outer : row
      descend(data, { ...at, outer, section: title || section, hidden, copied, item: isOneKey ? span : undefined })
    })
  }

  for (const [index, data] of documents.entries()) {
    const path = documents.length > 1 ? [`document-${index + 1}`] : []
    declare(path, undefined, () => descend(data, { path, key: '', section: '' }))
  }
  return declarations
}
