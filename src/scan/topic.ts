import { basename, dirname, extname } from 'pathe'
import type { DocIndex } from './doc-index.js'
import { foldedWords, isDistinctive, keyOf } from './spelling.js'

/** A name as it is looked up. */
interface Term {
  key: string
  isRare: boolean
}

/** The parts of a path. They are worked out once for a file, which is then ranked for each reference. */
export interface Place {
  name: Term
  folder: Term
  folders: string[]
}

const termOf = (name: string): Term => ({ key: keyOf(name), isRare: isDistinctive(name) })
const foldersOf = (path: string) => dirname(path).split('/')
const stemOf = (path: string) => basename(path, extname(path))

export function placeOf(path: string): Place {
  const folders = foldersOf(path)
  return { name: termOf(stemOf(path)), folder: termOf(folders.at(-1) ?? ''), folders }
}

function sharedFolders(folders: string[], others: string[]): number {
  const shared = folders.findIndex((folder, at) => folder !== others[at])
  return shared < 0 ? folders.length : shared
}

/** How many folders two paths share. */
export const nearness = (path: string, other: string): number => sharedFolders(foldersOf(path), foldersOf(other))

/** What a part of a page is about. It breaks the tie between sources that fit equally. */
export class Topic {
  private readonly words: Set<string>
  private readonly folders: string[]

  /** `headings` are those above that part. */
  constructor(
    readonly page: string,
    headings: string,
    private readonly docs: DocIndex,
  ) {
    this.folders = foldersOf(page)
    this.words = new Set([
      ...foldedWords(`${headings} ${page}`),
      ...headings.split('\n').map((one) => keyOf(one.replaceAll(' ', ''))),
    ])
  }

  /** 1 for a name in the headings or the page's path, and half for a rare one elsewhere in its text. */
  interestIn(name: string): number {
    return this.interestInTerm(termOf(name))
  }

  interestInName(path: string): number {
    return this.interestIn(stemOf(path))
  }

  interestInFile({ name, folder, folders }: Place): number {
    const named = Math.max(this.interestInTerm(name), this.interestInTerm(folder) / 2)
    return named + sharedFolders(folders, this.folders) / 3
  }

  private interestInTerm({ key, isRare }: Term): number {
    if (this.words.has(key)) return 1
    return isRare && this.docs.has(this.page, key) ? 0.5 : 0
  }
}
