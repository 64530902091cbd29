import type { Element, RootContent as HastContent, Root as HastRoot } from 'hast'
import type { MarkdownIt, Token } from 'markdown-it'
import type { RootContent } from 'mdast'
import { toHast } from 'mdast-util-to-hast'
import { addBreaks } from '../fit/breaks.js'
import { headingTokens } from './headings.js'

/** The tags whose tokens markdown-it names otherwise. */
const TOKEN_NAMES: Record<string, string> = {
  a: 'link',
  p: 'paragraph',
  ul: 'bullet_list',
  ol: 'ordered_list',
  li: 'list_item',
  del: 's',
}

/**
 * Elements become the host's own tokens, so that its rules for tables and links apply. Text becomes finished HTML:
 * VitePress's rule for text lets `&amp;` through, and Vue would evaluate `{{ x }}`.
 */
export function toTokens(md: MarkdownIt, nodes: RootContent[]): Token[] {
  const { Token } = new md.core.State('', md, {})
  const html = (content: string) => Object.assign(new Token('html_inline', '', 0), { content })

  /** The host highlights it. */
  function fence({ children: [code] }: Element): Token {
    const { properties, children: [text] = [] } = code as Element
    const info = /^language-(.+)/.exec(String(properties.className))?.[1] ?? ''
    return Object.assign(new Token('fence', 'code', 0), {
      info,
      content: text?.type === 'text' ? text.value : '',
      markup: '```',
      block: true,
    })
  }

  /** A host's outline reads only text and code. Text with a brace or an ampersand must still be finished HTML. */
  function titleToken(node: RootContent): Token[] {
    if ('children' in node)
      return toTokens(md, [{ ...node, children: [] }]).toSpliced(1, 0, ...node.children.flatMap(titleToken))
    const type = node.type === 'inlineCode' ? 'code_inline' : node.type
    const isSafe = (node.type === 'inlineCode' || node.type === 'text') && !/[{&]/.test(node.value)
    return isSafe
      ? [Object.assign(new Token(type, type === 'text' ? '' : 'code', 0), { content: node.value })]
      : toTokens(md, [node])
  }

  function convert(node: HastContent): Token[] {
    if (node.type === 'text') return [html(md.utils.escapeHtml(node.value).replaceAll('{', '&lbrace;'))]
    if (node.type !== 'element') return 'value' in node ? [html(node.value)] : []
    if (node.tagName === 'br') return [new Token('hardbreak', 'br', 0)]
    if (node.tagName === 'wbr') return [Object.assign(new Token('wbr', 'wbr', 0), { attrs: attributesOf(node) })]
    if (node.tagName === 'pre') return [fence(node)]
    const name = TOKEN_NAMES[node.tagName] ?? node.tagName
    const open = Object.assign(new Token(`${name}_open`, node.tagName, 1), { attrs: attributesOf(node) })
    return [open, ...node.children.flatMap(convert), new Token(`${name}_close`, node.tagName, -1)]
  }

  // One node at a time: between the children of a root, `toHast` puts line ends, which a sentence must not get.
  return nodes.flatMap((node) => {
    if (node.type === 'heading') return headingTokens(md, node, node.children.flatMap(titleToken))
    const { children } = toHast({ type: 'root', children: [node] }, { allowDangerousHtml: true }) as HastRoot
    const isBlock = ['table', 'list', 'paragraph', 'blockquote'].includes(node.type)
    return [...children.flatMap(convert), ...(isBlock ? [html('\n')] : [])]
  })
}

function attributesOf({ properties: { align, style, className, ...rest } }: Element): [string, string][] {
  const styles = [align && `text-align:${align}`, style].filter(Boolean).join(';') || undefined
  return Object.entries({ class: className, style: styles, ...rest }).flatMap(([name, value]): [string, string][] =>
    value === undefined || value === null
      ? []
      : [[name.replace(/^data([A-Z])/, 'data-$1').toLowerCase(), [value].flat().join(' ')]],
  )
}

/** A cell that the host parsed, with the places where its long code and words may break. */
export function withBreaks(md: MarkdownIt, tokens: Token[]): Token[] {
  return tokens.flatMap((token) => {
    const type = token.type === 'code_inline' ? 'inlineCode' : token.type === 'text' ? 'text' : undefined
    const node = type && ({ type, value: token.content } as const)
    return node && addBreaks(node) ? toTokens(md, [node]) : [token]
  })
}
