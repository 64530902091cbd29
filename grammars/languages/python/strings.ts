import { codeEscape, decodeEscapes, type Escape, literal, simpleEscapes } from '../../kit/values/literals.js'
import { splitTemplate } from '../../kit/values/templates.js'
import type { Expression, OperandReader, Scanner } from '../../model/index.js'
import { string } from '../../model/values.js'

/** The groups are the prefix, the quotes and the body: `rf"""a"""`. */
const STRING = /([rRuUfF]{0,2})("""|'''|"|')((?:[^\\]|\\[\s\S])*?)\2/y
const SLOT = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g

const ESCAPES: Escape[] = [
  simpleEscapes('abfnrtv\\\'"'),
  [/\n/y, () => ''],
  codeEscape(/([0-7]{1,3})/y, 8),
  codeEscape(/x([\da-fA-F]{2})/y),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/U([\da-fA-F]{8})/y),
  // `"\d"` keeps its backslash. `\N{…}` would need Unicode's list of names.
  [/[^NxuU]/y, ([character]) => `\\${character}`],
]

/** A string, an f-string, or several adjacent strings. Bytes are not read. */
export const readStrings: OperandReader = (scanner) => {
  const parts: Expression[] = []
  for (let match = scanner.take(STRING); match; match = scanner.take(STRING)) {
    const [, prefix = '', , body = ''] = match
    const decode = (text: string) => (/r/i.test(prefix) ? text : decodeEscapes(text, ESCAPES))
    if (/f/i.test(prefix))
      parts.push(...splitTemplate(body, SLOT, decode, scanner, (slot) => readSlot(slot, scanner)).parts)
    else parts.push(literal(string(decode(body) ?? scanner.fail())))
  }
  return parts.length > 1 ? { kind: 'template', parts } : parts[0]
}

/** A slot with a format or a conversion is not an expression, so the whole string stays as written. */
function readSlot([found, code]: RegExpExecArray, scanner: Scanner): Expression {
  if (found.length === 1) scanner.fail()
  return code === undefined ? literal(string(found.slice(1))) : scanner.parse(code)
}
