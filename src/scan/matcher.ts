// Finds the request that best fits some names: it ranks the files, asks for proposals, and scores what each lists.
import { isFlag, type Lead } from '../names/lead.js'
import type { Page } from '../page/page.js'
import type { Project } from '../parse/project.js'
import { type Candidate, cover, globsFor, likeliest, nearness, rankFiles } from './candidates.js'
import type { Draft } from './draft.js'
import { type Listing, list } from './listing.js'
import { bestPairing, type Pairing } from './naming.js'
import { Proposals } from './proposals.js'
import type { SourceFile, SourceIndex } from './source-index.js'
import { foldedWords, isDistinctive, keyOf, nameOf } from './spelling.js'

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

  /** Nothing where every match is weak. `context` holds the words above the leads. */
  match(leads: Lead[], page: string, context: string): Match | undefined {
    const names = [...new Set(leads.map(nameOf))]
    if (names.length < 3) return undefined
    const topics = new Set(foldedWords(`${context} ${page}`))
    let best: Match | undefined
    const consider = (drafts: Draft[], { file }: Candidate) => {
      for (const draft of drafts) {
        const match = this.score(draft, leads, trustIn(draft, file, page, topics))
        if (match && isStrong(match, file) && match.score > (best?.score ?? 0)) best = match
      }
    }
    const isSettled = () => best !== undefined && best.precision === 1 && best.recall >= 0.9

    const ranked = rankFiles(this.index, names, page, context)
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
        page,
      )
      consider(this.proposals.across(several, file, names), several[0])
    }
    return best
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

function trustIn(
  { query = '', symbol = '', depth }: Draft,
  file: SourceFile,
  page: string,
  topics: Set<string>,
): number {
  const isSecondHand = file.isGenerated || file.language?.shapes?.isData
  const bonus = (topics.has(keyOf(symbol)) ? 0.02 : 0) + 0.005 * nearness(file.path, page) - (depth ? 0.001 : 0)
  return ((TRUST[query] ?? 1) + bonus) * (isSecondHand ? 0.8 : 1)
}

/** Whether a match is too good to be chance. Common words must agree more closely than names that are rare. */
function isStrong({ pairs, precision, recall, listing, naming }: Match, file: SourceFile): boolean {
  const leads = [...pairs.keys()]
  const count = new Set(leads.map(nameOf)).size
  const rare = leads.filter((lead) => isDistinctive(nameOf(lead))).length
  const query = listing.draft.query ?? ''
  if (count < 3 || precision < 0.6) return false
  // Settings that happen to be called like flags.
  if (leads.some((lead) => isFlag(nameOf(lead))) && query === 'field') return count >= 5 && recall >= 0.6
  if (file.language?.shapes?.isData) return count >= 4 && precision >= 0.75 && recall >= 0.6
  if (rare >= 3 || rare === count) return recall >= 0.5 || (precision >= 0.75 && (count >= 4 || !naming.case))
  const areCode = leads.filter(({ style }) => style === 'code').length * 2 > leads.length
  if (!areCode && !/^(?:enum_variant|subcommand)$/.test(query)) return count >= 4 && precision >= 0.75 && recall >= 0.7
  return precision >= 0.7 && (recall >= 0.6 || (count >= 6 && precision >= 0.85))
}
