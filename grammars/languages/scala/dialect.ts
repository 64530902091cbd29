import { INT, LONG, saturatingCast } from '../../kit/values/arithmetic.js'
import { jvmBinary, jvmLimits, jvmTemplate, jvmText } from '../../kit/values/jvm.js'
import { splitReceiver } from '../../kit/values/templates.js'
import type { Dialect, Evaluator, Value } from '../../model/index.js'
import { BOOLEANS, F32, F64, float, integer, limits, string } from '../../model/values.js'
import { INTEGERS, LITERALS, SCALARS } from './literals.js'

const METHODS = /^(?:to(?:Byte|Short|Int|Long|Char|Float|Double|String)|stripMargin|length)$/

function callMethod(receiver: Value, name: string, evaluator: Evaluator): Value | undefined {
  if (name === 'toString') {
    const text = jvmText(receiver)
    return text === undefined ? undefined : string(text)
  }
  if (receiver.kind === 'string') {
    if (name === 'length') return integer(receiver.value.length, INT)
    return name === 'stripMargin' ? string(receiver.value.replace(/^[ \t]*\|/gm, '')) : undefined
  }
  const type = SCALARS[name.slice('to'.length)]
  return type && receiver.kind !== 'boolean' ? saturatingCast(receiver, type, evaluator) : undefined
}

export const SCALA: Dialect = {
  operands: LITERALS,
  // An operator's first character decides, so `a << b < c` groups from the left and `a | b || c` too.
  precedence: [
    ['|', '||'],
    ['^'],
    ['&', '&&'],
    ['==', '!='],
    ['<', '>', '<=', '>=', '<<', '>>', '>>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ],
  prefixes: ['-', '+', '~', '!'],
  identifier: /[\p{L}_$][\p{L}\p{N}_$]*|`[^`]+`/uy,
  types: SCALARS,
  names: {
    ...BOOLEANS,
    ...jvmLimits({ Integer: INT }, INT, 'SIZE', 'BYTES'),
    ...limits(INTEGERS, 'MinValue', 'MaxValue'),
    'Float.MaxValue': float(3.4028234663852886e38, F32),
    'Float.MinValue': float(-3.4028234663852886e38, F32),
    'Double.MaxValue': float(Number.MAX_VALUE, F64),
    'Double.MinValue': float(-Number.MAX_VALUE, F64),
    'math.Pi': float(Math.PI, F64),
  },
  promote: (left, right) => (left.bits === 64 || right.bits === 64 ? LONG : INT),
  wraps: true,
  masksShifts: true,
  evaluate(expression, evaluator) {
    if (expression.kind === 'template') return jvmTemplate(expression.parts, evaluator)
    const [receiver, name = ''] = splitReceiver(expression) ?? []
    const value = receiver && METHODS.test(name) ? evaluator.evaluate(receiver) : undefined
    return value ? callMethod(value, name, evaluator) : 'pass'
  },
  binary: jvmBinary,
}
