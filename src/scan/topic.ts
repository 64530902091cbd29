import { basename, dirname, extname } from 'pathe'
import type { DocIndex } from './doc-index.js'
import { foldedWords, isDistinctive, keyOf } from './spelling.js'

/** How many folders two paths share. */
export function nearness(path: string, other: string): number {
  const own = dirname(other).split('/')
  const folders = dirname(path).split('/')
  const shared = folders.findIndex((folder, at) => folder !== own[at])
  return shared < 0 ? folders.length : shared
}

/** What a part of a page is about. It breaks the tie between sources that fit equally. */
export class Topic {
  private readonly words: Set<string>

  /** `headings` are those above that part. */
  constructor(
    readonly page: string,
    headings: string,
    private readonly docs: DocIndex,
  ) {
    this.words = new Set([
      ...foldedWords(`${headings} ${page}`),
      ...headings.split('\n').map((one) => keyOf(one.replaceAll(' ', ''))),
    ])
  }

  /** 1 for a name in the headings or the page's path, and half for a rare one elsewhere in its text. */
  interestIn(name: string): number {
    if (this.words.has(keyOf(name))) return 1
    return isDistinctive(name) && this.docs.has(this.page, keyOf(name)) ? 0.5 : 0
  }

  interestInName(path: string): number {
    return this.interestIn(basename(path, extname(path)))
  }

  interestInFile(path: string): number {
    const named = Math.max(this.interestInName(path), this.interestIn(basename(dirname(path))) / 2)
    return named + nearness(path, this.page) / 3
  }
}
