// Decides which of a request's rows a reference is meant to list. What it may lack goes into the request, as `include`
// and `exclude`, so that its guard says nothing of that either.
import type { RootContent } from 'mdast'
import { flagsIn } from '../names/lead.js'
import type { Reference } from './assign.js'
import type { Draft } from './draft.js'
import type { Listed } from './listing.js'
import { isRenamed, pairWith } from './naming.js'
import { isCalledPartial } from './partial.js'
import { commonPrefix } from './spelling.js'
import type { Match } from './strength.js'
import { createExcuseTest, type Evidence } from './unlisted.js'
import { createInternalTest } from './usage.js'

export interface Scope {
  options: Pick<Draft, 'include' | 'exclude'>
  /** The rows that the page names, by their names in the request, each with what `include` and `exclude` call it. */
  listed: Map<string, string>
  /** The page lists a chosen part of the rows. */
  isSelection: boolean
}

export function scopeOf({ groups, match }: Reference, evidence: Evidence, blocks: RootContent[]): Scope {
  const { listing, naming } = match
  const leads = groups.flatMap((group) => group.leads)
  const { pairs, spelled } = pairWith(leads, listing, naming)
  const textOf = (row: Listed) => flagsIn(spelled.get(row) ?? '').at(-1) ?? spelled.get(row) ?? ''
  const idOf = (row: Listed) => (isRenamed(naming) && spelled.get(row)) || row.id
  const ids = (rows: Listed[]) => [...new Set(rows.map(idOf))]
  const named = [...new Set([...pairs.values()].flat())]
  const names = new Set(named.map(textOf))
  const listed = new Map(named.map((row) => [spelled.get(row) ?? '', idOf(row)]))
  const selection = { listed, options: { include: ids(named) }, isSelection: true }

  // A reference of `APP_*` does not lack `HOME`.
  const unnamed = [...spelled.keys()].filter((row) => !names.has(textOf(row)))
  const prefix = commonPrefix([...names])
  const hasPrefix = (row: Listed) => textOf(row).startsWith(prefix)
  const isNarrowed =
    named.every((row) => idOf(row) === textOf(row)) &&
    unnamed.filter((row) => !hasPrefix(row)).length > (isOpenEnded(match) ? 0 : 2)
  const include = isNarrowed ? [`${prefix}*`, ...ids(named.filter((row) => !hasPrefix(row)))] : undefined
  const rest = isNarrowed ? unnamed.filter(hasPrefix) : unnamed

  // "Akamai" and "Google" are prose that the source's `akamai` and `google` happen to follow.
  const isProse =
    naming.field === 'value' && match.weight < match.pairs.size * 0.96 && leads.every(({ style }) => style !== 'code')
  // No option can exclude a row that has no name.
  const hasBlank = naming.field === 'value' && listing.rows.some((row) => row.names.value === '')
  if (isProse || hasBlank || ids(rest).length > names.size * 2) return selection

  const isExplicit =
    groups[0]?.kind === 'table' || leads.filter(({ style }) => style === 'code').length * 2 > leads.length
  const isExcused = createExcuseTest(match, new Map(named.map((row) => [row, textOf(row)])), evidence, isExplicit)
  const excused = ids(rest.filter((row) => isExcused(row, textOf(row))))
  const most = groups.every((group) => isCalledPartial(group, blocks)) ? 0 : mostMissing(match, names.size)
  // A page that leaves much to other pages never set out to be complete.
  const mostLacking = isRecord(match) ? names.size * 0.75 : names.size
  if (excused.length > mostLacking || ids(rest).length - excused.length > most) return selection
  // These count as lacking above: a reference with many of them is a selection, whose other gaps are no drift either.
  const isInternal = createInternalTest(listing.draft.query ?? '', named, evidence)
  const internal = ids(rest.filter((row) => !excused.includes(idOf(row)) && isInternal(row)))
  const kept = new Set(listed.values())
  return {
    listed,
    options: { include, exclude: [...excused, ...internal].filter((id) => !kept.has(id)) },
    isSelection: false,
  }
}

/** The rows are all that some code happens to hold, of which docs often pick a part. */
const isOpenEnded = ({ listing: { draft } }: Match): boolean =>
  /^(?:constant|call|env_var)$/.test(draft.query ?? '') || (draft.query === 'enum_variant' && !draft.symbol)

const isRecord = ({ listing: { draft } }: Match): boolean => draft.query === 'field' || draft.query === 'config_key'

/** Where a reference lacks more rows than this, it is a selection. */
function mostMissing(match: Match, matched: number): number {
  const { draft, isApi, rows } = match.listing
  // `E001` and `E002` make a series, in which `E003` belongs.
  const isSeries = [...match.spelled.values()].every((name) => /\d$/.test(name))
  const isLongData = matched > 30 && /\.(?:json|ya?ml|toml)$/.test(rows[0]?.file ?? '')
  // Docs choose among functions and classes, and nothing says that one more field is one more flag.
  const areCallable = draft.query === 'function' || draft.query === 'class'
  if ((areCallable && !isSeries) || (draft.query === 'field' && match.naming.prefix === '--')) return 0
  if ((isApi && !isSeries) || isLongData) return matched / 10
  if (isOpenEnded(match)) return Math.max(matched / 5, matched > 3 ? 2 : 1)
  // A map may be a look-up table that also serves old or internal names.
  if (draft.query === 'entry' && !isSeries) return Math.max(matched / 5, 1)
  // A type that has several more members than its reference holds more than settings.
  if (isRecord(match)) return Math.max(matched / 6, matched > 4 ? 2 : 1)
  return Math.max(matched / 3, Math.min(3, matched - 1))
}
