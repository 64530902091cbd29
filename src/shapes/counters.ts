// A loop that counts through a list, as `for (i = 0; i < ARRAY_SIZE(names); i++)` does, or up to a constant. Its header
// reads alike in every language that has one, so it is matched as text.
import type { Bounds } from './ranges.js'
import { contains, Term } from './terms.js'
import type { Variable } from './variables.js'
import { lastName, referenceAt } from './words.js'

const HEADER = /^for\s*\(?\s*(?:[\w:]+\s+)*(\$?\w+)\s*:?=\s*(\d+)\s*;([^;]+);\s*(?:\+\+\1|\1\+\+)\s*[){]/d
const LIST = String.raw`(?<list>[\w$.:]+?)`
/** The tests that cover a whole list, without spaces. `@` is the counter. */
const TESTS = [
  String.raw`@<${LIST}\.(?:length|Length|Count|size\(\))`,
  String.raw`@<(?!sizeof)[\w:]*(?:size|SIZE|len|LEN|count|COUNT|ELEM)\w*\(${LIST}\)`,
  String.raw`@<sizeof\(?${LIST}\)?/sizeof\(?(?:\*\k<list>|\k<list>\[0\])\)?`,
  // C ends a table with a null: `names[i] != NULL`, `options[i].name`.
  String.raw`${LIST}\[@\](?:\.(?<field>\w+))?(?:!=(?:NULL|nullptr))?`,
].map((test) => new RegExp(`^${test}$`))

export interface CountingLoop {
  counter: string
  over: Term
  /** Where its body starts. */
  bodyAt: number
  /** What is null in the iteration before which the loop ends. */
  until?: Term
  bounds?: Bounds
}

export function countingLoop(term: Term): CountingLoop | undefined {
  const { source, startIndex } = term
  const isFor = source.text.startsWith('for', startIndex) && term.as('branch', 'block')
  const header = isFor ? HEADER.exec(source.text.slice(startIndex, startIndex + 300)) : undefined
  if (!header) return undefined
  const [whole, counter = '', first, written = ''] = header
  const termAt = ([from, to]: number[] = []) =>
    Term.at(source, { startIndex: startIndex + (from ?? 0), endIndex: startIndex + (to ?? 0) })
  const [bodyAt, [testAt = 0, testEnd = 0] = []] = [startIndex + whole.length, header.indices?.[3]]
  const test = written.replace(/[\w$]+/g, (word) => (word === counter ? '@' : word)).replace(/\s+/g, '')
  const [, orEqual, limit] = /^@<(=?)(\d+|[A-Z]\w*)$/.exec(test) ?? []
  if (limit) {
    const end = testEnd - (written.length - written.trimEnd().length)
    const over = termAt([end - limit.length, end])
    return { counter, over, bodyAt, bounds: { FROM: termAt(header.indices?.[2]), [orEqual ? 'LAST' : 'BELOW']: over } }
  }
  if (first !== '0') return undefined
  const { list, field } = TESTS.map((pattern) => pattern.exec(test)).find(Boolean)?.groups ?? {}
  const from = startIndex + testAt
  const nameEnding = (text: string, word = /\w*$/.exec(text)?.[0] ?? '') => {
    const endIndex = from + written.lastIndexOf(text) + text.length
    return referenceAt(source, { startIndex: endIndex - word.length, endIndex })
  }
  const over = list ? nameEnding(list) : undefined
  const until = test.startsWith('@') ? undefined : field ? nameEnding(field) : over?.role?.holder
  return over && { counter, over, bodyAt, until }
}

/** The enclosing loop that a variable counts, if nothing in its body changes the variable. */
export function loopCountedBy({ name, others }: Variable, use: Term): Term | undefined {
  for (const term of others.length > 0 ? use.ancestors() : []) {
    const loop = countingLoop(term)
    if (!loop || loop.counter !== lastName(name)) continue
    const body = { startIndex: loop.bodyAt, endIndex: term.endIndex }
    return others.some((other) => contains(body, other.name)) ? undefined : term
  }
  return undefined
}
