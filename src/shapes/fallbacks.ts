// What the code does where a read gives nothing: it takes a default, or it aborts. Operators such as `??` say so
// directly. An `if` or a conditional expression does where its test is plainly "the value is absent" or the opposite.
import { byTest, isParameterNamed } from './absence.js'
import type { Subject } from './subject.js'
import { contains, enclosing, type Term } from './terms.js'
import { carrierOf, methodName, methodOn } from './words.js'

export type Fallback = Term | 'aborts' | undefined

export const ABORTS =
  /^(?:throw|raise|panic|fail|die|abort|exit|error|fatalError|preconditionFailure|bail|(?:\w+\.)+(?:[fF]atal\w*|[pP]anic\w*|[eE]xit))\b/
/** These make a number or a tidier string of a value, and keep its absence. */
export const CONVERTS =
  /^(?:[pP]arse\w*|Number|String|int|float|str|trim\w*|Trim\w*|strip|lower|upper|split|presence|to_?[A-Za-z]\w*|To[A-Z]\w*|ok|map|and_then|flatMap|filter|takeIf|let|as_\w+|Int|Double|[aA]to[ilf]|strto\w+)$/
const DEFAULTING = /^(?:unwrap_or|unwrap_or_else|map_or|map_or_else|orElse|orElseGet|ifBlank|ifEmpty)$/
/** These give the first of their arguments that is present. */
const FIRST_PRESENT = /^(?:Or|requireNonNullElse|firstNonNull|defaultIfBlank|defaultIfEmpty)$/
const ABORTING = /^(?:unwrap|expect|orElseThrow|context|with_context)$/
/** These throw where their first argument is absent. */
const REQUIRING = /^(?:requireNonNull|requireNotNull|checkNotNull)$/

/** The innermost wrapper takes precedence. */
export function fallbackOf({ term, via, otherwise }: Subject): Fallback {
  if (otherwise) return otherwise
  for (const call of [term, ...via]) {
    const value = converted(call)
    const found = byOperator(value) ?? byTest(value)
    // A wrapper's default that this caller leaves out is a null, so the caller's own `??` must be tried first.
    const outer =
      found && found !== 'aborts' && isParameterNamed(found)
        ? via.map((site) => byOperator(converted(site))).find(Boolean)
        : undefined
    if (found) return outer ?? found
  }
  return undefined
}

/** The outermost expression that is the value, perhaps converted. */
export function converted(term: Term): Term {
  const carrier = carrierOf(term)
  const { holder, item } = carrier.role ?? {}
  const call = methodOn(carrier) ?? (item && holder?.as('call')?.items[0] === item ? holder : undefined)
  const shape = call?.as('call')
  return call && shape && CONVERTS.test(methodName(shape)) ? converted(call) : carrier
}

export function byOperator(value: Term): Fallback {
  const method = methodOn(value)?.as('call')
  if (method && ABORTING.test(methodName(method))) return 'aborts'
  if (method && DEFAULTING.test(methodName(method))) return outcomeOf(method.items[0]?.value)
  // Swift's `x!`, Kotlin's `x!!` and Rust's `x?`. TypeScript's `!` checks nothing.
  if (
    value.as('same') &&
    /!$|(?<!\.ok\(\))\?$/.test(value.text) &&
    value.node.type !== 'non_null_expression' &&
    value.source.language.id !== 'csharp'
  )
    return 'aborts'
  const { holder, as, slot } = value.role ?? {}
  if (as === 'target') return isDefaulted(value) ? slot?.value : undefined
  // Swift's `guard let x = read() else { fatalError() }`
  const guard = slot && holder && /^guard\b[^,{]*\belse\s*\{\s*(.*)/s.exec(holder.text)
  if (guard) return ABORTS.test(guard[1] ?? '') ? 'aborts' : undefined
  const first = holder?.as('call')
  if (first && REQUIRING.test(methodName(first)) && first.items[0]?.value === value) return 'aborts'
  if (first && FIRST_PRESENT.test(methodName(first)) && first.items.at(-1)?.value !== value)
    return outcomeOf(first.items.at(-1)?.value)
  const either = holder?.as('otherwise')
  if (!holder || !either || isTest(holder)) return undefined
  return as === 'left' ? outcomeOf(either.right) : byOperator(carrierOf(holder))
}

/** Whether a target is followed by `||=` or `??=`, which read it first. */
export const isDefaulted = ({ source, endIndex }: Term): boolean =>
  /^\s*(?:\|\||\?\?)=/.test(source.text.slice(endIndex, endIndex + 9))

function isTest(term: Term): boolean {
  const { holder, as } = carrierOf(term).role ?? {}
  if (holder?.as('otherwise')) return isTest(holder)
  // An operand with no role is part of `!(a || b)` or `(a || b) && c`, unless it is compared: `(a || 'x') === 'y'`.
  const after = term.source.text.slice(carrierOf(term).endIndex, carrierOf(term).endIndex + 4)
  const test = enclosing(term, 'branch')?.as('branch')?.test
  return as === 'test' || (!holder && test !== undefined && contains(test, term) && !/^\s*[=!<>]/.test(after))
}

/** The value that an expression, a function of no arguments or a block of one statement evaluates to. */
export function outcomeOf(term: Term | undefined): Fallback {
  if (!term) return undefined
  const code = term.text.replace(/^(?:else\b)?\s*\{?\s*|[\s;]*\}$/g, '')
  if (ABORTS.test(code)) return 'aborts'
  const result = term.as('function', 'block')?.result
  if (result && (term.as('function') || result.text === code)) return outcomeOf(result)
  return term.as('function', 'block') || /^(?:return|continue|break)\b/.test(code) ? undefined : term
}
