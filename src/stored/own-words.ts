// Finds words that an author typed into a column of the request. Nothing marks them, and an old comment looks the
// same, so a cell that is reworded is taken for a comment that changed. These three patterns are not:
//
//   - the request gives nothing for the cell
//   - the cell has the request's comment, and more
//   - most of a column of comments is in other words, as in a table that was written by hand
//
// Such words are a loss where history shows that they did not come from the source. Without history a deleted comment
// looks the same, and the column is the request's.
import type { PhrasingContent } from 'mdast'
import { lettersOf, runsOf, wordsOf } from '../names/runs.js'
import { undress } from './decoration.js'
import type { WasGiven } from './differences.js'
import { type Fresh, type FreshRow, isComment, isNumber } from './fresh.js'
import { isShared, type Shared, type Slot } from './match-columns.js'
import type { Plan } from './plan.js'
import type { StoredRow } from './read.js'

/** Fewer comments than this are often reworded together. */
const FEWEST_REWORDED = 3

/** The stored rows in which an update of this column would overwrite the author's words. */
function rowsWithOwnWords(slot: Shared, pairs: Plan['pairs'], { columns }: Fresh, wasGiven: WasGiven): StoredRow[] {
  const column = columns[slot.fresh]
  if (!column || column.kind === 'name') return []
  const filled = [...pairs].filter(([{ cells }]) => cells[slot.stored]?.nodes.length)
  const differing = filled.flatMap(([row, member]) => {
    const { nodes = [], raw } = row.cells[slot.stored] ?? {}
    const given = wordsOf(member.cells[slot.fresh])
    if (wordsOf(nodes) === given) return []
    const { core } = undress(nodes, column.kind, raw)
    const was = wordsOf(core)
    return hasWords(core) && !isInRow(was, member) ? { row, was, given } : []
  })
  const isOfComments = isComment(column.field)
  const reworded = isOfComments ? differing.filter(({ was, given }) => !sharesMostWords(was, given)).length : 0
  const areMostReworded = reworded >= FEWEST_REWORDED && reworded * 2 > filled.length
  return differing
    .filter(({ was, given }) => areMostReworded || !given || (isOfComments && was.includes(given)))
    .filter(({ was }) => wasGiven(was) === false)
    .map(({ row }) => row)
}

/** Code, a number and the `yes` of a switch are values, which come and go with the source. */
const hasWords = (nodes: PhrasingContent[]): boolean =>
  runsOf(nodes).some(({ style, text }) => style !== 'code' && /\p{L}/u.test(text)) &&
  !isNumber(wordsOf(nodes)) &&
  !/^(?:yes|no)$/.test(wordsOf(nodes))

function sharesMostWords(was: string, given: string): boolean {
  const split = (text: string) => text.toLowerCase().split(' ').map(lettersOf)
  const [old, kept] = [split(was), new Set(split(given))]
  return old.filter((word) => kept.has(word)).length * 2 > old.length
}

/** The cells of a list's item move up when one becomes empty, and a comment may only have grown. */
const isInRow = (words: string, { cells }: FreshRow): boolean =>
  cells.some((nodes) => lettersOf(wordsOf(nodes)).includes(lettersOf(words)))

/** Decides whether updating a cell would overwrite the author's words. */
export function createOwnWordsTest({ pairs }: Plan, fresh: Fresh, wasGiven: WasGiven) {
  const byColumn = new Map<Slot, Set<StoredRow>>()
  return (row: StoredRow, slot: Slot): boolean => {
    if (isShared(slot) && !byColumn.has(slot))
      byColumn.set(slot, new Set(rowsWithOwnWords(slot, pairs, fresh, wasGiven)))
    return byColumn.get(slot)?.has(row) ?? false
  }
}
