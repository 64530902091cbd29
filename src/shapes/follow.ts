// From an expression to what it refers to, one step at a time: through wrappers that keep the value, from a name to
// its only value, and from a literal to one of its parts.
import { NONE, plainText } from '../../grammars/model/values.js'
import { contentsOf, partNamed } from './contents.js'
import { loopCountedBy } from './counters.js'
import { isEdited } from './edits.js'
import { meaningOf } from './names.js'
import type { Operand, Trace } from './operand.js'
import { isOverridden } from './overrides.js'
import type { Term } from './terms.js'
import { valueFor } from './values.js'
import { isEnumMember, isParameter, onlyOrigin, type Variable } from './variables.js'
import { keptBy, knownCall, methodName, plainPath, receiverOf, resultOf } from './words.js'

const DEEPEST = 100

/** Runs one step of a search, unless the search has gone on too long. */
export function within<T>(trace: Trace, work: () => T | undefined): T | undefined {
  if (trace.steps-- <= 0 || trace.depth > DEEPEST) return undefined
  trace.depth++
  try {
    return work()
  } finally {
    trace.depth--
  }
}

export function step(operand: Operand, trace: Trace): Operand | undefined {
  if (operand.value || operand.contents) return undefined
  if (operand.variable) return contentOf(operand.variable, trace)
  const { term } = operand
  const { shape } = term
  const inner = term.as('same')?.inner ?? keptBy(term)
  if (inner) return { ...operand, term: inner }
  const deferred = knownCall(term, 'defers') && term.as('call')?.items[0]?.value
  if (deferred && resultOf(deferred) !== deferred) return { term: resultOf(deferred) }
  const entry = shape?.kind === 'call' && /^get(?:Key|Value)$/.test(methodName(shape)) && receiverOf(shape)
  if (entry)
    return contentsOf({ term: entry }, trace)?.isPair ? pick({ term: entry }, methodName(shape), trace) : undefined
  const path = plainPath(term)
  if (path) return operandAt(path, operand, trace)
  if (term.as('member', 'index')?.object.startIndex !== term.startIndex && shape?.kind !== 'otherwise') return undefined
  if (shape?.kind === 'member') return pick({ term: shape.object }, shape.name, trace)
  if (shape?.kind === 'otherwise')
    return valueFor({ term: shape.left }, trace).kind === 'none' ? { term: shape.right } : undefined
  if (shape?.kind !== 'index' || !shape.key || shape.tests) return undefined
  const key = valueFor({ term: shape.key }, trace)
  return key.kind === 'expression' ? undefined : pick({ term: shape.object }, plainText(key), trace)
}

/** As far as the steps lead. */
export function follow(operand: Operand, trace: Trace): Operand {
  const next = within(trace, () => {
    const inner = step(operand, trace)
    return inner && follow(inner, trace)
  })
  return next ?? operand
}

/** What a dotted name refers to at a place. */
export function operandAt(path: string[], place: Operand, trace: Trace): Operand | undefined {
  const meaning = meaningOf(path, place.term)
  if (!meaning) return undefined
  const { variable } = meaning
  const loop = variable && path.length === 1 ? loopCountedBy(variable, place.term) : undefined
  if (variable && loop) {
    if (!trace.given.has(loop)) trace.needs.push({ ...variable, holder: loop })
    return trace.given.get(loop)?.(trace)
  }
  let found = variable ? contentOf(variable, trace) : meaning.term && { term: meaning.term }
  if (
    found &&
    variable &&
    isEdited(variable, place.term) &&
    !contentsOf(found, trace) &&
    valueFor(found, trace).kind === 'string'
  )
    return undefined
  if (found && isOverridden(path, place.term, trace.given.hierarchy)) return undefined
  for (const name of meaning.rest) found = found && pick(found, name, trace)
  return found
}

function contentOf(variable: Variable, trace: Trace): Operand | undefined {
  const origin = onlyOrigin(variable)
  if (!origin || isEnumMember(variable)) return undefined
  const { holder, slot, target, picks } = origin
  const isPassed = isParameter(origin) || holder.as('loop') !== undefined
  let found: Operand | undefined = isPassed
    ? trace.given.get(target)?.(trace)
    : slot?.value && { term: slot.value, type: slot.type }
  if (isPassed && !trace.given.has(target)) trace.needs.push(origin)
  trace.variables.push(variable)
  let pattern: Term = target
  for (const item of picks) {
    if (!found || item.spread) return undefined
    const key = item.name ?? (item.key ? plainText(valueFor({ term: item.key }, trace)) : undefined)
    const inner = pick(found, key ?? String(pattern.as('list')?.items.indexOf(item)), trace)
    found = inner?.value === NONE && item.otherwise ? { term: item.otherwise } : inner
    pattern = item.value
  }
  return found
}

/** A field, entry or element of a literal; a null where the literal has none. */
function pick(holder: Operand, key: string, trace: Trace): Operand | undefined {
  const contents = contentsOf(holder, trace)
  if (!contents || contents.holes.length > 0) return undefined
  const isLiteral = contents.kind !== 'call' || contents.term.as('call')?.record
  if (contents.isPair && /^(?:(?:get)?(?:key|value)|first|second)$/i.test(key))
    return contents.parts[/key|first/i.test(key) ? 0 : 1]?.value
  const part = partNamed(contents, key)
  // The arguments of a constructor are its fields only where it is given them by name.
  if (!isLiteral && !/^\p{Lu}/u.test(plainPath(contents.term.as('call')?.callee ?? contents.term)?.at(-1) ?? ''))
    return undefined
  const isAbsent = contents.kind === 'map' && key !== 'length' && contents.parts.every(({ name }) => name !== undefined)
  return part?.value ?? (isAbsent ? { ...holder, contents: undefined, value: NONE } : undefined)
}
