// Why a reference may be right to lack a row.
import { splitWords } from '../../grammars/kit/names/case.js'
import { isFlag } from '../names/lead.js'
import type { DocIndex } from './doc-index.js'
import type { Listed } from './listing.js'
import type { SourceIndex } from './source-index.js'
import { isDistinctive } from './spelling.js'
import type { Match } from './strength.js'

/** What frameworks add, and names that are private by convention. */
const BUILT_IN = /^(?:[_#~]|--?(?:h|help|version)$|help$|debug$)/i
/** As any word of a name, unless a documented name has it too. */
const NOT_FOR_USERS =
  /^(?:internal|experimental|unstable|legacy|deprecated|obsolete|unused|test(?:ing)?|dummy|mock|fake)$/
const PLUMBING = /^(?:operator\W|(?:constructor|new|init|main|default|to_?string|equals|hash_?code)$)/i
/** As the last word of an enum member: it stands for no member. */
const PLACEHOLDER = /^(?:unknown|unspecified|unset|undefined|sentinel)$/i
/** The same, for the first or the last member. */
const BOUND = /^(?:none|invalid|max|last|count|end|first)$/i
/** A pattern, a phrase, or the start of other keys. */
const NO_NAME = /^\W*$|\s|\[|[*<]|[._-]$/

/** Where every documented name has one of these traits, a name without it is of another kind. */
const HABITS = [
  isFlag,
  (name: string) => !name.includes('.'),
  (name: string) => !name.includes('/'),
  (name: string) => /^\p{Lu}/u.test(name),
  (name: string) => !/^\p{Lu}/u.test(name),
]

/**
 * A type often mixes settings with the program's own state. Where nearly all the documented members have one of these
 * traits, a member without it is such state: nobody could use a program whose required setting is not documented.
 */
const TRAITS = [(row: Listed) => row.hasComment, (row: Listed) => row.mayBeOmitted]

const wordsIn = (name: string) => splitWords(name).map((word) => word.toLowerCase())

export interface Evidence {
  page: string
  docs: DocIndex
  sources: SourceIndex
}

/** `listed` are the rows that the page has, each with its name there. `isExplicit`: it formats them as code, or in a table. */
export function createExcuseTest(
  { listing, naming, pairs, weight, precision }: Match,
  listed: Map<Listed, string>,
  evidence: Evidence,
  isExplicit: boolean,
): (row: Listed, name: string) => boolean {
  const names = [...new Set(listed.values())]
  const habits = HABITS.filter((habit) => names.every(habit))
  const isCompound = (name: string) => splitWords(name).length > 1
  // From `int` for `INT`, we can't tell how the page would spell `TIMESTAMP_NANO`.
  if ((naming.case || weight < pairs.size * 0.94) && !names.some((name) => isFlag(name) || isCompound(name)))
    habits.push((name) => !isCompound(name))
  // Where the code reads each documented name from a string, a member without one is not for users.
  const files = [...new Set(listing.rows.map(({ file }) => file))]
  const hasString = files.length <= 3 && !names.some(isFlag) ? evidence.sources.quotedIn(files) : undefined
  const isQuoted = (name: string) => hasString?.(name) || hasString?.(name.slice(naming.prefix?.length)) || false
  if (names.filter(isQuoted).length >= names.length * 0.8) habits.push(isQuoted)
  // One common word is weak evidence, unless the reference and the rows fit each other closely.
  const isChoice = /^(?:enum_variant|cli_flag|subcommand)$/.test(listing.draft.query ?? '')
  const isClose = isExplicit && precision >= 0.75 && !naming.case
  if (!isChoice && !isClose) habits.push(isDistinctive)
  const listsRetired = [...listed.keys()].filter(({ isRetired }) => isRetired).length * 2 > listed.size
  const isDocumented = createElsewhereTest(names, evidence)
  const isRecord = /^(?:field|config_key)$/.test(listing.draft.query ?? '')
  const traits = TRAITS.filter((trait) => isRecord && [...listed.keys()].filter(trait).length >= listed.size * 0.8)
  const usual = new Set(names.flatMap(wordsIn))

  function isPlaceholder(row: Listed, name: string): boolean {
    const word = splitWords(name).at(-1) ?? ''
    const isAtEnd = row === listing.rows[0] || row === listing.rows.at(-1)
    return listing.draft.query === 'enum_variant' && (PLACEHOLDER.test(word) || (isAtEnd && BOUND.test(word)))
  }

  return (row, name) =>
    row.isPrivate ||
    BUILT_IN.test(name.replace(/^\S+ /, '')) ||
    NO_NAME.test(name.slice(naming.prefix?.length)) ||
    (listing.isApi && PLUMBING.test(name)) ||
    isPlaceholder(row, name) ||
    habits.some((habit) => !habit(name)) ||
    traits.some((trait) => !trait(row)) ||
    (!/internal.?(?:server|err)/i.test(name) &&
      wordsIn(name).some((word) => NOT_FOR_USERS.test(word) && !usual.has(word))) ||
    names.some((other) => name.startsWith(`${other}.`) || name === other.replace(/^--/, '--no-')) ||
    isDocumented(name) ||
    (name.startsWith('--') && isDocumented(name.replace('--', '--no-'))) ||
    (naming.field === 'flag' && row.names.env !== undefined && isDocumented(row.names.env)) ||
    (!listsRetired && (row.isRetired || evidence.sources.retires(row.file, name) || evidence.docs.retires(name)))
}

/**
 * A page that has nearly all of our names too is a second listing. It excuses nothing, since ours should agree with it,
 * unless ours is a README, which often sums up the manual.
 */
function createElsewhereTest(names: string[], { page, docs }: Evidence): (name: string) => boolean {
  let counts: Map<string, number> | undefined
  const sample = names.slice(0, 30)
  return (name) => {
    if (docs.hasItem(page, name) || docs.hasInCode(page, name) || (isFlag(name) && docs.hasVariable(page, name)))
      return true
    const pages = docs.mentioning(name)
    if (pages.length === 0 || pages.includes(page) || /^readme\./i.test(page)) return pages.length > 0
    if (!counts) {
      counts = new Map()
      for (const other of sample.flatMap((one) => docs.mentioning(one))) counts.set(other, (counts.get(other) ?? 0) + 1)
    }
    const least = sample.length * (isDistinctive(name) ? 0.9 : 1)
    return pages.some((other) => (counts?.get(other) ?? 0) < least)
  }
}
