// Says whose a stored row is when no member has it. A row is the author's unless it is just what we would have written
// for a member that has since left the source; the members that are still there show what that looks like.
import { flagsIn, readLead } from '../names/lead.js'
import { findOrnaments, runsOf, tagOf, wordsOf } from '../names/runs.js'
import { type Cell, isFilled, targetsOf } from './cell.js'
import { hasOwnMarkup } from './decoration.js'
import { type Fresh, isNumber } from './fresh.js'
import { isAuthors, isShared, type Shared, type Slot } from './match-columns.js'
import type { StoredRow } from './read.js'

/** `ours` is dropped. A `subheading` stays, as does a sentence. A `leftover` stays too, and is reported. */
export type Verdict = 'ours' | 'subheading' | 'leftover'

/** Fields that every row has, if all the others do. */
const ALWAYS_FILLED = ['name', 'value', 'parent', 'qualified_name', 'flag', 'key', 'type', 'file', 'line']

export const hasOwnCells = ({ cells, continued }: StoredRow, slots: Slot[]): boolean =>
  continued.length > 0 || slots.some((slot) => isAuthors(slot) && cells[slot.stored ?? -1]?.nodes.length)

export const isCode = (cell: Cell | undefined): boolean => runsOf(cell?.nodes ?? [])[0]?.style === 'code'

export function isEmphasised(cell: Cell | undefined): boolean {
  const nodes = cell?.nodes ?? []
  const ornaments = findOrnaments(nodes)
  const upToWords = nodes.slice(0, ornaments.indexOf(false) + 1)
  return (
    !isCode(cell) && upToWords.some((node) => /^(?:strong|emphasis|b|i|em|u)$/.test(tagOf(node)?.name ?? node.type))
  )
}

/** Decides whether a text is spelled as `names` are: with no more words, and no other signs or scripts. */
export function createSpellingTest(names: string[]): (text: string) => boolean {
  const signsOf = (text: string) => text.replace(/[\w$.-]/g, '').replace(/\p{L}/gu, 'é')
  const signs = new Set(names.flatMap((name) => [...signsOf(name)]))
  const mostWords = names.reduce((most, name) => Math.max(most, name.split(' ').length), 1)
  return (text) =>
    !/[.:]$/.test(text) && text.split(' ').length <= mostWords && [...signsOf(text)].every((sign) => signs.has(sign))
}

interface Context {
  fresh: Fresh
  slots: Slot[]
  key: Shared | undefined
  /** The stored rows that members have. */
  paired: StoredRow[]
  isList: boolean
}

export function createJudge({ fresh, slots, key, paired, isList }: Context): (row: StoredRow) => Verdict {
  const keyAt = key?.stored ?? 0
  const keyColumn = fresh.columns[key?.fresh ?? 0]
  const keys = fresh.rows.map(({ cells }) => ({ nodes: cells[key?.fresh ?? 0] ?? [] }))
  const names = keys.map(({ nodes }) => wordsOf(nodes))
  const isSpelledAlike = createSpellingTest(names)
  const storedKeys = paired.map(({ cells }) => cells[keyAt])
  const areKeysCode = (storedKeys.length > 0 ? storedKeys : keys).every(isCode)
  const doWeEmphasise = keys.some(isEmphasised)
  const areKeysEmphasised = doWeEmphasise || (storedKeys.length > 0 && storedKeys.every(isEmphasised))
  const isCapitalised = (text: string) => /^\p{Lu}\p{Ll}+$/u.test(text)
  const areKeysCapitalised = names.length === 0 || names.some((name) => /^\p{Lu}.*\p{Ll}/u.test(name))
  const isLone = ({ cells }: StoredRow) => cells.filter(isFilled).length < 2
  const isLoneUsual = (isList || !slots.some(isAuthors)) && (fresh.columns.length === 1 || paired.some(isLone))

  const columns = slots.filter(isShared).map((slot) => {
    const cells = fresh.rows.map((row) => row.cells[slot.fresh] ?? [])
    const { kind, field = '' } = fresh.columns[slot.fresh] ?? {}
    const filled = cells.filter((nodes) => nodes.length > 0)
    return {
      slot,
      isProse: kind === 'prose',
      mayLink: kind === 'prose' || cells.length === 0 || cells.some((nodes) => targetsOf(nodes).length > 0),
      isNumeric: kind === 'literal' && filled.length > 0 && filled.every((nodes) => isNumber(wordsOf(nodes))),
      isAlwaysFilled: ALWAYS_FILLED.includes(field) && filled.length > 0 && filled.length === cells.length,
    }
  })

  const hasMoreThanKey = columns.some(({ slot, isAlwaysFilled }) => slot !== key && isAlwaysFilled)

  function couldBeKey(cell: Cell | undefined): boolean {
    const text = wordsOf(cell?.nodes)
    if (!text) return names.includes('')
    if (keyColumn?.kind !== 'name')
      return keyColumn?.kind === 'prose' || isCode(cell) || isNumber(text) || isSpelledAlike(text)
    const bare = keyColumn.field === 'usage' ? text.replace(/ <[^<>]*>$/, '') : text
    if (/^(?:flag|usage)$/.test(keyColumn.field ?? '') && /^[<[]\S+$/.test(text)) return true
    return (
      flagsIn(bare).join(', ') === bare ||
      isSpelledAlike(text) ||
      (isCode(cell) && readLead(cell?.nodes ?? []).names[0] === text)
    )
  }

  function isSubheading(row: StoredRow): boolean {
    const filled = row.cells.filter(isFilled)
    const [first] = filled
    if (!first || row.isSentence) return true
    if (!areKeysEmphasised && filled.every(isEmphasised)) return true
    if (filled.length > 1 || isList) return false
    if (first !== row.cells[keyAt])
      return first === row.cells[0] && !names.includes('') && !isNumber(wordsOf(first.nodes))
    const text = wordsOf(first.nodes)
    if (isCode(first) || /^[a-z\d_-]/.test(text)) return false
    if (row.isShort || !couldBeKey(first)) return true
    if (!isCapitalised(text)) return false
    return areKeysCode || !areKeysCapitalised || hasMoreThanKey
  }

  const couldBeOurs = (row: StoredRow): boolean =>
    !row.isShort &&
    !hasOwnCells(row, slots) &&
    (!key || couldBeKey(row.cells[keyAt])) &&
    columns.every(({ slot, mayLink, isNumeric }) => {
      const cell = row.cells[slot.stored]
      if (!cell?.nodes.length) return true
      if (hasOwnMarkup(cell.nodes) || /(?<!\\)\[\^[\w-]+\]$/.test(cell.raw ?? '')) return false
      return (
        (mayLink || targetsOf(cell.nodes).length === 0) && (!isNumeric || isCode(cell) || isNumber(wordsOf(cell.nodes)))
      )
    })

  return (row) => {
    if (isSubheading(row)) return 'subheading'
    if (!couldBeOurs(row)) return 'leftover'
    const cell = row.cells[keyAt]
    // A name that is formatted unlike the others shows that the description was typed too.
    const isStyled = isCode(cell) ? !areKeysCode && !keys.some(isCode) : isEmphasised(cell) && !areKeysEmphasised
    if (isStyled && columns.some(({ slot, isProse }) => isProse && isFilled(row.cells[slot.stored]))) return 'leftover'
    if (!isLone(row) || isCode(cell)) return 'ours'
    if (hasMoreThanKey || (isEmphasised(cell) && !doWeEmphasise)) return 'leftover'
    // "Basics" alone in its row could be either, unless no row follows it or members look like that here.
    return row.isLast || isLoneUsual || !isCapitalised(wordsOf(cell?.nodes)) ? 'ours' : 'leftover'
  }
}
