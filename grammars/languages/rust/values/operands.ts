import {
  codeEscape,
  DOUBLE_QUOTED,
  decodeEscapes,
  type Escape,
  literal,
  numbers,
  simpleEscapes,
  strings,
  token,
} from '../../../kit/values/literals.js'
import type { Expression, OperandReader, Scanner } from '../../../model/index.js'
import { boolean, either, F32, F64, float, integer, string } from '../../../model/values.js'
import { CHAR, PRIMITIVES, U8 } from './types.js'

// A byte past 0x7F is not a character, so a byte string that has one stays as written.
const escapes = (highestByte: number): Escape[] => [
  simpleEscapes('nrt0\\\'"'),
  codeEscape(/x([\da-f]{2})/iy, 16, highestByte),
  codeEscape(/u\{([\da-f_]+)\}/iy),
  [/\n\s*/y, () => ''],
]

const call = (name: string, args: Expression[]): Expression => ({
  kind: 'call',
  callee: { kind: 'name', path: [name] },
  args,
})

function block(scanner: Scanner): Expression | undefined {
  if (!scanner.take(/(?:(?:const|unsafe)\s*)?\{/y)) return undefined
  const inner = scanner.expression()
  return scanner.take(/\}/y) ? { kind: 'group', inner } : scanner.fail()
}

function ifElse(scanner: Scanner): Expression | undefined {
  if (!scanner.take(/if\b/y)) return undefined
  const test = scanner.expression()
  const yes = block(scanner)
  const no = scanner.take(/else\b/y) && (ifElse(scanner) ?? block(scanner))
  return yes && no ? { kind: 'ternary', test, yes, no } : scanner.fail()
}

/** `concat!(a, b)` becomes a call of the name `concat!`. */
function macro(scanner: Scanner): Expression | undefined {
  const name = scanner.take(/(?:(?:::)?(?:std|core)::)?(concat!|include_str!)\s*[([{]/y)?.[1]
  if (!name) return undefined
  const args: Expression[] = []
  while (!scanner.take(/[)\]}]/y)) {
    // `concat!` keeps a float's own digits: `1.50` stays so.
    const digits = scanner.take(/-?\d+\.\d+(?![\w.])/y)?.[0]
    args.push(digits ? literal(string(digits)) : scanner.expression())
    scanner.take(/,/y)
  }
  return call(name, args)
}

function sizeOf(scanner: Scanner): Expression | undefined {
  const type = scanner.take(/(?:(?:(?:::)?(?:std|core)::)?mem::)?size_of::<([\w:]+)>\(\)/y)?.[1]
  return type ? call('size_of<>', [{ kind: 'name', path: [type] }]) : undefined
}

export const OPERANDS: OperandReader[] = [
  token(/(\d[\d_]*)\.(?![\w.])/y, ([, digits = '']) => float(Number(digits.replaceAll('_', '')))),
  numbers({
    integer(value, suffix) {
      const type = Object.hasOwn(PRIMITIVES, suffix) ? PRIMITIVES[suffix] : undefined
      if (type?.kind === 'float') return float(Number(value), type)
      return type || !suffix ? integer(value, type) : undefined
    },
    float: (value, suffix) =>
      suffix === ''
        ? float(value)
        : /^f(?:32|64)$/.test(suffix)
          ? float(value, suffix === 'f32' ? F32 : F64)
          : undefined,
  }),
  strings(new RegExp(`[bc]?${DOUBLE_QUOTED.source}`, 'y'), escapes(0x7f)),
  strings(/[bc]?r(#*)"([\s\S]*?)"\1/y),
  token(/(b?)'((?:[^'\\]|\\.)+)'/y, ([, byte, body = '']) => {
    const code = decodeEscapes(body, escapes(0xff))?.codePointAt(0)
    return code === undefined ? undefined : integer(code, byte ? U8 : CHAR)
  }),
  token(/stringify!\(\s*(\w+)\s*\)/y, ([, word = '']) => string(word)),
  token(/cfg!\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/y, () => either([boolean(true), boolean(false)])),
  block,
  ifElse,
  macro,
  sizeOf,
]
