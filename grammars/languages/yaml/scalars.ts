import { type Leaf, leaf, NULL } from '../../kit/rows/keys/data.js'
import { codeEscape, decodeEscapes, simpleEscapes } from '../../kit/values/literals.js'
import { boolean, float, integer, string } from '../../model/values.js'

/** Scalars that YAML 1.1, which Helm, Ansible and Rails use, reads differently from YAML 1.2. */
const DISPUTED =
  /^(?:y|n|yes|no|on|off|=|[-+]?(?:0[\d_]+|0b[01_]+|0o[0-7]+|\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?|\.inf)|[-+]0x[\da-f_]+|\.nan|(?=.*_)[-+]?(?:\d[\d_]*(?:\.[\d_]*)?(?:e[-+]?\d+)?|0x[\da-f_]+)|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i

const NAMED_ESCAPES: Record<string, string> = { N: '\x85', _: '\xa0', L: '\u2028', P: '\u2029' }

/** A single line break becomes a space, and each further break is kept. */
const fold = (text: string) =>
  text.replace(/(?<![ \t])[ \t]*\n[ \t\n]*/g, (gap) => gap.replace(/[^\n]/g, '').slice(1) || ' ')

function doubleQuoted(body: string): string | undefined {
  // Escapes are skipped whole, so that the space in `\ ` and the break in `\⏎` are not folded.
  const folded = body.replace(/\\\n[ \t\n]*|\\.|(?:(?<![ \t])|(?<=\\[ \t]))[ \t]*\n[ \t\n]*/g, (found) => {
    if (found.startsWith('\\\n')) return found.slice(2).replace(/[^\n]/g, '')
    return found.startsWith('\\') ? found : fold(found)
  })
  return decodeEscapes(folded, [
    simpleEscapes('0abtnvfre "/\\\t'),
    [/[N_LP]/y, ([letter]) => NAMED_ESCAPES[letter]],
    codeEscape(/x([\da-fA-F]{2})/y),
    codeEscape(/u([\da-fA-F]{4})/y),
    codeEscape(/U([\da-fA-F]{8})/y),
  ])
}

/** The text of a plain or quoted scalar. */
export function flowText(written: string): string | undefined {
  if (written.startsWith('"')) return doubleQuoted(written.slice(1, -1))
  return written.startsWith("'") ? fold(written.slice(1, -1)).replaceAll("''", "'") : fold(written)
}

/** The text of the `|` or `>` scalar at `start`, whose parent is indented by `outer`. */
export function blockText(text: string, start: number, outer: number): string {
  const header = /[|>][-+\d]*/y
  header.lastIndex = start
  const marks = header.exec(text)?.[0] ?? ''
  const stated = /\d/.exec(marks)
  let indent = stated ? Math.max(outer, 0) + Number(stated[0]) : undefined
  const lines: string[] = []
  for (let from = text.indexOf('\n', start) + 1; from > 0 && from < text.length; from = text.indexOf('\n', from) + 1) {
    const end = text.indexOf('\n', from)
    const line = text.slice(from, end < 0 ? undefined : end)
    const depth = line.search(/[^ ]/)
    if (depth >= 0 && (depth < (indent ?? outer + 1) || /^(?:---|\.\.\.)(?:\s|$)/.test(line))) break
    if (depth >= 0) indent ??= depth
    lines.push(line.slice(indent ?? line.length))
  }
  const count = lines.findLastIndex(Boolean) + 1
  const kept = lines.slice(0, count).join('\n')
  // A line that is indented further keeps the line breaks before and after it.
  const body = marks.startsWith('>')
    ? kept.replace(/^(\S.*)\n(\n*)(?=\S)/gm, (_, line, gap) => line + (gap || ' '))
    : kept
  const last = count > 0 ? '\n' : ''
  return body + (marks.includes('-') ? '' : last + '\n'.repeat(marks.includes('+') ? lines.length - count : 0))
}

export function plainScalar(written: string): Leaf {
  if (/^(?:~|null|Null|NULL)$/.test(written)) return NULL
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(written)) return leaf(written, boolean(/^t/i.test(written)))
  if (written.length < 100 && DISPUTED.test(written)) return leaf(written)
  if (/^(?:[-+]?\d+|0x[\da-fA-F]+)$/.test(written))
    return leaf(written, written.length < 1000 ? integer(BigInt(written)) : undefined)
  if (/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i.test(written)) {
    // In 1.1 a float needs its point, and its exponent a sign: `1e3` is a string.
    const isAgreed = /^(?:[-+]?\d+|(?=\.))\.\d*(?:e[-+]\d+)?$/i.test(written) && Number.isFinite(Number(written))
    return leaf(written, isAgreed ? float(Number(written)) : undefined)
  }
  const text = fold(written)
  // In the row of a list, `a, b` would read as two items.
  return leaf(/[,[\]{}]/.test(text) ? JSON.stringify(text) : written, string(text))
}
