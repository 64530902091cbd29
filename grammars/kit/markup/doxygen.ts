import type { CommentStyle, Inline, InlineRule, Markup } from '../../model/index.js'
import { code, linkOrReference, reference, text } from './inline.js'

/** Commands that start a paragraph of their own, and become tags. */
const TAGS =
  'param|tparam|returns?|result|retval|throws?|exception|see|sa|since|deprecated|internal|private|pre|post|authors?|' +
  'date|version|todo|bug|default|example|copyright|invariant'
/** Commands whose paragraph is part of the description. */
const PROSE = /[\\@](?:brief|short|abstract|details|discussion|remarks?)\b:?[ \t]*/g
const CALLOUT = /(?<!\S)[\\@](note|warning|attention)\b:?[ \t]*/g
/** Commands that only say what the comment is about, or where it is filed. */
const STRUCTURAL = /^[ \t]*[\\@](?:enum|struct|union|class|typedef|fn|var|ingroup|relates|memberof)\b.*$/gm
const NAMING = /(?<!\S)[\\@](?:(?:def|anchor)[ \t]+\w+(?:\([^()]*\))?|(?:hide|show)initializer\b|[{}])/g
const CODE_BLOCK = /[\\@](?:code(?:\{[.\w+]*\})?|verbatim)(?!\w)([\s\S]*?)[\\@]end(?:code|verbatim)\b/g
const SYMBOL = String.raw`(?:\w+::)*\w+(?:\(\))?`
/** A word without the punctuation that ends its sentence. */
const WORD = String.raw`(\S*(?:\(\)|[^\s.,;:!?)]))`

function prepare(written: string): string {
  const parts = written.split(CODE_BLOCK)
  return parts.map((part, index) => (index % 2 ? `\n\`\`\`\n${part}\n\`\`\`\n` : prepareProse(part))).join('')
}

const prepareProse = (written: string): string =>
  written
    .replace(STRUCTURAL, '')
    .replace(NAMING, '')
    .replace(new RegExp(String.raw`(?<!\S)[\\@](${TAGS})(?:\[[a-z, ]*\])?(?=:?(?:\s|$))`, 'g'), '\n@$1')
    .replace(PROSE, '\n\n')
    .replace(CALLOUT, (_, word: string) => `\n\n${word[0]?.toUpperCase()}${word.slice(1)}: `)
    .replace(/^[ \t]*(?:[\\@](?:li|arg)|-#)[ \t]+/gm, '- ')
    .replace(/<br\s*\/?>|<\/?p>/g, '\n\n')

const styled = (name: string, content: string, parse: (text: string) => Inline[]): Inline[] => {
  if (/^(?:c|p|tt|code)$/.test(name)) return [code(content)]
  return [{ type: name === 'b' || name === 'strong' ? 'strong' : 'emphasis', children: parse(content) }]
}

const INLINE: InlineRule[] = [
  {
    pattern: new RegExp(String.raw`(?<![\w\\])[\\@](c|p|a|e|em|b) ${WORD}`, 'g'),
    read: ([, name = '', word = ''], parse) => styled(name, word, parse),
  },
  {
    pattern: /<(tt|code|b|strong|i|em)>(.{1,400}?)<\/\1>/g,
    read: ([, name = '', content = ''], parse) => styled(name, content, parse),
  },
  {
    pattern: new RegExp(String.raw`[\\@]ref (${SYMBOL})(?: "([^"]*)")?`, 'g'),
    read: ([, target = '', label = ''], parse) => [reference(target, parse(label))],
  },
  {
    pattern: /[\\@]link #?(\S+) (.{0,400}?) ?[\\@]endlink/g,
    read: ([, target = '', label = ''], parse) => [linkOrReference(target, parse(label))],
  },
  {
    pattern: /<a href="([^"]+)">(.{1,400}?)<\/a>/g,
    read: ([, url = '', label = ''], parse) => [{ type: 'link', url, children: parse(label) }],
  },
  // `#define`, `#12` and `#FF0000` are prose; a name with a capital or an underscore is a symbol.
  {
    pattern: /(?<![^\s(])(?:#|::)(?![\dA-Fa-f]+\b)(?=[A-Z]|[a-z]\w*_)((?:\w+::)*\w+)/g,
    read: ([, target = '']) => [reference(target)],
  },
  { pattern: /(?<!\S)\\([@#<>&%$])/g, read: ([, character = '']) => [text(character)] },
]

export const DOXYGEN: Markup = { prepare, tags: true, inline: INLINE }

/** The comment forms that Doxygen knows in languages with `//` and block comments. */
export const DOXYGEN_COMMENTS: Omit<CommentStyle, 'nodes'> = {
  line: ['//'],
  block: [['/*', '*/']],
  doc: /^\/(?:\/\/(?!\/)|\/!|\*\*(?![*/])|\*!)/,
  docAfter: /^\/(?:\/[/!]|\*[*!])</,
  ignore: /^[/*!\s]*[\\@](?:\{[*/\s]*$|cond\b|endcond\b)|[\\@](?:file|mainpage|page|defgroup|addtogroup)\b/,
  heading:
    /^(?:[/*!\s]*[\\@](?:name[ \t]+|\}[*/\s]*$)|\/\/ MARK:[ -]*|#\s*pragma\s+mark\b[ -]*)(.*?)(?:\*\/|[\\@]\{|\n|$)/,
  markup: DOXYGEN,
}
