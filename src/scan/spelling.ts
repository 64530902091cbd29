import { isFlag, isIdentifier, type Lead } from '../names/lead.js'

/** The same for `max-size`, `MAX_SIZE` and `maxSize`. */
export const fold = (text: string): string => text.toLowerCase().replace(/[_-]+/g, '')

/** The words of a text, folded. A dot separates words. */
export const foldedWords = (text: string): string[] => fold(text).match(/[a-z\d]{2,}/g) ?? []

/** What a name is looked up by: `server.max-size` gives `maxsize`. */
export const keyOf = (name: string): string => foldedWords(name).at(-1) ?? ''

/** The main name of a lead: the long flag of `-o, --out`. */
export const nameOf = ({ names, firstWord }: Lead): string =>
  firstWord ?? names.find((name) => !isFlag(name) || name.length > 2) ?? names[0] ?? ''

/** Whether a name is unlikely to occur by chance, as `timeout` or `Name` would. */
export const isDistinctive = (name: string): boolean => isIdentifier(name) || /\w-\w/.test(name) || isFlag(name)

/** How many names must match. Two are enough only where they are all there is, and are plainly identifiers. */
export const leastOf = (names: string[]): number => (names.length === 2 && names.every(isIdentifier) ? 2 : 3)

export const isVariable = (name: string): boolean => /^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(name)

/** The longest start, up to a separator, that nearly all the names share: `APP_` of `APP_PORT` and `APP_HOST`. */
export function commonPrefix(names: string[]): string {
  return prefixesOf(names).at(-1) ?? ''
}

/** Each such start, the shortest first. */
export function prefixesOf(names: string[]): string[] {
  const counts = new Map<string, number>()
  for (const name of names) for (const start of startsOf(name)) counts.set(start, (counts.get(start) ?? 0) + 1)
  const least = Math.max(names.length * 0.85, 2)
  return [...counts].flatMap(([start, count]) => (count >= least ? start : [])).sort((a, b) => a.length - b.length)
}

export const startsOf = (name: string): string[] =>
  Array.from(name.matchAll(/(?<=[a-z\d])(?:__?|[.:/ -])(?=\w)/gi), ({ index, 0: mark }) =>
    name.slice(0, index + mark.length),
  )

/** A pattern for a name's last part with any separators, to be matched in any case. */
export const anySpelling = (name: string, separators = '_-'): string => [...keyOf(name)].join(`[${separators}]?`)
