import type { RowData } from '../src/table/table.js'

/** A spreadsheet would run `=A1`, `--flag` or `@name` as a formula; an apostrophe keeps it text. `-1` is a number. */
function field(content: string | number = ''): string {
  const text = String(content)
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/.test(text) ? `'${text}` : text
  return /[",;\r\n\t]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

export function writeCsv(rows: RowData[]): string {
  const names = [...new Set(rows.flatMap(Object.keys))]
  const lines = rows.length > 0 ? [names, ...rows.map((row) => names.map((name) => row[name]))] : []
  return lines.map((cells) => `${cells.map(field).join(',')}\n`).join('')
}
