import type { InlineRule } from '../../model/index.js'
import { code, linkOrReference, text } from './inline.js'

const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi
const NAMED = new Map(
  Object.entries({
    ...{ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ', commat: '@', ndash: '–', mdash: '—' },
    ...{ hellip: '…', le: '≤', ge: '≥', ne: '≠', times: '×', middot: '·', minus: '−', plusmn: '±', deg: '°' },
    ...{ copy: '©', reg: '®', trade: '™', sect: '§', micro: 'µ', larr: '←', rarr: '→', infin: '∞', pi: 'π' },
    ...{ lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', laquo: '«', raquo: '»', euro: '€', pound: '£' },
  }),
)

/** An unknown entity stays as written. */
export const decodeEntities = (written: string): string =>
  written.replace(new RegExp(ENTITY), (whole, decimal?: string, hex?: string, name?: string) => {
    if (name) return NAMED.get(name) ?? whole
    const point = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16)
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole
  })

/** Matches an element with its content: the groups are the tag's name, its attributes and the content. */
export const element = (names: string): RegExp =>
  new RegExp(String.raw`<(${names})(\s[^<>]*?)?(?:/>|>([\s\S]*?)</\1\s*>)`, 'g')

export const attributeOf = (attributes: string | undefined, name: string): string | undefined =>
  new RegExp(String.raw`\b${name}\s*=\s*(["'])(.*?)\1`, 'i').exec(attributes ?? '')?.[2]

/** Turns paragraphs, lists and the rows of tables into lines. A tag that is not listed may be `List<T>`, and stays. */
export const htmlBlocks = (written: string): string =>
  written
    .replace(/<!--[\s\S]*?-->/g, '')
    .replace(/<li(?:\s[^<>]*)?>\s*(?:<p>\s*)?/gi, '\n\n- ')
    .replace(/<\/?(?:p|br|hr|ul|ol|li|dl|dt|dd|div|blockquote|table|caption|tr|h[1-6])(?:\s[^<>]*)?\/?>/g, '\n\n')
    .replace(/<\/?(?:BR|UL|OL|LI|DL|DT|DD|TABLE|TR)>|(?<![\w>])<P>|<\/P>/g, '\n\n')
    .replace(/<\/?(?:td|th|thead|tbody)(?:\s[^<>]*)?>/gi, ' ')

export const codeBlock = (lines: string): string => `\n\`\`\`\n${lines}\n\`\`\`\n`

/** The inline HTML that documentation comments use. */
export const HTML_INLINE: InlineRule[] = [
  {
    pattern: element('code|CODE|tt|TT|c|kbd|samp'),
    read: ([, , , content = '']) => [code(decodeEntities(content.replace(/<\/?(?:b|i|em|var)>/g, '')).trim())],
  },
  {
    pattern: element('b|strong'),
    read: ([, , , content = ''], parse) => [{ type: 'strong', children: parse(content) }],
  },
  {
    pattern: element('i|em|var|cite|dfn'),
    read: ([, , , content = ''], parse) => [{ type: 'emphasis', children: parse(content) }],
  },
  {
    pattern: element('a|A'),
    read([, , attributes, content = ''], parse) {
      const target = decodeEntities(attributeOf(attributes, 'href') ?? '')
      // A relative link leads into the generated API pages, which are not here.
      return /^(?:https?:|mailto:)/i.test(target) ? [linkOrReference(target, parse(content.trim()))] : parse(content)
    },
  },
  { pattern: element('sup'), read: ([, , , content = ''], parse) => [text('^'), ...parse(content)] },
  { pattern: element('sub|u|span|small'), read: ([, , , content = ''], parse) => parse(content) },
  { pattern: ENTITY, read: ([entity]) => [text(decodeEntities(entity))] },
]
