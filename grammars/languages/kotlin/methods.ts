import { INT, saturatingCast } from '../../kit/values/arithmetic.js'
import { jvmText } from '../../kit/values/jvm.js'
import type { Evaluator, Value } from '../../model/index.js'
import { integer, string } from '../../model/values.js'
import { SCALARS } from './literals.js'

export const INFIX = { shl: '<<', shr: '>>', ushr: '>>>', and: '&', or: '|', xor: '^' }
const OPERATORS = new Map(Object.entries({ ...INFIX, plus: '+', minus: '-', times: '*', div: '/', rem: '%' }))

export const operatorNamed = (method: string): string | undefined => OPERATORS.get(method)

/** Both kinds of trimming drop a first and a last line that are blank. */
const withoutBlankEnds = (lines: string[]) =>
  lines.filter((line, index) => line.trim() || (index > 0 && index < lines.length - 1))

function trimIndent(text: string): string {
  const lines = text.split('\n')
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/))
  const indent = indents.length > 0 ? indents.reduce((least, next) => Math.min(least, next)) : 0
  return withoutBlankEnds(lines)
    .map((line) => line.slice(indent))
    .join('\n')
}

const trimMargin = (text: string) =>
  withoutBlankEnds(text.split('\n'))
    .map((line) => line.replace(/^\s*\|/, ''))
    .join('\n')

/** The methods without arguments that constants are commonly made with. */
export function callMethod(receiver: Value, name: string, evaluator: Evaluator): Value | undefined {
  if (name === 'toString') {
    const text = jvmText(receiver)
    return text === undefined ? undefined : string(text)
  }
  if (receiver.kind === 'string') {
    const trim = name === 'trimIndent' ? trimIndent : name === 'trimMargin' ? trimMargin : undefined
    return trim && !receiver.value.includes('\r') ? string(trim(receiver.value)) : undefined
  }
  if (name === 'inv' && receiver.kind === 'integer' && receiver.type)
    return evaluator.cast(integer(~receiver.value), receiver.type)
  const type = /^to[A-Z]/.test(name) && receiver.kind !== 'boolean' ? SCALARS[name.slice('to'.length)] : undefined
  if (!type) return undefined
  const isUnsigned = type.kind === 'integer' && !type.signed && !type.character
  return isUnsigned ? evaluator.cast(receiver, type) : saturatingCast(receiver, type, evaluator)
}

export function readProperty(receiver: Value | undefined, name: string): Value | undefined {
  if (name === 'length' && receiver?.kind === 'string') return integer(receiver.value.length, INT)
  return name === 'code' && receiver?.kind === 'integer' ? integer(receiver.value, INT) : undefined
}
