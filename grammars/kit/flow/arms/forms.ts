import { type Code, nodeOf } from '../steps.js'
import { itemsOf, match, outlineOf, split, withoutParentheses } from './split.js'

/** What of a member is compared or looked up: the member itself, or its name, value or position. */
export type Aspect = 'self' | 'name' | 'value' | 'ordinal'

/** The expressions that decide a look-up's result. Any other is `plain`, and is left to the evaluator. */
export type Form =
  | { kind: 'choice'; test: Code; yes: Code; no: Code }
  | { kind: 'or' | 'and' | 'otherwise'; operands: Code[] }
  | { kind: 'not'; operand: Code }
  | { kind: 'compare'; operator: string; left: Code; right: Code }
  /** `x in (A, B)`, `matches!(x, A | B)` */
  | { kind: 'among'; subject: Code; options: Code[] }
  | { kind: 'has'; table: Code; key: Code; into?: Code }
  | { kind: 'get'; table: Code; key: Code; fallback?: Code }
  | { kind: 'size'; table: Code }
  | { kind: 'aspect'; of: Code; aspect?: Aspect }
  | { kind: 'plain' }

const ASPECTS: Record<string, Aspect> = { name: 'name', ordinal: 'ordinal', index: 'ordinal' }
const INTEGER = String.raw`(?:unsigned ?)?(?:u?int\w*|[iu](?:\d+|size)|(?:std::)?size_t|unsigned|long|short|byte)`

type Reader = (parts: Code[]) => Form | undefined

const among = (subject: Code | undefined, options: Code[]): Form | undefined =>
  subject && { kind: 'among', subject, options }
const alternatives = (pattern: Code | undefined) => (pattern ? split(pattern, /\||\bor\b/g) : [])
const not = (operand: Code): Form => ({ kind: 'not', operand })

/** `key in (A, B)` or `key in TABLE`. */
function membership(key: Code | undefined, holder: Code | undefined, into?: Code): Form | undefined {
  const [list] = (holder && match(holder, /^(?:\w+Of|\w+\.of|)[([{](_*)[)\]}]$/d)) || []
  return list ? among(key, itemsOf(list)) : key && holder && { kind: 'has', table: holder, key, into }
}

function lookUp(table: Code | undefined, [key, fallback]: Code[]): Form | undefined {
  return table && key && { kind: 'get', table, key, fallback }
}

/** Each pattern is matched against the outline, in which `_` stands for what is inside brackets. */
const READERS: [RegExp, Reader][] = [
  [/^(?:let|case)\s(.+?)=(?!=)(.+)$/ds, ([pattern, subject]) => among(subject, alternatives(pattern))],
  [/^(?:!\s*([\w.$:>()[\]!-]+)|not\s(.+))$/ds, ([operand]) => operand && not(operand)],
  [/^(.+?)\sin\s(.+)$/ds, ([key, holder]) => membership(key, holder)],
  [/^(.+?)\s(?:is|instanceof)\s(.+)$/ds, ([subject, pattern]) => among(subject, alternatives(pattern))],
  [
    /^(.+?)([!=]==?|[<>]=|\s<\s|\s>\s)(.+)$/ds,
    ([left, operator, right]) => left && right && { kind: 'compare', operator: operator?.text ?? '', left, right },
  ],
  [/^matches!\((_+)\)$/d, ([list]) => among(itemsOf(list)[0], alternatives(itemsOf(list)[1]))],
  [/^(.+)\.[eE]quals\((_+)\)$/ds, ([left, right]) => left && right && { kind: 'compare', operator: '==', left, right }],
  [/^\\?(?:in_array|array_key_exists)\((_+)\)$/d, ([list]) => membership(itemsOf(list)[0], itemsOf(list)[1])],
  [
    /^(.+)\.(?:includes|has|hasKey|[cC]ontains(?:Key|_key)?|TryGetValue)\((_+)\)$/ds,
    ([holder, list]) => membership(itemsOf(list)[0], holder, itemsOf(list)[1]),
  ],
  [/^(.+)\.(?:unwrap_or|orElse)\((_+)\)$/ds, (operands) => ({ kind: 'otherwise', operands })],
  [
    /^[*&]?(.+)\.(?:get|at|getValue|getOrDefault|getOrElse|GetValueOrDefault)\((_+)\)(?:!{0,2}|\.(?:unwrap|copied|cloned|to_string)\(\))$/ds,
    ([table, list]) => lookUp(table, itemsOf(list)),
  ],
  [
    /^([^\s+]+)\[(_+)\](?:!{0,2}|\.(?:to_string|to_owned|clone|into)\(\))$/ds,
    ([table, key]) => lookUp(table, itemsOf(key)),
  ],
  [
    /^(?:len|count|std::size|[A-Z_]*(?:ARRAY_?(?:SIZE|LEN\w*)|COUNT_?OF|NELEMS?))\((_+)\)$/d,
    ([table]) => table && { kind: 'size', table },
  ],
  [/^([\w.:]+)\.(?:[lL]ength|len\(\)|size\(\))$/d, ([table]) => table && { kind: 'size', table }],
  [/^sizeof\s*\((_+)\)\s*\/\s*sizeof\s*\(_+\)$/d, ([table]) => table && { kind: 'size', table }],
  [
    /^(.+)(?:\.|->)(name|value|rawValue|ordinal|index)(?:\(\))?$/ds,
    ([of, word]) => of && { kind: 'aspect', of, aspect: ASPECTS[word?.text ?? ''] ?? 'value' },
  ],
  [new RegExp(String.raw`^(.+)\sas\s+${INTEGER}$`, 'ds'), ([of]) => of && { kind: 'aspect', of, aspect: 'value' }],
  [
    new RegExp(String.raw`^(?:${INTEGER}|string|Number|static_cast<\s*${INTEGER}\s*>)\((_+)\)$`, 'd'),
    ([of]) => of && { kind: 'aspect', of, aspect: 'value' },
  ],
  [
    /^\((_+)\)\s*([\w$*]+)$/d,
    ([type, of]) =>
      of && new RegExp(`^${INTEGER}$`).test(type?.text ?? '') ? { kind: 'aspect', of, aspect: 'value' } : undefined,
  ],
  [/^(?:[&*]+\s*(\w+)|(\w+)\.\*)$/d, (parts) => parts[0] && { kind: 'aspect', of: parts[0] }],
]

/** `a ? b : c`, where `b` may hold another. */
function ternary(code: Code): Form | undefined {
  const [yes, test, no] = match(code, /^(.+?)\sif\s(.+?)\selse\s(.+)$/ds) ?? []
  if (yes && test && no && !/^if\b/.test(code.text)) return { kind: 'choice', test, yes, no }
  const outline = outlineOf(code.text)
  const marks = [...outline.matchAll(/(?<!\?)\?(?![?.:])|(?<![:?]):(?!:)/g)]
  let depth = 0
  const colon = marks.find(([mark]) => {
    depth += mark === '?' ? 1 : -1
    return depth === 0
  })
  const [question] = marks
  if (!colon || question?.[0] !== '?') return undefined
  const [a, b, c] =
    match(code, new RegExp(`^(.{${question.index}}).(.{${colon.index - question.index - 1}}).(.+)$`, 'ds')) ?? []
  return a && b && c && { kind: 'choice', test: a, yes: b, no: c }
}

export function formOf(written: Code): Form {
  const code = withoutParentheses(written)
  if (/^[\w$]+$/.test(code.text)) return { kind: 'plain' }
  const choice = ternary(code)
  if (choice) return choice
  // The `or` of C#'s `x is A or B` joins patterns.
  const isPattern = /^[\w.]+\sis\s[\w.]+(?:\sor\s[\w.]+)+$/.test(code.text) && /\bor\s[A-Z]/.test(code.text)
  const operators = { otherwise: /\?\?|\?:/g, or: isPattern ? /\|\|/g : /\|\||\sor\s/g, and: /&&|\sand\s/g }
  for (const [kind, operator] of Object.entries(operators) as [keyof typeof operators, RegExp][]) {
    const operands = split(code, operator)
    if (operands.length > 1) return { kind, operands }
  }
  const outline = outlineOf(code.text)
  const negated = code.text.replace(/\s(?:(is) not|not ?(in)|!(in|is))\s/, ' $1$2$3 ')
  if (negated !== code.text && /\bnot|!i/.test(outline)) return not({ node: nodeOf(code), text: negated })
  for (const [pattern, read] of READERS) {
    const parts = pattern.test(outline) ? match(code, pattern) : undefined
    const form = parts && read(parts.filter((part) => part !== undefined))
    if (form) return form
  }
  return { kind: 'plain' }
}
