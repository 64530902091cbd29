// Estimates the room that each column needs, from its text alone. All widths are in rem. They err on the wide side,
// for the largest type and padding of any host, since a table that is stacked a little early is still readable.
import type { InlineCode, Nodes, TableCell, TableRow, Text } from 'mdast'
import { codePieces, SHORT_CODE, textPieces } from './breaks.js'

export interface Column {
  /** What a stacked row shows before the cell. The name needs none, nor a column that is plainly the description. */
  label?: string
  /** `prose` is any further column of sentences, such as an author's notes. */
  role: 'name' | 'description' | 'prose' | 'fact'
  width: number
}

/** In characters: where long code wraps in the column of names. Elsewhere it wraps at `SHORT_CODE`. */
export const LONGEST_NAME = 24
/** The width that the style guarantees to sentences, and the one at which they read well. */
export const PROSE_WIDTH = { least: 10, wanted: 15 }

const ROOMY = { padding: 2.1, codeCharacter: 0.55 }
/** With less padding and smaller code. */
const DENSE = { padding: 1.3, codeCharacter: 0.49 }
const CODE_PADDING = 0.8
/** In characters of text. A column with more in one cell holds sentences. */
const LONGEST_FACT = 28
/** A fact of several words, such as `8 or 16`, is given up to this much before it is expected to wrap. */
const WRAPPED_FACT = 5

const NAME_HEADER = /^(?:name|key|flag|usage|option|setting)$/i
const DESCRIPTION_HEADER = /^(?:comment|description|summary|meaning|help)$/i

export const leavesOf = (node: Nodes): (Text | InlineCode)[] =>
  node.type === 'text' || node.type === 'inlineCode'
    ? [node]
    : 'children' in node
      ? node.children.flatMap(leavesOf)
      : []

const wordsOf = (leaves: { value: string }[]) => leaves.map(({ value }) => value).join('')
const most = (numbers: number[]) => numbers.reduce((a, b) => Math.max(a, b), 0)
const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0
const WIDE = /[\u2e80-\uffef]/g
const textWidth = (text: string) => text.length * 0.56 + countOf(text, /[A-Z\dmw]/g) * 0.14 + countOf(text, WIDE) * 0.44

/** How much text appears outside code, without the commas of a list of code. */
function proseLength(cell: TableCell): number {
  const text = wordsOf(leavesOf(cell).filter(({ type, value }) => type === 'text' && /[^\s,]/.test(value)))
  return /\s|[\u2e80-\uffef]/.test(text) ? text.length + countOf(text, WIDE) : 0
}

export function measureColumns(header: TableRow, rows: TableRow[], isDense: boolean): Column[] {
  const { padding, codeCharacter } = isDense ? DENSE : ROOMY
  const headers = header.children.map((cell) => wordsOf(leavesOf(cell)))
  const columns = headers.map((_, index) => rows.flatMap((row) => row.children[index] ?? []))
  const prose = columns.map((cells) => most(cells.map(proseLength)))
  const name = Math.max(
    0,
    headers.findIndex((text) => NAME_HEADER.test(text)),
  )
  const titled = headers.findIndex((text, index) => index !== name && DESCRIPTION_HEADER.test(text))
  const longest = most(prose.filter((_, index) => index !== name))
  const description = titled >= 0 || longest <= LONGEST_FACT ? titled : prose.lastIndexOf(longest)

  function roleOf(index: number): Column['role'] {
    if (index === name) return 'name'
    return index === description ? 'description' : (prose[index] ?? 0) > LONGEST_FACT ? 'prose' : 'fact'
  }

  /** The widest run that can't wrap. */
  function leastWidth({ type, value }: Text | InlineCode, role: Column['role']): number {
    if (type === 'text') return most(textPieces(value).map(textWidth))
    const unwrapped = Math.min(value.length, role === 'name' ? LONGEST_NAME : role === 'fact' ? SHORT_CODE : 0)
    const characters = most([unwrapped, ...codePieces(value).map((piece) => piece.length + countOf(piece, WIDE))])
    return characters * codeCharacter + CODE_PADDING
  }

  return headers.map((text, index) => {
    const role = roleOf(index)
    const cells = (columns[index] ?? []).map(leavesOf)
    const isProse = role === 'description' || role === 'prose'
    const oneLine = most(cells.map((leaves) => textWidth(wordsOf(leaves))))
    const wanted =
      role === 'description'
        ? PROSE_WIDTH.wanted
        : (prose[index] ?? 0) > 0 && role === 'name'
          ? PROSE_WIDTH.least
          : WRAPPED_FACT
    const widths = [
      // A header is bold, and may have a mark for sorting.
      ...textPieces(text).map((word) => textWidth(word) + 0.6),
      ...cells.flat().map((leaf) => leastWidth(leaf, role)),
      Math.min(oneLine, wanted),
      isProse ? PROSE_WIDTH.least : 0,
    ]
    return { label: index === name || index === titled ? undefined : text, role, width: most(widths) + padding }
  })
}
