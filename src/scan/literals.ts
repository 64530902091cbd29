// Finds the calls and literals that hold a reference's names: from each place where the text has a name, outwards.
import { splitWords } from '../../grammars/kit/names/case.js'
import type { Source } from '../../grammars/model/index.js'
import { scopeNames } from '../shapes/entries.js'
import { shapesOf, Term } from '../shapes/terms.js'
import { writtenPath } from '../shapes/words.js'
import type { Draft } from './draft.js'
import { keyOf } from './spelling.js'

/** Enough to tell where the names are. */
const MOST_PLACES = 400
const WORD = /[A-Za-z_][\w-]*/g
/** These say nothing without what they are called on. */
const VAGUE_CALLEE = /^(?:new|get|set|add|create|of|from|make|put|append|push|insert|\[\])$/i
/** Flag libraries have a function for each type. */
const TYPED_CALLEE = /string|bool|int|float|duration|env/i
/** Calls that use a name, and don't define one. */
const NO_DEFINITION =
  /^(?:\?|.*(?:print|log|warn|error|fatal|debug|info|assert|expect|format)(?:f|ln|ing)?|(?:debug_)?assert\w*|equals\w*|contains\w*|includes|has\w*|starts_?with|ends_?with|to_?string|requires?|conflicts\w*|validate\w*|import|t|_)$/i

/** A name that is a call's argument. */
export interface Use {
  callee: string
  /** The field that holds it: `arg.0`, `arg.Name`. */
  field: string
  key: string
}

export interface Literals {
  uses: Use[]
  /** The lists and maps whose items hold several of the names, each with the field of an item that does. */
  collections: { symbol: string; field?: string; keys: number; nestedKeys: number }[]
}

export function findLiterals(source: Source, keys: Set<string>): Literals {
  const uses: Use[] = []
  const holders = new Map<Term, { keys: Set<string>; items: Set<object>; fields: string[] }>()
  const seen = new Map<string, number>()
  const mostEach = Math.max(3, MOST_PLACES / keys.size)
  for (const { 0: word, index } of source.text.matchAll(WORD)) {
    const key = keyOf(word)
    const count = seen.get(key) ?? 0
    if (!keys.has(key) || count >= mostEach) continue
    seen.set(key, count + 1)
    const span = { startIndex: index, endIndex: index + word.length }
    const isQuoted = /["'`:][\w.:/-]*$/.test(source.text.slice(Math.max(index - 80, 0), index))
    const isWhole = /^["'`]|^[ =][<[]/.test(source.text.slice(span.endIndex, span.endIndex + 2))
    const start = Term.at(source, span)
    // The fields that lead from the current holder down to the name.
    const path: string[] = []
    for (const term of [start, ...start.ancestors()]) {
      if (term.as('function', 'class') || path.length > 2) break
      const shape = term.as('call', 'list', 'map')
      const at = shape?.items.findIndex(({ whole }) => whole.startIndex <= index && index < whole.endIndex) ?? -1
      const inner = shape?.items[at]
      if (!shape || !inner) continue
      if (shape.kind !== 'call' || (inner.name && !shape.record)) {
        const tally = holders.get(term) ?? { keys: new Set(), items: new Set(), fields: [] }
        holders.set(term, tally)
        tally.keys.add(key)
        tally.items.add(inner)
        tally.fields.push(path.join('.'))
      }
      path.unshift(inner.name ?? (inner.key ? unquoted(inner.key.text) : String(at)))
      const callee = shape.kind === 'call' && isQuoted && isWhole && path.length < 3 && calleeOf(term)
      if (callee) uses.push({ callee, field: `arg.${path.join('.')}`, key })
    }
  }
  const collections = [...holders].flatMap(([term, { keys, items, fields }]) => {
    const count = Math.min(keys.size, items.size)
    const symbol = count >= 2 ? symbolOf(term) : undefined
    const field = commonest(fields)
    return symbol === undefined
      ? []
      : { symbol, field: field ? `arg.${field}` : undefined, keys: count, nestedKeys: keys.size }
  })
  return structuredClone({ uses, collections })
}

const unquoted = (text: string) => text.replace(/^["':]|["']$/g, '')

function commonest(texts: string[]): string | undefined {
  const counts = new Map<string, number>()
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

function calleeOf(call: Term): string | undefined {
  const [last = '?', before = '?'] = writtenPath(call).reverse()
  if (NO_DEFINITION.test(last) && !/^(?:create|make|new|define)/i.test(last)) return undefined
  return VAGUE_CALLEE.test(last) && before !== '?' ? `${before}.${last}` : last
}

/** The variable that holds a literal, and the keys that lead to it. Nothing inside a list. */
function symbolOf(literal: Term): string | undefined {
  const keys: string[] = []
  let term = literal
  for (let role = term.role; role?.item || role?.holder.as('same'); role = term.role) {
    const key = role.item?.name ?? (role.item?.key && unquoted(role.item.key.text))
    if (key) keys.unshift(key)
    else if (role.holder.as('list') && role.holder.parent) return undefined
    term = role.holder
  }
  if (shapesOf(literal.source).isData) return keys.join('.')
  const isDefault = /export\s+default\s*$/.test(
    term.source.text.slice(Math.max(term.startIndex - 20, 0), term.startIndex),
  )
  const variable = isDefault ? 'default' : scopeNames(term, true).at(-1)
  return variable && [variable, ...keys].join('.')
}

/** Requests for the calls that take most of the names, in `file`. */
export function callDrafts(uses: Use[], file: string[], least: number): Draft[] {
  const keysOf = (some: Use[]) => new Set(some.map(({ key }) => key))
  const distinct = [...new Map(uses.map((use) => [JSON.stringify(use), use])).values()]
  const top = commonest(distinct.map(({ callee }) => callee))
  const ofTop = distinct.filter(({ callee }) => callee === top)
  const field = commonest(ofTop.map((use) => use.field))
  if (!top || !field) return []

  // `StringVar` and `BoolVar` share the work, but a call that only reads the names again adds none.
  const of = [top]
  const taken = keysOf(ofTop)
  const wordsOf = (callee: string) => splitWords(callee).map((word) => word.toLowerCase())
  const isKin = (callee: string) =>
    wordsOf(callee).some((word) => wordsOf(top).includes(word) && !VAGUE_CALLEE.test(word)) ||
    [callee, top].every((one) => TYPED_CALLEE.test(one))
  for (;;) {
    const rest = distinct.filter((use) => use.field === field && !taken.has(use.key) && isKin(use.callee))
    const next = commonest(rest.map(({ callee }) => callee))
    if (!next) break
    of.push(next)
    for (const key of keysOf(rest.filter(({ callee }) => callee === next))) taken.add(key)
  }
  if (taken.size < least) return []
  const named = (name: string | string[]): Draft => ({
    file,
    query: 'call',
    of: of.length === 1 ? top : of,
    fields: name === 'arg.0' || /^arg\.name$/i.test(String(name)) ? undefined : { name },
  })
  // `Option('v', "verbose")` and `Option("quiet")` have the name in different arguments.
  const fields = [...new Set(ofTop.map((use) => use.field))].sort().reverse()
  return fields.length === 2 ? [named(field), named(fields)] : [named(field)]
}
