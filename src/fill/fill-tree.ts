import type { Root, RootContent } from 'mdast'
import { findRequests } from '../../directives/find.js'
import { findRegions } from '../../directives/marker.js'
import type { Page } from '../page/page.js'
import { regionNodes, showRegion } from '../stored/resolve.js'

/** Whether `fillTree` has anything to do. */
export const holdsRequest = (tree: Root): boolean => findRequests(tree).length > 0 || findRegions(tree).length > 0

/** Replaces each request and each stored table with its result. `markdown` is the text that the tree was parsed from. */
export function fillTree(page: Page, tree: Root, markdown: string): void {
  for (const { written, node, parent } of findRequests(tree, markdown)) {
    const siblings: RootContent[] = parent.children
    siblings.splice(siblings.indexOf(node), 1, ...page.resolve(written))
  }
  for (const { region, parent } of findRegions(tree)) {
    const siblings: RootContent[] = parent.children
    // A marker with a mistake may share its node with the author's HTML.
    const length = region.closing ? region.content.length + 2 : 0
    siblings.splice(siblings.indexOf(region.opening), length, ...regionNodes(showRegion(page, region, markdown)))
  }
}
