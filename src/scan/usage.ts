// Tells from how the project's code uses a member that it is not for users, although it is declared like the others.
// It reads text alone, and only for the few members that a reference lacks.

import { lazy } from '../../grammars/model/lazy.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import type { Listed } from './listing.js'
import { COMMENT_LINE } from './source-index.js'
import { foldedWords, isVariable, keyOf } from './spelling.js'
import type { Evidence } from './unlisted.js'

/** How many documented members are sampled to see what is usual. */
const SAMPLE = 12
const IS_PRESENT = /\bif\b.*(?:is not (?:null|None)|!==? *(?:null|nil|undefined|""|'')|\.is_(?:some|ok)\(|\bin )/
const COMPLAINT = /^[\s{]*(?:throw\b|raise\b|bail!|[\w.:]*(?:error|warn|fatal|deprecat)\w*!?\()/i

interface Use {
  path: string
  line: string
  /** The next few lines. */
  below: string[]
}

/** `documented` are the rows that the page has. */
export function createInternalTest(query: string, documented: Listed[], { page, sources }: Evidence) {
  const isRecord = query === 'field' || query === 'config_key'
  const wordOf = ({ declared }: Listed) => `(?<![\\w-])${escapeRegExp(declared)}(?![\\w-])`
  const files = lazy(() => sources.nearby(documented[0]?.file ?? '', page))
  const uses = new Map<Listed, Use[]>()

  function usesOf(row: Listed): Use[] {
    const pattern = new RegExp(wordOf(row))
    // Only settings and variables are set from other files, which take time to read.
    const searched = () => (isRecord || isVariable(row.declared) ? files() : [sources.read(row.file)])
    const found =
      uses.get(row) ??
      searched().flatMap(({ path, text }) => {
        const lines = text.includes(row.declared) ? text.split('\n') : []
        return lines.flatMap((line, at) =>
          pattern.test(line) && !COMMENT_LINE.test(line) ? { path, line, below: lines.slice(at + 1, at + 9) } : [],
        )
      })
    uses.set(row, found)
    return found
  }

  /** As in `record.size = measure()`. A constructor's `this.size = size` only stores what it was given. */
  function isFilled(row: Listed): boolean {
    const word = wordOf(row)
    const assigns = new RegExp(`(?:\\.|->)${word}\\s*=(?![=>])(.+)`)
    const exports = new RegExp(`^\\s*ENV ${word}|(?:[sS]etenv|set_var)\\(["']${word}|["']${word}["']\\]\\s*=(?!=)`)
    return usesOf(row).some(({ line }) => {
      const value = isRecord ? assigns.exec(line)?.[1] : undefined
      if (value) return !foldedWords(value).includes(keyOf(row.declared))
      return isVariable(row.declared) && exports.test(line)
    })
  }

  const isUnused = (row: Listed) => isRecord && usesOf(row).length < 2

  /** The code only tests that it is there, to refuse it or to warn. */
  const isRefused = (row: Listed) => {
    const own = usesOf(row).filter(({ path }) => path === row.file)
    return own.length > 0 && own.every(({ line, below }) => IS_PRESENT.test(line) && COMPLAINT.test(below.join(' ')))
  }

  // A trait that many documented members have too says nothing.
  const sample = documented.slice(0, SAMPLE)
  const isRare = new Map<unknown, boolean>()
  const setsApart = (trait: (row: Listed) => boolean) => {
    if (!isRare.has(trait)) isRare.set(trait, sample.filter(trait).length * 3 <= sample.length)
    return isRare.get(trait)
  }
  return (row: Listed): boolean => [isFilled, isUnused, isRefused].some((trait) => trait(row) && setsApart(trait))
}
