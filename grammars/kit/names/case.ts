export type Case = 'lower' | 'UPPER' | 'camel' | 'Pascal' | 'snake' | 'SCREAMING_SNAKE' | 'kebab' | 'SCREAMING-KEBAB'

/** An acronym is one word and a digit stays with what it follows: `HTTPOnly` is two words, `Ipv4Addr` too. */
export const splitWords = (name: string): string[] =>
  name.split(/[^\p{L}\p{N}]+|(?<=\p{Ll}\p{N}*)(?=\p{Lu})|(?<=\p{Lu}\p{N}*)(?=\p{Lu}\p{Ll})/u).filter(Boolean)

const capitalise = (word: string) => word.charAt(0).toUpperCase() + word.slice(1)

/** Frameworks differ in where they see a word end, so each may bring its own words. */
export function joinWords(words: string[], style: Case): string {
  const lower = words.map((word) => word.toLowerCase())
  if (style === 'Pascal') return lower.map(capitalise).join('')
  if (style === 'camel') return lower.map((word, index) => (index > 0 ? capitalise(word) : word)).join('')
  const joined = lower.join(/snake/i.test(style) ? '_' : /kebab/i.test(style) ? '-' : '')
  return /^[A-Z]/.test(style) ? joined.toUpperCase() : joined
}

/** The styles that a request may ask for. */
export const CASES = {
  kebab: (text: string) => joinWords(splitWords(text), 'kebab'),
  snake: (text: string) => joinWords(splitWords(text), 'snake'),
  screaming: (text: string) => joinWords(splitWords(text), 'SCREAMING_SNAKE'),
  camel: (text: string) => joinWords(splitWords(text), 'camel'),
  pascal: (text: string) => joinWords(splitWords(text), 'Pascal'),
  lower: (text: string) => text.toLowerCase(),
  upper: (text: string) => text.toUpperCase(),
}
