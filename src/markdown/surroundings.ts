import type { Parents, RootContent } from 'mdast'
import { findRegions, looksLikeProse } from '../../directives/marker.js'

/** Where a request appears on its page. */
export interface Surroundings {
  /** The level of the enclosing heading; 0 where there is none. */
  depth: number
  /** The rest of the section, for `as: prose`. Ask before the tree is filled. */
  section(): RootContent[]
}

const isProseRequest = (node: RootContent | undefined): boolean =>
  node?.type === 'code'
    ? node.lang?.toLowerCase() === 'sourcetable' && looksLikeProse(node.value)
    : node?.type === 'leafDirective' && node.name === 'sourcetable' && node.attributes?.as === 'prose'

/** Gives the surroundings of each block of a page. */
export function mapSurroundings(tree: Parents): (node: RootContent) => Surroundings {
  const places = new Map<RootContent, { parent: Parents; index: number; depth: number }>()
  const regions = findRegions(tree).map(({ region }) => region)
  // The headings of stored sections are not on the page of a reader who sees a fence there.
  const generated = new Set(regions.flatMap(({ body, content }) => (looksLikeProse(body) ? [] : content)))
  const guarded = new Map(
    regions.flatMap(({ body, opening, content }) => (looksLikeProse(body) ? [[opening, content.length]] : [])),
  )
  let depth = 0

  function walk(parent: Parents): void {
    for (const [index, node] of parent.children.entries()) {
      if (node.type === 'heading' && !generated.has(node)) depth = node.depth
      places.set(node, { parent, index, depth })
      if ('children' in node && !/^(?:paragraph|heading|table)$/.test(node.type)) walk(node)
    }
  }

  function following(node: RootContent): RootContent[] {
    const place = places.get(node)
    if (!place) return []
    const after: RootContent[] = place.parent.children.slice(place.index + 1)
    // At the end of a quote or a list item, the section goes on outside it.
    if (after.length === 0) return following(place.parent as RootContent)
    const end = after.findIndex((next) => next.type === 'heading' && next.depth <= place.depth)
    return end < 0 ? after : after.slice(0, end)
  }

  /** Less the stretches that later requests guard. Requests that appear together guard the same text. */
  function section(node: RootContent): RootContent[] {
    const all = following(node)
    const own: RootContent[] = []
    for (let index = 0; index < all.length; index++) {
      const next = all[index] as RootContent
      if (!isProseRequest(next) && !guarded.has(next)) own.push(next)
      else if (own.length > 0) index += guarded.get(next) ?? following(next).length
    }
    return own
  }

  walk(tree)
  return (node) => ({ depth: places.get(node)?.depth ?? 0, section: () => section(node) })
}
