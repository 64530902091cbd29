import { codeBlock, HTML_INLINE, htmlBlocks } from '../../kit/markup/html.js'
import { INLINE_TAGS, linkOrReference } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

const prepare = (written: string) =>
  written
    .split(/\{\{\{([\s\S]*?)\}\}\}/)
    .map((part, index) =>
      index % 2 === 1 ? codeBlock(part) : htmlBlocks(part).replace(/^\s*(={1,4}) ?([^=\n]+?) ?\1\s*$/gm, '\n**$2**\n'),
    )
    .join('')

/** Scaladoc: Scala 2's wiki syntax, and Scala 3's markdown. */
export const SCALADOC: Markup = {
  prepare,
  tags: true,
  inline: [
    {
      pattern: /\[\[([^\s[\]]+)(?:\s+([^[\]]+))?\]\]/g,
      read: ([, target = '', label = ''], parse) => [
        linkOrReference(/^\w+:\/\//.test(target) ? target : target.replace(/[$!](?=[.#]|$)/g, ''), parse(label)),
      ],
    },
    {
      pattern: /('''?)(?=[^\s'])([^\n]{0,300}?[^\s'])\1/g,
      read: ([, marks, content = ''], parse) => [
        { type: marks === "'''" ? 'strong' : 'emphasis', children: parse(content) },
      ],
    },
    ...INLINE_TAGS,
    ...HTML_INLINE,
  ],
}
