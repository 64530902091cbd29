export interface Edit {
  start: number
  end: number
  text: string
}

/** `edits` are in page order, and do not overlap. */
export function applyEdits(markdown: string, edits: Edit[]): string {
  const parts = edits.map(({ start, text }, index) => markdown.slice(edits[index - 1]?.end ?? 0, start) + text)
  return parts.join('') + markdown.slice(edits.at(-1)?.end ?? 0)
}

/**
 * Joins lines with the page's own line end, for a block that starts at `point`. Inside a list or a quote, each line
 * after the first needs that block's prefix, with any bullet turned to spaces.
 */
export function continuedLines(markdown: string, point: { column: number; offset?: number }, lines: string[]): string {
  const { column, offset = 0 } = point
  const prefix = markdown.slice(offset - (column - 1), offset).replace(/[^\s>]/g, ' ')
  const lineEnd = /\r\n?|\n/.exec(markdown.slice(offset))?.[0] ?? /\r\n?|\n/.exec(markdown)?.[0] ?? '\n'
  return lines
    .map((line, index) => (index === 0 ? line : line || index === lines.length - 1 ? prefix + line : prefix.trimEnd()))
    .join(lineEnd)
}
