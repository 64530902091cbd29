import { splitList } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Value } from '../../../model/index.js'
import { asWritten, known, NONE, plainText, string } from '../../../model/values.js'
import { shapeOf } from '../crate/shapes.js'
import { childrenOf, onlyExpression } from '../syntax/item.js'

const CONVERTING_METHOD = /^(?:into|to_owned|to_string|to_path_buf|clone|as_ref|as_str)$/
const CONVERTING_FUNCTION =
  /^(?:\w+::)*(?:Some|(?:String|PathBuf|OsString|Cow|Box|Arc|Rc)::from|(?:Box|Arc|Rc|Path|OsStr)::new|Cow::(?:Borrowed|Owned))$/

/** Strips the conversions that change only the type: `Some("a".into())` is `"a"`. */
export function bare(expression: Place): Place {
  let current = expression
  for (let inner = held(current); inner; inner = held(current)) current = inner
  return current
}

function held(expression: Place): Place | undefined {
  const { type } = expression.node
  if (type === 'block') return onlyExpression(expression)
  if (type === 'reference_expression') return fieldAt(expression, 'value')
  if (type === 'parenthesized_expression' || type === 'return_expression') return childrenOf(expression)[0]
  const callee = type === 'call_expression' ? fieldAt(expression, 'function') : undefined
  const method = fieldAt(callee, 'field')
  if (method) return CONVERTING_METHOD.test(textOf(method)) ? fieldAt(callee, 'value') : undefined
  const isConversion = callee && CONVERTING_FUNCTION.test(textOf(callee))
  return isConversion ? childrenOf(fieldAt(expression, 'arguments'))[0] : undefined
}

/** The run-time value of an expression that is constant apart from conversions. */
export function resultOf(expression: Place, type?: Place): Value {
  const inner = bare(expression)
  const text = textOf(inner)
  if (/^(?:Option::(?:<.*>::)?)?None(?:::<.*>)?$/s.test(text)) return NONE
  const formatted = /^format!\s*\(([\s\S]*)\)$/.exec(text)?.[1]
  const value = formatted ? formattedText(splitList(formatted), inner) : typedValue(inner, type)
  // `2.0.to_string()` is "2".
  const isRespelled = value?.kind === 'float' && textOf(expression).includes('to_string')
  return value && !isRespelled ? value : asWritten(textOf(expression))
}

function typedValue(expression: Place, type: Place | undefined): Value | undefined {
  const core = type && shapeOf(type).core
  const isNearby = core?.source === expression.source || /^[iuf](?:\d+|size)$/.test(core ? textOf(core) : '')
  return known(expression.source.evaluate(expression.node, undefined, core && isNearby ? textOf(core) : undefined))
}

/** The result of a format string with no slots, or with only `{}` slots filled by constants. */
export function formattedText([template = '', ...args]: string[], place: Place): Value | undefined {
  const read = (text = '') => {
    const value = place.source.evaluate(text, place.node)
    return value.kind === 'string' || value.kind === 'integer' ? plainText(value) : undefined
  }
  const parts = read(template)
    ?.split(/(\{\{|\}\}|\{[^{}]*\})/)
    .map((part) => {
      if (part === '{{' || part === '}}') return part.charAt(0)
      return part === '{}' ? read(args.shift()) : part.startsWith('{') ? undefined : part
    })
  return parts && !parts.includes(undefined) ? string(parts.join('')) : undefined
}
