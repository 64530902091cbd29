import { codeEscape, DOUBLE_QUOTED, numbers, simpleEscapes, strings } from '../../kit/values/literals.js'
import { concatenation } from '../../kit/values/operators.js'
import type { Descriptor } from '../../model/index.js'
import { BOOLEANS } from '../../model/values.js'
import { arms, describe, readConstants, readFields, readFunctions, readVariants } from './members.js'

export default {
  title: 'Gleam',
  extensions: ['gleam'],
  grammar: 'gleam',
  comments: {
    nodes: ['comment', 'statement_comment', 'module_comment'],
    line: ['//'],
    doc: /^\/\/\//,
    ignore: /^\/\/\/\//,
  },
  attributes: { nodes: ['attribute'] },
  locals: ['block'],
  openers: {
    enum_variant: /\btype\b/,
    field: /\btype\b/,
    constant: /\bconst\b/,
    function: /\bfn\b/,
    import: /\bimport\b/,
  },
  readers: { enum_variant: readVariants, field: readFields, constant: readConstants, function: readFunctions },
  describe,
  arms,
  dialect: {
    operands: [
      numbers({ trailingDot: true }),
      strings(DOUBLE_QUOTED, [simpleEscapes('fnrt\\"'), codeEscape(/u\{([\da-fA-F]{1,6})\}/y)]),
    ],
    precedence: [['<>']],
    prefixes: ['-'],
    names: { True: BOOLEANS.true, False: BOOLEANS.false },
    binary: concatenation('<>'),
  },
} satisfies Descriptor
