import type { InlineCode, Root, RootContent, Text } from 'mdast'
import { gfmAutolinkLiteralToMarkdown } from 'mdast-util-gfm-autolink-literal'
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough'
import { gfmTableToMarkdown } from 'mdast-util-gfm-table'
import { defaultHandlers, type Handle, type Options, toMarkdown } from 'mdast-util-to-markdown'
import { isPlain, isPlainCode } from './plain.js'

export interface MarkdownStyle {
  /** For generators that are not CommonMark or that run a template pass first: MkDocs, Hugo, Jekyll, mdBook. */
  portable?: boolean
  /** For MDX, where `{` starts an expression, `<` an element, and `import` at the start of a line a statement. */
  mdx?: boolean
  /** Characters that the page's encoding lacks. A global pattern. */
  unencodable?: RegExp
}

const entity = (character: string) => ({ '<': '&lt;', '&': '&amp;' })[character] ?? `&#${character.codePointAt(0)};`

/** What a markdown serialiser needs for the nodes that we emit. `untouched` trees are spared the further escapes. */
export function toMarkdownExtension(untouched?: WeakSet<Root>): Options {
  const parts = [
    gfmTableToMarkdown({ tablePipeAlign: false }),
    gfmStrikethroughToMarkdown(),
    gfmAutolinkLiteralToMarkdown(),
  ]
  const escapes = parts.flatMap(({ unsafe }) => unsafe ?? [])
  return {
    handlers: {
      ...Object.assign({}, ...parts.map(({ handlers }) => handlers)),
      root(node, parent, state, info) {
        if (!untouched?.has(node)) state.unsafe.push(...escapes)
        return defaultHandlers.root(node, parent, state, info)
      },
      // A cell is one line, so the usual handler would give a space.
      break: (node, parent, state, info) =>
        state.stack.includes('tableCell') ? '<br>' : defaultHandlers.break(node, parent, state, info),
    },
  }
}

function handlersFor({ portable, mdx, unencodable }: MarkdownStyle): Options['handlers'] {
  const text: Handle = (node: Text, parent, state, info) => {
    if (state.stack.includes('tableCell') && isPlain(node.value)) return node.value
    let written = defaultHandlers.text(node, parent, state, info)
    // Python-Markdown knows fewer backslash escapes; `{{` opens a template; typographers make a dash of `--`.
    if (portable) {
      written = written.replace(/\\([!-/:-@[-`{-~])|\{(?=[{%#])|-(?=-)/g, (found, escaped) => {
        if (!escaped) return entity(found)
        return '\\`*_[]()#+-.!|'.includes(escaped) ? found : entity(escaped)
      })
    }
    // A lone backslash is text before a letter, but would escape the `&` of an entity.
    return unencodable ? written.replace(/\\\\|\\(?=[^\0-~])/g, '\\\\').replace(unencodable, entity) : written
  }
  const inlineCode: Handle = (node: InlineCode, parent, state, info) => {
    if (isPlainCode(node.value)) return `\`${node.value}\``
    const inCell = state.stack.includes('tableCell')
    // No escape works inside backticks, but inside a `code` element the text is markdown like any other.
    const needsEscapes =
      (inCell && node.value.includes(portable ? '|' : '\\|')) ||
      (portable && /\{[{%#]/.test(node.value)) ||
      (unencodable && node.value.search(unencodable) >= 0)
    if (needsEscapes)
      return `<code>${text({ type: 'text', value: node.value }, parent, state, { ...info, before: '>', after: '<' })}</code>`
    const written = defaultHandlers.inlineCode(node, parent, state)
    return inCell ? written.replaceAll('|', '\\|') : written
  }
  return {
    text: Object.assign(text, { peek: defaultHandlers.text }),
    inlineCode: Object.assign(inlineCode, { peek: () => '`' }),
    // Hugo drops raw HTML unless told otherwise; the space then still separates the words.
    ...((portable || mdx) && { break: () => `${portable ? ' ' : ''}${mdx ? '<br />' : '<br>'}` }),
  }
}

const MDX_ESCAPES: Options['unsafe'] = [
  ...['{', '}', '<'].map((character) => ({ character, inConstruct: 'phrasing' as const })),
  { character: 'i', after: 'mport ', atBreak: true },
  { character: 'e', after: 'xport ', atBreak: true },
]

export function serialise(nodes: RootContent[], style: MarkdownStyle = {}): string {
  const options: Options = {
    bullet: '-',
    // Between angle brackets a `|` in an address would have to be written, and so shown, as `%7C`.
    resourceLink: true,
    extensions: [toMarkdownExtension()],
    handlers: handlersFor(style),
    unsafe: style.mdx ? MDX_ESCAPES : [],
  }
  return toMarkdown({ type: 'root', children: nodes }, options).replace(/\n$/, '')
}
