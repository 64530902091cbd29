// Finds the request that best fits some names: it ranks the files, asks for proposals, and scores what each lists.
import { isFlag, type Lead } from '../names/lead.js'
import type { Page } from '../page/page.js'
import type { Project } from '../parse/project.js'
import { type Candidate, cover, globsFor, likeliest, rankFiles } from './candidates.js'
import type { Draft } from './draft.js'
import { type Listing, list } from './listing.js'
import { bestPairing, type Pairing } from './naming.js'
import { Proposals } from './proposals.js'
import { foreignPart } from './roles.js'
import type { SourceFile, SourceIndex } from './source-index.js'
import { isDistinctive, keyOf, leastOf, nameOf } from './spelling.js'
import type { Topic } from './topic.js'

/** Where two queries fit equally, the one that knows more about its rows wins. The others count 1. */
const TRUST: Record<string, number> = {
  config_key: 0.99,
  env_var: 0.985,
  field: 0.98,
  constant: 0.95,
  entry: 0.94,
  call: 0.9,
  class: 0.9,
  function: 0.88,
}

export interface Match extends Pairing {
  listing: Listing
  /** The share of the leads that name a row. */
  precision: number
  /** The share of the rows that a lead names. */
  recall: number
  score: number
}

export class Matcher {
  private readonly proposals: Proposals
  private readonly listings = new Map<string, Listing | undefined>()

  constructor(
    project: Project,
    private readonly index: SourceIndex,
    private readonly newPage: () => Page,
  ) {
    this.proposals = new Proposals(project)
  }

  /** Nothing where every match is weak. */
  match(leads: Lead[], topic: Topic): Match | undefined {
    const names = [...new Set(leads.map(nameOf))]
    if (names.length < leastOf(names)) return undefined
    let best: Match | undefined
    const consider = (drafts: Draft[], { file }: Candidate) => {
      for (const draft of drafts) {
        const match = this.score(draft, leads, trustIn(draft, file, topic))
        if (
          match &&
          isStrong(match, file, topic) &&
          !this.isSpelledOut(match, file, topic) &&
          match.score > (best?.score ?? 0)
        )
          best = match
      }
    }
    const isSettled = () => best !== undefined && best.precision === 1 && best.recall >= 0.9

    const ranked = rankFiles(this.index, names, topic)
    const files = likeliest(ranked, names)
    for (const candidate of files) {
      if (isSettled() && candidate.rank < (files[0]?.rank ?? 0) * 0.9) break
      consider(this.proposals.inFile(candidate, names), candidate)
      if (!isSettled()) consider(this.proposals.inLiterals(candidate, names), candidate)
    }
    const maySpread =
      (best?.precision ?? 0) < 0.95 && names.length > 3 && names.filter(isDistinctive).length >= names.length * 0.7
    const several = maySpread ? cover(ranked, names) : []
    if (several[0]) {
      const file = globsFor(
        this.index,
        several.map((candidate) => candidate.file.path),
        topic.page,
      )
      consider(this.proposals.across(several, file, names), several[0])
    }
    return best
  }

  /** Where the code has `APP_PORT` in full, that is the source, and not a field `port` which is read from it. */
  private isSpelledOut({ naming, pairs }: Match, { language }: SourceFile, { page }: Topic): boolean {
    const isInCode = (lead: Lead) =>
      this.index
        .holding(keyOf(nameOf(lead)))
        .some((file) => file.language === language && !foreignPart(file.path, page))
    return naming.prefix?.endsWith('_') === true && [...pairs.keys()].filter(isInCode).length > pairs.size * 0.8
  }

  private score(draft: Draft, leads: Lead[], trust: number): Match | undefined {
    const id = JSON.stringify(draft)
    if (!this.listings.has(id)) this.listings.set(id, list(this.newPage(), draft))
    const listing = this.listings.get(id)
    const pairing = listing && bestPairing(leads, listing)
    if (!listing || !pairing) return undefined
    const { pairs, spelled, weight } = pairing
    const named = new Set([...pairs.values()].flat().map((row) => spelled.get(row)))
    const recall = named.size / new Set(spelled.values()).size
    const score = weight * trust * (0.8 + 0.2 * recall)
    return { ...pairing, listing, precision: pairs.size / leads.length, recall, score }
  }
}

function trustIn({ query = '', symbol = '', depth }: Draft, file: SourceFile, topic: Topic): number {
  const isSecondHand = file.isGenerated || file.language?.shapes?.isData
  const bonus = 0.05 * topic.interestIn(String(symbol)) + 0.03 * topic.interestInFile(file.path) - (depth ? 0.001 : 0)
  return ((TRUST[query] ?? 1) + bonus) * (isSecondHand ? 0.8 : 1)
}

/** Whether a match is too good to be chance. Common words must agree more closely than names that are rare. */
function isStrong(
  { pairs, precision, recall, listing, naming, weight }: Match,
  file: SourceFile,
  topic: Topic,
): boolean {
  const leads = [...pairs.keys()]
  const count = new Set(leads.map(nameOf)).size
  const rare = leads.filter((lead) => isDistinctive(nameOf(lead))).length
  const query = listing.draft.query ?? ''
  if (count < 2 || precision < 0.6) return false
  if (count === 2) {
    const areAlike = new Set(leads.map((lead) => nameOf(lead).slice(0, 3))).size === 1
    return (
      precision === 1 &&
      recall >= 0.6 &&
      !naming.case &&
      (areAlike || /^(?:enum_variant|config_key|field)$/.test(query))
    )
  }
  // Settings that happen to be called like flags.
  if (leads.some((lead) => isFlag(nameOf(lead))) && query === 'field') return count >= 5 && recall >= 0.6
  if (file.language?.shapes?.isData) return count >= 4 && precision >= 0.75 && recall >= 0.6
  const isNamed = topic.interestIn(String(listing.draft.symbol ?? '')) > 0
  // A few names of very many are examples, and not a reference.
  if (recall < 0.3 && count < (listing.isApi || !isNamed ? 5 : 4)) return false
  if (rare >= 3 || rare === count) return recall >= 0.5 || (precision >= 0.75 && (count >= 4 || !naming.case))
  const areCode = leads.filter(({ style }) => style === 'code').length * 2 > leads.length
  // A list of "Export", "Tag" and "Delete" is a list of words, unless the source spells them just so.
  const isExact = weight >= pairs.size * 0.98
  if (!areCode && !isExact && query !== 'enum_variant') return false
  if (!areCode && count < 4 && !isNamed && recall < 1) return false
  if (!areCode && !/^(?:enum_variant|subcommand)$/.test(query)) return count >= 4 && precision >= 0.75 && recall >= 0.7
  return precision >= 0.7 && (recall >= 0.6 || (count >= 6 && precision >= 0.85))
}
