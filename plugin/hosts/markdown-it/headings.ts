import type { MarkdownIt, Token } from 'markdown-it'
import type { Heading } from 'mdast'
import { wordsOf } from '../../../src/names/runs.js'

/** A host makes the same word in lower case its id. */
const STAND_IN = 'Sourcetableheading'

/**
 * A heading as the host would have parsed it, with the permalink that its outline and search look for. The host parses
 * a stand-in, so that none of its rules sees a source's text; then `content` and the row's anchor take its place.
 */
export function headingTokens(md: MarkdownIt, heading: Heading, content: Token[]): Token[] {
  const id = String(heading.data?.hProperties?.id ?? '')
  const title = wordsOf(heading.children)
  const fill = (text: string, encode = (words: string) => words) =>
    text.replace(new RegExp(STAND_IN, 'gi'), (found) => (found === STAND_IN ? encode(title) : id))

  function filled(token: Token): Token[] {
    if (token.type === 'text' && token.content.startsWith(STAND_IN))
      return [...content, Object.assign(token, { content: token.content.slice(STAND_IN.length) })]
    token.attrs &&= token.attrs.map(([name, value]) => [name, fill(String(value))])
    token.content = fill(token.content, (words) => md.utils.escapeHtml(words).replaceAll('{', '&lbrace;'))
    token.children &&= token.children.flatMap(filled)
    token.map = null
    if (token.type === 'heading_open' && id) token.attrSet('id', id)
    return [token]
  }
  return md.parse(`${'#'.repeat(heading.depth)} ${STAND_IN}`, {}).flatMap(filled)
}
