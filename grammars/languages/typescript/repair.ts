import { blank } from '../../kit/syntax/repairs.js'

const disguise = (text: string) => '_'.repeat(text.length)

const IMPORT = String.raw`import\(["'][^"'\n]*["']\)`

/** Whether brackets that enclose this offset are followed by `[`, as in `(import('a').B | C)[]`. */
function isInElementType(text: string, at: number): boolean {
  let depth = 0
  for (const { 0: bracket, index } of text.slice(at, at + 5000).matchAll(/[(){}]/g)) {
    if (bracket === '(' || bracket === '{') depth++
    else if (depth > 0) depth--
    else if (text[at + index + 1] === '[') return true
  }
  return false
}

/** Valid code that the grammar fails on, and what to parse in its place. Cells show the text as it was written. */
const REPAIRS: [RegExp, (found: string, at: number, text: string) => string][] = [
  [/type(?<=\bexport\s+type)(?=\s*\*)|defer(?<=\bimport\s+defer)(?=\s*\*)/g, blank],
  [/\bwith(?<=["'] with) \{ ?type: (["'])\w+\1 ?\}/g, blank],
  [/accessor(?<=\bstatic accessor)(?= +[\w$#])/g, blank],
  // Variance: `interface Box<in out T>`.
  [/\b(?:in out|in|out)(?<=[<,]\s{0,40}(?:in out|in|out))(?= [A-Z]\w*(?:\s*[,>]| extends | = ))/g, blank],
  // After a line with no semicolon, the `in` of `in_reply_to?: string` is taken for the operator.
  [/\b(?:in(?:stanceof)?(?:[_\d$][\w$]*)?|abstract)(?<=\n[ \t]*[\w$]+)(?=\??:)/g, disguise],
  // A module as a type, other than a plain `import('a').B`.
  [new RegExp(String.raw`${IMPORT}(?:(?=>\(|(?:\.[A-Z]\w*)+<|(?:\.[\w$]+)+\[)|(?<=keyof ${IMPORT}))`, 'g'), disguise],
  [
    new RegExp(String.raw`${IMPORT}(?=\.(?!then\b))`, 'g'),
    (found, at, text) => (isInElementType(text, at) ? disguise(found) : found),
  ],
  [/\]\? :/g, () => ']?: '],
]

export const repairTypeScript = (text: string): string =>
  REPAIRS.reduce((repaired, [pattern, repair]) => repaired.replace(pattern, repair), text)
