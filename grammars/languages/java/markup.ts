import { codeBlock, decodeEntities, HTML_INLINE, htmlBlocks } from '../../kit/markup/html.js'
import { code, INLINE_TAGS, reference, text } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

const BALANCED = String.raw`(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*`
/** Code in a comment, where `<p>` is not a paragraph: `<pre>…</pre>`, `{@code …}`, `{@snippet …}`. */
const VERBATIM = new RegExp(
  String.raw`(<pre(?:\s[^<>]*)?>[\s\S]*?</pre>|\{@(?:code|literal|snippet)\b${BALANCED}\})`,
  'i',
)

function verbatim(written: string): string {
  const snippet = /^\{@snippet[^:\n]*:([\s\S]*)\}$/.exec(written)?.[1]
  if (snippet !== undefined) return codeBlock(snippet)
  // Joined, so that a line that starts with `@` is not taken for a tag.
  if (written.startsWith('{')) return written.replace(/\s*\n\s*/g, ' ')
  const content = written.replace(/^<[^<>]*>|<\/pre>$/gi, '')
  const whole = /^\s*\{@code\s([\s\S]*)\}\s*$/.exec(content)?.[1]
  const plain = content.replace(/\{@\w+\s([^{}]*)\}/g, '$1').replace(/<\/?(?:code|b|i|em)>/g, '')
  return codeBlock(whole ?? decodeEntities(plain))
}

const prepare = (written: string) =>
  written
    .split(VERBATIM)
    .map((part, index) => (index % 2 === 1 ? verbatim(part) : htmlBlocks(part)))
    .join('')

export const JAVADOC: Markup = {
  prepare,
  tags: true,
  inline: [
    {
      pattern: /\{@(?:link|linkplain|value)\s+([^\s(){}]+(?:\([^(){}]*\))?)\s*((?:[^{}]|\{[^{}]*\})*)\}/g,
      read: ([whole, target = '', label = ''], parse) =>
        /^https?:/.test(target)
          ? parse(whole.slice(whole.indexOf(target), -1))
          : [reference(target.replace(/^#/, '').replace('#', '.'), parse(label.trim()))],
    },
    { pattern: /\{@(?:inheritDoc|docRoot)\s*\}/g, read: () => [] },
    { pattern: /\{@systemProperty\s+([^{}]*)\}/g, read: ([, name = '']) => [code(name.trim())] },
    {
      pattern: /\{@index\s+(?:"([^"]*)"|([^\s{}]+))[^{}]*\}/g,
      read: ([, phrase, word = '']) => [text(phrase ?? word)],
    },
    {
      pattern: new RegExp(String.raw`\{@(return|summary)\s+(${BALANCED})\}`, 'g'),
      read: ([, tag, content = ''], parse) => parse(tag === 'return' ? `Returns ${content}.` : content),
    },
    ...INLINE_TAGS,
    {
      pattern: /<code>\s*(\{@[^{}]*\})\s*<\/code>/g,
      read: ([, tag = ''], parse) => parse(tag),
    },
    ...HTML_INLINE,
  ],
}
