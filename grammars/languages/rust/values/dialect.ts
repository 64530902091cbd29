import type { Dialect } from '../../../model/index.js'
import { BOOLEANS } from '../../../model/values.js'
import { evaluateTyped } from './inference.js'
import { toSegments } from './names.js'
import { OPERANDS } from './operands.js'
import { PRIMITIVES, scalarTypeAt } from './types.js'

export const RUST: Dialect = {
  operands: OPERANDS,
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
  prefixes: ['-', '!', '&', '*'],
  separators: ['::'],
  identifier: /(?:::)?(?:r#)?[\p{L}_][\p{L}\p{N}_]*/uy,
  casts: 'as',
  types: PRIMITIVES,
  names: BOOLEANS,
  scalarType: (name, place) => scalarTypeAt(toSegments(name.split('.')), place),
  evaluate: evaluateTyped,
}
