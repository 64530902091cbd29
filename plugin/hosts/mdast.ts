import Slugger from 'github-slugger'
import type { Nodes, Parents, Root } from 'mdast'
import { findRequests, mayHoldRequest } from '../../directives/find.js'
import { findIgnored } from '../../directives/ignored.js'
import { findRegions } from '../../directives/marker.js'
import type { Filler, Outcome } from './filler.js'
import { fitTables } from './fit/tables.js'
import { withTruePlaces } from './true-place.js'

export interface TreePage {
  tree: Root
  /** What the host parsed. */
  text: string
  path?: string
  /** Where the search for a config file starts. */
  folder: string
}

/** Every node below `parent`, in page order. */
export function descendants(parent: Parents, found: Nodes[] = []): Nodes[] {
  for (const node of parent.children) {
    found.push(node)
    if ('children' in node) descendants(node, found)
  }
  return found
}

/** Looks at the tree and not at the text: another plugin may have brought a request in from a second file. */
export const asksForTables = (tree: Root): boolean =>
  mayAsk(tree) && (holdsRequest(tree) || findIgnored(tree).length > 0)

/** Unlike `asksForTables`, false for text that only looks like a request, of which a host must still warn. */
export const holdsRequest = (tree: Root): boolean => findRequests(tree).length > 0 || findRegions(tree).length > 0

/** All that most pages cost, so it does no more than it must. */
function mayAsk(node: Nodes): boolean {
  const { type } = node
  if (type === 'code') return mayHoldRequest(node.lang ? `${node.lang} ${node.meta}` : node.value)
  if ('value' in node) return mayHoldRequest(node.value)
  return type.endsWith('Directive') || ('children' in node && node.children.some(mayAsk))
}

/** Fills the tree in place. It loads the engine, so ask `asksForTables` first. */
export async function fillHostTree(filler: Filler, { tree, text, path, folder }: TreePage): Promise<Outcome> {
  const [{ fillTree }] = await Promise.all([import('../../src/fill/fill-tree.js'), filler.start(folder)])
  return filler.fill({ path, folder }, (answering) => {
    for (const id of headingIds(tree)) answering.anchors?.reserve(id)
    fillTree(answering, tree, text)
    fitTables(tree.children)
  })
}

/** Hosts give headings their ids later, by GitHub's rule or from `{#id}`, and do not look at those of rows. */
function headingIds(tree: Root): string[] {
  const slugger = new Slugger()
  return descendants(tree).flatMap((heading) => {
    if (heading.type !== 'heading') return []
    const words = descendants(heading).map((node) => ('value' in node ? node.value : ''))
    return /\{#([^}]+)\}$/.exec(words.join(''))?.[1] ?? slugger.slug(words.join(''))
  })
}

/**
 * For a site generator that runs remark. The text that we add is hidden from its later plugins, which would make an
 * emoji of `:tada:` and a dash of `--`: a node of an unknown type that has a `value` still becomes plain text in HTML.
 */
export async function fillSiteTree(filler: Filler, page: TreePage): Promise<Outcome> {
  const authors = new Set(descendants(page.tree))
  const outcome = await fillHostTree(filler, page)
  const added = descendants(page.tree).filter((node) => !authors.has(node))
  // A host's outline escapes only the text nodes of a heading.
  const inHeadings = new Set(added.flatMap((node) => (node.type === 'heading' ? descendants(node) : [])))
  for (const node of added.filter((node) => !inHeadings.has(node))) {
    if (node.type === 'text') Object.assign(node, { type: 'sourcetableText' })
    // These hosts let a wide table scroll, and a keyboard must be able to.
    else if (node.type === 'table') Object.assign(node.data?.hProperties ?? {}, { tabIndex: 0 })
  }
  return withTruePlaces(outcome, page.text)
}
