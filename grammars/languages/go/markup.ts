import { reference } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

/** Go's tools want the note to start a paragraph, but authors often just start a line. */
const DEPRECATION = /^[ \t]*Deprecated:[ \t]*((?:.|\n(?![ \t]*\n))*)/m

/** The note of a comment's `Deprecated:` paragraph. */
export const deprecationIn = (comment: string): string | undefined => DEPRECATION.exec(comment)?.[1]?.trim()

export const GODOC: Markup = {
  prepare: (text) => text.replace(DEPRECATION, ''),
  inline: [
    {
      // `[Name]`, `[*pkg.Name]`, `[Type.Method]`; not `map[Key]Value`, nor `[RFC2616]`.
      pattern: /(?<![\w\]])\[(?![A-Z]+\d+\])(\*?((?:[a-z][\w/.]*\.)?\p{Lu}[\p{L}\d_]*(?:\.\w+)?))\](?![\w([])/gu,
      read: ([, label = '', target = '']) => [reference(target, [{ type: 'inlineCode', value: label }])],
    },
  ],
}
