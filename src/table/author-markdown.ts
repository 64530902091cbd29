import type { Paragraph, PhrasingContent } from 'mdast'
import { text } from '../../grammars/kit/markup/inline.js'
import type { Inline } from '../../grammars/model/index.js'
import { isSafeUrl } from '../comments/inline.js'
import { parsePage } from '../markdown/parse-page.js'
import { SLOT } from './slots.js'

/** While the markdown is parsed, a slot is its number between two private-use characters. */
const MARK = /\ue000(\d+)\ue001/g
const MAY_BE_MARKUP = /[\\`*_~&<[\n]|:\/\//
/** Before a paragraph, so that `- x` or `# x` starts no block. */
const LEAD = 'x '

/** Markdown that a page's author wrote in a request. HTML other than `<br>` stays text, and an image is a link. */
export function readAuthorMarkdown(markdown: string): Inline[] {
  const written = markdown.trim()
  if (!MAY_BE_MARKUP.test(written)) return written ? [text(written)] : []
  const line = LEAD + written.replace(/\s*\n\s*\n\s*| *<br\s*\/?> */gi, '<br>').replace(/\s*\n\s*/g, ' ')
  const convert = (node: PhrasingContent): Inline[] => {
    const { start, end } = node.position ?? {}
    if (node.type === 'text' || node.type === 'inlineCode') return [{ type: node.type, value: node.value }]
    if (node.type === 'html' && node.value === '<br>') return [{ type: 'break' }]
    if (node.type === 'emphasis' || node.type === 'strong' || node.type === 'delete')
      return [{ type: node.type, children: node.children.flatMap(convert) }]
    if (node.type !== 'link' && node.type !== 'image') return [text(line.slice(start?.offset, end?.offset))]
    const children = node.type === 'link' ? node.children.flatMap(convert) : [text(node.alt || node.url)]
    return isSafeUrl(node.url) ? [{ type: 'link', url: node.url, children }] : children
  }
  const [lead, ...nodes] = (parsePage(line).children[0] as Paragraph).children.flatMap(convert)
  const rest = lead?.type === 'text' ? lead.value.slice(LEAD.length) : ''
  return rest ? [text(rest), ...nodes] : nodes
}

/** Parses the template once, before it is filled, so that nothing in a slot can become markup. */
export function compileTemplate(template: string): (slots: string[]) => Inline[] {
  let count = 0
  const nodes = readAuthorMarkdown(template.replace(SLOT, () => `\ue000${count++}\ue001`))
  return (slots) => fill(nodes, slots)
}

function fill(nodes: Inline[], slots: string[]): Inline[] {
  const put = (into: string, encode = (slot: string, _at: number) => slot) =>
    into.replace(MARK, (_, index, at) => encode(slots[Number(index)] ?? '', at))
  return nodes.flatMap((node): Inline[] => {
    if (node.type === 'break') return [node]
    if ('value' in node) return put(node.value) ? [{ ...node, value: put(node.value) }] : []
    const children = fill(node.children, slots)
    if (children.length === 0) return []
    if (node.type !== 'link') return [{ ...node, children }]
    // A slot that starts the target is an address, with its own query and fragment; further on it is only a part.
    const url = put(node.url, (slot, at) => slot.replace(at === 0 ? /[\s"<>]/g : /[\s"<>#?]/g, encodeURIComponent))
    return url && isSafeUrl(url) ? [{ ...node, url, children }] : children
  })
}
