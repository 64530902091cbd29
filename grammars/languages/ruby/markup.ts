import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import { lineEnd } from '../../kit/syntax/lines.js'
import type { Facts, Markup, Member } from '../../model/index.js'

/** RDoc and YARD. */
export const RDOC: Markup = {
  tags: true,
  prepare: (text) =>
    text
      .replace(/^--$[\s\S]*?(?:^\+\+$|(?![\s\S]))/gm, '')
      .replace(/^ *:?call-seq:[\s\S]*?(?:\n\n|(?![\s\S]))/gm, '')
      .replace(/(?:^|\s):nodoc:.*/g, '\n@nodoc')
      .replace(/^ *@api private\b/gm, '@private')
      .replace(/^=+ +(.+)$/gm, '\n**$1**\n'),
  inline: [
    { pattern: /(?<![\w+])\+([\w:@$#][\w:.#/?!=-]*)\+(?![\w+])/g, read: ([, text = '']) => [code(text)] },
    { pattern: /<(tt|code)>(.{1,300}?)<\/\1>/g, read: ([, , text = '']) => [code(text)] },
    {
      pattern: /<(b|em|i)>(.{1,300}?)<\/\1>/g,
      read: ([, tag, text = ''], parse) => [{ type: tag === 'b' ? 'strong' : 'emphasis', children: parse(text) }],
    },
    {
      pattern: /\{([^{}]+)\}\[(?:rdoc-ref:)?([^\s\]]+)\]/g,
      read: ([, label = '', target = ''], parse) => [linkOrReference(target, parse(label))],
    },
    {
      pattern: /(?<![#{$%])\{(#\w+[?!]?|[A-Z]\w+(?:(?:::|[#.])\w+[?!]?)*)\}/g,
      read: ([, target = '']) => [reference(target.replace(/^#/, ''))],
    },
  ],
}

/** `:nodoc:` trails the first line of the member that it hides. YARD's `@return` gives the type. */
export function describe({ source, node }: Member): Facts {
  const hidden =
    /#\s*:nodoc:/.test(source.text.slice(node.startIndex, lineEnd(source.text, node.startIndex))) || undefined
  return { hidden, type: /^ *@return \[([^\]\n]+)\]/m.exec(source.commentOn(node))?.[1] }
}
