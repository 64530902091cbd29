import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Descriptor } from '../../model/index.js'
import { arms } from './arms.js'
import { dialect } from './dialect.js'
import { moduleOf } from './exports.js'
import { HADDOCK } from './haddock.js'
import { describe, withoutDirectives } from './pragmas.js'
import { readFields, readVariants } from './types.js'
import { readConstants, readFunctions } from './values.js'

export default {
  title: 'Haskell',
  extensions: ['hs'],
  shebangs: ['runghc', 'runhaskell'],
  grammar: 'haskell',
  indented: true,
  repair: withoutDirectives,
  comments: HADDOCK,
  namespace: moduleOf,
  scopes: {
    class: 'name',
    // An instance's methods belong to its type: `Maybe` in `instance Show (Maybe a)`.
    instance: (node) => [/[A-Z][\w']*(?![\w'.])/.exec(fieldOf(node, 'patterns')?.text ?? '')?.[0] ?? 'instance'],
  },
  locals: ['match', 'local_binds', 'top_splice'],
  openers: { enum_variant: /\b(?:data|newtype)\b/, field: /\b(?:data|newtype)\b/, import: /\bimport\b/ },
  readers: { enum_variant: readVariants, field: readFields, constant: readConstants, function: readFunctions },
  describe,
  arms,
  dialect,
} satisfies Descriptor
