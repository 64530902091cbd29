import type { Node } from 'web-tree-sitter'
import { codeEscape, decodeEscapes, type Escape, numbers, simpleEscapes, token } from '../../kit/values/literals.js'
import { names } from '../../kit/values/operands.js'
import type { Dialect, Source, Value } from '../../model/index.js'
import { fits, integer, known, plainText, signed, string } from '../../model/values.js'

const I64 = signed(64)
const LONGEST = 1 << 20

const ESCAPES: Escape[] = [
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  codeEscape(/x([\da-fA-F]{1,2})/y, 16, 0x7f),
  simpleEscapes('abefnrtv\\"\'?'),
]

const flag = (holds: boolean) => integer(Number(holds), I64)

/** What is inside `$((…))`. A word is not an expression, and is read by `valueOfWord`. */
export const ARITHMETIC: Dialect = {
  operands: [
    token(/(2|8|10|16)#(\w{1,13})/y, ([, base, digits = '']) => {
      const isValid = [...digits].every((digit) => Number.parseInt(digit, Number(base)) >= 0)
      return isValid ? integer(Number.parseInt(digits, Number(base)), I64) : undefined
    }),
    numbers({
      leadingZeroIsOctal: true,
      integer: (value, suffix) => (suffix ? undefined : integer(BigInt.asIntN(64, value), I64)),
      float: () => undefined,
    }),
    names(/\$\{[a-z_]\w*\}|\$?[a-z_]\w*/iy, (name) => [name.replace(/[${}]/g, '')]),
  ],
  precedence: [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
    ['**'],
  ],
  prefixes: ['-', '+', '~', '!'],
  ternary: true,
  wraps: true,
  masksShifts: true,
  // A `#` starts no comment here.
  expand: (text) => (/(?<!\b(?:2|8|10|16))#/.test(text) ? undefined : text),
  evaluate(expression, evaluator) {
    const isNot = expression.kind === 'unary' && expression.operator === '!'
    if (!isNot && expression.kind !== 'ternary') return 'pass'
    const test = evaluator.evaluate(expression.kind === 'ternary' ? expression.test : expression.operand)
    if (test?.kind !== 'integer') return undefined
    return expression.kind === 'ternary'
      ? evaluator.evaluate(test.value ? expression.yes : expression.no)
      : flag(!test.value)
  },
  binary(operator, left, right, evaluator) {
    if (left.kind !== 'integer' || right.kind !== 'integer') return undefined
    if (operator === '&&' || operator === '||')
      return flag(Boolean(operator === '&&' ? left.value && right.value : left.value || right.value))
    const value = evaluator.binary(operator, left, right)
    return value?.kind === 'boolean' ? flag(value.value) : value
  },
}

export function arithmetic(source: Source, text: string, place: Node): Value | undefined {
  const value = source.evaluate(text, place)
  return value.kind === 'integer' ? value : undefined
}

/** The offset of the `))` that closes arithmetic. */
function closing(text: string, from: number): number {
  let depth = 0
  for (let at = from; at < text.length; at++) {
    if (text[at] === ')' && depth-- === 0) return text[at + 1] === ')' ? at : -1
    if (text[at] === '(') depth++
  }
  return -1
}

/** A word after quote removal and expansion of this file's variables; undefined if it needs any other expansion. */
export function expand(source: Source, word: string, place: Node): string | undefined {
  const quoted = /\\[\s\S]|\$\(\(|\$\{[a-z_]\w*\}|\$[a-z_]\w*|\$(?=")|[^"\\$`]+|[\s\S]/iy
  const unquoted = /'[^']*'|\$'(?:[^'\\]|\\.)*'|\\[\s\S]|\$\(\(|\$\{[a-z_]\w*\}|\$[a-z_]\w*|[\s\S]/iy
  let [text, isQuoted] = ['', false]
  for (let at = 0; at < word.length && text.length <= LONGEST; ) {
    const pattern = isQuoted ? quoted : unquoted
    pattern.lastIndex = at
    const part = pattern.exec(word)?.[0] ?? ' '
    at += part.length
    let piece: string | undefined = part
    if (part === '"') [piece, isQuoted] = ['', !isQuoted]
    else if (part === '$((') {
      const end = closing(word, at)
      const value = end < 0 ? undefined : arithmetic(source, word.slice(at, end), place)
      piece = value && plainText(value)
      at = end + 2
    } else if (part.startsWith('\\'))
      piece = isQuoted && !/^.[$`"\\\n]/.test(part) ? part : part.slice(1).replace('\n', '')
    else if (part.startsWith("$'")) piece = decodeEscapes(part.slice(2, -1), ESCAPES)?.split('\0')[0]
    else if (part.startsWith('$') && part.length > 1) {
      const value = known(source.evaluate(part, place))
      piece = value && value.kind !== 'conditional' ? plainText(value) : undefined
    } else if (part === '$') piece = isQuoted && word[at] === '"' ? part : undefined
    else if (part === '`' || (!isQuoted && /^[~()<>']$/.test(part))) piece = undefined
    else if (!isQuoted && part.startsWith("'")) piece = part.slice(1, -1)
    if (piece === undefined) return undefined
    text += piece
  }
  return isQuoted || text.length > LONGEST ? undefined : text
}

/** Every value is text; text that arithmetic would print the same way counts as an integer. */
export function valueOfWord(source: Source, word: string, place: Node): Value | undefined {
  const text = expand(source, word, place)
  if (text === undefined) return undefined
  return /^(?:0|-?[1-9]\d{0,18})$/.test(text) && fits(BigInt(text), I64) ? integer(BigInt(text), I64) : string(text)
}
