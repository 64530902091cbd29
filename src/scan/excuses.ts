// Separates drift from what the author meant. What is excused goes into the request, as `include`, `exclude` and
// `extra`, so that its guard says nothing of it either.
import { flagsIn, isFlag } from '../names/lead.js'
import type { Reference } from './assign.js'
import type { DocIndex } from './doc-index.js'
import type { Draft } from './draft.js'
import type { Listed } from './listing.js'
import { isRenamed, pairWith } from './naming.js'
import type { SourceIndex } from './source-index.js'
import { commonPrefix, escapeRegExp, isDistinctive, nameOf } from './spelling.js'

/** Placeholders of an enum, what frameworks add, and names that are private by convention. */
const NEVER_LISTED =
  /^(?:[_#~]|operator\W|--?(?:h|help|version)$|(?:help|constructor|new|init|main|to_?string|none|invalid|default)$)|(?:^|[_.-])(?:unknown|unspecified|unset|undefined|internal|test|testing|dummy|sentinel)(?:$|[_.-])|[a-z](?:Unknown|Unspecified)$/i
const COUNTER = /(?:^|_)(?:max|last|count|num|end|first)(?:$|_)|[a-z](?:Max|Last|Count|End)$/i
/** For these, the rows are all that some code happens to hold, of which docs often pick a part. */
const OPEN_ENDED = /^(?:constant|call|env_var)$/

/** Where every documented name has one of these traits, a name without it is of another kind. */
const HABITS = [
  (name: string) => !name.includes('/'),
  isFlag,
  (name: string) => !name.includes('.'),
  (name: string) => /^\p{Lu}/u.test(name),
  (name: string) => !/^\p{Lu}/u.test(name),
]

export interface Scope {
  options: Pick<Draft, 'include' | 'exclude'>
  /** How many rows the page names. */
  matched: number
  /** Those rows' names, each with what `include` and `exclude` call it. */
  named: Map<string, string>
  /** The page lists a chosen part of the rows. */
  isSelection: boolean
}

/** Which rows the reference is meant to list. */
export function scopeOf({ groups, match }: Reference, page: string, docs: DocIndex, sources: SourceIndex): Scope {
  const { listing, naming } = match
  const query = listing.draft.query ?? ''
  const { pairs, spelled } = pairWith(
    groups.flatMap(({ leads }) => leads),
    listing,
    naming,
  )
  const textOf = (row: Listed) => flagsIn(spelled.get(row) ?? '').at(-1) ?? spelled.get(row) ?? ''
  const idOf = (row: Listed) => (isRenamed(naming) && spelled.get(row)) || row.id
  const ids = (rows: Listed[]) => [...new Set(rows.map(idOf))]
  const named = [...new Set([...pairs.values()].flat())]
  const names = new Set(named.map(textOf))
  const matched = names.size
  const counts = { matched, named: new Map(named.map((row) => [spelled.get(row) ?? '', idOf(row)])) }
  const selection = { ...counts, options: { include: ids(named) }, isSelection: true }

  let rest = [...spelled.keys()].filter((row) => !names.has(textOf(row)))
  // A reference of `APP_*` does not lack `HOME`.
  const prefix = commonPrefix([...names])
  const hasPrefix = (row: Listed) => textOf(row).startsWith(prefix)
  const isNarrowed =
    !rest.every(hasPrefix) &&
    named.every((row) => idOf(row) === textOf(row)) &&
    rest.filter((row) => !hasPrefix(row)).length > 2
  const include = isNarrowed ? [`${prefix}*`, ...ids(named.filter((row) => !hasPrefix(row)))] : undefined
  if (isNarrowed) rest = rest.filter(hasPrefix)
  // "Akamai" and "Google" are prose that the source's `akamai` and `google` happen to follow.
  const isProse =
    match.weight < match.pairs.size * 0.96 &&
    [...pairs.keys()].every(({ style }) => style !== 'code') &&
    naming.field === 'value'
  if (isProse || ids(rest).length > matched * 2) return selection

  const listsMinor = named.filter(({ isMinor }) => isMinor).length * 2 > named.length
  const habits = HABITS.filter((habit) => [...names].every(habit))
  const isDocumentedElsewhere = elsewhereTest([...pairs.keys()].map(nameOf), page, docs)
  const isExcused = (row: Listed) => {
    const name = textOf(row)
    return (
      (row.isMinor && !listsMinor) ||
      NEVER_LISTED.test(name) ||
      (query === 'enum_variant' && COUNTER.test(name) && [listing.rows[0], listing.rows.at(-1)].includes(row)) ||
      habits.some((habit) => !habit(name)) ||
      /^\W*$|\s|\[\]|[*<]/.test(name) ||
      [...names].some((other) => name.startsWith(`${other}.`) || name === other.replace(/^--/, '--no-')) ||
      isDocumentedElsewhere(name) ||
      (!listsMinor && sources.deprecates(row.file, name))
    )
  }
  const excused = rest.filter(isExcused)
  const missing = ids(rest).length - ids(excused).length
  const isData = /\.(?:json|ya?ml|toml)$/.test(listing.rows[0]?.file ?? '')
  // `E001` and `E002` make a series, in which `E003` belongs.
  const isSeries = [...spelled.values()].every((name) => /\d$/.test(name))
  const most =
    (listing.isApi && !isSeries) || (isData && matched > 30)
      ? matched / 6
      : OPEN_ENDED.test(query) || (query === 'enum_variant' && !listing.draft.symbol)
        ? Math.max(matched / 5, matched > 3 ? 2 : 1)
        : Math.max(matched / 3, Math.min(3, matched - (/^(?:field|config_key)$/.test(query) ? 2 : 1)))
  // A page that leaves much to other pages never set out to be complete.
  if (missing > most || ids(excused).length > matched) return selection
  const kept = new Set(ids(named))
  return { options: { include, exclude: ids(excused).filter((id) => !kept.has(id)) }, ...counts, isSelection: false }
}

/** Whether the page itself says that an item is no more, in the item's line or in the few that follow a heading. */
export function isRetired(name: string, markdown: string): boolean {
  const item = new RegExp(`^(#?).*?${escapeRegExp(name)}(?![\\w-]).*(?=((?:\\r?\\n(?!#).*){0,4}))`, 'gm')
  return [...markdown.matchAll(item)].some(([line, hash, below]) =>
    /\b(?:deprecated|removed|obsolete|no longer (?:used|supported)|no effect|renamed)\b|~~/i.test(
      (hash ? line + below : line).replaceAll(name, ''),
    ),
  )
}

/** A page that has nearly all of our names too is a second listing, and ours should agree with it. */
function elsewhereTest(names: string[], page: string, docs: DocIndex): (name: string) => boolean {
  let counts: Map<string, number> | undefined
  const sample = names.slice(0, 30)
  return (name) => {
    if (docs.hasItem(page, name)) return true
    const pages = docs.mentioning(name)
    if (pages.length === 0 || pages.includes(page)) return pages.length > 0
    if (!counts) {
      counts = new Map()
      for (const other of sample.flatMap((one) => docs.mentioning(one))) counts.set(other, (counts.get(other) ?? 0) + 1)
    }
    return !isDistinctive(name) || pages.some((other) => (counts?.get(other) ?? 0) < sample.length * 0.9)
  }
}
