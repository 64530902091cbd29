import { readFileSync } from 'node:fs'

/** The text of a program that prints these expressions. */
export function printingProgram(expressions) {
  const lines = expressions.map((expression, id) => `show!(${id}, ${expression});`)
  // One function of many thousand statements takes rustc far longer than many short ones.
  const parts = Array.from({ length: Math.ceil(lines.length / 200) }, (_, part) => part)
  return [
    readFileSync(new URL('show.rs', import.meta.url), 'utf8'),
    ...parts.map((part) => `fn part${part}() { ${lines.slice(part * 200, part * 200 + 200).join('\n')} }`),
    `fn main() { ${parts.map((part) => `part${part}();`).join(' ')} }`,
  ].join('\n')
}

/** Compares each printed value with the row that `find(id)` gives. */
export function tallyPrinted(output, tally, find) {
  for (const [, id, kind, bytes] of output.matchAll(/^(\d+) (\w+) (.*)$/gm)) {
    const text = Buffer.from(JSON.parse(bytes)).toString()
    // Infinity and NaN are no values of a table: what gives one is shown as written.
    if (kind !== 'text' && !Number.isFinite(Number(text))) continue
    const { label, row } = find(Number(id))
    // Two shortest spellings of one `f32` may differ in their last digit.
    const isSame = kind === 'f32' && Math.fround(Number(text)) === Math.fround(Number(row?.value))
    tally.value(label, kind === 'text' ? text : Number(isSame ? row.value : text), row)
  }
}
