import type { Parents, Root, RootContent } from 'mdast'
import { findRequests } from '../../directives/find.js'
import { findIgnored } from '../../directives/ignored.js'
import { findRegions } from '../../directives/marker.js'
import { mapSurroundings } from '../markdown/surroundings.js'
import type { Page } from '../page/page.js'
import { readRegion } from '../stored/resolve.js'
import { showRegion } from '../stored/show.js'

/** Replaces each request and each stored table with its result. `markdown` is the text that the tree was parsed from. */
export function fillTree(page: Page, tree: Root, markdown: string): void {
  page.reportIgnored(findIgnored(tree, markdown))
  const surroundingsOf = mapSurroundings(tree)

  // Prose is judged as its author wrote it, so nothing is replaced before all of it has been read.
  const guards = new Map(
    findRegions(tree, markdown).flatMap(({ region }) => {
      const reading = readRegion(region)
      return reading.isProse ? [[region.opening, showRegion(page, reading, markdown, 0)] as const] : []
    }),
  )
  const answers = findRequests(tree, markdown).map((found) => ({
    ...found,
    nodes: page.resolve(found.written, surroundingsOf(found.node)),
  }))
  for (const { parent, node, nodes } of answers) replace(parent, node, 1, nodes)

  // Found again, since a stored table's cells and sections may have held requests.
  for (const { region, parent } of findRegions(tree, markdown)) {
    const { opening, closing, content } = region
    const guard = guards.get(opening)
    const nodes = guard ?? showRegion(page, readRegion(region), markdown, surroundingsOf(opening).depth)
    if (guard && closing) replace(parent, closing, 1, [])
    // A marker with a mistake may share its node with the author's HTML.
    replace(parent, opening, !closing ? 0 : guard ? 1 : content.length + 2, nodes)
  }
}

/** Not with `splice`: the sections of a long table are more than a call can take as arguments. */
function replace(parent: Parents, node: RootContent, length: number, nodes: RootContent[]): void {
  const siblings: RootContent[] = parent.children
  const after = siblings.splice(siblings.indexOf(node)).slice(length)
  for (const next of [...nodes, ...after]) siblings.push(next)
}
