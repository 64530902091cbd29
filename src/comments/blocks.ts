// Reads a whole comment as blocks, for `as: sections`. The markdown parser finds the paragraphs, lists and code blocks;
// the text inside them is read as in a cell, by the language's own rules and with no HTML.
import type { Nodes, PhrasingContent, RootContent } from 'mdast'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import type { Doc, Inline, Markup } from '../../grammars/model/index.js'
import { parseInline } from './inline.js'
import { dedent } from './markers.js'

/** What rustdoc takes in a language's place. */
const DOCTEST_OPTION = /^(?:ignore|no_run|should_panic|compile_fail|edition\d+)$/

/** `write` turns a paragraph's content into mdast. A `@example` comes last. */
export function readDocBlocks(
  { text, tags }: Doc,
  markup: Markup | undefined,
  write: (nodes: Inline[]) => PhrasingContent[],
): RootContent[] {
  const example = tags.get('example')
  const fenced = example && !/^\s*(?:```|~~~)/m.test(example) ? `~~~~\n${example}\n~~~~` : example
  const markdown = [text, fenced]
    .filter(Boolean)
    .join('\n\n')
    .replace(/^(\s*)• /gm, '$1- ')
  const tree = unified()
    .use(remarkParse)
    .use(remarkGfm)
    .data('micromarkExtensions', [{ disable: { null: ['htmlFlow', 'gfmFootnoteDefinition'] } }])
    .parse(markdown)
  const definitions = new Map(
    tree.children.flatMap((node) => (node.type === 'definition' ? [[node.identifier, node.url] as const] : [])),
  )

  const typed = (first: Nodes | undefined, last = first) =>
    markdown.slice(first?.position?.start.offset ?? 0, last?.position?.end.offset ?? 0)
  const read = (written: string) =>
    write(
      parseInline(
        written
          .replace(/\n[\s>]*/g, ' ')
          .replace(/[ \t]+/g, ' ')
          .trim(),
        markup?.inline,
        definitions,
      ),
    )
  const contentOf = ({ children }: { children: Nodes[] }) => read(typed(children[0], children.at(-1)))
  const paragraph = (children: PhrasingContent[]): RootContent[] =>
    children.length > 0 ? [{ type: 'paragraph', children }] : []

  function convert(node: RootContent): RootContent[] {
    switch (node.type) {
      case 'definition':
      case 'thematicBreak':
        return []
      case 'code':
        return [
          {
            type: 'code',
            lang: languageOf(node.lang),
            value: dedent(node.value.split('\n'))
              .join('\n')
              .replace(/^\n+|\s+$/g, ''),
          },
        ]
      case 'heading':
        // "# of retries" is not a heading. A real one is bold, so that the outline holds only the rows.
        if (!text.includes('\n') || node.children.length === 0) return paragraph(read(typed(node)))
        return paragraph([{ type: 'strong', children: contentOf(node) }])
      case 'table': {
        const rows = node.children.map(({ children }) => ({
          type: 'tableRow' as const,
          children: children.map((cell) => ({
            type: 'tableCell' as const,
            children: read(typed(cell.children[0], cell.children.at(-1)).replaceAll('\\|', '|')),
          })),
        }))
        return [{ type: 'table', align: node.align, children: rows }]
      }
      case 'blockquote':
      case 'list':
      case 'listItem': {
        const written = typed(node)
        if (written.startsWith('>>>')) return [{ type: 'code', lang: null, value: written }]
        // ">= 3 means all" is a sentence.
        if (node.type === 'blockquote' && !/^> /.test(written)) return paragraph(read(written))
        const { position: _, ...rest } = node
        return [{ ...rest, children: node.children.flatMap(convert) } as RootContent]
      }
      default:
        return paragraph(read(typed(node)))
    }
  }
  return tree.children.flatMap(convert)
}

/** A plain word, so that a comment can't pass options to a host, nor hold a request. */
function languageOf(info: string | null | undefined): string | null {
  const [word] = /^[\w+#-]+/.exec(info ?? '') ?? []
  if (!word) return null
  return DOCTEST_OPTION.test(word) ? 'rust' : /^source[-_]?tab/i.test(word) ? 'yaml' : word
}
