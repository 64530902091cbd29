import type { Element, ElementContent, Parents } from 'hast'
import type {} from 'mdast-util-to-hast'
import type { highlight } from './highlight.js'
import { type Relink, relinkHtml } from './links.js'

interface Decoration {
  relink: Relink
  highlight?: typeof highlight
  /** Adds the links and wrappers that only our own stylesheet makes sense of. */
  themed: boolean
}

/** Past this many rows, a table gets a filter box and sorting. */
const LONG_TABLE = 10
const ALERT = /^\[!(note|tip|important|warning|caution)\]\s*/i

const element = (tagName: string, properties: Element['properties'], children: ElementContent[] = []): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
})

const childrenNamed = (parent: Element | undefined, name: string) =>
  parent?.children.filter((node): node is Element => node.type === 'element' && node.tagName === name) ?? []

/** Turns plain markdown's HTML into the site's, in place. */
export function decorate(parent: Parents, decoration: Decoration): void {
  for (const [index, node] of parent.children.entries()) {
    if (node.type === 'raw') node.value = relinkHtml(node.value, decoration.relink)
    if (node.type !== 'element') continue
    decorate(node, decoration)
    const { tagName, properties } = node
    if (typeof properties.href === 'string') properties.href = decoration.relink(properties.href, false)
    if (typeof properties.src === 'string') properties.src = decoration.relink(properties.src, true)
    if (tagName === 'pre') colourCode(node, decoration)
    if (tagName === 'blockquote') markAlert(node)
    if (tagName === 'input') properties.ariaLabel = properties.checked ? 'Done' : 'To do'
    if (!decoration.themed) continue
    if (/^h[2-6]$/.test(tagName) && properties.id !== 'footnote-label') node.children.push(anchorTo(properties.id))
    if (tagName === 'table') parent.children[index] = framedTable(node)
    if (tagName === 'pre') parent.children[index] = element('div', { className: ['code'] }, [node])
  }
}

const anchorTo = (id: unknown) =>
  element('a', { className: ['anchor'], href: `#${id}`, ariaLabel: 'Link to this section' })

function colourCode(pre: Element, { highlight }: Decoration): void {
  // It may scroll sideways, and a keyboard must be able to.
  pre.properties.tabIndex = 0
  const [code] = childrenNamed(pre, 'code')
  const [content] = code?.children ?? []
  const language = /^language-(.+)/.exec(String(code?.properties.className))?.[1]
  if (code && language && content?.type === 'text') code.children = highlight?.(content.value, language) ?? [content]
}

/** GitHub's `> [!NOTE]`. */
function markAlert(quote: Element): void {
  const [start] = childrenNamed(quote, 'p')[0]?.children ?? []
  const kind = start?.type === 'text' && ALERT.exec(start.value)?.[1]?.toLowerCase()
  if (!kind) return
  start.value = start.value.replace(ALERT, '')
  quote.properties.className = ['alert', `alert-${kind}`]
  quote.children.unshift(element('p', { className: ['alert-title'] }, [{ type: 'text', value: capitalised(kind) }]))
}

const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1)

function framedTable(table: Element): Element {
  const isLong = childrenNamed(childrenNamed(table, 'tbody')[0], 'tr').length > LONG_TABLE
  const scroller = element('div', { className: ['table-scroll'], tabIndex: 0 }, [table])
  return element('div', { className: isLong ? ['table', 'long'] : ['table'] }, [scroller])
}
