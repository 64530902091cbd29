import type { Descriptor } from '../../model/index.js'
import { readProperties } from './properties.js'
import { sheetOf } from './scan.js'

export default {
  title: 'CSS',
  extensions: ['css'],
  grammar: 'css',
  lexer: {
    comments: (source) => source.memo(sheetOf).comments,
    unclosed: (source) => source.memo(sheetOf).unclosed,
    brackets: (source) => source.memo(sheetOf).brackets,
  },
  comments: {
    nodes: ['comment'],
    block: [['/*', '*/']],
    doc: /^\/\*\*(?![*/])/,
    ignore: /^\/\*(?:[!#]|\s*(?:stylelint-|rtl:))/,
    commentedOut: /^[a-z-][\w-]*:.*;$/,
    markup: { tags: true },
  },
  readers: { config_key: readProperties },
} satisfies Descriptor
