import {
  codeEscape,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  simpleEscapes,
  token,
} from '../../kit/values/literals.js'
import { concatenation } from '../../kit/values/operators.js'
import type { Dialect, Evaluator, Expression, OperandReader, Value } from '../../model/index.js'
import { BOOLEANS, integer, string } from '../../model/values.js'

const ESCAPES: Escape[] = [
  simpleEscapes('0abefnrstv\\\'"#)]}|/'),
  [/\n/y, () => ''],
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/u\{([\da-fA-F]{1,6})\}/y),
]
const STRING =
  /(?:~([sS]))?"""[ \t]*\n((?:.*\n)*?)([ \t]*)"""|(?:~([sS]))?"((?:[^"\\]|\\[\s\S])*)"|~([sS])(?:\(([^()\\]*)\)|\[([^[\]\\]*)\]|\|([^|\\]*)\|)/y

/** A string, heredoc or `~s` sigil. A heredoc's lines lose the indentation of its closing quotes. */
const text: OperandReader = (scanner) => {
  const match = scanner.take(STRING)
  if (!match) return undefined
  const [, heredocSigil, lines, indent = '', quotedSigil, quoted, sigil, ...delimited] = match
  const body = lines?.replace(new RegExp(`^[ \\t]{0,${indent.length}}`, 'gm'), '') ?? quoted ?? delimited.join('')
  if ((heredocSigil ?? quotedSigil ?? sigil) === 'S')
    return body.includes('\\"') ? scanner.fail() : literal(string(body))
  const parts = [...body.matchAll(/#\{([^{}]*)\}|(?:\\[\s\S]|#(?!\{)|[^\\#])+|#/g)].map(([whole, slot]): Expression => {
    if (slot !== undefined) return scanner.parse(slot)
    return literal(
      string((whole === '#' && body.includes('#{') ? undefined : decodeEscapes(whole, ESCAPES)) ?? scanner.fail()),
    )
  })
  return { kind: 'template', parts }
}

const MILLISECONDS: Record<string, bigint> = { seconds: 1000n, minutes: 60_000n, hours: 3_600_000n }
const BITWISE: Record<string, string> = { bsl: '<<', bsr: '>>', band: '&', bor: '|', bxor: '^' }

/** `div` and `rem`, which round towards zero; `Bitwise`'s functions; and `:timer`'s units. */
function call(path: string[], args: (Value | undefined)[], evaluator: Evaluator): Value | undefined {
  const [a, b] = args
  const name = path.at(-1) ?? ''
  const module = path.slice(0, -1).join('.')
  if (a?.kind !== 'integer' || args.length > 2) return undefined
  if (module === ':timer' && args.length === 1 && Object.hasOwn(MILLISECONDS, name))
    return integer(a.value * (MILLISECONDS[name] ?? 0n))
  if (b?.kind !== 'integer') return undefined
  if (module === '' && b.value !== 0n && (name === 'div' || name === 'rem'))
    return integer(name === 'div' ? a.value / b.value : a.value % b.value)
  const operator = module === 'Bitwise' && Object.hasOwn(BITWISE, name) ? BITWISE[name] : undefined
  return operator ? evaluator.binary(operator, a, b) : undefined
}

export const dialect: Dialect = {
  operands: [numbers(), text, token(/\?([^\\\s])/uy, ([, character = '']) => integer(character.codePointAt(0) ?? 0))],
  precedence: [['|||'], ['&&&'], ['<<<', '>>>'], ['<>'], ['+', '-'], ['*', '/'], ['**']],
  spellings: { '|||': '|', '&&&': '&', '<<<': '<<', '>>>': '>>' },
  identifier: /[@:]?[\p{L}_][\p{L}\p{N}_]*[?!]?/uy,
  division: 'float',
  names: BOOLEANS,
  evaluate(expression, evaluator) {
    // `**` groups to the left here, and the shared parser has grouped it to the right.
    if (expression.kind === 'binary')
      return expression.operator === '**' && expression.right.kind === 'binary' ? undefined : 'pass'
    if (expression.kind !== 'call' || expression.callee.kind !== 'name') return 'pass'
    const args = expression.args.map((argument) => evaluator.evaluate(argument))
    return call(expression.callee.path, args, evaluator)
  },
  binary: concatenation('<>'),
}
