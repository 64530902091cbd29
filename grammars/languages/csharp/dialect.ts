import { hasModifier } from '../../kit/names/class-rules.js'
import { C_PRECEDENCE, choose, floatRemainder, INT, isNumeric, LONG } from '../../kit/values/arithmetic.js'
import type { Dialect, Evaluator, Expression, IntegerType, IntegerValue, Value } from '../../model/index.js'
import { boolean, fits, integer, plainText, string } from '../../model/values.js'
import { DECIMAL, LITERALS, UINT } from './literals.js'
import { isEnumType, scalarTypeNamed, valueOfPath } from './names.js'
import { BUILT_IN_NAMES, PRIMITIVES } from './primitives.js'

function promote(left: IntegerType, right: IntegerType): IntegerType | undefined {
  const enumeration = [left, right].find(isEnumType)
  if (enumeration) return enumeration
  const bits = Math.max(left.bits, right.bits, 32)
  const wideUnsigned = [left, right].find((type) => type.bits === bits && !type.signed)
  if (!wideUnsigned) return bits === 64 ? LONG : INT
  if (!left.signed && !right.signed) return wideUnsigned
  return bits === 64 ? undefined : LONG
}

/** A non-negative `int` or `long` constant takes the other operand's unsigned type: `1u + 1` is a `uint`. */
function convertedFor(value: IntegerValue, { type }: IntegerValue): IntegerValue {
  const converts = type && !type.signed && value.type?.signed && value.type.bits >= 32 && type.bits >= value.type.bits
  return converts && fits(value.value, type) ? integer(value.value, type) : value
}

function commonType(a: IntegerValue, b: IntegerValue): IntegerType | undefined {
  const [left = INT, right = INT] = [a.type, b.type]
  const holds = (outer: IntegerType, inner: IntegerType) =>
    outer === inner || (outer.bits > inner.bits && !outer.character && (outer.signed || !inner.signed))
  if (holds(left, right) || holds(right, left)) return holds(left, right) ? left : right
  return promote(convertedFor(a, b).type ?? INT, convertedFor(b, a).type ?? INT)
}

/**
 * A value's text in a string. Undefined for negative numbers and floats, which depend on the culture, and for enums,
 * which print their name.
 */
function textOf(value: Value | undefined): string | undefined {
  const isPlain = value?.kind === 'integer' && value.value >= 0n && !(value.type && isEnumType(value.type))
  return value && (isPlain || value.kind === 'string') ? plainText(value) : undefined
}

function concatenate(parts: (Value | undefined)[]): Value | undefined {
  const texts = parts.map(textOf)
  return texts.includes(undefined) ? undefined : string(texts.join(''))
}

function negate(operand: Expression, evaluator: Evaluator): Value | undefined {
  const value = evaluator.evaluate(operand, INT)
  if (value?.kind === 'float') return { ...value, value: -value.value }
  if (value?.kind !== 'integer') return undefined
  return evaluator.binary('-', integer(0, INT), value)
}

const isDecimal = (value: Value) => value.kind === 'float' && value.type === DECIMAL

export const CSHARP: Dialect = {
  operands: LITERALS,
  precedence: C_PRECEDENCE,
  prefixes: ['-', '+', '~', '!'],
  identifier: /(?:global::)?@?[\p{L}_][\p{L}\p{N}_]*/uy,
  casts: 'prefix',
  ternary: true,
  types: PRIMITIVES,
  names: BUILT_IN_NAMES,
  promote,
  // Outside `unchecked`, a constant that overflows does not compile.
  wraps: true,
  masksShifts: true,
  scalarType: scalarTypeNamed,
  evaluate(expression, evaluator, expected) {
    switch (expression.kind) {
      case 'name':
        return valueOfPath(expression.path, evaluator.place, expected !== undefined)
      case 'unary':
        return expression.operator === '-' ? negate(expression.operand, evaluator) : 'pass'
      case 'ternary':
        return choose(expression, evaluator, commonType)
      case 'template':
        // Joined by `+`, which keeps the limit on a string's length.
        return expression.parts.reduce<Value | undefined>((joined, part) => {
          const text = textOf(joined && evaluator.evaluate(part))
          return joined && text !== undefined ? evaluator.binary('+', joined, string(text)) : undefined
        }, string(''))
      case 'cast': {
        const type = evaluator.scalarType(expression.type)
        const wantsNumber = type && (expected || evaluator.place.member || !isEnumType(type))
        const operand = wantsNumber && evaluator.evaluate(expression.operand, type)
        return operand ? evaluator.cast(operand, type) : undefined
      }
      case 'call': {
        const [only] = expression.args
        const name = expression.callee.kind === 'name' ? expression.callee.path.join('.') : ''
        return only && /^(?:un)?checked$/.test(name) ? evaluator.evaluate(only, expected) : undefined
      }
      default:
        return 'pass'
    }
  },
  binary(operator, left, right, evaluator) {
    if (left.kind === 'string' && right.kind === 'string')
      return /^[=!]=$/.test(operator) ? boolean((left.value === right.value) === (operator === '==')) : 'pass'
    if (!isNumeric(left) || !isNumeric(right)) return operator === '+' ? concatenate([left, right]) : 'pass'
    if (isDecimal(left) || isDecimal(right)) return undefined
    if (left.kind !== 'integer' || right.kind !== 'integer')
      return operator === '%' ? floatRemainder(left, right, evaluator) : 'pass'
    if (/^(?:<<|>>)/.test(operator)) return 'pass'
    const [a, b] = [convertedFor(left, right), convertedFor(right, left)]
    // An `int` field that is not a constant would make the result a `long` instead.
    const { member } = evaluator.place
    const mayBeLong = (a !== left || b !== right) && a.type === UINT && member && hasModifier(member, 'readonly')
    return mayBeLong && /\b[\p{L}_]/u.test(member.expression ?? '') ? undefined : evaluator.binary(operator, a, b)
  },
}
