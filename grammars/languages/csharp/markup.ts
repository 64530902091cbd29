import { attributeOf, codeBlock, decodeEntities, element, HTML_INLINE, htmlBlocks } from '../../kit/markup/html.js'
import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import type { Inline, Markup } from '../../model/index.js'

const SECTION = element(
  'summary|remarks|value|example|returns|param|typeparam|exception|permission|since|inheritdoc|include|exclude',
)

const escapeXml = (content: string) => content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

function prepare(written: string): string {
  const tags: string[] = []
  const body = written
    .replace(/<!\[CDATA\[([\s\S]*?)\]\]>/g, (_, content: string) => escapeXml(content))
    .replace(/^\s*(?:<seealso\s[^<>]*\/>|<seealso\s.*<\/seealso>)\s*$/gm, '')
    .replace(SECTION, (_, name: string, attributes: string | undefined, content = '') => {
      if (name === 'summary') return `${content}\n\n`
      if (name === 'exclude') tags.push('@hidden')
      else if (content.trim()) tags.push(`@${name} ${attributeOf(attributes, 'name') ?? ''} ${content.trim()}`)
      return ''
    })
  return htmlBlocks([body, ...tags].join('\n'))
    .replace(element('code'), (whole, _, __, content = '') =>
      content.includes('\n') ? codeBlock(decodeEntities(content)) : whole,
    )
    .replace(/<\/term>\s*(?=<description>)/g, ': ')
    .replace(/<item>\s*/g, '\n\n- ')
    .replace(/<\/?(?:term|description)>\s*/g, '')
    .replace(/<\/?(?:para|list|listheader|item|note|summary)(?:\s[^<>]*)?\/?>/g, '\n\n')
}

function see(attributes: string | undefined, label: Inline[]): Inline[] {
  const word = attributeOf(attributes, 'langword') ?? attributeOf(attributes, 'name')
  if (word) return [code(word)]
  const address = attributeOf(attributes, 'href') ?? attributeOf(attributes, 'cref')
  if (!address) return label
  if (/^https?:/.test(address)) return [linkOrReference(decodeEntities(address), label)]
  const target = decodeEntities(address).replace(/^[A-Z!]:|^global::/, '')
  return [reference(target.replaceAll('{', '<').replaceAll('}', '>'), label)]
}

/** XML documentation comments. Each section but the summary is a tag. */
export const XML_DOC: Markup = {
  prepare,
  tags: true,
  inline: [
    {
      pattern: element('see|seealso|paramref|typeparamref'),
      read: ([, , attributes, label = ''], parse) => see(attributes, parse(label.trim())),
    },
    ...HTML_INLINE,
  ],
}
