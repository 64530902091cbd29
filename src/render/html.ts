import { toHtml } from 'hast-util-to-html'
import type { RootContent } from 'mdast'
import { toHast } from 'mdast-util-to-hast'

/** HTML that the page's author wrote passes through; we emit none of our own. */
export function writeHtml(nodes: RootContent[]): string {
  return toHtml(toHast({ type: 'root', children: nodes }, { allowDangerousHtml: true }), { allowDangerousHtml: true })
}
