/** A global pattern, and a function that returns a replacement of the same length. */
export type Repair = [pattern: RegExp, fix: (found: string, code: string, at: number) => string]

/** Spaces in place of everything but line ends. */
export const blank = (found: string): string => found.replace(/[^\n]/g, ' ')

/** A line or block comment, a triple-quoted or quoted string with `${…}` slots, a character, or a name in backticks. */
const COMMENT_OR_TEXT =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"{3,}|$)|"(?:[^"\\\n$]|\\.|\$\{[^{}\n]*\}|\$)*"|'(?:[^'\\\n]|\\u\w{4}|\\.)'|`[^`\n]*`/g

/** Applies repairs to the code of a file. They see each character of a comment as `#`, and of a string as `"`. */
export function withRepairs(text: string, repairs: Repair[]): string {
  const before = text.replace(COMMENT_OR_TEXT, (found) => found.replace(/[^\n]/g, found.startsWith('/') ? '#' : '"'))
  let after = before
  for (const [pattern, fix] of repairs) {
    const code = after
    after = code.replace(pattern, (found, ...rest) => fix(found, code, rest.at(-2)))
  }
  if (after === before) return text
  return after.replace(/#+|"+/g, (masked, at: number) => text.slice(at, at + masked.length))
}
