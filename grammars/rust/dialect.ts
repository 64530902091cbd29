import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  numbers,
  simpleEscapes,
  strings,
  token,
} from '../kit/literals.js'
import { BOOLEANS, F32, F64, float, integer, limits, signed, unsigned } from '../kit/values.js'
import type { Dialect, IntegerType, ScalarType } from '../model/index.js'

const INTEGERS: Record<string, IntegerType> = {
  ...Object.fromEntries(
    [8, 16, 32, 64, 128].flatMap((bits) => [
      [`i${bits}`, signed(bits)],
      [`u${bits}`, unsigned(bits)],
    ]),
  ),
  isize: { ...signed(64), pointerSized: true },
  usize: { ...unsigned(64), pointerSized: true },
}
const CHAR: IntegerType = { ...unsigned(32), character: true }
const TYPES: Record<string, ScalarType> = { ...INTEGERS, f32: F32, f64: F64, char: CHAR }

const ESCAPES: Escape[] = [
  simpleEscapes('nrt0\\\'"'),
  codeEscape(/x([\da-f]{2})/iy),
  codeEscape(/u\{([\da-f_]+)\}/iy),
  [/\n\s*/y, () => ''],
]

export const RUST: Dialect = {
  operands: [
    numbers({
      integer(value, suffix) {
        const type = TYPES[suffix]
        return type?.kind === 'float' ? float(Number(value), type) : type || !suffix ? integer(value, type) : undefined
      },
      float: (value, suffix) => ({ '': float(value), f32: float(value, F32), f64: float(value, F64) })[suffix],
    }),
    strings(DOUBLE_QUOTED, ESCAPES),
    strings(/r(#*)"([\s\S]*?)"\1/y),
    token(/(b?)'((?:[^'\\]|\\.)+)'/y, ([, byte, body = '']) => {
      const code = decodeEscapes(body, ESCAPES)?.codePointAt(0)
      return code === undefined ? undefined : integer(code, byte ? INTEGERS.u8 : CHAR)
    }),
  ],
  precedence: [
    ['||'],
    ['&&'],
    ['==', '!=', '<', '>', '<=', '>='],
    ['|'],
    ['^'],
    ['&'],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ],
  prefixes: ['-', '!'],
  separators: ['::'],
  casts: 'as',
  types: TYPES,
  names: { ...BOOLEANS, ...limits(INTEGERS, 'MIN', 'MAX') },
  evaluate(expression, evaluator, expected) {
    // A literal takes its type from where it stands, and the width decides what `!` and `<<` give.
    if (
      expression.kind === 'literal' &&
      expression.value.kind === 'integer' &&
      !expression.value.type &&
      expected?.kind === 'integer'
    ) {
      return integer(expression.value.value, expected)
    }
    if (expression.kind !== 'unary' || expression.operator !== '!') return 'pass'
    const operand = evaluator.evaluate(expression.operand, expected)
    if (operand?.kind !== 'integer') return 'pass'
    return operand.type && evaluator.cast(integer(~operand.value), operand.type)
  },
}
