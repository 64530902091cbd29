import {
  C_PRECEDENCE,
  CHAR,
  character,
  choose,
  floatLiteral,
  INT,
  LONG,
  saturatingCast,
} from '../../kit/values/arithmetic.js'
import { jvmBinary, jvmLimits } from '../../kit/values/jvm.js'
import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
  token,
} from '../../kit/values/literals.js'
import type { Dialect, IntegerType, IntegerValue, ScalarType, Value } from '../../model/index.js'
import { BOOLEANS, F32, F64, fits, integer, signed, string } from '../../model/values.js'

const BOXED = { Byte: signed(8), Short: signed(16), Integer: INT, Long: LONG, Character: CHAR }
export const SCALARS: Record<string, ScalarType> = {
  ...{ byte: BOXED.Byte, short: BOXED.Short, int: INT, long: LONG, char: CHAR, float: F32, double: F64 },
  ...{ ...BOXED, Float: F32, Double: F64 },
}
export const BUILT_IN_NAMES: Record<string, Value> = {
  ...BOOLEANS,
  ...jvmLimits(BOXED, INT, 'SIZE', 'BYTES'),
  'Boolean.TRUE': BOOLEANS.true,
  'Boolean.FALSE': BOOLEANS.false,
}

const ESCAPES: Escape[] = [
  simpleEscapes('btnfrs\\\'"'),
  codeEscape(/([0-3][0-7]{2}|[0-7]{1,2})/y, 8),
  [/\n/y, () => ''],
]

/** Lines lose the indentation that they share with the closing quotes, and their trailing space, before escapes count. */
function textBlock(body: string): Value | undefined {
  const lines = body.split('\n')
  const measured = lines.filter((line, index) => line.trim() || index === lines.length - 1)
  const indent = measured.reduce((least, line) => Math.min(least, line.search(/[^ \t\f]|$/)), body.length)
  const text = decodeEscapes(lines.map((line) => line.slice(indent).replace(/[ \t\f]+$/, '')).join('\n'), ESCAPES)
  return text === undefined ? undefined : string(text)
}

function hexFloat([, whole = '', fraction = '', exponent = '', suffix = '']: RegExpExecArray): Value | undefined {
  const [digits, places] = [(whole + fraction).replaceAll('_', ''), fraction.replaceAll('_', '').length]
  const power = Number(exponent) - 4 * places
  // In two steps, since 2 ** -1126 alone is zero.
  const half = Math.trunc(power / 2)
  return floatLiteral(Number(BigInt(`0x0${digits}`)) * 2 ** half * 2 ** (power - half), suffix)
}

const promote = (left: IntegerType, right: IntegerType) => (left.bits === 64 || right.bits === 64 ? LONG : INT)

/** `true ? 'a' : 0` is a `char`, since the constant fits one. */
function commonType(a: IntegerValue, b: IntegerValue): IntegerType {
  const [left = INT, right = INT] = [a.type, b.type]
  if (left === right || (right === INT && left.bits < 32 && fits(b.value, left))) return left
  if (left === INT && right.bits < 32 && fits(a.value, right)) return right
  return left.signed && right.signed && left.bits + right.bits === 24 ? BOXED.Short : promote(left, right)
}

export const JAVA: Dialect = {
  operands: [
    token(/0x([\da-f_]*)(?:\.([\da-f_]*))?p([+-]?\d+)([fd]?)/iy, hexFloat),
    token(/(\d[\d_]*)([fd])\b/iy, ([, digits = '', suffix = '']) =>
      floatLiteral(Number(digits.replaceAll('_', '')), suffix),
    ),
    numbers({
      leadingZeroIsOctal: true,
      trailingDot: true,
      integer(value, suffix) {
        const type = { '': INT, l: LONG }[suffix.toLowerCase()]
        // `0xFFFFFFFF` is -1, and `2147483648` may follow a minus.
        return type && value >> BigInt(type.bits) === 0n ? integer(BigInt.asIntN(type.bits, value), type) : undefined
      },
      float: floatLiteral,
    }),
    token(/"""[ \t\f]*\n((?:[^\\]|\\[\s\S])*?)"""/y, ([, body = '']) => textBlock(body)),
    strings(DOUBLE_QUOTED, ESCAPES),
    token(SINGLE_QUOTED, ([, body = '']) => character(decodeEscapes(body, ESCAPES))),
  ],
  precedence: C_PRECEDENCE,
  prefixes: ['-', '+', '~', '!'],
  identifier: /[\p{L}_$][\p{L}\p{N}_$]*/uy,
  casts: 'prefix',
  ternary: true,
  types: SCALARS,
  names: BUILT_IN_NAMES,
  promote,
  wraps: true,
  masksShifts: true,
  // Unicode escapes are read before anything else, so `\u005cn` is a line end.
  expand: (text) =>
    text.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (whole, code?: string) =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : whole,
    ),
  evaluate(expression, evaluator) {
    if (expression.kind === 'ternary') return choose(expression, evaluator, commonType)
    if (expression.kind !== 'cast') return 'pass'
    const [operand, type] = [evaluator.evaluate(expression.operand), evaluator.scalarType(expression.type)]
    return operand && type && saturatingCast(operand, type, evaluator)
  },
  binary: jvmBinary,
}
