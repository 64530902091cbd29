import type { Root } from 'mdast'
import { descendants } from '../mdast.js'

/**
 * Docusaurus makes a code block of any `code` that holds an element, such as our `<wbr>`. MDX does not swap in the
 * theme's component for an element that is marked as explicit JSX.
 */
export function keepCodeInline(tree: Root): void {
  for (const node of descendants(tree)) {
    if (node.type !== 'inlineCode' || !node.data?.hChildren) continue
    const children = [{ type: 'sourcetableBreaks', data: { hName: 'span', hChildren: node.data.hChildren } }]
    Object.assign(node, {
      type: 'mdxJsxTextElement',
      name: 'code',
      attributes: [],
      data: { _mdxExplicitJsx: true },
      children,
    })
  }
}
