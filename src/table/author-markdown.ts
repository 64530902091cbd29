import { text } from '../../grammars/kit/inline.js'
import type { Inline, InlineRule } from '../../grammars/model/index.js'
import { isSafeUrl, parseInline } from '../comments/inline.js'

const SLOT = /\$\{\s*([^{}\s]+)\s*\}/g
/** While the markdown is parsed, a slot is its number between two private-use characters. */
const MARK = /\ue000(\d+)\ue001/g

const RULES: InlineRule[] = [
  { pattern: /\\([!-/:-@[-`{-~])/g, read: ([, character = '']) => [text(character)] },
  { pattern: / *(?:<br\s*\/?>|\n\s*\n) */g, read: () => [{ type: 'break' }] },
]

/** Markdown that a page's author wrote in a request. */
export const readAuthorMarkdown = (markdown: string): Inline[] =>
  parseInline(markdown.trim().replace(/(?<!\n)\n(?!\n)/g, ' '), RULES)

export const slotsOf = (template: string): string[] => [...template.matchAll(SLOT)].map(([, field = '']) => field)

/** Parses the template once, before it is filled, so that nothing in a slot can become markup. */
export function compileTemplate(template: string): (slots: string[]) => Inline[] {
  let count = 0
  const nodes = readAuthorMarkdown(template.replace(SLOT, () => `\ue000${count++}\ue001`))
  return (slots) => fill(nodes, slots)
}

function fill(nodes: Inline[], slots: string[]): Inline[] {
  const put = (into: string, encode = (slot: string) => slot) =>
    into.replace(MARK, (_, index) => encode(slots[Number(index)] ?? ''))
  return nodes.flatMap((node): Inline[] => {
    if (node.type === 'break') return [node]
    if ('value' in node) return put(node.value) ? [{ ...node, value: put(node.value) }] : []
    const children = fill(node.children, slots)
    if (children.length === 0) return []
    if (node.type !== 'link') return [{ ...node, children }]
    const url = put(node.url, (slot) => slot.replace(/[\s"<>#?]/g, encodeURIComponent))
    return isSafeUrl(url) ? [{ ...node, url, children }] : children
  })
}
