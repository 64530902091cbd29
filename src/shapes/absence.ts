// Defaults that are given by a test: `if v == "" { v = "80" }`, `v != null ? v : 80`. The test must plainly say that
// the value is absent or present, and the other path must give the value itself, or we say nothing.
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { ABORTS, byOperator, CONVERTS, converted, type Fallback, outcomeOf } from './fallbacks.js'
import { contains, enclosing, Term } from './terms.js'
import { isParameter, originOf, variableAt } from './variables.js'
import { hasWord, lastName, mentionsOf, methodName, receiverOf, returnsIn, unwrapped } from './words.js'

const NOTHING = `(?:""|''|None|null|NULL|nullptr|nil|undefined|false)`
/** `@` is the value, and `@@` the flag beside it in `v, ok := read()`. */
const ABSENT = new RegExp(
  String.raw`^(?:(?:!|not )@@?|@(?:===?| is )${NOTHING}|${NOTHING}===?@|@\.(?:is_?(?:[eE]mpty|Blank|NullOr\w+|err|none)|nil\?|empty\?|blank\?)(?:\(\))?|len\(@\)==0|(?:\w+\.)?(?:IsNullOr\w+|isBlank|isEmpty|empty)\(@\))$`,
)
const PRESENT = new RegExp(
  String.raw`^(?:@@?|@(?:!==?| is not )${NOTHING}|${NOTHING}!==?@|len\(@\)(?:>|!=)0|isset\(@\)|@\.present\?|![\w.]*(?:IsNullOr\w+|isBlank|isEmpty)\(@\)|!@\.is(?:Empty|Blank)(?:\(\))?)$`,
)

export const isParameterNamed = (term: Term) => {
  const variable = term.as('name') && variableAt(lastName(term) ?? '', term)
  return variable !== undefined && isParameter(variable)
}

/** Rust's `match read() { Ok(v) => v, Err(_) => 80 }`, in either order. */
function byMatch(value: Term): Fallback {
  const { holder, as } = value.role ?? {}
  const isMatch =
    holder && as === 'test' && /^match\b/.test(holder.text) && /\b(?:Ok|Some)\((\w+)\)\s*=>\s*\1\b/.test(holder.text)
  const arm = isMatch ? /\b(?:Err\(\w+\)|None|_)\s*=>/.exec(holder.text) : undefined
  if (!holder || !arm) return undefined
  const startIndex = holder.startIndex + arm.index
  const found = Term.at(holder.source, { startIndex, endIndex: startIndex + arm[0].length })
  return enclosing(found, 'branch') === holder ? outcomeOf(found.as('function')?.result) : undefined
}

export function byTest(value: Term): Fallback {
  const matched = byMatch(value)
  if (matched) return matched
  const { holder, slot, as } = value.role ?? {}
  const name = slot && as === 'value' ? lastName(slot.target) : undefined
  const flag = holder?.as('slots')?.slots.find((other) => other !== slot && !other.value)?.target.text
  const scope = enclosing(value, 'function') ?? [...value.ancestors()].at(-1) ?? value
  const isLater = (mention: Term) => mention.startIndex > value.startIndex && mention.as('name')
  const mentions = [name, flag].flatMap((word) => (word ? mentionsOf(value.source, word, scope).filter(isLater) : []))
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
  const isValue = (term: Term | undefined) => term !== undefined && [value.text, name].includes(unconverted(term).text)
  if (absent) {
    const isAlternative = (present && branch.role ? [present] : returnsIn(scope)).some(isValue)
    // `text ? decode(text) : fallback`, where a caller gives the fallback
    return inAbsence(absent, name, isAlternative || isParameterNamed(absent))
  }
  if (!present || ![value.text, name].some((word) => word && hasWord(present.text, word.replace(/^\$/, ''))))
    return undefined
  const returned = returnsIn(present)
  if (returned.length === 0) return overriddenIn(present, branch, isValue)
  const [next] = returnsIn(scope).filter(({ startIndex }) => startIndex >= branch.endIndex)
  const isNext = next && /^\s*(?:return\s*)?$/.test(value.source.text.slice(branch.endIndex, next.startIndex))
  return isNext && (isParameterNamed(next) || returned.every(isValue)) ? next : undefined
}

/** The `text` of `parseInt(text.trim())`. */
function unconverted(term: Term): Term {
  const inner = unwrapped(term)
  const call = inner.as('call')
  const converts = call && CONVERTS.test(methodName(call)) ? (call.items[0]?.value ?? receiverOf(call)) : undefined
  return converts ? unconverted(converts) : inner
}

/** True where the test holds for an absent value, false where it fails for one. */
function polarityOf(test: Term, [read, name, flag]: (string | undefined)[]): boolean | undefined {
  let text = unwrapped(test).text
  if (read) text = text.replaceAll(read, '@')
  for (const [word, mark] of [
    [name, '@'],
    [flag, '@@'],
  ] as const)
    if (word) text = text.replace(new RegExp(String.raw`(?<![\w.$])${escapeRegExp(word)}\b`, 'g'), mark)
  const tidy = (part: string) => part.trim().replace(/\s*([=!>]=*)\s*/g, '$1')
  const [either, both] = [text.split(/\|\|| or /).map(tidy), text.split(/&&| and /).map(tidy)]
  if (both.length === 1 && either.some((part) => ABSENT.test(part))) return true
  return either.length === 1 && both.some((part) => PRESENT.test(part)) ? false : undefined
}

/** `isAlternative` says that the value itself is the result on the other path. */
function inAbsence(absent: Term, name: string | undefined, isAlternative: boolean): Fallback {
  const lines = absent.text
    .replace(/^(?:else\b)?[\s:]*\{?|\}$/g, '')
    .trim()
    .split(/[\n;]\s*/)
    .filter(Boolean)
  if (ABORTS.test(lines[0] ?? '') || (lines.length < 4 && ABORTS.test(lines.at(-1) ?? ''))) return 'aborts'
  const assigned = (name ? mentionsOf(absent.source, name, absent) : []).flatMap((mention) => {
    const origin = originOf(mention)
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
function overriddenIn(present: Term, branch: Term, isValue: (term: Term | undefined) => boolean): Fallback {
  const [, word = ''] = /^\{?\s*(\$?\w+)\s*=[^=]/.exec(present.text) ?? []
  const variable = word ? variableAt(word, present) : undefined
  const [other, ...more] = variable?.others ?? []
  const isOnly = other && more.length === 0 && contains(present, other.name) && isValue(other.slot?.value)
  return variable && isOnly && !isParameter(variable) && !contains(branch, variable.name)
    ? variable.slot?.value
    : undefined
}
