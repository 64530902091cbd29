// From uses to rows. Where a use's name needs a loop's variable, each iteration of the loop is tried in turn; where it
// needs a parameter, each call of that function. What still has no name is a gap.
import type { Gap, Source } from '../../grammars/model/index.js'
import { isReached, isSkipped } from './guards.js'
import { bind, iterationsOf, loopAt } from './loops.js'
import { gapAt, Trace } from './operand.js'
import { givenFor } from './overrides.js'
import { type Subject, siteOf, type Use } from './subject.js'
import { contains, type Term } from './terms.js'
import { callersOf, givenIn, nameOf } from './wrappers.js'

/** Rows, and the gaps among them with the use that each belongs to. */
export interface Expansion {
  subjects: Subject[]
  gaps: { gap: Gap; subject: Subject }[]
}

/** Says why a subject has no name yet, if it has none. */
export type NameTest = (subject: Subject, trace: Trace) => Gap | undefined

/** `most` bounds the work, since loops in loops and wrappers of wrappers multiply. */
export function expand(uses: Use[], sources: Source[], lacksName: NameTest, most: number): Expansion {
  const result: Expansion = { subjects: [], gaps: [] }
  const direct = new Set(uses.map(({ term }) => term))
  const callers = new Map<Term, ReturnType<typeof callersOf>>()
  let budget = most

  function visit(subject: Subject): void {
    if (budget-- < 0 || !isReached(subject)) return
    const trace = new Trace(subject.given)
    const gap = lacksName(subject, trace)
    if (!gap) result.subjects.push(subject)
    else if (!meetNeed(subject, trace)) result.gaps.push({ gap, subject })
  }

  function meetNeed(subject: Subject, trace: Trace): boolean {
    const holder = trace.needs[0]?.holder
    const loop = holder && loopAt(holder)
    if (!holder || !loop) return holder !== undefined && visitCallers(subject, holder)
    const inner = new Trace(subject.given)
    const found = iterationsOf(loop, inner)
    if (!found || found.holes.length > 0) {
      if (inner.needs.length > 0 && inner.needs[0]?.holder !== holder) return meetNeed(subject, inner)
      if (!found) return false
    }
    for (const gap of found.holes) result.gaps.push({ gap, subject })
    const call = [subject.term, ...subject.via].find((term) => term.source === holder.source && contains(holder, term))
    for (const { element, given } of found.iterations) {
      if (given.length === 0) return false
      const iteration = bind(subject.given, given)
      const skips = call ? isSkipped(call, holder, iteration) : false
      const doubts = skips === undefined ? [{ ...gapAt(holder, 'may skip some iterations'), fields: [] }] : []
      const elements = [element, ...(subject.elements ?? [])]
      if (!skips) visit({ ...subject, doubts: [...(subject.doubts ?? []), ...doubts], elements, given: iteration })
    }
    return true
  }

  function visitCallers(subject: Subject, callable: Term): boolean {
    const name = nameOf(callable)
    if (name === undefined) return false
    const { calls, gaps } = callers.get(callable) ?? callersOf(callable, sources)
    callers.set(callable, { calls, gaps })
    for (const gap of gaps) result.gaps.push({ gap, subject })
    if (calls.length === 0 && gaps.length === 0) {
      const gap = gapAt(siteOf(subject), `takes its name from "${name}", which these files never call`)
      result.gaps.push({ gap, subject })
    }
    for (const call of calls) {
      // A call that is a use itself has its row already.
      if (direct.has(call) || call.source.isIgnored(call)) continue
      if (subject.via.includes(call) || (call.source === callable.source && contains(callable, call))) {
        result.gaps.push({ gap: gapAt(call, 'calls its own function, so its names are not known'), subject })
        continue
      }
      visit({ ...subject, given: givenIn(callable, call, subject.given), via: [...subject.via, call] })
    }
    return true
  }

  const given = givenFor(sources)
  for (const use of uses) visit({ ...use, given, via: [] })
  const [first] = uses
  if (budget < 0 && first)
    result.gaps.push({
      gap: gapAt(first.term, `and the uses after it expand to over ${most} calls`),
      subject: { ...first, given, via: [] },
    })
  return result
}
