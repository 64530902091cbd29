// Puts the rows of a merged table in order. The author's rows stay where they are, and members under their subheading;
// between two subheadings, members take the request's order. A new member goes after the one before it in that order.
import { groupBy } from '../../grammars/model/group-by.js'

export interface Arranged {
  role: 'member' | 'subheading' | 'extra' | 'leftover'
  /** The caption that it goes under; empty for none. */
  caption: string
  /** A member's place among the request's rows. */
  rank?: number
  /** Its place among the stored rows. */
  was?: number
  /** A member that is new, or new to its caption. */
  isNewHere?: boolean
}

const byRank = (a: Arranged, b: Arranged) => (a.rank ?? 0) - (b.rank ?? 0)
const byStoredPlace = (a: Arranged, b: Arranged) => (a.was ?? Number.MAX_VALUE) - (b.was ?? Number.MAX_VALUE)
const isMember = ({ role }: Arranged) => role === 'member'

/** The rows under each caption, and whether that moves a stored member. `keepOrder` keeps the stored order. */
export function arrange<Row extends Arranged>(
  rows: Row[],
  keepOrder: boolean,
): { groups: Map<string, Row[]>; isReordered: boolean } {
  const stored = rows.toSorted(byStoredPlace)
  const byCaption = groupBy(stored, ({ caption }) => caption)
  const captions = [...byCaption.keys()]
  if (!keepOrder) {
    const ranked = new Set(
      rows
        .filter(isMember)
        .toSorted(byRank)
        .map(({ caption }) => caption),
    )
    const next = ranked.values()
    for (const [index, caption] of captions.entries())
      if (ranked.has(caption)) captions[index] = next.next().value ?? ''
  }
  // Rows with no caption come first: further down they would seem to belong to the caption above them.
  captions.sort((a, b) => Number(Boolean(a)) - Number(Boolean(b)))
  const groups = new Map(captions.map((caption) => [caption, arrangeGroup(byCaption.get(caption) ?? [], keepOrder)]))
  const places = [...groups.values()].flat().flatMap((row) => (isMember(row) ? (row.was ?? []) : []))
  return { groups, isReordered: !keepOrder && places.some((was, index) => was < (places[index - 1] ?? 0)) }
}

function arrangeGroup<Row extends Arranged>(rows: Row[], keepOrder: boolean): Row[] {
  const staying = rows.filter(({ isNewHere }) => !isNewHere)
  if (keepOrder) return [...staying, ...rows.filter(({ isNewHere }) => isNewHere)]

  let subheadings = 0
  const stretches = groupBy(staying, ({ role }) => (role === 'subheading' ? ++subheadings : subheadings))
  const sorted = [...stretches.values()].flatMap((stretch) => {
    const next = stretch.filter(isMember).sort(byRank).values()
    return stretch.map((row) => (isMember(row) ? (next.next().value as Row) : row))
  })

  const members = rows.filter(isMember).sort(byRank)
  const first = members.find(({ isNewHere }) => !isNewHere)
  let previous: Row | undefined
  const following = groupBy(members, (row) => {
    if (!row.isNewHere) previous = row
    return row.isNewHere ? previous : null
  })
  const leading = following.get(undefined) ?? []
  let waiting: Row[] = []
  const arranged = sorted.flatMap((row) => {
    if (row.role === 'leftover') return [row]
    const before = row === first ? [...waiting, ...leading] : waiting
    waiting = following.get(row) ?? []
    return [...before, row]
  })
  return [...arranged, ...waiting, ...(first ? [] : leading)]
}
