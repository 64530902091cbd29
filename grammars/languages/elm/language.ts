import { fieldOf } from '../../kit/syntax/nodes.js'
import {
  codeEscape,
  DOUBLE_QUOTED,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../kit/values/literals.js'
import { concatenation, overloadedLiterals } from '../../kit/values/operators.js'
import type { Descriptor, Dialect } from '../../model/index.js'
import { BOOLEANS, F64, fits, float, integer, signed } from '../../model/values.js'
import { arms, readConstants, readFields, readFunctions, readVariants } from './members.js'

/** An `Int` is a JavaScript number, which is exact up to 2^53. */
const INT = signed(54)
const ESCAPES: Escape[] = [simpleEscapes('nrt\\\'"'), codeEscape(/u\{([\da-fA-F]{4,6})\}/y)]
const append = concatenation('++')

const dialect: Dialect = {
  operands: [
    numbers({ integer: (value, suffix) => (suffix || !fits(value, INT) ? undefined : integer(value, INT)) }),
    strings(/"""((?:[^\\]|\\[\s\S])*?)"""/y, ESCAPES),
    strings(DOUBLE_QUOTED, ESCAPES),
    strings(SINGLE_QUOTED, ESCAPES),
  ],
  precedence: [['++'], ['+', '-'], ['*', '/', '//'], ['^']],
  spellings: { '^': '**' },
  prefixes: ['-'],
  types: { Int: INT, Float: F64 },
  names: { True: BOOLEANS.true, False: BOOLEANS.false },
  evaluate: overloadedLiterals,
  binary(operator, left, right, evaluator) {
    if (left.kind !== 'integer') return append(operator, left, right, evaluator)
    if (operator === '/') return evaluator.binary('/', float(Number(left.value)), right)
    // `//` is compiled to `(a / b) | 0`.
    return operator === '//' && !fits(left.value, signed(32)) ? undefined : 'pass'
  },
}

export default {
  title: 'Elm',
  extensions: ['elm'],
  grammar: 'elm',
  indented: true,
  comments: {
    nodes: ['line_comment', 'block_comment'],
    line: ['--'],
    block: [['{-', '-}']],
    doc: /^\{-\|/,
    // A commented-out constructor or field.
    ignore: /^--\s*(?:\| [A-Z]|, \w+ :)/,
    // The first doc comment after the header is the module's, even if a declaration follows directly.
    arrange(nodes, { root }) {
      const header = fieldOf(root, 'moduleDeclaration')
      const about = header?.nextNamedSibling
      const isAbout = (id: number) => id === about?.id && about.text.startsWith('{-|')
      return nodes.map(({ id, startIndex, endIndex }) => ({
        startIndex,
        endIndex,
        kind: isAbout(id) ? 'ignored' : undefined,
      }))
    },
  },
  namespace: ({ root }) => fieldOf(fieldOf(root, 'moduleDeclaration'), 'name')?.text.split('.') ?? [],
  locals: ['let_in_expr', 'case_of_expr'],
  openers: { enum_variant: /\btype\b/, field: /\btype\b/, import: /\bimport\b/ },
  readers: { enum_variant: readVariants, field: readFields, constant: readConstants, function: readFunctions },
  arms,
  dialect,
} satisfies Descriptor
