import { HTML_INLINE, htmlBlocks } from '../../kit/markup/html.js'
import { INLINE_TAGS, linkOrReference } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

/** A type may hold spaces inside brackets, around `|`, and after a callable's `:`: `array<int, string> | null`. */
function typeLength(text: string): number {
  let depth = 0
  for (const { 0: found, index } of text.matchAll(/=>|[<({[\]})>]|\s*[|:]\s*|\s/g)) {
    if ('<({['.includes(found)) depth++
    else if (']})>'.includes(found)) depth--
    else if (depth <= 0 && found.trim() === '') return index
  }
  return text.length
}

/** The type and the description in `@var int The limit.` or `@param int $name The limit.`. */
export function typedTag(comment: string, tag: string, name?: string): { type?: string; text: string } | undefined {
  for (const part of comment.split(/^\s*@(?=[a-z])/m).slice(1)) {
    const content = part.startsWith(tag) && /^\s/.test(part.slice(tag.length)) ? part.slice(tag.length).trim() : ''
    const length = content.startsWith('$') ? 0 : typeLength(content)
    const [, variable, text = ''] = /^\s*(?:\$(\w+)\s*)?([\s\S]*)/.exec(content.slice(length)) ?? []
    const isAbout = variable ? !name || variable === name : tag === 'var'
    if (content && isAbout) return { type: content.slice(0, length) || undefined, text }
  }
  return undefined
}

/** If a comment has only tags, the text of its `@var` is the description. */
function prepare(comment: string): string {
  const description = comment.trimStart().startsWith('@') ? typedTag(comment, 'var')?.text : undefined
  return htmlBlocks(description ? `${description}\n${comment}` : comment)
}

export const PHPDOC: Markup = {
  prepare,
  tags: true,
  inline: [
    { pattern: /\{@inheritdoc\}/gi, read: () => [] },
    {
      pattern: /\{@(?:see|link)\s+([^\s{}]+)\s*([^{}]*)\}/g,
      read: ([, target = '', label = ''], parse) => [
        linkOrReference(target.replace(/^(?:self|static)::/, ''), parse(label.trim())),
      ],
    },
    ...INLINE_TAGS,
    ...HTML_INLINE,
  ],
}
