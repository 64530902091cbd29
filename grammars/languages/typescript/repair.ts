const blank = (text: string) => text.replace(/[^\n]/g, ' ')
const disguise = (text: string) => '_'.repeat(text.length)

const IMPORT = String.raw`import\(["'][^"'\n]*["']\)`

/** Valid code that the grammar trips on, and what to parse in its place. Cells show the text as it was written. */
const REPAIRS: [RegExp, (text: string) => string][] = [
  [/type(?<=\bexport\s+type)(?=\s*\*)|defer(?<=\bimport\s+defer)(?=\s*\*)/g, blank],
  [/\bwith(?<=["'] with) \{ ?type: (["'])\w+\1 ?\}/g, blank],
  [/accessor(?<=\bstatic accessor)(?= +[\w$#])/g, blank],
  // Variance: `interface Box<in out T>`.
  [/\b(?:in out|in|out)(?<=[<,]\s{0,40}(?:in out|in|out))(?= [A-Z]\w*(?:\s*[,>]| extends | = ))/g, blank],
  // After a line with no semicolon, the `in` of `in_reply_to?: string` is taken for the operator.
  [/\b(?:in(?:stanceof)?(?:[_\d$][\w$]*)?|abstract)(?<=\n[ \t]*[\w$]+)(?=\??:)/g, disguise],
  // A module as a type, other than a plain `import('a').B`.
  [new RegExp(String.raw`${IMPORT}(?=>\(|(?:\.[A-Z]\w*)+(?:<|\[\]))|(?<=keyof )${IMPORT}`, 'g'), disguise],
  [/\]\? :/g, () => ']?: '],
]

export const repairTypeScript = (text: string): string =>
  REPAIRS.reduce((repaired, [pattern, repair]) => repaired.replace(pattern, repair), text)
