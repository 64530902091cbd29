// The value of an operand. The language's evaluator goes first, and asks us what locals refer to. What it
// can't compute is followed a step and tried again.
import { betweenComments } from '../../grammars/kit/syntax/code.js'
import type { Place, Value } from '../../grammars/model/index.js'
import { asWritten, known, NONE, plainText, string } from '../../grammars/model/values.js'
import { argumentsOf, contentsOf } from './contents.js'
import { operandAt, step, within } from './follow.js'
import { meaningOf } from './names.js'
import type { Operand, Trace } from './operand.js'
import { isOverridden } from './overrides.js'
import { builtString } from './strings.js'
import { shapesOf, type Term } from './terms.js'
import { isLocal, isParameter, variableAt } from './variables.js'
import { keptBy, plainPath } from './words.js'

/** A null is `none`, a list of scalars is joined by `, `, and what can't be computed is as written. */
export function valueFor(operand: Operand, trace: Trace): Value {
  return scalarOf(operand, trace) ?? joined(operand, trace) ?? asWritten(codeOf(shown(operand, trace)))
}

function scalarOf(operand: Operand, trace: Trace): Value | undefined {
  const { term, value, contents } = operand
  if (value || contents) return value
  const { shape } = term
  if (shape?.kind === 'value') return shape.value
  if (term.as('list', 'map', 'function', 'class')) return undefined
  return within(trace, () => {
    const computed = known(evaluate(operand, trace)) ?? built(operand, trace)
    const next = computed ? undefined : step(operand, trace)
    const inner = next && scalarOf(next, trace)
    // Only the evaluator knows what a cast makes of a number.
    const isConverted = term.as('same')?.converts && inner?.kind !== 'string' && inner?.kind !== 'none'
    return computed ?? (isConverted ? undefined : inner)
  })
}

function evaluate(operand: Operand, trace: Trace): Value {
  const { term, type } = operand
  const { source, node } = term
  const place: Place = { source, node, valueOfName: (path, usual) => known(valueOfName(path, operand, trace, usual)) }
  return shapesOf(source).evaluate?.(term, place, type) ?? source.evaluate(term.text, place, type)
}

function valueOfName(path: string[], place: Operand, trace: Trace, usual: () => Value | undefined): Value | undefined {
  if (path[0] === '#') return quoted(path[1] ?? '', place.term, trace)
  const variable = variableAt(path[0] ?? '', place.term)
  // A local hides whatever the language finds further out, but a local constant may be `iota`.
  const isOurs = variable && isLocal(variable) && !variable.slot?.isConstant
  const declared = isOurs ? undefined : known(usual())
  const computed = declared && isOverridden(path, place.term, trace.given.hierarchy) ? undefined : declared
  const operand = computed ? undefined : operandAt(path, place, trace)
  return computed ?? (operand && scalarOf(operand, trace))
}

/** The `#name` of a C macro, where its argument is one word. A word that comes through another macro is expanded first. */
function quoted(name: string, place: Term, trace: Trace, isExpanded = false): Value | undefined {
  const word = operandAt([name], { term: place }, trace)?.term
  if (!word || !/^\w+$/.test(word.text)) return undefined
  const variable = meaningOf([word.text], word)?.variable
  if (variable && /^#/.test(variable.holder.text)) {
    if (isParameter(variable)) return within(trace, () => quoted(word.text, word, trace, true))
    if (isExpanded) return undefined
  }
  return string(word.text)
}

const built = (operand: Operand, trace: Trace) =>
  builtString(operand.term, {
    scalar: (part) => scalarOf(part, trace),
    contents: (term) => contentsOf({ term }, trace),
    arguments: () => argumentsOf(operand, trace),
    variable: (name) =>
      valueOfName([name], operand, trace, () => operand.term.source.evaluate(name, operand.term.node)),
  })

function joined(operand: Operand, trace: Trace): Value | undefined {
  const contents = contentsOf(operand, trace)
  if (contents?.kind !== 'list' || contents.holes.length > 0) return undefined
  const values = contents.parts.map(({ value }) => scalarOf(value, trace))
  if (!values.every((value) => value !== undefined)) return undefined
  const [only, ...more] = values.filter(({ kind }) => kind !== 'none')
  return only && more.length > 0 ? string([only, ...more].map(plainText).join(', ')) : (only ?? NONE)
}

/** The code to show: without wrappers, and for a parameter what the caller wrote, since its name means nothing. */
function shown(operand: Operand, trace: Trace): Term {
  const { term } = operand
  const same = term.as('same')
  const path = plainPath(term)
  const variable = path && variableAt(path[0] ?? '', term)
  const isPassed = variable && trace.given.has(variable.target)
  const next = (same && !same.converts) || keptBy(term) || isPassed ? step(operand, trace) : undefined
  return (next && !next.contents && within(trace, () => shown(next, trace))) || term
}

/** On one line, without comments. */
export function codeOf(term: Term): string {
  const { source, node, text } = term
  if (!text.includes('\n')) return text
  const code = betweenComments(source, node, term).join('\n')
  return plainText(asWritten(code.replace(/([([])[ \t]*\n\s*/g, '$1').replace(/,?\s*\n\s*([)\]])/g, '$1')))
}
