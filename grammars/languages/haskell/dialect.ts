import { codeEscape, type Escape, numbers, SINGLE_QUOTED, simpleEscapes, strings } from '../../kit/values/literals.js'
import { concatenation, overloadedLiterals } from '../../kit/values/operators.js'
import type { Dialect } from '../../model/index.js'
import { BOOLEANS, F32, F64, signed, unsigned } from '../../model/values.js'

const ESCAPES: Escape[] = [
  simpleEscapes('abfnrtv\\\'"'),
  [/&|\s+\\/y, () => ''],
  codeEscape(/(\d+)/y, 10),
  codeEscape(/x([\da-fA-F]+)/y),
  codeEscape(/o([0-7]+)/y, 8),
]
const TEXT = /^(?:\w+\.)*(?:String|Text|ByteString|FilePath)$/
const append = concatenation('++', '<>')
const sized = [8, 16, 32, 64].flatMap((bits) => [
  [`Int${bits}`, signed(bits)],
  [`Word${bits}`, unsigned(bits)],
])

export const dialect: Dialect = {
  operands: [numbers(), strings(/"((?:[^"\\]|\\\s+\\|\\\S)*)"/y, ESCAPES), strings(SINGLE_QUOTED, ESCAPES)],
  precedence: [
    ['++', '<>', '.|.'],
    ['+', '-'],
    ['*', '/', '`div`', '`mod`', '.&.'],
    ['^', '`shiftL`', '`shiftR`'],
  ],
  spellings: { '^': '**', '`div`': '//', '`mod`': '%', '`shiftL`': '<<', '`shiftR`': '>>', '.|.': '|', '.&.': '&' },
  prefixes: ['-'],
  loosePrefixes: { '-': '*' },
  // `.` composes functions, and a qualified name is another module's.
  separators: [],
  identifier: /[\p{L}_][\p{L}\p{N}_']*/uy,
  division: 'floor',
  types: {
    ...Object.fromEntries(sized),
    Int: signed(64),
    Word: unsigned(64),
    Integer: signed(4096),
    Natural: unsigned(4096),
    Float: F32,
    Double: F64,
  },
  names: { True: BOOLEANS.true, False: BOOLEANS.false },
  evaluate(expression, evaluator, expected) {
    // A user's own type may define `+` and `<>` in any way, and may hold `0.1` exactly.
    const type = evaluator.place.member?.type
    const isForeign = type !== undefined && !evaluator.scalarType(type) && !TEXT.test(type)
    const isFloat = expression.kind === 'literal' && expression.value.kind === 'float'
    if (isForeign && (expression.kind === 'binary' || isFloat)) return undefined
    return overloadedLiterals(expression, evaluator, expected)
  },
  // With no signature, `1 / 2` may be any fractional type.
  binary: (operator, left, right, evaluator) =>
    operator === '/' && left.kind === 'integer' && right.kind === 'integer'
      ? undefined
      : append(operator, left, right, evaluator),
}
