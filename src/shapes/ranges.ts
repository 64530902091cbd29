// The integers that a loop runs over: `range(3)`, `1..=3`, or a counter between two bounds.

import { escapeRegExp } from '../../grammars/model/regexp.js'
import { integer } from '../../grammars/model/values.js'
import { callablesOf } from './names.js'
import type { Contents, Trace } from './operand.js'
import { shapesOf, Term } from './terms.js'
import { valueFor } from './values.js'
import { writtenPath } from './words.js'

/** By the names in the language's `ranges`. */
export type Bounds = Partial<Record<'FROM' | 'BELOW' | 'LAST' | 'COUNT' | 'STEP', Term>>

/** More rows than this are not a reference table. */
const LONGEST = 1000

/** `FROM..=LAST` gives `^(?<FROM>[^,]+?)\s*\.\.=\s*(?<LAST>[^,]+?)$`. */
const patternOf = (template: string) =>
  new RegExp(
    `^${template
      .split(/\s*\b(FROM|BELOW|LAST|COUNT|STEP)\b\s*/)
      .map((piece, at) => (at % 2 === 1 ? `(?<${piece}>[^,]+?)` : escapeRegExp(piece)))
      .filter(Boolean)
      .join(String.raw`\s*`)}$`,
    'd',
  )

export function boundsOf(range: Term): Bounds | undefined {
  const { source, startIndex, text } = range
  // The project's own `range`
  if (range.as('call') && callablesOf(writtenPath(range), range)) return undefined
  for (const template of text.length < 200 ? (shapesOf(source).ranges ?? []) : []) {
    const spans = Object.entries(patternOf(template).exec(text)?.indices?.groups ?? {})
    const bounds = spans.flatMap(([name, [from, to] = [0, 0]]) => {
      const term = Term.at(source, { startIndex: startIndex + from, endIndex: startIndex + to })
      // The `3 step 2` of `1..3 step 2` is no expression.
      return term.text.length === to - from ? [[name, term] as const] : []
    })
    if (spans.length > 0 && bounds.length === spans.length) return Object.fromEntries(bounds)
  }
  return undefined
}

/** Nothing where a bound can't be computed. */
export function integersIn(bounds: Bounds, term: Term, trace: Trace): Contents | undefined {
  const numberOf = (bound: Term) => {
    const value = valueFor({ term: bound }, trace)
    return value.kind === 'integer' ? Number(value.value) : Number.NaN
  }
  const { FROM, BELOW, LAST, COUNT, STEP } = bounds
  const [from, step] = [FROM ? numberOf(FROM) : 0, STEP ? numberOf(STEP) : 1]
  const length = BELOW
    ? Math.ceil((numberOf(BELOW) - from) / step)
    : LAST
      ? numberOf(LAST) - from + 1
      : COUNT && numberOf(COUNT)
  // PHP's `range(3, 1)` counts down, where other languages give nothing.
  if (length === undefined || !Number.isSafeInteger(from + length) || length > LONGEST || length < (LAST ? 1 : 0))
    return undefined
  const parts = Array.from({ length }, (_, at) => ({ whole: term, value: { term, value: integer(from + at * step) } }))
  return { kind: 'list', term, parts, holes: [] }
}
