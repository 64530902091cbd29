import type { Heading, RootContent } from 'mdast'
import { mayHoldRequest } from '../../../directives/find.js'
import type { Filler } from '../filler.js'
import { asksForTables, fillHostTree } from '../mdast.js'
import { plainText } from '../plain-text.js'

/** What Rspress holds of a page for its search. `charIndex` is where a heading appears in `content`. */
export interface PageIndex {
  content: string
  toc: { id: string; text: string; depth: number; charIndex: number }[]
  _filepath: string
  /** The page's text, with its partials pasted in. */
  _flattenContent?: string
}

/** The lines of imports, and those that open or close a container such as `:::tip`. */
const NO_TEXT = /^(?:import .* from .*|\s*:::.*)$/gm

const isInOutline = (node: RootContent): node is Heading => node.type === 'heading' && node.depth > 1 && node.depth < 5
const isProblem = (node: RootContent) => String(node.data?.hProperties?.className) === 'sourcetable-problem'

/** Rspress parses each page again for its search, with no plugins, and so has indexed the requests and not the rows. */
export async function indexTables(
  index: PageIndex,
  { filler, folder, indexesCode }: { filler: Filler; folder: string; indexesCode: boolean },
): Promise<void> {
  const { _flattenContent: text = '', _filepath: path } = index
  // Without content, the search is turned off.
  if (!mayHoldRequest(text) || (!index.content && indexesCode)) return
  const { parsePage } = await import('../../../src/markdown/parse-page.js')
  const tree = parsePage(text, path)
  if (!asksForTables(tree)) return
  const authors = new Set(tree.children)
  await fillHostTree(filler, { tree, text, path, folder })

  const known = index.toc.values()
  const title = tree.children.find((node) => node.type === 'heading' && node.depth === 1)
  Object.assign(index, { content: '', toc: [] })
  for (const node of tree.children) {
    // The compilation reports problems; here a partial's request may have one only for being pasted in.
    if (node === title || isProblem(node) || (node.type === 'code' && !indexesCode)) continue
    const words = plainText(node)
      .replace(NO_TEXT, '')
      .replace(/ \\?\{#[^}]+\}$/, '')
      .trim()
    if (!words) continue
    if (index.content) index.content += '\n\n'
    if (isInOutline(node)) {
      const id = String(node.data?.hProperties?.id ?? '')
      const entry = (authors.has(node) && known.next().value) || { id, text: words, depth: node.depth }
      index.toc.push({ ...entry, charIndex: index.content.length })
    }
    index.content += words
  }
}
