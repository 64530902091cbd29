// Markdown that needs no escape. Loading and asking the serialiser takes a tenth of a short run.
import type { RootContent, TableCell } from 'mdast'

const RULES = { left: ':-', center: ':-:', right: '-:' }

/** Whether text needs no escape anywhere in a cell. */
export const isPlain = (text: string): boolean =>
  /^[A-Za-z0-9](?:[A-Za-z0-9,;'"?()]| (?!$)|(?<![Ww])\.){0,2000}$/.test(text)
export const isPlainCode = (code: string): boolean => /^[\w.:-]+$/.test(code)

function plainCell({ children: [only, second] }: TableCell): string | undefined {
  if (!only) return ''
  if (second) return undefined
  if (only.type === 'text') return isPlain(only.value) ? only.value : undefined
  return only.type === 'inlineCode' && isPlainCode(only.value) ? `\`${only.value}\`` : undefined
}

/** What the serialiser would give for a cell or a table, where all of it is plain. */
export function writePlain(node: RootContent): string | undefined {
  if (node.type === 'tableCell') return plainCell(node)
  if (node.type !== 'table') return undefined
  const rows = node.children.map((row) => row.children.map(plainCell))
  const [head, ...body] = rows
  if (!head?.length || rows.some((row) => row.length !== head.length || row.includes(undefined))) return undefined
  const rules = head.map((_, column) => {
    const align = node.align?.[column]
    return align ? RULES[align] : '-'
  })
  return [head, rules, ...body].map((row) => `|${row.map((cell) => (cell ? ` ${cell} |` : ' |')).join('')}`).join('\n')
}
