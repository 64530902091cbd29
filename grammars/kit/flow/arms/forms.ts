import { outlineOf } from '../../names/changes-in-text.js'
import { type Code, nodeOf } from '../steps.js'
import { itemsOf, match, split, withoutParentheses } from './split.js'

/** The part of a member that is compared or looked up: the member itself, or its name, value or position. */
export type Aspect = 'self' | 'name' | 'value' | 'ordinal'

/** The expressions that decide a look-up's result. Any other is `plain`, and is left to the evaluator. */
export type Form =
  | { kind: 'choice'; test: Code; yes: Code; no: Code }
  | { kind: 'or' | 'and' | 'otherwise'; operands: Code[] }
  | { kind: 'not'; operand: Code }
  | { kind: 'compare'; operator: string; left: Code; right: Code }
  /** `x in (A, B)`, `matches!(x, A | B)` */
  | { kind: 'among'; subject: Code; options: Code[] }
  /** Without `by`, a list is searched by its items and a map by its keys. */
  | { kind: 'has'; table: Code; key: Code; by?: 'key' | 'item'; into?: Code }
  | { kind: 'get'; table: Code; key: Code; fallback?: Code }
  | { kind: 'size'; table: Code }
  | { kind: 'aspect'; of: Code; aspect?: Aspect }
  | { kind: 'plain' }

const ASPECTS: Record<string, Aspect> = { name: 'name', ordinal: 'ordinal', index: 'ordinal' }
const INTEGER = String.raw`(?:unsigned ?)?(?:u?int\w*|[iu](?:\d+|size)|(?:std::)?size_t|unsigned|long|short|byte)`

/** Gets the pattern's groups, of which there is at least one. */
type Reader = (first: Code, second: Code, third: Code) => Form | undefined

const among = (subject: Code, pattern: Code | undefined): Form => ({
  kind: 'among',
  subject,
  options: pattern ? split(pattern, /\||\bor\b/g) : [],
})
const not = (operand: Code): Form => ({ kind: 'not', operand })
const size = (table: Code): Form => ({ kind: 'size', table })
const asValue = (of: Code): Form => ({ kind: 'aspect', of, aspect: 'value' })

/** `key in (A, B)` or `key in TABLE`. */
function membership(table?: Code, [key, into]: (Code | undefined)[] = [], by?: 'key' | 'item'): Form | undefined {
  if (!key || !table) return undefined
  const [list] = by === 'key' ? [] : match(table, /^(?:\w+Of|\w+\.of|)[([{](_*)[)\]}]$/d)
  return list ? { kind: 'among', subject: key, options: itemsOf(list) } : { kind: 'has', table, key, by, into }
}

/** In JavaScript and D, `in` asks for a key even of an array. */
const isIn = (key: Code, table: Code) =>
  membership(table, [key], nodeOf(key).parent?.type === 'binary_expression' ? 'key' : undefined)

function lookUp(table: Code, list: Code): Form | undefined {
  const [key, fallback] = itemsOf(list)
  return key && { kind: 'get', table, key, fallback }
}

/** Each pattern is matched against the outline, in which `_` stands for what is inside brackets. */
const READERS: [RegExp, Reader][] = [
  [/^(?:let|case)\s(.+?)=(?!=)(.+)$/ds, (pattern, subject) => among(subject, pattern)],
  [/^(?:!\s*([\w.$:>()[\]!-]+)|not\s(.+))$/ds, not],
  [/^(.+?)\sin\s(.+)$/ds, isIn],
  [/^(.+?)\s(?:is|instanceof)\s(.+)$/ds, among],
  [
    /^(.+?)([!=]==?|[<>]=|\s[<>]\s)(.+)$/ds,
    (left, { text }, right) => ({ kind: 'compare', operator: text, left, right }),
  ],
  [
    /^matches!\((_+)\)$/d,
    (list) => (/\sif\s/.test(list.text) ? undefined : among(itemsOf(list)[0] ?? list, itemsOf(list)[1])),
  ],
  [/^(.+)\.[eE]quals\((_+)\)$/ds, (left, right) => ({ kind: 'compare', operator: '==', left, right })],
  [/^\\?in_array\((_+)\)$/d, (list) => membership(itemsOf(list)[1], itemsOf(list).slice(0, 1), 'item')],
  [/^\\?array_key_exists\((_+)\)$/d, (list) => membership(itemsOf(list)[1], itemsOf(list).slice(0, 1), 'key')],
  [
    /^(.+)\.(?:includes|has|hasKey|[cC]ontains(?:Key|_key)?|TryGetValue)\((_+)\)$/ds,
    (table, list) => membership(table, itemsOf(list)),
  ],
  [/^(.+)\.(?:unwrap_or|orElse)\((_+)\)$/ds, (...operands) => ({ kind: 'otherwise', operands })],
  [
    /^[*&]?(.+)\.(?:get|at|getValue|getOrDefault|getOrElse|GetValueOrDefault)\((_+)\)(?:!{0,2}|\.(?:unwrap|copied|cloned|to_string)\(\))$/ds,
    lookUp,
  ],
  [/^([^\s+]+)\[(_+)\](?:!{0,2}|\.(?:to_string|to_owned|clone|into)\(\))$/ds, lookUp],
  [/^(?:len|count|std::size|[A-Z_]*(?:ARRAY_?(?:SIZE|LEN\w*)|COUNT_?OF|NELEMS?))\((_+)\)$/d, size],
  [/^([\w.:]+)\.(?:[lL]ength|len\(\)|size\(\))$/d, size],
  [/^sizeof\s*\((_+)\)\s*\/\s*sizeof\s*\(_+\)$/d, size],
  [
    /^(.+)(?:\.|->)(name|value|rawValue|ordinal|index)(?:\(\))?$/ds,
    (of, { text }) => ({ kind: 'aspect', of, aspect: ASPECTS[text] ?? 'value' }),
  ],
  [new RegExp(String.raw`^(.+)\sas\s+${INTEGER}$`, 'ds'), asValue],
  [new RegExp(String.raw`^(?:${INTEGER}|string|Number|static_cast<\s*${INTEGER}\s*>)\((_+)\)$`, 'd'), asValue],
  [/^\((_+)\)\s*([\w$*]+)$/d, ({ text }, of) => (new RegExp(`^${INTEGER}$`).test(text) ? asValue(of) : undefined)],
  [/^(?:[&*]+\s*(\w+)|(\w+)\.\*)$/d, (of) => ({ kind: 'aspect', of })],
]

/** `a ? b : c`, where `b` may hold another. */
function ternary(code: Code, outline: string): Form | undefined {
  const [yes, test, no] = match(code, /^(.+?)\sif\s(.+?)\selse\s(.+)$/ds, outline)
  if (yes && test && no && !/^if\b/.test(code.text)) return { kind: 'choice', test, yes, no }
  const marks = [...outline.matchAll(/(?<!\?)\?(?![?.:])|(?<![:?]):(?!:)/g)]
  let depth = 0
  const colon = marks.find(([mark]) => {
    depth += mark === '?' ? 1 : -1
    return depth === 0
  })
  const [question] = marks
  if (!colon || question?.[0] !== '?') return undefined
  const [a, b, c] = match(
    code,
    new RegExp(`^(.{${question.index}}).(.{${colon.index - question.index - 1}}).(.+)$`, 'ds'),
  )
  return a && b && c && { kind: 'choice', test: a, yes: b, no: c }
}

export function formOf(written: Code): Form {
  const code = withoutParentheses(written)
  const { text } = code
  // Most are a name, a member or a string.
  if (/^(?:[\w$]+(?:(?:\.|::)[A-Z]\w*(?<!\.Length))?|"[^"\\]*")$/.test(text)) return { kind: 'plain' }
  const outline = outlineOf(text)
  const choice = ternary(code, outline)
  if (choice) return choice
  const { type } = nodeOf(code)
  const operators = {
    // Kotlin's `?:` tests for null, and that of PHP and C for truth.
    otherwise: type === 'elvis_expression' ? /\?:/g : /\?\?/g,
    // The `or` of C#'s `x is A or B` joins patterns.
    or: type === 'is_pattern_expression' ? /\|\|/g : /\|\||\sor\s|\?:/g,
    and: /&&|\sand\s/g,
  }
  for (const [kind, operator] of Object.entries(operators) as [keyof typeof operators, RegExp][]) {
    const operands = outline.search(operator) < 0 ? [] : split(code, operator)
    if (operands.length > 1) return { kind, operands }
  }
  const negated = text.replace(/\s(?:(is) not|not ?(in)|!(in|is))\s/, ' $1$2$3 ')
  if (negated !== text && /\bnot|!i/.test(outline)) return not({ node: nodeOf(code), text: negated })
  for (const [pattern, read] of READERS) {
    const parts = match(code, pattern, outline)
    const form = parts.length > 0 && read(...(parts as Parameters<Reader>))
    if (form) return form
  }
  return { kind: 'plain' }
}
