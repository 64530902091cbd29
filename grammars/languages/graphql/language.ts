import { codeEscape, DOUBLE_QUOTED, numbers, simpleEscapes, strings, token } from '../../kit/values/literals.js'
import type { Descriptor } from '../../model/index.js'
import { BOOLEANS, string } from '../../model/values.js'
import { reader } from './members.js'

const STRING_OR_COMMENT = /"""(?:\\"""|[\s\S])*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|#.*/g

const blockString = token(/"""((?:\\"""|[\s\S])*?)"""/y, ([, body = '']) => {
  const [first = '', ...rest] = body.replaceAll('\\"""', '"""').split('\n')
  const indent = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), body.length)
  const lines = [first, ...rest.map((line) => line.slice(indent))]
  const hasText = (line: string) => line.trim() !== ''
  return string(lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1).join('\n'))
})

/** Apollo Federation opens each subgraph with `extend schema @link(…)`. */
const BARE_EXTENSION = /^extend\s+schema\b(?:\s|#.*|@\w+|\((?:"[^"\n]*"|[^()"])*\))*/gm

/** The grammar fails on escapes, on quotes inside a block string, and on a schema extension with no braces. */
const repair = (text: string) =>
  plainStrings(text).replace(BARE_EXTENSION, (found, at: number) =>
    text[at + found.length] === '{' ? found : found.replace(/^\s*#.*|./gm, (part) => (part.length > 1 ? part : ' ')),
  )

const plainStrings = (text: string) =>
  text.replace(STRING_OR_COMMENT, (found) => {
    const quotes = found.startsWith('"""') ? 3 : 1
    if (found.startsWith('#') || found.length < quotes * 2) return found
    return found.slice(0, quotes) + found.slice(quotes, -quotes).replace(/["\\]/g, '_') + found.slice(-quotes)
  })

export default {
  title: 'GraphQL',
  extensions: ['graphql', 'graphqls', 'gql'],
  grammar: 'graphql',
  repair,
  comments: {
    nodes: ['comment'],
    line: ['#'],
    commentedOut: /^(?:[A-Z][A-Z\d_]+|[a-z]\w*(?:\(.*\))?: \[?[A-Z]\w*[!\]]*)(?: @.*)?$/,
  },
  openers: { enum_variant: /\benum\b/, field: /\b(?:type|interface|input)\b/ },
  readers: { enum_variant: reader('enum_variant'), field: reader('field') },
  // Apollo Federation leaves these out of the schema that clients see.
  describe: (_, directives) => (directives.some(({ name }) => name === 'inaccessible') ? { hidden: true } : {}),
  dialect: {
    operands: [
      numbers(),
      blockString,
      strings(DOUBLE_QUOTED, [
        simpleEscapes('"\\/bfnrt'),
        codeEscape(/u([\da-fA-F]{4})/y),
        codeEscape(/u\{([\da-fA-F]+)\}/y),
      ]),
    ],
    names: BOOLEANS,
  },
  resolve: () => undefined,
} satisfies Descriptor
