// Names are found in the text, and only then looked up in the tree. That is far cheaper than walking trees, and a file
// that lacks the word is never parsed.

import { endsWith } from '../../grammars/kit/names/qualified.js'
import { startingIn } from '../../grammars/kit/shapes/spans.js'
import type { KnownCalls, Source, Span } from '../../grammars/model/index.js'
import { contains, enclosing, type ShapeOf, shapesOf, Term } from './terms.js'

const WORD_CHARACTER = /[\p{L}\p{N}_]/u

/** A name without what is not part of a word: `size` for `$size`, `@size` and `size?`. */
export const bareName = (name: string): string => name.replace(/^[$@#]+|[?!]$/g, '')

/** Where a whole word appears in a text. */
export function* spansOf(text: string, word: string): Generator<Span> {
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    const [before = '', after = ''] = [text[at - 1], text[at + word.length]]
    if (!WORD_CHARACTER.test(before) && !WORD_CHARACTER.test(after))
      yield { startIndex: at, endIndex: at + word.length }
  }
}

export const hasWord = (text: string, word: string): boolean => !spansOf(text, word).next().done

export function lastName(term: Term | undefined): string | undefined {
  const shape = term?.as('name', 'member')
  return shape?.kind === 'name' ? shape.path.at(-1) : shape?.name
}

/** The name that ends with a word: all of `os.getenv` for `getenv`. Nothing in a comment or a string. */
export function referenceAt(source: Source, word: Span): Term | undefined {
  const token = Term.at(source, word)
  const text = source.slice(word)
  let found: Term | undefined
  for (let next: Term | undefined = token; next; next = next.parent) {
    const object = next.as('member')?.object
    if (bareName(lastName(next) ?? '') === text && !(object && contains(object, word))) found = next
    else if (next.shape || next.endIndex !== (found ?? token).endIndex) break
  }
  return found
}

/** Names nest, as in `a.size.size`, so only their ends are in order. */
export const endOf = ({ endIndex }: Span): Span => ({ startIndex: endIndex - 1, endIndex })

const mentions = () => new Map<string, Term[]>()

/** The names of a file that end with this one. */
export function mentionsOf(source: Source, name: string, within?: Span): Term[] {
  const known = source.memo(mentions)
  const found =
    known.get(name) ??
    [...spansOf(source.text, bareName(name))]
      .flatMap((span) => referenceAt(source, span) ?? [])
      .filter((term) => lastName(term) === name)
  known.set(name, found)
  return within ? startingIn(found, within, endOf) : found
}

/** The parts of `a.b.c`; nothing for any other expression. */
export function plainPath(term: Term): string[] | undefined {
  const shape = term.as('name', 'member')
  if (shape?.kind !== 'member') return shape?.path
  // Swift's grammar takes `a + b.c` for a member of `a + b`.
  const head = shape.object.startIndex === term.startIndex ? plainPath(shape.object) : undefined
  return head && [...head, shape.name]
}

/** A key that is read, as the last part of a dotted name. */
export const KEY = '[]'

/** The dotted name as written, without arguments: `a.b.c` for `a.b(1).c`. A part with no name is `?`. */
export function writtenPath(term: Term | undefined): string[] {
  const parts: string[][] = []
  for (let next = term; ; ) {
    const shape = next?.as('name', 'member', 'index', 'same', 'call')
    if (!shape || shape.kind === 'name') return [shape?.path ?? ['?'], ...parts.reverse()].flat()
    if (shape.kind === 'call' && shape.typeName) return [shape.typeName, ...parts.reverse()].flat()
    if (shape.kind === 'same') next = shape.inner
    else if (shape.kind === 'call') {
      if (shape.receiver) parts.push([lastName(shape.callee) ?? '?'])
      next = shape.receiver ?? shape.callee
    } else {
      parts.push([shape.kind === 'member' ? shape.name : KEY])
      next = shape.object
    }
  }
}

/** Without parentheses, `await` and the like. */
export function unwrapped(term: Term): Term {
  const inner = term.as('same')?.inner
  return inner ? unwrapped(inner) : term
}

export const methodName = ({ callee }: ShapeOf<'call'>): string => lastName(callee && unwrapped(callee)) ?? ''

export const receiverOf = ({ receiver, callee }: ShapeOf<'call'>): Term | undefined =>
  receiver ?? (callee && unwrapped(callee).as('member')?.object)

/** For a call that the language lists under `kind`: whether it is a function, or a method of the value. */
export function knownCall(term: Term, kind: keyof KnownCalls): 'function' | 'method' | undefined {
  const call = term.as('call')
  const name = call && !call.record && methodName(call)
  if (!name) return undefined
  for (const known of shapesOf(term.source).calls?.[kind] ?? []) {
    if (!known.endsWith(name)) continue
    if (known === `.${name}` && receiverOf(call)) return 'method'
    const path = writtenPath(term)
    // A name with no dot is a function, and no method: `set(x)`, but not `cache.set(x)`.
    if (known.includes('.') ? endsWith(path, known.split('.')) : path.join('.') === known) return 'function'
  }
  return undefined
}

/** What a call that keeps its value is given: the `x` of `Some(x)` and of `x.into()`. */
export function keptBy(term: Term): Term | undefined {
  const call = term.as('call')
  const how = knownCall(term, 'keep')
  if (!call || !how) return undefined
  const [first, second] = call.items
  return how === 'method' ? (first ? undefined : receiverOf(call)) : second || first?.spread ? undefined : first?.value
}

/** The outermost expression that has the same value: `(x)`, `Some(x)`. */
export function carrierOf(term: Term): Term {
  const holder = term.role?.holder
  const keeps = holder && (holder.as('same') ?? (knownCall(holder, 'keep') === 'function' && keptBy(holder) === term))
  return holder && keeps ? carrierOf(holder) : term
}

/** The call of a method on this value. */
export function methodOn(term: Term): Term | undefined {
  const { holder, as } = carrierOf(term).role ?? {}
  if (as === 'receiver') return holder
  const callee = as === 'object' && holder?.as('member') ? carrierOf(holder) : undefined
  return callee?.role?.as === 'callee' ? callee.role.holder : undefined
}

/** The one expression of a closure or block; else the term itself. */
export function resultOf(term: Term): Term {
  const result = term.as('function', 'block')?.result
  const isOnly = result && (term.as('function') ?? term.text.replace(/^\{|\}$/g, '').trim() === result.text)
  return result && isOnly ? resultOf(result) : term
}

/** What each `return` inside a term gives, also those of the functions nested in it. */
export function returnsIn({ source, startIndex, text }: Term): Term[] {
  return [...spansOf(text, 'return')].flatMap((span) => {
    const word = Term.at(source, { startIndex: startIndex + span.startIndex, endIndex: startIndex + span.endIndex })
    return (word.as('return') ?? word.parent?.as('return'))?.inner ?? []
  })
}

/** What a function may evaluate to: each of its own `return`s, and a last expression that is its value. */
export function resultsOf(callable: Term): Term[] {
  const returned = returnsIn(callable).filter((inner) => enclosing(inner, 'function') === callable)
  const body = callable.as('function')?.result
  const last = body?.as('block') ? body.as('block')?.result : body
  return last && !last.as('return') ? [...returned, last] : returned
}
