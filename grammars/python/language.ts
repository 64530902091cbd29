import type { Descriptor } from '../model/index.js'
import { readConstants } from './constants.js'
import { PYTHON } from './dialect.js'
import { readEnums } from './enums/declarations.js'
import { SPHINX } from './markup.js'
import { resolve } from './values.js'

export default {
  title: 'Python',
  aliases: ['python3'],
  extensions: ['py', 'pyi', 'pyw'],
  shebangs: ['python', 'python3', 'pypy', 'pypy3'],
  grammar: 'python',
  comments: {
    nodes: ['comment'],
    line: ['#'],
    doc: /^#:/,
    heading: /^# ?(?:region\b(.*)|endregion\b.*)$/,
    markup: SPHINX,
  },
  scopes: { class_definition: 'name' },
  locals: ['function_definition', 'lambda'],
  openers: {
    enum_variant: /\bclass\b|\bLiteral\b|(?:Enum|Flag|Choices)\(/,
    constant: /\b[A-Z][A-Z\d_]*\s*[:=,]|\bFinal\b/,
  },
  readers: { enum_variant: readEnums, constant: readConstants },
  dialect: PYTHON,
  resolve,
} satisfies Descriptor
