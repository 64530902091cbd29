import { endsWith } from '../../kit/names/qualified.js'
import {
  codeEscape,
  decodeEscapes,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import { holdsInAnyType, roundsAlike } from '../../kit/values/precision.js'
import type { Dialect, Evaluator, Expression, IntegerType, OperandReader, Pass, Value } from '../../model/index.js'
import { BOOLEANS, F32, F64, fits, float, integer, maximum, minimum, signed, unsigned } from '../../model/values.js'
import { typeNamed, valueNamed } from './names.js'
import { CHARACTERS, INT, INTEGERS, promote, TYPES } from './types.js'

const SIZE = INTEGERS.size_t as IntegerType

/** A literal has the first type that holds it, of those that its suffix and its radix allow. */
function integerLiteral(value: bigint, suffix: string, radix: number): Value | undefined {
  if (!/^(?:[uU]?L?|L[uU])$/.test(suffix)) return undefined
  const isUnsigned = /u/i.test(suffix)
  const type = [INT, unsigned(32), signed(64), unsigned(64)].find(
    (each) =>
      (each.bits === 64 || !suffix.includes('L')) &&
      (each.signed ? !isUnsigned : isUnsigned || radix !== 10 || each.bits === 64) &&
      fits(value, each),
  )
  return type && integer(value, type)
}

const NUMBERS = numbers({
  integer: integerLiteral,
  float: (value, suffix) => (/^[fF]?$/.test(suffix) ? float(value, suffix ? F32 : F64) : undefined),
})

const ESCAPES: Escape[] = [
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  simpleEscapes('abfnrtv\\\'"?'),
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/U([\da-fA-F]{8})/y),
]

const CHARACTER = token(SINGLE_QUOTED, ([, body = '']) => {
  const code = decodeEscapes(body, ESCAPES)?.codePointAt(0)
  return code === undefined ? undefined : integer(code, CHARACTERS[code < 0x80 ? 0 : code < 0x10000 ? 1 : 2])
})

/** A cast binds as tightly as a prefix operator: it takes one name, literal or group. */
const CAST: OperandReader = (scanner) => {
  const type = scanner.take(/cast\s*\(\s*(\w+)\s*\)/y)?.[1]
  if (!type) return undefined
  const sign = scanner.take(/[-~]?/y)?.[0]
  const opens = scanner.take(/\(/y)
  const inner = opens ? scanner.expression() : scanner.parse(scanner.take(/[\w.]+|'(?:[^'\\]|\\.)+'/y)?.[0] ?? '')
  if ((opens && !scanner.take(/\)/y)) || scanner.take(/\^\^|[(.]/y)) scanner.fail()
  return { kind: 'cast', type, operand: sign ? { kind: 'unary', operator: sign, operand: inner } : inner }
}

const OCTAL = token(/octal!(?:([0-7]{1,10})\b|"([0-7]{1,10})")/y, ([, bare, quoted]) =>
  integer(BigInt(`0o${bare ?? quoted}`), INT),
)

const asNumber = (value: Value): Value => (value.kind === 'boolean' ? integer(Number(value.value), INT) : value)

function binary(operator: string, left: Value, right: Value, evaluator: Evaluator): Value | undefined | Pass {
  if (operator === '~') return left.kind === 'string' ? evaluator.binary('+', left, right) : undefined
  if (left.kind === 'boolean' && right.kind === 'boolean' && /^(?:[&|^]+|[=!]=)$/.test(operator)) return 'pass'
  if (left.kind === 'string' || !roundsAlike(left, right)) return undefined
  const outcome = evaluator.binary(operator, asNumber(left), asNumber(right))
  if (![left, right].some((operand) => operand.kind === 'integer' && !operand.type)) return outcome
  return outcome?.kind === 'integer' && holdsInAnyType(operator, outcome) ? integer(outcome.value) : undefined
}

function extremeOf(path: string[], property: string, { place }: Evaluator): Value | undefined {
  const declarations = place.source.declarations('enum_variant').filter((each) => endsWith(each.path, path))
  const [declaration] = declarations
  // Inside its own braces, an enum's `min` and `max` are not yet known.
  if (!declaration || declarations.length > 1 || declaration === place.declaration) return undefined
  const values = declaration.members.map((member) => place.source.valueOf({ declaration, member }))
  if (!values.every((value) => value.kind === 'integer')) return undefined
  return values.sort((a, b) => Number(a.value - b.value)).at(property === 'max' ? -1 : 0)
}

/** The properties of `float` and `double`. Those of `real` depend on the target. */
const FLOAT_PROPERTIES = Object.fromEntries(
  Object.entries({
    dig: [6, 15],
    mant_dig: [24, 53],
    min_exp: [-125, -1021],
    max_exp: [128, 1024],
    min_10_exp: [-37, -307],
    max_10_exp: [38, 308],
  }).flatMap(([name, values]) =>
    values.map((value, index) => [`${index === 0 ? 'float' : 'double'}.${name}`, integer(value, INT)]),
  ),
)

/** `text.length`, `Word.sizeof`, `Word.max`, and an enum's `min` and `max`. */
function propertyOf(path: string[], property: string, evaluator: Evaluator): Value | undefined {
  if (property === 'length') {
    const value = valueNamed(path, evaluator.place)
    // Past ASCII, the length depends on the width of the string's characters.
    return value?.kind === 'string' && /^[\0-\x7f]*$/.test(value.value) ? integer(value.value.length, SIZE) : undefined
  }
  const type = typeNamed(path.join('.'), evaluator.place)
  if (property !== 'sizeof' && (!type || type.isEnum)) return extremeOf(path, property, evaluator)
  if (!type || (type.kind === 'integer' && type.pointerSized)) return undefined
  if (property === 'sizeof') return integer(type.bits / 8, SIZE)
  return type.kind === 'integer' && !type.character
    ? integer((property === 'max' ? maximum : minimum)(type), type)
    : undefined
}

function evaluate(expression: Expression, evaluator: Evaluator): Value | undefined | Pass {
  const [property = '', ...holder] = expression.kind === 'name' ? expression.path.toReversed() : []
  if (holder.length > 0 && /^(?:length|sizeof|min|max)$/.test(property)) {
    const path = holder.reverse()
    return valueNamed([...path, property], evaluator.place) ?? propertyOf(path, property, evaluator)
  }
  if (expression.kind === 'unary' && expression.operator !== '!') {
    const operand = evaluator.evaluate(expression.operand)
    const options = operand?.kind === 'conditional' ? operand.options : [operand]
    if (!operand || options.some((option) => option?.kind === 'integer' && !option.type)) return undefined
    const isPlain = expression.operand.kind === 'literal'
    return isPlain ? 'pass' : evaluator.evaluate({ ...expression, operand: { kind: 'literal', value: operand } })
  }
  // `a ^^ b ^^ c` groups to the right, which the shared parser does only for `**`.
  const isTower = expression.kind === 'binary' && expression.operator === '**' && expression.left.kind === 'binary'
  return isTower ? undefined : 'pass'
}

export const D: Dialect = {
  operands: [
    NUMBERS,
    CHARACTER,
    strings(/"([^"\\]*(?:\\[\s\S][^"\\]*)*)"[cwd]?/y, ESCAPES),
    strings(/r"([^"]*)"[cwd]?/y),
    strings(/`([^`]*)`[cwd]?/y),
    CAST,
    OCTAL,
  ],
  precedence: [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!=', '<', '>', '<=', '>='],
    ['<<', '>>', '>>>'],
    ['+', '-', '~'],
    ['*', '/', '%'],
    ['^^'],
  ],
  prefixes: ['-', '+', '~', '!'],
  loosePrefixes: { '-': '^^', '+': '^^', '~': '^^' },
  spellings: { '^^': '**' },
  types: TYPES,
  names: { ...BOOLEANS, ...FLOAT_PROPERTIES },
  wraps: true,
  promote,
  scalarType: typeNamed,
  evaluate,
  binary,
}
