import { character, floatLiteral, INT, LONG, UNICODE_ESCAPE } from '../../kit/values/arithmetic.js'
import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import { splitTemplate } from '../../kit/values/templates.js'
import type { FloatType, IntegerType, OperandReader, Scanner, Value } from '../../model/index.js'
import { fits, float, integer, minimum, string, unsigned } from '../../model/values.js'

export const UINT = unsigned(32)
export const ULONG = unsigned(64)
/** Distinguished from `double` by identity. A literal is shown, but decimal arithmetic is not done. */
export const DECIMAL: FloatType = { kind: 'float', bits: 64 }

const ESCAPES: Escape[] = [
  simpleEscapes('0abefnrtv\\\'"'),
  codeEscape(/U([\da-fA-F]{8})/y),
  UNICODE_ESCAPE,
  codeEscape(/x([\da-f]{1,4})/iy),
]

const TYPES_BY_SUFFIX: Record<string, IntegerType[]> = {
  '': [INT, UINT, LONG, ULONG],
  u: [UINT, ULONG],
  l: [LONG, ULONG],
  ul: [ULONG],
  lu: [ULONG],
}

function real(value: number, suffix: string, digits: string): Value | undefined {
  if (!/^m$/i.test(suffix)) return floatLiteral(value, suffix)
  return digits.length <= 15 ? float(value, DECIMAL) : undefined
}

/** A raw string's lines lose the indentation of its closing quotes. */
function rawContent(body: string): string {
  if (!body.includes('\n')) return body
  const lines = body.split('\n').slice(1)
  const indent = lines.pop()?.length
  return lines.map((line) => line.slice(indent)).join('\n')
}

const verbatimContent = (body: string) => body.replaceAll('""', '"')

/**
 * Splits an interpolated string at its slots. A slot with a format or alignment does not parse, so the string stays as
 * written.
 */
const interpolate = (body: string, hole: RegExp, decode: (text: string) => string | undefined, scanner: Scanner) =>
  splitTemplate(body, hole, decode, scanner, ([whole, code]) =>
    code === undefined ? literal(string(whole.charAt(0))) : scanner.parse(code),
  )

const HOLE = /\{\{|\}\}|\{([^{}]*)\}?/g

const interpolated: OperandReader = (scanner) => {
  const [, dollars, , raw] = scanner.take(/(\$+)("{3,})([\s\S]*?)\2/y) ?? []
  if (dollars && raw !== undefined) {
    const hole = new RegExp(String.raw`\{{${dollars.length}}([^{}]*)\}{${dollars.length}}`, 'g')
    return interpolate(rawContent(raw), hole, (text) => text, scanner)
  }
  const verbatim = scanner.take(/(?:\$@|@\$)"((?:[^"]|"")*)"/y)?.[1]
  if (verbatim !== undefined) return interpolate(verbatim, HOLE, verbatimContent, scanner)
  const plain = scanner.take(/\$"((?:[^"\\]|\\.)*)"/y)?.[1]
  return plain === undefined ? undefined : interpolate(plain, HOLE, (text) => decodeEscapes(text, ESCAPES), scanner)
}

export const LITERALS: OperandReader[] = [
  // Without the sign, each of these literals would have the unsigned type.
  token(/-\s*2_?147_?483_?648(?![\w.])/y, () => integer(minimum(INT), INT)),
  token(/-\s*9_?223_?372_?036_?854_?775_?808l?(?![\w.])/iy, () => integer(minimum(LONG), LONG)),
  numbers({
    integer(value, suffix) {
      if (/^[fdm]$/i.test(suffix)) return real(Number(value), suffix, String(value))
      const type = TYPES_BY_SUFFIX[suffix.toLowerCase()]?.find((candidate) => fits(value, candidate))
      return type && integer(value, type)
    },
    float: real,
  }),
  token(/("{3,})([\s\S]*?)\1/y, ([, , body = '']) => string(rawContent(body))),
  strings(DOUBLE_QUOTED, ESCAPES),
  token(/@"((?:[^"]|"")*)"/y, ([, body = '']) => string(verbatimContent(body))),
  token(SINGLE_QUOTED, ([, body = '']) => character(decodeEscapes(body, ESCAPES))),
  token(/nameof\s*\((?:[^()]*[.:])?\s*@?([\p{L}\d_]+)\s*(?:<[^()]*>)?\s*\)/uy, ([, name = '']) => string(name)),
  interpolated,
]
