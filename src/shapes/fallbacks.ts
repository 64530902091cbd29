// What the code does where a read gives nothing: it takes a default, or it aborts. Operators such as `??` say so
// directly. An `if` or a conditional expression does where its test is plainly "the value is absent" or the opposite.
import { carrierOf, methodOn } from './results.js'
import type { Subject } from './subject.js'
import { contains, enclosing, Term } from './terms.js'
import { isParameter, originOf, variableAt } from './variables.js'
import { hasWord, lastName, mentionsOf, methodName, spansOf, unwrapped } from './words.js'

export type Fallback = Term | 'aborts' | undefined

const ABORTS =
  /^(?:throw|raise|panic|fail|die|abort|exit|error|fatalError|preconditionFailure|bail|(?:\w+\.)+(?:[fF]atal\w*|[pP]anic\w*|[eE]xit))\b/
/** These make a number or a tidier string of a value, and keep its absence. */
const CONVERTS =
  /^(?:[pP]arse\w*|Number|String|int|float|str|trim\w*|Trim\w*|strip|lower|upper|split|presence|to_?[A-Za-z]\w*|To[A-Z]\w*|ok|map|and_then|flatMap|filter|takeIf|let|as_\w+|Int|Double)$/
const DEFAULTING = /^(?:unwrap_or|unwrap_or_else|orElse|orElseGet|ifBlank|ifEmpty)$/
/** These give the first of their arguments that is present. */
const FIRST_PRESENT = /^(?:Or|requireNonNullElse|firstNonNull|defaultIfBlank|defaultIfEmpty)$/
const ABORTING = /^(?:unwrap|expect|orElseThrow|context|with_context)$/

const NOTHING = `(?:""|''|None|null|NULL|nullptr|nil|undefined|false)`
/** `@` stands for the value, and `@@` for the flag beside it in `v, ok := read()`. */
const ABSENT = new RegExp(
  String.raw`^(?:(?:!|not )@@?|@(?:===?| is )${NOTHING}|${NOTHING}===?@|@\.(?:is_?(?:[eE]mpty|Blank|NullOr\w+|err|none)|nil\?|empty\?|blank\?)(?:\(\))?|len\(@\)==0|(?:\w+\.)?(?:IsNullOr\w+|isBlank|isEmpty|empty)\(@\))$`,
)
const PRESENT = new RegExp(
  String.raw`^(?:@@?|@(?:!==?| is not )${NOTHING}|${NOTHING}!==?@|len\(@\)(?:>|!=)0|isset\(@\)|@\.present\?|![\w.]*(?:IsNullOr\w+|isBlank|isEmpty)\(@\)|!@\.is(?:Empty|Blank)(?:\(\))?)$`,
)

/** The innermost wrapper has the first say. */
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
function converted(term: Term): Term {
  const carrier = carrierOf(term)
  const { holder, item } = carrier.role ?? {}
  const call = methodOn(carrier) ?? (item && holder?.as('call')?.items[0] === item ? holder : undefined)
  const shape = call?.as('call')
  return call && shape && CONVERTS.test(methodName(shape)) ? converted(call) : carrier
}

function byOperator(value: Term): Fallback {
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
  const first = holder?.as('call')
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

/** The value that an expression, a function of no arguments or a block of one statement comes to. */
function outcomeOf(term: Term | undefined): Fallback {
  if (!term) return undefined
  const code = term.text.replace(/^(?:else\b)?\s*\{?\s*|[\s;]*\}$/g, '')
  if (ABORTS.test(code)) return 'aborts'
  const result = term.as('function', 'block')?.result
  if (result && (term.as('function') || result.text === code)) return outcomeOf(result)
  return term.as('function', 'block') || /^(?:return|continue|break)\b/.test(code) ? undefined : term
}

const isParameterNamed = (term: Term) => {
  const variable = term.as('name') && variableAt(lastName(term) ?? '', term)
  return variable !== undefined && isParameter(variable)
}

function byTest(value: Term): Fallback {
  const { holder, slot, as } = value.role ?? {}
  const name = slot && as === 'value' ? lastName(slot.target) : undefined
  const flag = holder?.as('slots')?.slots.find((other) => other !== slot && !other.value)?.target.text
  const scope = enclosing(value, 'function') ?? [...value.ancestors()].at(-1) ?? value
  const isLater = (mention: Term) =>
    contains(scope, mention) && mention.startIndex > value.startIndex && mention.as('name')
  const mentions = [name, flag].flatMap((word) => (word ? mentionsOf(value.source, word).filter(isLater) : []))
  // Only the first thing that is done with it: after that, the variable may hold something else.
  const [first = value] = mentions.sort((a, b) => a.startIndex - b.startIndex)
  const direct = first === value ? undefined : byOperator(converted(first))
  const branch = enclosing(first, 'branch')
  const { test, yes, no } = branch?.as('branch') ?? {}
  if (direct || !branch || !test) return direct
  const words = [value.text, name, flag]
  const polarity = polarityOf(test, words)
  const isAbsent =
    polarity !== undefined && value.as('index')?.tests && / not in /.test(value.text) ? !polarity : polarity
  // `use(x) if x else 1` has its test in the middle.
  if (isAbsent === undefined || !(contains(test, first) || (yes && contains(yes, first)))) return undefined
  const [absent, present] = isAbsent ? [yes, no] : [no, yes]
  const usesValue = (term: Term | undefined) =>
    term && [value.text, name].some((word) => word && hasWord(term.text, word.replace(/^\$/, '')))
  if (absent)
    return inAbsence(
      absent,
      name,
      present && branch.role ? usesValue(present) === true : returnsIn(scope).some(usesValue),
    )
  if (!present || !usesValue(present)) return undefined
  if (returnsIn(present).length === 0) return overriddenIn(present, branch, usesValue)
  const [next] = returnsIn(scope).filter(({ startIndex }) => startIndex >= branch.endIndex)
  const isNext = next && /^\s*(?:return\s*)?$/.test(value.source.text.slice(branch.endIndex, next.startIndex))
  return isNext ? next : undefined
}

/** True where the test holds for an absent value, false where it fails for one. */
function polarityOf(test: Term, [read, name, flag]: (string | undefined)[]): boolean | undefined {
  let text = unwrapped(test).text
  if (read) text = text.replaceAll(read, '@')
  for (const [word, mark] of [
    [name, '@'],
    [flag, '@@'],
  ] as const)
    if (word) text = text.replace(new RegExp(String.raw`(?<![\w.$])${word.replace(/\W/g, '\\$&')}\b`, 'g'), mark)
  const tidy = (part: string) => part.trim().replace(/\s*([=!>]=*)\s*/g, '$1')
  const [either, both] = [text.split(/\|\|| or /).map(tidy), text.split(/&&| and /).map(tidy)]
  if (both.length === 1 && either.some((part) => ABSENT.test(part))) return true
  return either.length === 1 && both.some((part) => PRESENT.test(part)) ? false : undefined
}

/** What each `return` inside a term gives. */
function returnsIn(scope: Term): Term[] {
  const { source, startIndex } = scope
  return [...spansOf(scope.text, 'return')].flatMap((span) => {
    const word = Term.at(source, { startIndex: startIndex + span.startIndex, endIndex: startIndex + span.endIndex })
    return [word, word.parent].find((term) => term?.as('return'))?.as('return')?.inner ?? []
  })
}

/** `isAlternative` says that the value itself is the result on the other path. */
function inAbsence(absent: Term, name: string | undefined, isAlternative: boolean): Fallback {
  const lines = absent.text
    .replace(/^(?:else\b)?[\s:]*\{?|\}$/g, '')
    .trim()
    .split(/[\n;]\s*/)
    .filter(Boolean)
  if (ABORTS.test(lines[0] ?? '') || (lines.length < 4 && ABORTS.test(lines.at(-1) ?? ''))) return 'aborts'
  const assigned = (name ? mentionsOf(absent.source, name) : []).flatMap((mention) => {
    const origin = contains(absent, mention) ? originOf(mention) : undefined
    return origin && !isNestedIn(origin.holder, absent) ? (origin.slot?.value ?? []) : []
  })
  if (assigned.length === 1) return assigned[0]
  const [returned, other] = returnsIn(absent)
  if (returned)
    return !other &&
      !isNestedIn(returned, absent) &&
      (isAlternative || isParameterNamed(returned)) &&
      !/^\s*,\s*(?!nil\b)/.test(absent.source.text.slice(returned.endIndex, returned.endIndex + 9))
      ? returned
      : undefined
  return isAlternative && absent.role?.holder.role && !absent.as('slots') ? outcomeOf(absent) : undefined
}

const isNestedIn = (term: Term, outer: Term) => {
  const branch = enclosing(term, 'branch', 'loop')
  return branch !== undefined && contains(outer, branch)
}

/** `size := 1; if v := read(); v != "" { size = v }` has the default 1. */
function overriddenIn(present: Term, branch: Term, usesValue: (term: Term | undefined) => unknown): Fallback {
  const [, word = ''] = /^\{?\s*(\$?\w+)\s*=[^=]/.exec(present.text) ?? []
  const variable = word ? variableAt(word, present) : undefined
  const [other, ...more] = variable?.others ?? []
  const isOnly = other && more.length === 0 && contains(present, other.name) && usesValue(other.slot?.value)
  return variable && isOnly && !isParameter(variable) && !contains(branch, variable.name)
    ? variable.slot?.value
    : undefined
}
