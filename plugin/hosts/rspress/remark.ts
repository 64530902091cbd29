import type { Heading, Root } from 'mdast'
import type { Plugin } from 'unified'
import { remarkRequestSyntax } from '../../../directives/syntax.js'
import type { BundledPages } from '../bundler/pages.js'
import { asksForTables, descendants } from '../mdast.js'
import { failureOf } from '../tracker.js'
import type { RowAnchors } from './anchors.js'

type File = Parameters<BundledPages['fillTree']>[1]
type Run = (tree: Root, file: File, done: (error?: Error) => void) => void

/**
 * Rspress runs a plugin's remark plugins after its own, which by then have made the outline and checked the links. So
 * this one fills the tree before any of them runs.
 */
export const remarkTablesFirst = (pages: BundledPages, anchors: RowAnchors): Plugin<[], Root> =>
  function () {
    remarkRequestSyntax.call(this)

    async function fill(tree: Root, file: File): Promise<void> {
      if (!asksForTables(tree)) return anchors.record(file.path, [])
      const { failed, problems } = await pages.fillTree(tree, file)
      // Or the check of links would speak first, of the rows that have gone.
      if (failed && !pages.isLive) throw failureOf(problems)
      anchors.record(file.path, rowIds(tree))
      for (const node of descendants(tree)) if (node.type === 'heading') moveIdToText(node)
    }

    const runOthers = this.run.bind(this) as Run
    const run: Run = (tree, file, done) => void fill(tree, file).then(() => runOthers(tree, file, done), done)
    Object.assign(this, { run })
  }

/** The outline takes a heading's id only from its text. */
function moveIdToText({ data, children }: Heading): void {
  const { id, ...others } = data?.hProperties ?? {}
  if (!data || !id) return
  data.hProperties = others
  children.push({ type: 'text', value: ` {#${id}}` })
}

const rowIds = (tree: Root) =>
  descendants(tree)
    .flatMap((node) => node.data?.hProperties?.id ?? [])
    .map(String)
