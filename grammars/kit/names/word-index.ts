const WORD = /[\p{L}\p{N}_$]+/gu
/** Searching every text is quicker than splitting them all, up to about this many searches. */
const MOST_SEARCHES = 50

/** Decides which of many texts may hold a word, so that a question for each of them is not a pass over them all. */
export class WordIndex<T> {
  private byWord?: Map<string, T[]>
  private readonly searched = new Map<string, T[]>()

  constructor(
    readonly all: T[],
    private readonly textOf: (item: T) => string,
  ) {}

  /** Every item whose text has the word, in order, and perhaps some that have it inside a longer one. */
  containing(word: string): T[] {
    const isFew = this.all.length < MOST_SEARCHES || this.searched.size < MOST_SEARCHES
    if (isFew || word.match(WORD)?.[0] !== word) {
      const found = this.searched.get(word) ?? this.all.filter((item) => this.textOf(item).includes(word))
      this.searched.set(word, found)
      return found
    }
    this.byWord ??= indexWords(this.all, this.textOf)
    return this.byWord.get(word) ?? []
  }
}

export function indexWords<T>(items: T[], textOf: (item: T) => string): Map<string, T[]> {
  const byWord = new Map<string, T[]>()
  for (const item of items) {
    for (const word of new Set(textOf(item).match(WORD))) if (!byWord.get(word)?.push(item)) byWord.set(word, [item])
  }
  return byWord
}
