import type { Root, RootContent } from 'mdast'
import { findRequests } from '../../directives/find.js'
import type { Page } from './page.js'

/** Replaces each request in a tree with its result. `markdown` is the text that the tree was parsed from. */
export function fillTree(page: Page, tree: Root, markdown: string): void {
  for (const { written, node, parent } of findRequests(tree, markdown)) {
    const siblings: RootContent[] = parent.children
    siblings.splice(siblings.indexOf(node), 1, ...page.resolve(written))
  }
}
