// Finds the request that best fits some names: it ranks the files, asks for proposals, and scores what each lists.

import { extname } from 'pathe'
import type { Lead } from '../names/lead.js'
import type { Page } from '../page/page.js'
import type { Project } from '../parse/project.js'
import { type Candidate, cover, globsFor, likeliest, rankFiles } from './candidates.js'
import { isSecondCopy } from './copies.js'
import type { Draft } from './draft.js'
import { type Listing, list } from './listing.js'
import { bestPairing } from './naming.js'
import { Proposals } from './proposals.js'
import { foreignPart } from './roles.js'
import type { SourceFile, SourceIndex } from './source-index.js'
import { isDistinctive, leastOf, nameOf, prefixesOf } from './spelling.js'
import { isStrong, type Match } from './strength.js'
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
          match.score > (best?.score ?? 0) &&
          isStrong(match, file.language?.shapes?.isData === true, topic) &&
          !isSecondCopy(match, file, topic, this.index)
        )
          best = match
      }
    }
    const isSettled = () =>
      best !== undefined &&
      best.precision === 1 &&
      best.recall >= 0.9 &&
      best.weight === best.pairs.size &&
      !best.listing.isSecondChoice

    const ranked = rankFiles(this.index, names, topic)
    const files = likeliest(ranked, names)
    for (const candidate of files) {
      // A perfect fit gives way only to another in a file that ranks about as high.
      if (isSettled() && candidate.rank < (files[0]?.rank ?? 0) * 0.95) break
      for (const drafts of this.proposals.inFile(candidate, names)) {
        consider(drafts, candidate)
        if (isSettled() && drafts.some(({ query }) => query === best?.listing.draft.query)) break
      }
    }
    const maySpread =
      (best?.precision ?? 0) < 0.95 && names.length > 3 && names.filter(isDistinctive).length >= names.length * 0.7
    const several = maySpread ? cover(ranked, names) : []
    const paths = several.map(({ file }) => file.path)
    if (several[0]) consider(this.proposals.across(several, globsFor(this.index, paths, topic.page), names), several[0])
    return best && this.widened(best, leads, topic)
  }

  /** A reference of `APP_*` variables is about all that the project reads, in files that hold none of its names too. */
  private widened(match: Match, leads: Lead[], { page }: Topic): Match {
    const { draft, rows } = match.listing
    const [prefix] = draft.query === 'env_var' ? prefixesOf(leads.map(nameOf)) : []
    if (!prefix) return match
    const own = new Set(rows.map(({ file }) => file))
    const others = this.index
      .withVariables(prefix)
      .filter((path) => !own.has(path) && !foreignPart(path, page) && extname(path) === extname(rows[0]?.file ?? ''))
    const file = others.length > 0 ? globsFor(this.index, [...own, ...others], page) : undefined
    const wider = file && this.score({ ...draft, file }, leads, 1)
    return wider && wider.precision >= match.precision ? { ...wider, score: match.score } : match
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
    // Of two symbols with the same names, the one with comments declares them, and the other is a copy.
    const described = [...pairs.values()].filter((rows) => rows[0]?.hasComment).length / pairs.size
    const score = weight * (trust + 0.04 * described) * (listing.isSecondChoice ? 0.9 : 1) * (0.8 + 0.2 * recall)
    return { ...pairing, listing, precision: pairs.size / leads.length, recall, score }
  }
}

function trustIn({ query = '', symbol = '', depth }: Draft, file: SourceFile, topic: Topic): number {
  const isSecondHand = file.isCopy || file.language?.shapes?.isData
  const bonus = 0.05 * topic.interestIn(String(symbol)) + 0.03 * topic.interestInFile(file.place) - (depth ? 0.001 : 0)
  return ((TRUST[query] ?? 1) + bonus) * (isSecondHand ? 0.8 : 1)
}
