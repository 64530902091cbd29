import type { Descriptor } from '../../model/index.js'
import { readConstants, readEnums, resolve } from './constants.js'
import { PERL } from './dialect.js'
import { readFields, readFunctions, readImports } from './outline.js'
import { POD } from './pod.js'
import { repair } from './repair.js'
import { USES } from './uses.js'

export default {
  title: 'Perl',
  extensions: ['pl', 'pm', 't', 'psgi'],
  filenames: ['cpanfile'],
  shebangs: ['perl'],
  grammar: 'perl',
  repair,
  comments: { nodes: ['comment'], line: ['#'], ignore: /^##\s*(?:no|use) critic|^#(?:<<<|>>>)/, markup: POD },
  locals: ['subroutine_declaration_statement', 'method_declaration_statement', 'anonymous_subroutine_expression'],
  openers: {
    enum_variant: /\buse\s+(?:constant|enum)\b|%[A-Z]\w*\s*=/,
    constant: /\b(?:constant|enum|Readonly|const)\b|[$@%][A-Z][A-Z\d_]*\s*=[^=~]/,
    field: /\b(?:has|field)\b/,
    function: /\b(?:sub|method)\s+\w/,
    import: /\b(?:use|require)\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },

  dialect: PERL,
  resolve,
  uses: USES,
} satisfies Descriptor
