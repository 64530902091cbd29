import type { Heading, Root } from 'mdast'
import type { Plugin } from 'unified'
import { remarkRequestSyntax } from '../../../directives/syntax.js'
import type { BundledPages } from '../bundler/pages.js'
import { asksForTables, descendants } from '../mdast.js'
import { failureOf } from '../tracker.js'

type File = Parameters<BundledPages['fillTree']>[1]
type Run = (tree: Root, file: File, done: (error?: Error) => void) => void

/**
 * Rspress runs a plugin's remark plugins after its own, which by then have made the outline and checked the links. So
 * this one fills the tree before any of them runs, and its place in the list serves only to clean up.
 */
export const remarkTablesFirst = (pages: BundledPages): Plugin<[], Root> =>
  function () {
    remarkRequestSyntax.call(this)
    const standIns = new WeakSet<object>()

    async function fill(tree: Root, file: File): Promise<void> {
      if (!asksForTables(tree)) return
      const { failed, problems } = await pages.fillTree(tree, file)
      // Or the check of links would speak first, of the rows that have gone.
      if (failed && !pages.isLive) throw failureOf(problems)
      for (const node of descendants(tree)) if (node.type === 'heading') moveIdToText(node)
      const headings = rowIds(tree).map(headingWithId)
      for (const heading of headings) standIns.add(heading)
      tree.children.unshift(...headings)
    }

    const runOthers = this.run.bind(this) as Run
    const run: Run = (tree, file, done) => void fill(tree, file).then(() => runOthers(tree, file, done), done)
    Object.assign(this, { run })

    return (tree) => {
      tree.children = tree.children.filter((node) => !standIns.has(node))
    }
  }

/** The outline takes a heading's id only from its text. */
function moveIdToText({ data, children }: Heading): void {
  const { id, ...others } = data?.hProperties ?? {}
  if (!data || !id) return
  data.hProperties = others
  children.push({ type: 'text', value: ` {#${id}}` })
}

const rowIds = (tree: Root) => descendants(tree).flatMap((node) => node.data?.hProperties?.id ?? [])

/** The check for dead anchors knows only headings. One of level 6 counts there, and stays out of the outline. */
const headingWithId = (id: unknown): Heading => ({
  type: 'heading',
  depth: 6,
  children: [{ type: 'text', value: `row {#${id}}` }],
})
