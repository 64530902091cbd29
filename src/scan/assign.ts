// Decides which groups of a page make up one reference, and with which request. A group that lists most of a symbol
// is taken first. The others are tried together with those of their form, since a long reference is often split into
// sections, and only then by themselves, as selections.
import type { Lead } from '../names/lead.js'
import { pairWith } from './naming.js'
import type { Group } from './references.js'
import type { Match } from './strength.js'

/**
 * Whether a group is about a symbol as a whole. The variables that one file reads are no whole, and a map whose keys
 * only look like flags is more likely where some of the flags end up.
 */
const isWhole = (match: Match | undefined): boolean =>
  match !== undefined &&
  match.recall >= 0.6 &&
  match.pairs.size > 2 &&
  match.listing.draft.query !== 'env_var' &&
  !(match.naming.prefix === '--' && match.naming.case)

const leadsOf = (groups: Group[]): Lead[] => groups.flatMap(({ leads }) => leads)

export interface Reference {
  /** In page order. */
  groups: Group[]
  match: Match
}

export function assign(groups: Group[], find: (leads: Lead[], context: string) => Match | undefined): Reference[] {
  const references: Reference[] = []
  const taken = new Set<object>()
  const isFree = ({ holder }: Group) => !taken.has(holder)

  /** Adds the free groups that name other rows of the same request. */
  function take(own: Group[], match: Match): void {
    const first = pairWith(leadsOf(own), match.listing, match.naming)
    const named = new Set([...first.pairs.values()].flat())
    const all = [...own]
    for (const { holder } of own) taken.add(holder)
    for (const group of groups) {
      if (!isFree(group) || group.kind !== own[0]?.kind || isWhole(alone.get(group))) continue
      const { pairs } = pairWith(group.leads, match.listing, match.naming)
      const added = [...pairs.values()].filter((rows) => rows.some((row) => !named.has(row)))
      const isAlike = own.some(({ form }) => form === group.form)
      if (added.length < group.leads.length * 0.6 || (!isAlike && added.length < 3)) continue
      taken.add(group.holder)
      all.push(group)
    }
    // A heading and the bold word under it may each name the same rows.
    const isInside = ({ span }: Group, { span: outer }: Group) => outer[0] <= span[0] && span[1] <= outer[1]
    const overlaps = (other: Reference) =>
      other.match.listing === match.listing &&
      other.groups.some((one) => all.some((group) => isInside(one, group) || isInside(group, one)))
    if (!references.some(overlaps)) references.push({ groups: all.sort((a, b) => a.line - b.line), match })
  }

  const alone = new Map(groups.map((group) => [group, find(group.leads, group.context)]))
  const ranked = [...alone].flatMap(([group, match]) => (match ? { group, match } : []))
  ranked.sort((a, b) => b.match.score - a.match.score)
  const bestOfHolder = ranked.filter(
    ({ group }, at) => ranked.findIndex((one) => one.group.holder === group.holder) === at,
  )
  for (const { group, match } of bestOfHolder) if (isWhole(match) && isFree(group)) take([group], match)

  for (const form of new Set(groups.map((group) => group.form))) {
    const alike = groups.filter((group) => group.form === form && isFree(group))
    const match = alike.length > 1 ? find(leadsOf(alike), '') : undefined
    const own = alike.filter(({ leads }) => leads.filter((lead) => match?.pairs.has(lead)).length * 2 >= leads.length)
    if (match && own.length > 0) take(own, match)
  }

  for (const { group, match } of bestOfHolder) if (isFree(group)) take([group], match)
  return references.sort((a, b) => (a.groups[0]?.line ?? 0) - (b.groups[0]?.line ?? 0))
}
