import { type Leaf, leaf } from '../../kit/rows/keys/data.js'
import { codeEscape, decodeEscapes, simpleEscapes } from '../../kit/values/literals.js'
import { boolean, float, integer, string } from '../../model/values.js'

/** The text of a string in any of the four kinds of quotes. */
export function unquote(written: string): string | undefined {
  const quotes = /^(?:"""|''')/.test(written) ? 3 : 1
  const body = written.slice(quotes, -quotes).replace(/^\n/, '')
  if (written.startsWith("'")) return body
  return decodeEscapes(body, [
    simpleEscapes('btnfre"\\'),
    codeEscape(/x([\da-fA-F]{2})/y),
    codeEscape(/u([\da-fA-F]{4})/y),
    codeEscape(/U([\da-fA-F]{8})/y),
    [/[ \t]*\n[ \t\n]*/y, () => ''],
  ])
}

export function scalar(parsed: string, written: string): Leaf {
  // The repair makes a time without seconds look like a number.
  const type = parsed === 'integer' && written.includes(':') ? (written.includes('-') ? 'date_time' : 'time') : parsed
  if (type === 'string') {
    const text = unquote(written)
    return leaf(written, text === undefined ? undefined : string(text))
  }
  const digits = written.replaceAll('_', '')
  if (type === 'boolean') return leaf(written, boolean(written === 'true'))
  if (type === 'integer' && /^(?:[-+]?\d{1,99}|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits))
    return leaf(written, integer(BigInt(digits)))
  if (type === 'float' && Number.isFinite(Number(digits))) return leaf(written, float(Number(digits)))
  return { ...leaf(written), type: type === 'float' ? type : /date_time|date|time/.exec(type)?.[0].replace('_', '') }
}
