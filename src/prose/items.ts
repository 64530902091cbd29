// Finds the items of a stretch of markdown: its headings, list items, table rows, and the paragraphs that start with
// code or bold. It knows nothing of requests.
import type { Heading, Nodes, PhrasingContent, RootContent } from 'mdast'
import type { Position } from '../../directives/problem.js'
import { isFlag, type Lead, readLead } from '../names/lead.js'
import { runsOf, wordsOf } from '../names/runs.js'

export interface Item extends Position {
  kind: 'heading' | 'list' | 'table' | 'paragraph'
  /** A heading's level, or how many lists enclose the item. */
  level: number
  /** The list or table that holds it; for a heading or a paragraph, the enclosing heading, if there is one. */
  group?: Nodes
  /** The enclosing list item, or else heading. */
  parent?: Item
  node: Nodes
  /** One for each cell of a table's row, and otherwise just one. */
  leads: Lead[]
  /** The words of a table's header. */
  header?: string
  /** The words before the code in a heading such as "The `--depth` option". */
  prefix?: string
}

/** The items, in page order. */
export function findItems(blocks: RootContent[]): Item[] {
  const items: Item[] = []
  const headings: Item[] = []

  function add(node: Nodes, rest: Omit<Item, 'node' | keyof Position>): Item {
    const { line = 1, column = 1 } = node.position?.start ?? {}
    const item = { node, line, column, ...rest }
    items.push(item)
    return item
  }

  function visit(node: RootContent, level: number, holder?: Item): void {
    if (node.type === 'heading') while ((headings.at(-1)?.level ?? 0) >= node.depth) headings.pop()
    const parent = holder ?? headings.at(-1)
    if (node.type === 'heading') {
      headings.push(
        add(node, { kind: 'heading', level: node.depth, group: parent?.node, parent, ...headingLead(node) }),
      )
    } else if (node.type === 'paragraph') {
      const lead = readLead(node.children)
      if (lead.style === 'code' || lead.style === 'bold')
        add(node, { kind: 'paragraph', level, group: parent?.node, parent, leads: [lead] })
    } else if (node.type === 'table') {
      const header = node.children[0]?.children.map(({ children }) => wordsOf(children)).join(' | ')
      for (const row of node.children.slice(1))
        add(row, {
          kind: 'table',
          header,
          level,
          group: node,
          parent,
          leads: row.children.map(({ children }) => cellLead(children)),
        })
    } else if (node.type === 'list') {
      for (const entry of node.children) {
        const [first, ...rest] = entry.children
        const leads = first?.type === 'paragraph' ? [readLead(first.children)] : []
        const item =
          leads.length > 0 ? add(entry, { kind: 'list', level: level + 1, group: node, parent, leads }) : undefined
        for (const child of item ? rest : entry.children) visit(child, level + 1, item)
      }
    } else if ('children' in node) for (const child of node.children) visit(child, level, holder)
  }

  for (const node of blocks) visit(node, 0)
  return items
}

/** In "flag: `--out`" the name follows a label. */
function cellLead(nodes: PhrasingContent[]): Lead {
  const [label, code] = nodes
  const isLabel = label?.type === 'text' && /^(?:flag|option|cli|env|key|name): *$/i.test(label.value)
  return readLead(isLabel && code?.type === 'inlineCode' ? nodes.slice(1) : nodes)
}

function headingLead({ children }: Heading): Pick<Item, 'leads' | 'prefix'> {
  const lead = readLead(children)
  const isCode = (node: PhrasingContent) => runsOf([node])[0]?.style === 'code'
  const at = lead.style === 'code' ? -1 : children.findIndex(isCode)
  const prefix = at > 0 ? wordsOf(children.slice(0, at)) : ''
  // In "port (`u16`)" and "retries: `3`" the name comes first.
  return /[\p{L}\d]$|^\p{Lu}\p{Ll}+:$/u.test(prefix) && !isFlag(prefix)
    ? { leads: [readLead(children.slice(at))], prefix }
    : { leads: [lead] }
}

/** How a lead is formatted and spelled, so that "`--depth`" is like "`--spade <N>`", and unlike "Examples" or "`make all`". */
export function lookOf({ names: [name = ''], firstWord, style }: Lead): string {
  const word = firstWord ?? name
  const spelling = isFlag(word)
    ? 'flag'
    : word.includes(' ') || (firstWord && style === 'code')
      ? 'phrase'
      : /^[-+]?\d/.test(word)
        ? 'number'
        : !/\p{Ll}/u.test(word)
          ? 'upper'
          : /^\p{Lu}/u.test(word)
            ? 'capitalised'
            : 'lower'
  return `${style} ${spelling}`
}

/** All that the blocks format as code: spans, code blocks and the `<code>` of HTML. */
export function findCode(blocks: Nodes[], found: { spans: string[]; blocks: string[] } = { spans: [], blocks: [] }) {
  for (const node of blocks) {
    if (node.type === 'code') {
      if (node.lang?.toLowerCase() !== 'sourcetable') found.blocks.push(node.value)
    } else if (node.type === 'html') {
      const shown = node.value.replace(/<!--[\s\S]*?-->/g, '')
      for (const [, , code = ''] of shown.matchAll(/<(code|kbd|tt|dt)\b[^>]*>([\s\S]*?)<\/\1>/gi))
        found.spans.push(code.replace(/<[^>]*>/g, '').trim())
    } else if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell') {
      for (const { style, text } of runsOf(node.children)) if (style === 'code') found.spans.push(text)
    } else if ('children' in node) findCode(node.children, found)
  }
  return found
}
