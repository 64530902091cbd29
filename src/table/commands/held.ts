// What a command holds. An expression such as the value of `Flags:` is followed backwards, through lists, variables
// and the functions that return them, to the calls that make each flag or subcommand. Anything else is a gap.
import type { Gap } from '../../../grammars/model/index.js'
import { changesOf } from '../../shapes/changes.js'
import { contentsOf } from '../../shapes/contents.js'
import { step } from '../../shapes/follow.js'
import { callablesOf, meaningOf } from '../../shapes/names.js'
import { type Given, gapAt, keyOf, type Operand, Trace } from '../../shapes/operand.js'
import { calledBy } from '../../shapes/signatures.js'
import type { Subject } from '../../shapes/subject.js'
import { enclosing, type Term } from '../../shapes/terms.js'
import { valueFor } from '../../shapes/values.js'
import { isParameter, reassignmentsOf, type Variable } from '../../shapes/variables.js'
import {
  hasWord,
  keptBy,
  knownCall,
  lastName,
  methodName,
  plainPath,
  receiverOf,
  resultsOf,
} from '../../shapes/words.js'
import { givenIn } from '../../shapes/wrappers.js'
import { classNamedBy } from './classes.js'
import { subjectWith } from './item.js'
import type { Library, Part } from './library.js'
import { JOINS_LISTS, routesTo } from './routes.js'

export type Held =
  | { kind: 'made'; part: Part; subject: Subject }
  | { kind: 'class'; type: Term }
  | { kind: 'callback'; callable: Term; given: Given }
  | { kind: 'gap'; gap: Gap }

interface Context {
  library: Library
  given: Given
  via: Term[]
  /** The variables and calls that are being followed, so that `flags = append(flags, …)` ends. */
  open: Term[]
  isInList?: boolean
  /** What is being assigned, as written: in `app.Flags = append(app.Flags, …)` it adds nothing. */
  assigned?: string
}

const DEEPEST = 60
const unknown = (term: Term): Held[] => [{ kind: 'gap', gap: gapAt(term, "can't be followed") }]
const gaps = (found: Gap[]) => found.map((gap): Held => ({ kind: 'gap', gap }))

export function heldIn(operand: Operand, context: Context): Held[] {
  const { term } = operand
  const { library, given, via } = context
  const trace = new Trace(given)
  const inside = (inner: Term | undefined, more: Partial<Context> = {}) =>
    inner ? heldIn({ term: inner }, { ...context, ...more }) : []
  if (operand.value || term.text === context.assigned || term.source.isIgnored(term)) return []
  if (context.open.length > DEEPEST) return unknown(term)
  if (operand.contents?.kind === 'list')
    return [...operand.contents.parts.flatMap(({ value }) => heldIn(value, context)), ...gaps(operand.contents.holes)]

  const shape = term.shape
  const call = term.as('call')
  const part = call && library.partFor(term)
  if (part) return [{ kind: 'made', part, subject: { term, given, via } }]
  const entries = library.partForEntries
  // A row of a C table is a literal itself.
  if (entries && context.isInList && (term.as('list', 'map') ?? call?.record))
    return [{ kind: 'made', part: entries, subject: { term, given, via, operand } }]
  if (shape?.kind === 'function') return [{ kind: 'callback', callable: term, given }]
  if (shape?.kind === 'map') return entries ? entriesIn(operand, entries, given) : unknown(term)
  if (shape?.kind === 'list' || (call && (knownCall(term, 'list') || JOINS_LISTS.test(methodName(call))))) {
    const first = call && methodName(call) === 'concat' ? inside(receiverOf(call)) : []
    const { items = [] } = term.as('list', 'call') ?? {}
    return [...first, ...items.flatMap(({ value, spread }) => inside(value, { isInList: !spread }))]
  }
  if (shape?.kind === 'sum') return [...inside(shape.left), ...inside(shape.right)]
  if (shape?.kind === 'branch' && shape.yes) return [...inside(shape.yes), ...inside(shape.no)]
  if (shape?.kind === 'block' && shape.result) return inside(shape.result)
  const kept = term.as('same')?.inner ?? keptBy(term)
  if (kept) return inside(kept)

  const type = classNamedBy(term)
  if (type && !call?.record) return [{ kind: 'class', type }]
  if (call && !call.record) return heldInResults(term, context)
  const path = plainPath(term)
  const meaning = path && meaningOf(path, term)
  const [callable] = (path && callablesOf(path, term)) ?? []
  if (callable?.as('function')) return [{ kind: 'callback', callable, given }]
  if (meaning?.variable?.slot && meaning.rest.length === 0 && !isParameter(meaning.variable))
    return valuesOf(meaning.variable, term, context)
  const next = step(operand, trace)
  if (next) return heldIn(next, { ...context, open: [...context.open, term] })
  return valueFor(operand, trace).kind === 'none' ? [] : unknown(term)
}

/** Each entry of a map, with its key as `arg.0` and its value as `arg.1`. */
function entriesIn(map: Operand, part: Part, given: Given): Held[] {
  const { parts = [], holes = [] } = contentsOf(map, new Trace(given)) ?? {}
  const entries = parts.map((entry): Held => {
    const subject = subjectWith(entry.whole, [keyOf(entry), entry.value], given)
    return { kind: 'made', part, subject }
  })
  return [...entries, ...gaps(holes)]
}

/** All that a variable is given, where each later value is made from the one before. */
function valuesOf(variable: Variable, use: Term, context: Context): Held[] {
  if (context.open.includes(variable.name)) return []
  const name = lastName(variable.name) ?? ''
  const all = [variable, ...reassignmentsOf(variable)]
  const origins = all.filter(({ holder }) => !holder.as('same'))
  const values = origins.flatMap(({ slot }) => slot?.value ?? [])
  const fresh = values.filter((value) => !hasWord(value.text, name) || value === variable.slot?.value)
  const isEither = fresh.every((value) => enclosing(value, 'branch'))
  const isUnset = values.length === 0 && !variable.slot?.type
  if (variable.picks.length > 0 || isUnset || (fresh.length > 1 && !isEither)) return unknown(use)
  const inner = { ...context, open: [...context.open, variable.name] }
  const held = values.flatMap((value) =>
    routesTo(value, variable.name, context).flatMap(({ given }) => heldIn({ term: value }, { ...inner, given })),
  )
  // After `fill(&flags)`, a list may hold anything.
  const isList =
    /^\[\]|Vec/.test(variable.slot?.type ?? '') || values.some((value) => value.as('list') ?? knownCall(value, 'list'))
  const lent = all.filter(({ holder }) => isList && holder.as('same')).map(({ holder }) => holder)
  held.push(...gaps(lent.map((term) => gapAt(term, `may change "${name}"`))))
  const [literal] = values.length === 1 ? values : []
  const isCollection = literal && (literal.as('list', 'map') ?? knownCall(literal, 'list'))
  // A list that is filled by a method, such as `push`, has more in it than is written.
  const filled =
    values.length > 0 && !isCollection ? [] : changesOf(variable, literal ?? variable.name, use.source, false)
  return [...held, ...gaps(values.length > 1 ? [] : filled)]
}

/** What a function of the project returns; or, for a method, what its chain starts with. */
function heldInResults(call: Term, context: Context): Held[] {
  const shape = call.as('call')
  const receiver = shape && receiverOf(shape)
  const isChained = receiver?.as('call') !== undefined
  const callable = isChained ? undefined : calledBy(call)
  if (context.open.includes(call)) return []
  const open = [...context.open, call]
  if (callable) {
    const inner = { ...context, open, given: givenIn(callable, call, context.given), via: [call, ...context.via] }
    const results = resultsOf(callable)
    return results.length > 0 ? results.flatMap((term) => heldIn({ term }, inner)) : unknown(call)
  }
  if (shape && methodName(shape) === 'make') return []
  const held = receiver ? heldIn({ term: receiver }, { ...context, open }) : []
  const [only] = held
  // In `size = size.long("size")`, the variable is being followed already.
  const { library } = context
  if (receiver && shape && !only && library.parts.some((part) => library.knows(part, methodName(shape)))) return []
  // A method of a list, such as `filter`, may give anything.
  const isOfItem =
    held.length === 1 &&
    only?.kind === 'made' &&
    !contentsOf({ term: receiver ?? call }, new Trace(context.given))?.kind.match(/list|map/)
  return isOfItem ? held : unknown(call)
}
