import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Root, RootContent } from 'mdast'
import type {} from 'mdast-util-to-hast'
import { descendants } from '../mdast.js'

const FILE = 'sourcetable-anchors.js'
const NAME = 'SourcetableAnchors'

const COMPONENT = `import useBrokenLinks from '@docusaurus/useBrokenLinks'

export default function ${NAME}({ ids }) {
  const links = useBrokenLinks()
  for (const id of ids.split(' ')) links.collectAnchor(id)
  return null
}
`

/** Keeps a linked row out from under the navigation bar. */
export const ANCHOR_STYLE = '<style>.sourcetable [id]{scroll-margin-top:calc(var(--ifm-navbar-height) + .5rem)}</style>'

export function writeAnchorComponent(generatedFolder: string): void {
  mkdirSync(generatedFolder, { recursive: true })
  writeFileSync(join(generatedFolder, FILE), COMPONENT)
}

/** The check for broken anchors knows only the ids that a component reports to it, and a `<tr>` reports none. */
export function declareAnchors(tree: Root): void {
  const ids = descendants(tree).flatMap((node) => (node.type === 'tableRow' && node.data?.hProperties?.id) || [])
  if (ids.length === 0) return
  const declaration = {
    type: 'ImportDeclaration',
    specifiers: [{ type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name: NAME } }],
    source: { type: 'Literal', value: `@generated/${FILE}` },
    attributes: [],
  }
  const nodes = [
    { type: 'mdxjsEsm', value: '', data: { estree: { type: 'Program', sourceType: 'module', body: [declaration] } } },
    {
      type: 'mdxJsxFlowElement',
      name: NAME,
      attributes: [{ type: 'mdxJsxAttribute', name: 'ids', value: ids.join(' ') }],
      children: [],
    },
  ]
  tree.children.push(...(nodes as unknown as RootContent[]))
}
