import type { Node } from 'web-tree-sitter'
import { linkOrReference, reference, text } from '../../kit/markup/inline.js'
import type { Comment, CommentStyle, Markup, Source } from '../../model/index.js'

const MARKED = /^-- ?[|^$]|^-- \*+ /

/**
 * Whether the grammar joins adjacent `--` lines into one node depends on where they are. This applies Haddock's own
 * rule: a comment runs from its marker over the lines that directly follow.
 */
function arrange(nodes: Node[], source: Source): Comment[] {
  const comments: Comment[] = []
  let open: Comment | undefined
  for (const node of nodes) {
    const written = source.slice(node)
    for (const { 0: line, index } of written.matchAll(written.startsWith('{') ? /[\s\S]+/g : /\S.*/g)) {
      const startIndex = node.startIndex + index
      const endIndex = startIndex + line.length
      const continues = /^--(?!-)/.test(line) && !/^-- ?[|^]/.test(line)
      if (open && continues && /^\n[ \t]*$/.test(source.text.slice(open.endIndex, startIndex))) open.endIndex = endIndex
      else {
        comments.push({ startIndex, endIndex })
        open = MARKED.test(line) && !line.startsWith('-- *') ? comments.at(-1) : undefined
      }
    }
  }
  return comments
}

const fenced = (lines: string) => `\`\`\`\n${lines}\n\`\`\``

const markup: Markup = {
  tags: true,
  // Code comes first, since `@a b@` at the start of a line would be taken for a tag.
  prepare: (written) =>
    written.replace(
      /^ *@ *\n([\s\S]*?)\n *@ *$|((?:^ *>>> .*(?:\n *\S.*)*)|(?:^ *>(?: .*)?(?:\n *>(?: .*)?)*$))|(?<![\w\\`])@(?!since\b)((?:[^@\n\\]|\\.|\n(?!\s*\n)){1,400})@|^ *={1,6} +(\S.*)/gm,
      (_, block?: string, quoted?: string, code?: string, heading?: string) => {
        if (heading) return `**${heading.replace(/^__|__$/g, '')}**\n`
        if (!code) return fenced(block ?? quoted?.replace(/^ *>(?!>)/gm, '') ?? '')
        const plain = code.replace(/\\(\W)|(?<!\w)'([\w.]+'*)'/g, '$1$2')
        return plain.includes('`') ? `\`\` ${plain} \`\`` : `\`${plain}\``
      },
    ),
  inline: [
    { pattern: /\\([/'"@<>`$#*_[\]\\])/g, read: ([, character = '']) => [text(character)] },
    { pattern: /(?<![\w'])[tv]?'([A-Za-z_][\w.]{0,200}'*)'(?![\w'])/g, read: ([, name = '']) => [reference(name)] },
    {
      pattern: /<(https?:\/\/[^\s>]+)\s+([^>]{1,400})>/g,
      read: ([, url = '', label = ''], parse) => [linkOrReference(url, parse(label))],
    },
    {
      pattern: /(?<!\w)__([^_]{1,400})__(?!\w)/g,
      read: ([, inner = ''], parse) => [{ type: 'strong', children: parse(inner) }],
    },
    {
      // Only at the edges of words, so that `/etc/kiln` and `a/b/c` stay as typed.
      pattern: /(?<=^|[\s(])\/([\w(][^/]{0,200}?)(?<!\s)\/(?=$|[\s).,;:!?])/g,
      read: ([, inner = ''], parse) => [{ type: 'emphasis', children: parse(inner) }],
    },
  ],
}

export const HADDOCK: CommentStyle = {
  nodes: ['comment', 'haddock'],
  arrange,
  line: ['--'],
  block: [['{-', '-}']],
  doc: /^(?:--|\{-) ?\|/,
  docAfter: /^(?:--|\{-) ?\^/,
  // A directive, a named chunk, a commented-out constructor or field, and a tool's pragma.
  ignore: /^#|^(?:--|\{-) ?\$|^--\s{2,}\| [A-Z]|^--\s*, \w+ +::|^\{- (?:HLINT|[A-Z]+MOLU_)/,
  heading: /^-- \*+ (.+)/,
  markup,
}
