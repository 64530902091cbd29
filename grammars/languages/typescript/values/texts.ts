import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Value } from '../../../model/index.js'
import { asWritten, string, stringOf } from '../../../model/values.js'
import { listAt } from '../names/lists.js'
import { argumentsOf, codeOf, is, unwrap } from '../syntax.js'
import { decodeTemplate } from './dialect.js'
import { toPrimitive } from './operators.js'
import { valueAt, valueOfItem } from './resolve.js'

/** Strings that each join the previous string twice double in length at each step. */
const LONGEST = 100_000

/** Converts a known value to a string as a template would. Other values pass through. */
function asText(value: Value): Value {
  const primitive = toPrimitive(value)
  return primitive === undefined ? value : string(String(primitive))
}

/** The pieces of a template, or of a sum that starts with a string. Each is a string or an expression. */
export function piecesOf(at: Place): Value[] | undefined {
  const added: Place[] = []
  let first = at
  while (is(first, 'binary_expression') && textOf(fieldAt(first, 'operator')) === '+') {
    added.push(fieldAt(first, 'right') as Place)
    first = unwrap(fieldAt(first, 'left') as Place)
  }
  if (!is(first, 'string', 'template_string') || at.node.hasError) return undefined
  return [first, ...added.reverse()].flatMap((operand) => {
    if (!is(operand, 'template_string')) return asText(valueAt(operand))
    return partsAt(operand).map((piece) => {
      if (is(piece, 'template_substitution')) return asText(valueAt(partsAt(piece)[0] ?? piece))
      const text = decodeTemplate(textOf(piece))
      return text === undefined ? asWritten(codeOf(piece)) : string(text)
    })
  })
}

/** `LEVELS.join(', ')`, alone or inside a text. The shared evaluator knows no lists. */
export function joinedText(at: Place): Value | undefined {
  if (!textOf(at).includes('.join(')) return undefined
  const callee = fieldAt(at, 'function')
  const list = textOf(fieldAt(callee, 'property')) === 'join' ? listAt(fieldAt(callee, 'object')) : undefined
  const [given] = list ? argumentsOf(at) : []
  const separator = given ? stringOf(valueAt(given)) : list ? ',' : ''
  const texts = (list?.gaps.length === 0 ? list.items.map(valueOfItem).map(asText) : piecesOf(at))?.map(stringOf)
  if (!texts || separator === undefined || texts.includes(undefined)) return undefined
  const length = texts.reduce((sum, text = '') => sum + text.length + separator.length, 0)
  return length > LONGEST ? undefined : string(texts.join(separator))
}
