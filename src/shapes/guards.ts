// Whether a call runs on one iteration of a loop, or in one call of a wrapper, as far as the tests around it can be
// computed.

import { countingLoop } from './counters.js'
import { type Given, Trace } from './operand.js'
import type { Subject } from './subject.js'
import { contains, Term } from './terms.js'
import { valueFor } from './values.js'

/** Whether the branches around a term, up to `outer`, lead to it. Nothing where a test can't be computed. */
function runs(term: Term, given: Given, outer?: Term): boolean | undefined {
  let verdict: boolean | undefined = true
  for (const ancestor of term.ancestors()) {
    if (ancestor === outer) break
    const branch = ancestor.as('branch')
    if (!branch) continue
    const { test, yes, no } = branch
    const side = yes && contains(yes, term) ? true : no && contains(no, term) ? false : undefined
    const value = test && side !== undefined ? valueFor({ term: test }, new Trace(given)) : undefined
    if (value?.kind !== 'boolean') verdict = undefined
    else if (value.value !== side) return false
  }
  return verdict
}

export const isReached = ({ term, via, given }: Subject): boolean =>
  given.size === 0 || [term, ...via].every((call) => runs(call, given) !== false)

/** Whether a `continue` before a call, or the `if` of a comprehension, skips this iteration. Nothing where it may. */
export function isSkipped(call: Term, loop: Term, given: Given): boolean | undefined {
  const { source } = loop
  const over = loop.as('loop')?.over
  const filter =
    over && over.startIndex > call.startIndex
      ? /^(\s*if\b\s*)(.*?)\s*.$/s.exec(source.text.slice(over.endIndex, loop.endIndex))
      : undefined
  if (over && filter) {
    const startIndex = over.endIndex + (filter[1]?.length ?? 0)
    const test = Term.at(source, { startIndex, endIndex: startIndex + (filter[2]?.length ?? 0) })
    const value = valueFor({ term: test }, new Trace(given))
    return value.kind === 'boolean' ? !value.value : undefined
  }
  const before = source.text.slice(loop.startIndex, call.startIndex)
  const verdicts = Array.from(
    before.matchAll(/(?<![\w.])(?:continue|next|break)\b(?![.(=])/g),
    ({ 0: word, index }) => {
      const startIndex = loop.startIndex + index
      const jump = Term.at(source, { startIndex, endIndex: startIndex + word.length })
      // A word in a comment or string, a variable called `next`, or the jump of an inner loop
      const owner = [...jump.ancestors()].find(
        (outer) => outer === loop || outer.as('loop', 'function') || countingLoop(outer),
      )
      const isJump = jump.text === word && (word !== 'next' || !jump.shape) && owner === loop
      const verdict = isJump && runs(jump, given, loop)
      // After a `break`, the later iterations are left out too.
      return verdict && word === 'break' ? undefined : verdict
    },
  )
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)
}
