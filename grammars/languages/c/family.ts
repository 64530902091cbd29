import { DOXYGEN_COMMENTS } from '../../kit/markup/doxygen.js'
import type { Descriptor } from '../../model/index.js'
import { readConstants } from './declarations/constants.js'
import { readEnums } from './declarations/enums.js'
import { resolveName } from './declarations/names.js'
import { C_DIALECT } from './dialect.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { GETOPT } from './frameworks/getopt.js'
import { bracketsOf } from './preprocessor/brackets.js'
import { scanOf } from './preprocessor/scan.js'
import { readingsOf } from './readings.js'
import { armsOf } from './rows/arms.js'
import { readFields } from './rows/fields.js'
import { readFunctions } from './rows/functions.js'
import { readImports } from './rows/imports.js'
import { SHAPES } from './shapes.js'
import { outlineOf } from './syntax/outline.js'

/**
 * What C, C++ and Objective-C share, which is all but their grammars. Rows are read from tokens and not from the tree:
 * a header is valid only after preprocessing, and a `.h` may be in any of the three. The tree serves users' own queries.
 */
export const C_FAMILY = {
  comments: { nodes: ['comment'], ...DOXYGEN_COMMENTS },
  lexer: {
    comments: (source) => source.memo(scanOf).comments,
    unclosed: (source) => source.memo(outlineOf).unclosed,
    brackets: (source) => bracketsOf(source.memo(scanOf)),
    readings: readingsOf,
  },
  // A macro such as `NS_ENUM(…)` may stand for the keyword.
  signs: { enum_variant: /enum|_OPTIONS\b/i },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms: armsOf,
  shapes: SHAPES,
  frameworks: { commands: 'the tables of getopt_long' },
  recipes: { cli_flag: GETOPT, env_var: ENVIRONMENT },
  dialect: C_DIALECT,
  resolve: resolveName,
} satisfies Partial<Descriptor>
