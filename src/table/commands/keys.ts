import { argumentsOf, contentsOf } from '../../shapes/contents.js'
import { operandAt } from '../../shapes/follow.js'
import { callablesOf } from '../../shapes/names.js'
import { composed, keyOf, type Operand, Trace } from '../../shapes/operand.js'
import type { Subject } from '../../shapes/subject.js'
import { plainPath } from '../../shapes/words.js'
import { type Item, subjectWith, type Touch } from './item.js'
import { type Part, pathsIn } from './library.js'

export function subjectsOf({ term, given, via }: Touch, part: Part, command: Item): Subject[] {
  const trace = new Trace(given)
  const [first, ...others] = argumentsOf({ term }, trace).parts.map(({ value }) => value)
  const whole = [{ term, given, via }]
  const keys = first && contentsOf(first, trace)
  if (!first) return whole
  if (part.is === 'command') {
    // A command may be described by an object or a module, or several by a list of them.
    const listed = keys?.kind === 'list' ? keys.parts.map(({ value }) => value) : [first]
    const described = listed.flatMap((one) =>
      contentsOf(one, trace)?.kind === 'map' ? one : (exportsOf(one, part, trace) ?? []),
    )
    if (described.length < listed.length || others.length > 0) return whole
    if (keys?.kind === 'list') command.gaps.push(...keys.holes)
    return described.map((one) => subjectWith(listed.length > 1 ? one.term : term, [one], given))
  }
  if (!part.keyed || !keys || keys.kind === 'call') return whole
  command.gaps.push(...keys.holes)
  return keys.parts.map((entry) =>
    subjectWith(entry.whole, keys.kind === 'list' ? [entry.value, ...others] : [keyOf(entry), entry.value], given),
  )
}

/** A module as a map of those of its exports that a part reads. */
function exportsOf(module: Operand, part: Part, trace: Trace): Operand | undefined {
  const { term } = module
  const path = plainPath(term)
  const names = new Set(pathsIn(part).flatMap((field) => /^arg\.0\.(\w+)$/.exec(field)?.[1] ?? []))
  const parts = [...(path ? names : [])].flatMap((name) => {
    const member = [...(path ?? []), name]
    const [callable] = callablesOf(member, term) ?? []
    const value = callable ? { term: callable } : operandAt(member, module, trace)
    return value ? { whole: term, name, value } : []
  })
  return parts.length > 0 ? composed('map', term, parts) : undefined
}
