import { basename, extname } from 'pathe'
import { attempt } from '../../directives/problem.js'
import { groupBy } from '../../grammars/model/group-by.js'
import { changedFiles } from './git/changed-files.js'
import type { Entry } from './git/commit-files.js'
import type { Version } from './history.js'
import type { Identity } from './identity.js'
import { checkObjects, type Inquiry } from './look.js'

const FILES_PER_EXCHANGE = 100

/** A file of the older version that rows may have moved out of. */
export interface Suspect {
  path: string
  /** The newer version lacks it. */
  isGone: boolean
  /** The rows that are named in the lines that it lost. */
  mentions: Identity[]
  /** It is gone, and has the name or most of the lines of a source that is new. */
  isLikeNewFile: boolean
}

export interface Difference {
  older: Version
  newer: Version
  /** The newer rows that the older version seems to lack. */
  strays: Identity[]
  /** The sources that only the newer version has. */
  newFiles: string[]
}

const fold = (word: string) => word.toLowerCase().replace(/[-_]/g, '')
const linesOf = (text: string) => text.split('\n').map((line) => line.trim())
const stemOf = (path: string) => basename(path, extname(path))

/** A flag `--dry-run` may be `dry_run` or `DryRun` in the code. */
const wordsOf = ({ key, name }: Identity) => [key, name].flatMap((text) => text.match(/\w[\w-]*/g)?.at(-1) ?? [])

/** Finds suspects from the text of the files that changed, with no parsing. The likeliest come first. */
export function findSuspects(inquiry: Inquiry, difference: Difference): Suspect[] {
  const { older, newer, strays, newFiles } = difference
  const textOf = ({ project }: Version, path: string) =>
    attempt([], undefined, () => project.files.read(path, inquiry.job.trail).text)
  const words = strays.flatMap((row) => wordsOf(row).map((word) => ({ word, row })))
  const byWord = groupBy(words, ({ word }) => fold(word))
  const spellings = new Set(words.map(({ word }) => word.replace(/[-_]+/g, '[-_]*')))
  const mention = new RegExp(`\\b(?:${[...spellings].join('|')})\\b`, 'i')
  const newTexts = newFiles.slice(0, FILES_PER_EXCHANGE).map((path) => new Set(linesOf(textOf(newer, path) ?? '')))
  const newStems = new Set(newFiles.map(stemOf))

  function examine({ path }: Entry): Suspect[] {
    const text = textOf(older, path) ?? ''
    const isGone = !newer.project.files.isThere(path)
    const isMentioned = words.length > 0 && mention.test(text)
    if (!isMentioned && !isGone) return []
    const kept = new Set(linesOf(isGone ? '' : (textOf(newer, path) ?? '')))
    const lost = linesOf(text).filter((line) => line && !kept.has(line))
    const lostWords = new Set(
      isMentioned
        ? lost
            .join(' ')
            .match(/\w[\w-]*/g)
            ?.map(fold)
        : [],
    )
    const mentions = [...new Set([...lostWords].flatMap((word) => byWord.get(word) ?? []).map(({ row }) => row))]
    const isLike = (lines: Set<string>) => lost.filter((line) => lines.has(line)).length * 2 > lost.length
    const isLikeNewFile = isGone && (newStems.has(stemOf(path)) || newTexts.some(isLike))
    return mentions.length > 0 || isLikeNewFile ? [{ path, isGone, mentions, isLikeNewFile }] : []
  }

  const suspects: Suspect[] = []
  const files = candidates(inquiry, difference)
  for (let at = 0; at < files.length; at += FILES_PER_EXCHANGE) {
    const batch = files.slice(at, at + FILES_PER_EXCHANGE)
    const ids = batch.map(({ id }) => id)
    inquiry.repository.store.loadBlobs(ids, older.project.files.limits.sourceBytes)
    suspects.push(...batch.flatMap(examine))
  }
  for (const version of [older, newer]) checkObjects(inquiry, version)
  return suspects.sort(
    (a, b) => b.mentions.length - a.mentions.length || Number(b.isLikeNewFile) - Number(a.isLikeNewFile),
  )
}

/** The older version's files that may differ from the newer's, and are of the same kind as the request's. */
function candidates({ job, history, repository }: Inquiry, { older, newer, strays, newFiles }: Difference): Entry[] {
  if (!older.commit) return []
  const sources = [...new Set([...strays.map(({ file }) => file), ...newFiles])]
  const kindOf = (path: string) => job.project.languages.byPath(path)?.id ?? extname(path)
  const kinds = new Set(sources.map(kindOf))
  const stems = new Set(newFiles.map(stemOf))
  // `options.js` may have become `options.ts`.
  const isOfKind = ({ path }: Entry) =>
    kinds.has(kindOf(path)) || (stems.has(stemOf(path)) && job.project.languages.byPath(path) !== undefined)
  if (newer.commit) return changedFiles(older.commit.files, newer.commit.files).filter(isOfKind)

  // `git status` would run the repository's filters. So today is taken to be HEAD, unless one of its sources is edited.
  const head = repository.head(job.trail)
  const committed = head && history.pass(job.project, repository, head)
  const textOf = (version: Version | undefined, path: string) =>
    attempt([], undefined, () => version?.project.files.read(path, job.trail).text.replaceAll('\r', ''))
  const isEdited = sources.some((path) => textOf(committed, path) !== textOf(newer, path))
  return changedFiles(older.commit.files, isEdited ? undefined : committed?.commit?.files).filter(isOfKind)
}
