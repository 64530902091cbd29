// The parts of a list, map, record or call, whichever way the language writes it.
import type { Item } from '../../grammars/model/index.js'
import { known, plainText } from '../../grammars/model/values.js'
import { changesOf, fieldSetBy } from './changes.js'
import { follow, within } from './follow.js'
import { type Contents, gapAt, type Operand, type Part, type Trace } from './operand.js'
import { namesByPosition } from './signatures.js'
import { shapesOf, type Term } from './terms.js'
import { valueFor } from './values.js'
import { knownCall, receiverOf, writtenPath } from './words.js'

/**
 * Nothing where the operand is not a literal or call. What changes the literal later is a hole at its end. Passing it
 * to code that is not read counts only where `isStrict`, since arguments such as a list of labels are made to be
 * passed.
 */
export function contentsOf(operand: Operand, trace: Trace, isStrict = false): Contents | undefined {
  return within(trace, () => {
    const from = trace.variables.length
    const found = follow(operand, trace)
    const variables = trace.variables.splice(from)
    const contents = found.contents ?? (found.value ? undefined : literalOf(found, trace, isStrict))
    if (!contents) return undefined
    const changes = variables.flatMap((variable) => changesOf(variable, found.term, operand.term.source, isStrict))
    if (changes.length === 0) return contents
    const [parts, holes] = [[...contents.parts], [...contents.holes]]
    for (const change of changes) {
      const set = isStrict || contents.kind === 'list' ? undefined : fieldSetBy(change, operand.term)
      if (set) parts.push({ whole: set.whole, name: set.name, value: { term: set.value } })
      else holes.push({ ...change, after: parts.length, gives: 'any' })
    }
    return withoutRepeats({ ...contents, parts, holes })
  })
}

/** A call's own arguments, even where it is one that makes a list or keeps a value. */
export const argumentsOf = (call: Operand, trace: Trace): Contents =>
  gather('call', call, call.term.as('call')?.items ?? [], trace, false)

function literalOf(operand: Operand, trace: Trace, isStrict: boolean): Contents | undefined {
  const { term } = operand
  const shape = term.as('list', 'map', 'call', 'sum')
  if (!shape) return undefined
  if (shape.kind === 'sum') return joinedFrom(operand, [shape.left, shape.right].map(plainItem), trace, isStrict)
  if (shape.kind !== 'call') return gather(shape.kind, operand, shape.items, trace, isStrict)
  const concat = knownCall(term, 'concat')
  const joinedTo = concat === 'method' ? receiverOf(shape) : undefined
  if (concat) return joinedFrom(operand, [...(joinedTo ? [plainItem(joinedTo)] : []), ...shape.items], trace, isStrict)
  if (knownCall(term, 'append')) {
    const items = shape.items.map((item, at): Item<Term> => (at === 0 ? { ...item, spread: 'list' } : item))
    return gather('list', operand, items, trace, isStrict)
  }
  const written = gather('call', operand, shape.items, trace, isStrict)
  const pairs = knownCall(term, 'pair')
  const receiver = pairs === 'method' && receiverOf(shape)
  if (receiver) written.parts.unshift({ whole: receiver, value: { term: receiver } })
  if (pairs || knownCall(term, 'list')) return { ...written, kind: 'list' }
  return knownCall(term, 'map') ? mapFrom(written, trace) : written
}

const isCollection = (kind: string | undefined): kind is 'list' | 'map' => kind === 'list' || kind === 'map'

const plainItem = (value: Term): Item<Term> => ({ whole: value, value })

/** `a + b` or `a.concat(b)`, where one side is known to be a list or map. Beside a list, a scalar is one element. */
function joinedFrom(holder: Operand, sides: Item<Term>[], trace: Trace, isStrict: boolean): Contents | undefined {
  const kinds = sides.map(({ value, name, key }) => (name || key ? 'map' : contentsOf({ term: value }, trace)?.kind))
  const kind = kinds.find(isCollection)
  if (!kind) return undefined
  const items = sides.map((side, at): Item<Term> => {
    const isElement = kind === 'list' && !kinds[at] && known(valueFor({ term: side.value }, trace))?.kind === 'string'
    return side.name || side.key || isElement ? side : { ...side, spread: kind }
  })
  return gather(kind, holder, items, trace, isStrict)
}

function gather(
  kind: Contents['kind'],
  holder: Operand,
  items: Item<Term>[],
  trace: Trace,
  isStrict: boolean,
): Contents {
  const contents: Contents = { kind, term: holder.term, parts: [], holes: [] }
  const { parts, holes } = contents
  trace.steps += items.length * 8
  for (const { whole, value, name, key, spread } of items) {
    const operand = { term: value }
    if (!spread) {
      parts.push(key ? keyed(whole, { term: key }, operand, trace) : { whole, value: operand, name })
      continue
    }
    const inner = contentsOf(operand, trace, isStrict)
    const gives = spread === 'list' ? 'positional' : 'named'
    const after = spread === 'base' ? 0 : parts.length
    if (inner && (inner.kind !== 'call' || inner.term.as('call')?.record)) {
      const written = new Set(spread === 'base' ? parts.map((part) => part.name) : [])
      for (const hole of inner.holes) holes.push({ ...hole, gives, after: spread === 'base' ? 0 : after + hole.after })
      for (const part of inner.parts) if (!written.has(part.name)) parts.push(part)
    } else if (writtenPath(value).at(-1) !== 'default' && valueFor(operand, trace).kind !== 'none') {
      holes.push({ ...gapAt(whole, "can't be followed"), after, gives, isSpread: true })
    }
  }
  return kind === 'list' ? contents : withoutRepeats(contents)
}

function keyed(whole: Term, key: Operand, value: Operand, trace: Trace): Part {
  const computed = known(valueFor(key, trace))
  return { whole, key, value, name: computed && plainText(computed) }
}

/** A key that is given twice has its first place and its last value. */
function withoutRepeats(contents: Contents): Contents {
  const last = new Map(contents.parts.map((part) => [part.name ?? part, part]))
  if (last.size === contents.parts.length) return contents
  const holes = contents.holes.map((hole) => ({ ...hole, after: hole.after > 0 ? last.size : 0 }))
  return { ...contents, parts: [...last.values()], holes }
}

/** `dict(a=1)`, `Map.of("a", 1)`, `mapOf("a" to 1)`, `new Map([["a", 1]])` and `dict(other, a=1)`. */
function mapFrom(call: Contents, trace: Trace): Contents {
  const positional = call.parts.filter(({ name, key }) => name === undefined && !key)
  const inner = positional.map(({ value }) => contentsOf(value, trace))
  const holes = [...call.holes, ...inner.flatMap((contents) => contents?.holes ?? [])]
  const entry = (whole: Term, [key, value, more]: Part[] = []): Part[] => {
    if (key && value && !more) return [keyed(whole, key.value, value.value, trace)]
    holes.push({ ...gapAt(whole, "can't be followed"), after: 0, gives: 'named' })
    return []
  }
  const pair = ({ whole, value }: Part) => {
    const contents = contentsOf(value, trace)
    return entry(whole, contents?.kind === 'list' ? contents.parts : [])
  }
  const [first] = inner
  const isWhole = first && positional.length === 1 && !knownCall(first.term, 'pair')
  let parts: Part[]
  if (isWhole && first.kind !== 'call') parts = first.kind === 'map' ? first.parts : first.parts.flatMap(pair)
  else if (positional.length % 2 === 1 || inner.some((contents) => contents && knownCall(contents.term, 'pair')))
    parts = positional.flatMap(pair)
  else {
    parts = positional.flatMap(({ whole }, at) => (at % 2 === 0 ? entry(whole, positional.slice(at, at + 2)) : []))
  }
  const named = call.parts.filter((part) => !positional.includes(part))
  return withoutRepeats({ kind: 'map', term: call.term, parts: [...parts, ...named], holes })
}

/** A map or a struct literal. */
export const isRecord = (contents: Contents | undefined): contents is Contents =>
  contents?.kind === 'map' || contents?.term.as('call')?.record === true

/** A record, or a constructor with only named arguments. What another function makes of its arguments is not known. */
export const hasNamedFields = (contents: Contents | undefined): contents is Contents =>
  contents?.kind === 'call' && !contents.term.as('call')?.record
    ? /(?:^|\.)\p{Lu}\w*(?:\.new|\.init)?$/u.test(writtenPath(contents.term).join('.')) &&
      contents.parts.length > 0 &&
      contents.parts.every(({ name }) => name)
    : isRecord(contents)

export function positionalOf({ kind, parts, term }: Contents): Part[] {
  const { labelled, mixesNamed } = shapesOf(term.source)
  if (labelled && !term.as('map')) return parts
  const isUnnamed = ({ name, key }: Part) => name === undefined && !key
  // In `F(id, title: "T", category)`, `category` is the third. A lambda after the brackets says nothing of positions.
  const isTrailing = ({ whole }: Part) => whole.endIndex === term.endIndex
  const last = mixesNamed && kind === 'call' ? parts.findLastIndex((part) => isUnnamed(part) && !isTrailing(part)) : -1
  return parts.filter((part, at) => at < last || isUnnamed(part))
}

/** By name or position. Where the callee's declaration is known, either finds a part that is written the other way. */
export function partNamed(contents: Contents, key: string, ignoresCase = false): Part | undefined {
  const fits = (name: string | undefined) => name === key || (ignoresCase && name?.toLowerCase() === key)
  const isPosition = /^\d+$/.test(key)
  const positional = positionalOf(contents)
  const found = contents.parts.find(({ name }) => fits(name)) ?? (isPosition ? positional[Number(key)] : undefined)
  const hasOthers = isPosition ? positional.length < contents.parts.length : positional.length > 0
  if (found || contents.kind !== 'call' || !hasOthers) return found
  const names = namesByPosition(contents.term)
  if (!isPosition) return positional[names.findIndex(fits)]
  return contents.parts.find(({ name }) => name !== undefined && name === names[Number(key)])
}
