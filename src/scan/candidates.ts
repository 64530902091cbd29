// Picks the files that may hold a reference's source, from the index of words alone.
import { dirname, extname } from 'pathe'
import { foreignPart } from './roles.js'
import type { SourceFile, SourceIndex } from './source-index.js'
import { isDistinctive, keyOf, leastOf, prefixesOf } from './spelling.js'
import { nearness, type Topic } from './topic.js'

const MOST_FILES = 4
/** A glob over more would make each `check` slow, so the files are then listed. */
const MOST_GLOBBED = 300

export interface Candidate {
  file: SourceFile
  /** The names that it holds. */
  names: Set<string>
  rank: number
}

/** For each name, what it is looked up by: itself, and what follows a prefix that all the names have. */
export function keysByName(names: string[]): Map<string, string[]> {
  const prefixes = prefixesOf(names)
  const endings = (name: string) =>
    prefixes.flatMap((start) => (name.startsWith(start) ? name.slice(start.length) : []))
  return new Map(names.map((name) => [name, [...new Set([name, ...endings(name)].map(keyOf))]]))
}

/** The project's own files that hold any of the names, the likeliest first. */
export function rankFiles(index: SourceIndex, names: string[], topic: Topic): Candidate[] {
  const found = new Map<SourceFile, Candidate>()
  for (const [name, keys] of keysByName(names)) {
    for (const [at, key] of keys.entries()) {
      const files = index.holding(key)
      // A word that most files have says little.
      const weight = (at === 0 ? 1 : 0.8) * (1 + 1 / Math.log2(2 + files.length))
      for (const file of files) {
        const candidate = found.get(file) ?? { file, names: new Set(), rank: 0 }
        found.set(file, candidate)
        if (!candidate.names.has(name)) candidate.rank += weight
        candidate.names.add(name)
      }
    }
  }
  const own = [...found.values()].filter(
    ({ file }) => file.language && !(file.mayBeForeign && foreignPart(file.path, topic.page)),
  )
  const top = own.reduce((most, { rank }) => Math.max(most, rank), 0)
  for (const candidate of own) {
    const { place, size, isCopy, language } = candidate.file
    // A large file holds many words by chance.
    const bonus =
      0.15 * (candidate.rank > top * 0.7 ? topic.interestInFile(place) : 0) - 0.025 * Math.log2(size / 1000 + 1)
    candidate.rank *= (1 + bonus) * (isCopy || language?.shapes?.isData ? 0.8 : 1)
  }
  return own.sort((a, b) => b.rank - a.rank)
}

/** The few that hold enough of the names to be worth parsing. */
export function likeliest(ranked: Candidate[], names: string[]): Candidate[] {
  const areDistinctive = names.filter(isDistinctive).length * 2 >= names.length
  const most = ranked.reduce((count, candidate) => Math.max(count, candidate.names.size), 0)
  const least = Math.max(leastOf(names), names.length * (areDistinctive ? 0.4 : 0.7), most * 0.6)
  return ranked.filter((candidate) => candidate.names.size >= least).slice(0, MOST_FILES)
}

/** Files of one language that hold the names between them. Empty unless it takes several, and they hold most. */
export function cover(ranked: Candidate[], names: string[]): Candidate[] {
  const code = ranked.filter(({ file }) => !file.isCopy && !file.language?.shapes?.isData)
  const pool = code.filter(({ file }) => file.language === code[0]?.file.language).slice(0, 400)
  const left = new Set(names)
  const chosen: Candidate[] = []
  while (pool.length > 0) {
    const gains = pool.map((candidate) => [...candidate.names].filter((name) => left.has(name)).length)
    const gain = Math.max(...gains)
    if (gain === 0) break
    const [next] = pool.splice(gains.indexOf(gain), 1) as [Candidate]
    chosen.push(next)
    for (const name of next.names) left.delete(name)
  }
  return chosen.length > 1 && left.size <= names.length * 0.4 ? chosen : []
}

/** The option `file` for several files: a glob for each top folder, so that rows in new files are seen too. */
export function globsFor(index: SourceIndex, paths: string[], page: string): string[] {
  const patterns: string[] = []
  let count = 0
  for (const top of new Set(paths.map((path) => path.split('/')[0]))) {
    const inTop = paths.filter((path) => path.split('/')[0] === top)
    const [first = '', second] = inTop
    const extension = extname(first)
    if (!second || inTop.some((path) => extname(path) !== extension)) {
      patterns.push(...inTop)
      continue
    }
    const depth = Math.min(...inTop.map((path) => nearness(path, first)))
    const base = first.split('/').slice(0, depth).join('/')
    const isFlat = inTop.every((path) => dirname(path) === base)
    const swept = index.files.filter(
      ({ path }) => extname(path) === extension && (isFlat ? dirname(path) === base : path.startsWith(`${base}/`)),
    )
    const foreign = swept.flatMap(({ path }) => foreignPart(path, page) ?? [])
    const start = isFlat ? base : `${base}/**`
    patterns.push(`${start}/*${extension}`, ...[...new Set(foreign)].map((part) => `!${start}/${part}`))
    count += swept.length - foreign.length
  }
  return count > MOST_GLOBBED ? paths.toSorted() : patterns
}
