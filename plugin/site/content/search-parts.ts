import type { Nodes, Root } from 'mdast'
import { idOf } from './headings.js'

/** What a search can lead to: the top of a page, a heading with the text below it, or a row. */
export type SearchPart = [anchor: string, title: string, text: string, section?: string]

const BLOCKS = ['blockquote', 'list', 'listItem', 'table', 'tableRow', 'footnoteDefinition']
const NOT_TEXT = /<!--[\s\S]*?-->|<(script|style)\b[\s\S]*?<\/\1>|<[^>]*>|&#?\w+;/gi

function wordsIn(node: Nodes): string {
  if (node.type === 'yaml' || String(node.type) === 'toml') return ''
  if (node.type === 'html') return node.value.replace(NOT_TEXT, ' ')
  if ('value' in node) return node.value
  return 'children' in node ? node.children.map(wordsIn).join(BLOCKS.includes(node.type) ? ' ' : '') : ' '
}

const tidy = (text: string) => text.replace(/\s+/g, ' ').trim()

/** The first part is the page's own: it has no anchor and no title. */
export function searchParts(tree: Root): SearchPart[] {
  let section: SearchPart = ['', '', '']
  const parts = [section]

  function addRow(row: Nodes, cells: Nodes[]): void {
    // The cell that fit/tables.ts leaves unmarked is the name.
    const name = cells.find((cell) => !cell.data?.hProperties) ?? cells[0]
    const others = cells.filter((cell) => cell !== name).map((cell) => tidy(wordsIn(cell)))
    const text = others
      .filter(Boolean)
      .join(row.type === 'tableRow' ? ' · ' : ' ')
      .replace(/^— /, '')
    parts.push([idOf(row), name ? tidy(wordsIn(name)) : '', text, section[1]])
  }

  function visit(node: Nodes): void {
    if (node.type === 'heading') {
      // The page's title is its first part already.
      if (node.depth === 1 && parts.length === 1) return
      section = [idOf(node), tidy(wordsIn(node)), '']
      parts.push(section)
    } else if (node.type === 'tableRow' && idOf(node)) addRow(node, node.children)
    else if (node.type === 'listItem' && idOf(node))
      addRow(
        node,
        node.children.flatMap((line): Nodes[] => ('children' in line ? line.children : [line])),
      )
    else if ('children' in node && BLOCKS.includes(node.type)) node.children.forEach(visit)
    else section[2] += ` ${wordsIn(node)}`
  }

  tree.children.forEach(visit)
  for (const part of parts) part[2] = tidy(part[2])
  return parts
}
