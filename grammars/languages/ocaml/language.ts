import type { Descriptor } from '../../model/index.js'
import { describe } from './attributes.js'
import { dialect, resolve } from './dialect.js'
import { ODOC } from './odoc.js'
import { readFields, readVariants } from './types.js'
import { arms, readConstants, readFunctions } from './values.js'

export default {
  title: 'OCaml',
  extensions: ['ml'],
  shebangs: ['ocaml'],
  grammar: 'ocaml',
  comments: ODOC,
  scopes: { module_binding: 'module_name', module_type_definition: 'module_type_name' },
  locals: ['let_binding', 'expression_item', 'class_definition', 'attribute_payload', 'module_parameter'],
  openers: { enum_variant: /\btype\b/, field: /\btype\b/, import: /\b(?:open|include)\b/ },
  readers: { enum_variant: readVariants, field: readFields, constant: readConstants, function: readFunctions },
  describe,
  arms,
  dialect,
  resolve,
} satisfies Descriptor
