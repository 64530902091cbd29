import type { Value } from '../../../model/index.js'
import { asWritten, string, stringOf } from '../../../model/values.js'
import { type At, argumentsOf, codeOf, field, is, parts, textOf, unwrap } from '../syntax.js'
import { decodeTemplate } from './dialect.js'
import { listAt, valueOfItem } from './lists.js'
import { toPrimitive } from './operators.js'
import { valueAt } from './resolve.js'

/** Texts that each join the one before twice over double at each step. */
const LONGEST = 100_000

/** A value as a template would show it, or else as it is. */
function asText(value: Value): Value {
  const primitive = toPrimitive(value)
  return primitive === undefined ? value : string(String(primitive))
}

/** The pieces of a template, or of a sum that starts with a string. Each is a string or an expression. */
export function piecesOf(at: At): Value[] | undefined {
  const added: At[] = []
  let first = at
  while (is(first, 'binary_expression') && textOf(field(first, 'operator')) === '+') {
    added.push(field(first, 'right') as At)
    first = unwrap(field(first, 'left') as At)
  }
  if (!is(first, 'string', 'template_string') || at.node.hasError) return undefined
  return [first, ...added.reverse()].flatMap((operand) => {
    if (!is(operand, 'template_string')) return asText(valueAt(operand))
    return parts(operand).map((piece) => {
      if (is(piece, 'template_substitution')) return asText(valueAt(parts(piece)[0] ?? piece))
      const text = decodeTemplate(textOf(piece))
      return text === undefined ? asWritten(codeOf(piece)) : string(text)
    })
  })
}

/** `LEVELS.join(', ')`, alone or inside a text. The shared evaluator knows no lists. */
export function joinedText(at: At): Value | undefined {
  if (!textOf(at).includes('.join(')) return undefined
  const callee = field(at, 'function')
  const list = textOf(field(callee, 'property')) === 'join' ? listAt(field(callee, 'object')) : undefined
  const [given] = list ? argumentsOf(at) : []
  const separator = given ? stringOf(valueAt(given)) : list ? ',' : ''
  const texts = (list?.gaps.length === 0 ? list.items.map(valueOfItem).map(asText) : piecesOf(at))?.map(stringOf)
  if (!texts || separator === undefined || texts.includes(undefined)) return undefined
  const length = texts.reduce((sum, text = '') => sum + text.length + separator.length, 0)
  return length > LONGEST ? undefined : string(texts.join(separator))
}
