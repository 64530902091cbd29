import { groupBy } from '../../grammars/model/group-by.js'
import { readLead } from '../names/lead.js'
import { wordsOf } from '../names/runs.js'
import { isFilled } from './cell.js'
import { hasOwnMarkup } from './decoration.js'
import { type Fresh, type FreshRow, indexBy } from './fresh.js'
import { hasOwnCells, isEmphasised } from './hand-written.js'
import { isShared, type Shared, type Slot } from './match-columns.js'
import { type Aspect, matchRows, type Pairing } from './match-rows.js'
import type { StoredRow } from './read.js'

/** Pairs the rows of a stored table with the request's, on the column `key`. */
export function pairTable(rows: StoredRow[], fresh: Fresh, slots: Slot[], key: Shared): Pairing<StoredRow, FreshRow> {
  const index = indexBy(fresh.rows, key.fresh)
  const isNamed = fresh.columns[key.fresh]?.kind === 'name'
  const others = slots.filter(isShared).filter((slot) => slot !== key)
  const aspectOf = (slot: Shared): Aspect<StoredRow, FreshRow> => ({
    stored: ({ cells }) => wordsOf(cells[slot.stored]?.nodes),
    fresh: ({ cells }) => wordsOf(cells[slot.fresh]),
  })
  const caption: Aspect<StoredRow, FreshRow> = { stored: (row) => row.caption, fresh: (row) => row.caption }
  const parent = others.find((slot) => fresh.columns[slot.fresh]?.field === 'parent')
  // Numbers shift when a member is inserted, so they are compared last.
  const isLiteral = (slot: Shared) => Number(fresh.columns[slot.fresh]?.kind === 'literal')
  const aspects = others.toSorted((a, b) => isLiteral(a) - isLiteral(b)).map(aspectOf)

  const isLone = ({ cells }: StoredRow) => cells.filter(isFilled).length < 2
  const areKeysEmphasised = rows.some((row) => !isLone(row) && isEmphasised(row.cells[key.stored]))
  const holdsAuthorText = (row: StoredRow) =>
    hasOwnCells(row, slots) || row.cells.some(({ nodes }) => hasOwnMarkup(nodes))

  function find(row: StoredRow) {
    const cell = row.cells[key.stored]
    const [match, second] = index.find(readLead(cell?.nodes ?? []))
    if (!match || second || (!isNamed && match.fit === 'loose')) return undefined
    // The subheading "**Network**" is not the row of a setting `network`.
    const looksOwn = match.fit === 'loose' || !isFilled(cell) || (isEmphasised(cell) && !areKeysEmphasised)
    if (!looksOwn || !isLone(row)) return match
    const isAsLone = ({ cells }: FreshRow) =>
      others.filter((slot) => cells[slot.fresh]?.length).length < (isFilled(cell) ? 1 : 2)
    return match.members.length > 1 || match.members.every(isAsLone) ? match : undefined
  }

  const owner = parent ? aspectOf(parent) : fresh.groupBy === 'parent' ? caption : undefined
  const pairing = matchRows(rows, fresh.rows, {
    find,
    owner,
    aspects: [caption, ...aspects],
    isWeak: isLone,
    holdsAuthorText,
  })
  if (!isNamed) doubtShifted(pairing, fresh.rows, aspects, holdsAuthorText)
  return pairing
}

/** With no names to go by, a row whose other cells are now those of another row has had its code shifted. */
function doubtShifted(
  { pairs, unsure }: Pairing<StoredRow, FreshRow>,
  fresh: FreshRow[],
  aspects: Aspect<StoredRow, FreshRow>[],
  holdsAuthorText: (row: StoredRow) => boolean,
): void {
  const byCells = groupBy(fresh, (row) => aspects.map((aspect) => aspect.fresh(row)).join('\n'))
  for (const [row, member] of pairs) {
    const cells = aspects.map((aspect) => aspect.stored(row)).join('\n')
    const [only, second] = (cells.trim() && byCells.get(cells)) || []
    if (!only || second || only === member || !holdsAuthorText(row)) continue
    pairs.delete(row)
    unsure.add(row)
  }
}
