import type { Nodes } from 'mdast'

const SEPARATORS: Partial<Record<Nodes['type'], string>> = {
  table: '\n',
  tableRow: '\t',
  list: '\n',
  listItem: '\n',
  blockquote: '\n',
}

/** What a reader sees of a node, without its HTML. */
export function plainText(node: Nodes): string {
  if (node.type === 'break') return ' '
  if (node.type === 'html' || node.type === 'yaml') return ''
  if ('children' in node) return node.children.map(plainText).join(SEPARATORS[node.type] ?? '')
  return 'value' in node ? node.value : ''
}
