import type { Root, RootContent } from 'mdast'
import { TABLE_STYLE } from '../table-style.js'

const THEME_STYLE = [
  // Keeps a linked row out from under the fixed bars of Fumadocs and Nextra.
  '.sourcetable [id]{scroll-margin-top:7rem}',
  // Nextra's paragraph drops its own classes, and with them its margin, where it is given one.
  '.sourcetable-caption,.sourcetable-note{margin-top:1.25em}',
].join('')

const attribute = (name: string, value: unknown) => ({ type: 'mdxJsxAttribute', name, value })

/**
 * Next.js lets a plugin add nothing to the head, so the page brings its style. React 19 moves that to the head, once for
 * all pages. As a child, the text would have its `>` escaped by React 18.
 */
export function addStyle(tree: Root): void {
  const property = {
    type: 'Property',
    kind: 'init',
    key: { type: 'Identifier', name: '__html' },
    value: { type: 'Literal', value: TABLE_STYLE + THEME_STYLE },
  }
  const statement = { type: 'ExpressionStatement', expression: { type: 'ObjectExpression', properties: [property] } }
  const estree = { type: 'Program', sourceType: 'module', body: [statement] }
  const attributes = [
    attribute('href', 'sourcetable'),
    attribute('precedence', 'sourcetable'),
    attribute('dangerouslySetInnerHTML', { type: 'mdxJsxAttributeValueExpression', value: '', data: { estree } }),
  ]
  tree.children.push({ type: 'mdxJsxFlowElement', name: 'style', attributes, children: [] } as unknown as RootContent)
}
