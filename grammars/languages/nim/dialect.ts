import { valueOfName } from '../../kit/names/qualified.js'
import { holdsInAnyType } from '../../kit/values/precision.js'
import type {
  Dialect,
  Evaluator,
  Expression,
  IntegerType,
  OperandReader,
  Pass,
  Place,
  ScalarType,
  Value,
} from '../../model/index.js'
import {
  asWritten,
  BOOLEANS,
  boolean,
  fits,
  integer,
  maximum,
  minimum,
  plainText,
  signed,
  string,
} from '../../model/values.js'
import { INT, LITERALS, TYPES } from './literals.js'
import { aliasesOf, definitionsOf } from './names.js'

type Outcome = Value | undefined

function scalarType(name: string, { source }: Place): ScalarType | undefined {
  let base: string | undefined = name
  for (let step = 0; base && step < 8; step++) {
    if (Object.hasOwn(TYPES, base)) return TYPES[base]
    base = source.memo(aliasesOf).get(base)
  }
  return undefined
}

/** The type of a number whose declared type can't be found. The number is shown, but no operator accepts it. */
const UNSEEN: IntegerType = signed(65)

export function evaluateAs(expression: string, place: Place, type: string | undefined): Value {
  const value = place.source.evaluate(expression, place, type)
  if (!type || scalarType(type, place)) return value
  if (value.kind === 'conditional') return value.options[0]?.kind === 'integer' ? asWritten(expression) : value
  return value.kind === 'integer' ? integer(value.value, UNSEEN) : value
}

const CAST: OperandReader = (scanner) => {
  const type = scanner.take(/cast\[(\w+)\]\(/y)?.[1]
  if (!type) return undefined
  const operand = scanner.expression()
  return scanner.take(/\)/y) ? { kind: 'cast', type, operand } : scanner.fail()
}

/** `f(x)`, which may also be written `x.f`. */
function applied(name: string, operand: Expression, evaluator: Evaluator): Outcome {
  const path = operand.kind === 'name' ? operand.path : undefined
  const about = path && /^(?:high|low|sizeof)$/.test(name) && evaluator.scalarType(path.join('.'))
  if (about) {
    if (about.kind !== 'integer' || about.pointerSized || about.character) return undefined
    return name === 'sizeof'
      ? integer(about.bits / 8, INT)
      : integer((name === 'high' ? maximum : minimum)(about), about)
  }
  const type = name === 'ord' ? INT : evaluator.scalarType(name)
  if (!type && name !== 'len') return undefined
  const value = (path && valueOfName(definitionsOf(path, evaluator.place))) ?? evaluator.evaluate(operand)
  if (type) return value && evaluator.cast(value, type)
  return value?.kind === 'string' ? integer(new TextEncoder().encode(value.value).length, INT) : undefined
}

function unary({ operator, operand }: Expression & { kind: 'unary' }, evaluator: Evaluator): Outcome | Pass {
  const value = evaluator.evaluate(operand)
  if (!value || (value.kind === 'integer' && value.type === UNSEEN)) return undefined
  if (operator === '$') return value.kind === 'integer' ? string(plainText(value)) : undefined
  if (operator === 'not' && value.kind === 'boolean') return boolean(!value.value)
  if (operator !== 'not' && operand.kind === 'literal') return 'pass'
  return evaluator.evaluate({
    kind: 'unary',
    operator: operator === 'not' ? '~' : operator,
    operand: { kind: 'literal', value },
  })
}

function evaluate(expression: Expression, evaluator: Evaluator): Outcome | Pass {
  switch (expression.kind) {
    case 'call': {
      const { callee, args } = expression
      return callee.kind === 'name' && args[0] && !args[1]
        ? applied(callee.path.join('.'), args[0], evaluator)
        : undefined
    }
    case 'property':
      return applied(expression.name, expression.object, evaluator)
    case 'name': {
      const { path } = expression
      return (
        (path.length > 1 && applied(path.at(-1) ?? '', { kind: 'name', path: path.slice(0, -1) }, evaluator)) || 'pass'
      )
    }
    case 'cast': {
      // Between a float and an integer, a cast keeps the bits and not the number.
      const [value, type] = [evaluator.evaluate(expression.operand), evaluator.scalarType(expression.type)]
      return value?.kind === 'integer' && type?.kind === 'integer' ? evaluator.cast(value, type) : undefined
    }
    case 'unary':
      return unary(expression, evaluator)
    default:
      return 'pass'
  }
}

const asText = (value: Value): Value =>
  value.kind === 'integer' && value.type?.character ? string(plainText(value)) : value

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Outcome | Pass {
  if (operator === 'join')
    return asText(left).kind === 'string' ? evaluator.binary('+', asText(left), asText(right)) : undefined
  if (left.kind !== 'integer' || right.kind !== 'integer') return left.kind === 'string' ? undefined : 'pass'
  if (operator === '/') return evaluator.binary('/', { kind: 'float', value: Number(left.value) }, right)
  if (left.type === UNSEEN || right.type === UNSEEN) {
    const outcome = evaluator.binary(operator, integer(left.value), integer(right.value))
    return outcome?.kind === 'integer' && holdsInAnyType(operator, outcome) ? integer(outcome.value, UNSEEN) : undefined
  }
  const type = left.type ?? right.type
  const isOneType = [left, right].every((side) => (side.type ? side.type === type : type && fits(side.value, type)))
  if (type && isOneType && !type.signed && !type.pointerSized && !type.character && /^[-+*]$/.test(operator)) {
    // Unsigned arithmetic wraps.
    const whole = evaluator.binary(operator, integer(left.value), integer(right.value))
    return whole && evaluator.cast(whole, type)
  }
  const outcome = evaluator.binary(operator, left, right)
  if (outcome?.kind !== 'integer' || outcome.type) return outcome
  return fits(outcome.value, signed(64)) ? outcome : undefined
}

export const NIM: Dialect = {
  operands: [...LITERALS, CAST],
  precedence: [
    ['or', 'xor'],
    ['and'],
    ['==', '!=', '<', '>', '<=', '>='],
    ['&'],
    ['+', '-'],
    ['*', '/', 'div', 'mod', 'shl', 'shr'],
  ],
  prefixes: ['-', '+', 'not', '$'],
  spellings: { or: '|', xor: '^', and: '&', '&': 'join', div: '//', mod: '%', shl: '<<', shr: '>>' },
  names: { ...BOOLEANS, on: BOOLEANS.true, off: BOOLEANS.false },
  promote: (left, right) => (left.signed !== right.signed ? undefined : left.bits >= right.bits ? left : right),
  scalarType,
  evaluate,
  binary,
}
