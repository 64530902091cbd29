import { reference } from '../../kit/markup/inline.js'
import { codeEscape, decodeEscapes, type Escape, numbers, simpleEscapes, token } from '../../kit/values/literals.js'
import type { Descriptor, Source } from '../../model/index.js'
import { BOOLEANS, string } from '../../model/values.js'
import { arrangeComments } from './comments.js'
import { readEnums, readFields, readMethods } from './members.js'

/** A byte past ASCII is not a character by itself, so such a string stays as written. */
const ESCAPES: Escape[] = [
  simpleEscapes('abfnrtv\\\'"?'),
  codeEscape(/x([\da-f]{1,2})/iy, 16, 0x7f),
  codeEscape(/([0-7]{1,3})/y, 8, 0x7f),
  codeEscape(/u([\da-fA-F]{4})/y),
  codeEscape(/U([\da-fA-F]{8})/y),
]
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g

const adjacentStrings = token(new RegExp(String.raw`(?:(?:${STRING.source})\s*)+`, 'y'), ([all]) => {
  const texts = all.match(STRING)?.map((quoted) => decodeEscapes(quoted.slice(1, -1), ESCAPES)) ?? []
  return texts.includes(undefined) ? undefined : string(texts.join(''))
})

function packageOf({ root }: Source): string[] {
  const clause = root.namedChildren.find(({ type }) => type === 'package')
  return clause?.descendantsOfType('identifier').map(({ text }) => text) ?? []
}

export default {
  title: 'Protobuf',
  aliases: ['protocol buffers'],
  extensions: ['proto'],
  grammar: 'proto',
  comments: {
    nodes: ['comment'],
    arrange: arrangeComments,
    line: ['//'],
    block: [['/*', '*/']],
    ignore: /^\/\/\s*(?:protolint:|buf:lint:)/,
    markup: {
      // Google's APIs link as `[Job][kiln.v1.Job]` or `[kiln.v1.Job][]`, and fence private notes with `(-- --)`.
      prepare: (text) => text.replace(/\(--[\s\S]*?--\)/g, ''),
      inline: [
        {
          pattern: /(?<![\w\]])\[([^[\]]{1,200})\]\[([A-Za-z][\w.]*)?\]/g,
          read: ([, label = '', target], parse) => [target ? reference(target, parse(label)) : reference(label)],
        },
      ],
    },
  },
  namespace: packageOf,
  scopes: { message: 'message_name', group: 'message_name' },
  openers: {
    enum_variant: /\benum\b/,
    field: /\b(?:message|extend)\b/,
    function: /\b(?:service|rpc)\b/,
    import: /\bimport\b/,
  },
  readers: { enum_variant: readEnums, field: readFields, function: readMethods },
  dialect: { operands: [numbers({ leadingZeroIsOctal: true, trailingDot: true }), adjacentStrings], names: BOOLEANS },
  // A name in an option is a member of some other enum, and readers want the name, not its number.
  resolve: () => undefined,
} satisfies Descriptor
