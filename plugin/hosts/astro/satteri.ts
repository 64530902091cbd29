import { fileURLToPath } from 'node:url'
import type { Nodes, Parents, Root } from 'mdast'
import { mayHoldRequest } from '../../../directives/find.js'
import { asksForTables, descendants, type TreePage } from '../mdast.js'
import { revealDirective } from './disguise.js'

interface Context {
  source: string
  fileURL?: URL
  replaceNode(node: Nodes, replacement: Nodes[]): void
}

type Fill = (page: Omit<TreePage, 'folder'>) => Promise<void>

/**
 * A plugin for Sätteri, whose tree lives in Rust and is changed by commands. A plain copy is filled as on any other
 * host, and the differences are sent back.
 * @param originalOf Gives the text that a page had before its directives were disguised.
 */
export function satteriTables(fill: Fill, originalOf: (source: string) => string) {
  async function before(root: Root, context: Context): Promise<void> {
    const originals = new Map<Nodes, Nodes>()
    const childrenBefore = new Map<Parents, Nodes[]>()

    function copy(node: Nodes): Nodes {
      const plain = revealDirective(node) ?? plainNode(node)
      originals.set(plain, node)
      if ('children' in node && 'children' in plain && plain.type === node.type) {
        const children = node.children.map(copy)
        childrenBefore.set(Object.assign(plain, { children: [...children] }), children)
      }
      return plain
    }

    function sendChanges(parent: Parents): void {
      const kept = new Set<Nodes>(parent.children)
      const now: Nodes[] = [...parent.children]
      for (const child of childrenBefore.get(parent) ?? []) {
        if (kept.has(child)) {
          now.shift()
          if ('children' in child) sendChanges(child)
          continue
        }
        // The first of a run of removed nodes takes all the new ones that replace them.
        const next = now.findIndex((node) => originals.has(node))
        context.replaceNode(originals.get(child) ?? child, now.splice(0, next < 0 ? now.length : next))
      }
    }

    const tree = copy(root) as Root
    if (!asksForTables(tree)) return
    await fill({ tree, text: originalOf(context.source), path: context.fileURL && fileURLToPath(context.fileURL) })
    descendants(tree).forEach(keepBreaks)
    sendChanges(tree)
  }

  return ({ source }: { source: string }) =>
    mayHoldRequest(source) && { name: 'sourcetable', options: { position: true }, before }
}

/** Sätteri reads `hName` and `hChildren` on code but not on text, where they hold the breaks of a long address. */
function keepBreaks(node: Nodes): void {
  if (node.type === 'text' && node.data?.hChildren) Object.assign(node, { type: 'inlineCode' })
}

/** Sätteri's nodes are frozen, and are identified by fields that start with `_`. */
function plainNode(node: Nodes): Nodes {
  const fields = Object.entries(node).filter(([key]) => !key.startsWith('_'))
  return { ...Object.fromEntries(fields), position: node.position } as Nodes
}
