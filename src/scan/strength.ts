// Decides whether a match is too close to be chance. A false alarm costs more than a miss, so the less a name or a kind of row
// says by itself, the more of them must agree. The thresholds were tuned on real projects' docs.
import { isFlag, type Lead } from '../names/lead.js'
import type { Listing } from './listing.js'
import type { Pairing } from './naming.js'
import { isDistinctive, nameOf } from './spelling.js'
import type { Topic } from './topic.js'

export interface Match extends Pairing {
  listing: Listing
  /** The share of the leads that name a row. */
  precision: number
  /** The share of the rows that a lead names. */
  recall: number
  score: number
}

/** Rows that are declared as a set for users to choose from. Any other rows are just things that some code holds. */
const DECLARED_SET = /^(?:enum_variant|cli_flag|subcommand|config_key|env_var|metric)$/
/** Code that serialises or logs has a `put` or an `add` for each name too. */
const FILLS_COLLECTION = /(?:^|\.)(?:put\w*|add|append|push|insert|set|get)$/i

export function isStrong(match: Match, isData: boolean, topic: Topic): boolean {
  const { pairs, precision, recall, listing, naming, weight } = match
  const { query = '', symbol = '', of = '', file } = listing.draft
  const leads = [...pairs.keys()]
  const names = [...new Set(leads.map(nameOf))]
  const count = names.length
  const isSet = DECLARED_SET.test(query)
  const isNamed = topic.interestIn(String(symbol)) > 0 || topic.interestInName(file[0] ?? '') === 1
  const isRespelled = Boolean(naming.case || naming.prefix)

  if (count < 2 || precision < 0.6) return false
  if (count < 5 && [...pairs.values()].flat().filter((row) => row.isForwarded).length * 2 > count) return false
  // "GitHub Actions" starts with a name by chance, unlike "E042 Paper jam".
  const isPhrase = ({ firstWord, style }: Lead) => style !== 'code' && /^\p{Lu}\p{Ll}\p{L}*$/u.test(firstWord ?? '')
  if (count < 5 && query !== 'enum_variant' && query !== 'class' && leads.some(isPhrase)) return false
  if (count === 2) {
    const areAlike = new Set(names.map((name) => name.slice(0, 3))).size === 1
    const mayBe =
      (areAlike && (!listing.isApi || names.every((name) => /\d$/.test(name)))) ||
      (isNamed && (isSet || query === 'field'))
    return mayBe && precision === 1 && recall >= 0.6 && !isRespelled && !names.some((name) => name.includes('.'))
  }
  // A few of a module's exports or functions are the subjects of a guide, and not a list of them.
  if (listing.isApi && count < 5 && recall < 0.6) return false
  // Settings that happen to be called like flags.
  if (names.some(isFlag) && query === 'field') return count >= 5 && recall >= 0.6
  if (isData) return count >= 4 && precision >= 0.75 && recall >= 0.6
  if (FILLS_COLLECTION.test(String(of))) return count >= 5 && precision >= 0.8 && recall >= 0.6
  // A few names of very many are examples, and not a reference.
  if (recall < 0.3 && count < (listing.isApi || !isNamed ? 5 : 4)) return false
  if (!isSet && !isNamed && (precision < 0.7 || (isRespelled && (count < 5 || recall < 0.6)))) return false

  const rare = names.filter(isDistinctive).length
  if (rare >= 3) return recall >= 0.5 || (precision >= 0.75 && (count >= 4 || !isRespelled))

  // What is left is common words. "Export", "Tag" and "Delete" are just words, unless the source spells them so.
  const areCode = leads.filter(({ style }) => style === 'code').length * 2 > count
  const isExact = weight >= pairs.size * 0.98
  const isChoice = query === 'enum_variant' || query === 'subcommand'
  if (listing.isApi && !isNamed && !leads.every(({ text }) => text.includes('('))) return false
  if (!areCode && !isExact && query !== 'enum_variant') return false
  if (!areCode && !isNamed && count < 4 && (recall < 1 || !isChoice)) return false
  if (!areCode && !isChoice) return precision >= 0.75 && recall >= 0.7
  return precision >= 0.7 && (recall >= 0.6 || (count >= 6 && precision >= 0.85))
}
