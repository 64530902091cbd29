import { contentsOf } from './contents.js'
import { countingLoop } from './counters.js'
import { follow } from './follow.js'
import { type Contents, type Given, type Hole, keyOf, type Operand, type Part, Trace, withBindings } from './operand.js'
import { type Bounds, boundsOf, integersIn } from './ranges.js'
import { shapesOf, type Term } from './terms.js'
import { valueFor } from './values.js'
import { methodName, receiverOf, unwrapped, writtenPath } from './words.js'

export interface Loop {
  over: Term
  index?: Term
  element?: Term
  /** A callback's second parameter, which takes the position or key. */
  second?: Term
  /** The loop ends where this is null. */
  until?: Term
  /** Set where a counter runs between two integers. */
  bounds?: Bounds
}

const EACH =
  /^(?:[fF]or_?[eE]ach|each|times|each_pair|each_with_index|map|[fF]lat_?[mM]ap|compactMap|filter_map|filter|collect|associateWith|Select|some|every|find|any\??|all\??)$/

type View = 'same' | 'keys' | 'values' | 'pairs'

/** What these make of their receiver, or of their only argument. */
const VIEWS: [View, RegExp][] = [
  ['same', /^(?:iter|into_iter|stream|copied|cloned|sorted|asSequence|toList|to_a|as_slice)$/],
  ['keys', /^(?:keys|Keys|keySet|array_keys)$/],
  ['values', /^(?:values|Values|array_values)$/],
  ['pairs', /^(?:items|entries|entrySet|enumerate|enumerated|withIndex)$/],
]

/** A loop statement, or a function that is passed to `forEach` and the like. */
export function loopAt(term: Term): Loop | undefined {
  // A counter's variable may serve several loops, so its value is bound to the loop instead.
  const counting = countingLoop(term)
  if (counting) return { ...counting, [counting.bounds ? 'element' : 'index']: term }
  const shape = term.as('loop', 'function')
  if (shape?.kind !== 'function') return shape
  const call = term.role?.holder.as('call')
  const over = call && EACH.test(methodName(call)) ? receiverOf(call) : undefined
  const [element, second] = shape.parameters.map(({ target }) => target)
  return over && { over, element, second }
}

const pairOf = (whole: Term, ...values: Operand[]): Operand => ({
  term: whole,
  contents: { kind: 'list', term: whole, parts: values.map((value) => ({ whole, value })), holes: [], isPair: true },
})

/** The contents of a literal, or of a view of one, such as `names.keys()`. */
export function viewedContents(operand: Operand, trace: Trace): Contents | undefined {
  const from = trace.variables.length
  const { term, contents } = follow(operand, trace)
  trace.variables.length = from
  const call = contents ? undefined : term.as('call')
  const name = call ? methodName(call) : (term.as('member')?.name ?? '')
  const [view] = VIEWS.find(([, names]) => names.test(name)) ?? []
  const viewed = call ? (call.items.length === 1 ? call.items[0]?.value : receiverOf(call)) : term.as('member')?.object
  const isView =
    view &&
    viewed &&
    (call?.items.length !== 1 || /^(?:Object\.|maps\.|Arrays\.)?\w+$/.test(writtenPath(term).join('.')))
  if (!isView || trace.steps-- <= 0) return contentsOf(operand, trace, true)
  const inner = viewedContents({ term: unwrapped(viewed) }, trace)
  if (!inner || inner.kind === 'call' || view === 'same') return inner
  const parts = inner.parts.map((part, at): Part => {
    const [key, { whole, value }] = [keyOf(part, at), part]
    return { whole, value: view === 'keys' ? key : view === 'values' ? value : pairOf(whole, key, value) }
  })
  return { ...inner, kind: 'list', parts }
}

export interface Iteration {
  element: Term
  given: [Term, Operand][]
}

/** Nothing where the loop runs over something that is not written out. */
export function iterationsOf(
  { over, index, element, second, until, bounds }: Loop,
  trace: Trace,
): { iterations: Iteration[]; holes: Hole[] } | undefined {
  const range = bounds ?? boundsOf(follow({ term: over }, new Trace(trace.given)).term)
  const contents =
    (range && integersIn(range, over, trace)) ?? (bounds ? undefined : viewedContents({ term: over }, trace))
  if (!contents || (contents.kind === 'call' && !contents.term.as('call')?.record)) return undefined
  const { iteratesKeys, membersAreKeys, iteratesValues } = shapesOf(over.source)
  const iterations = contents.parts.map((part, at): Iteration => {
    const [key, { whole, value }] = [keyOf(part, at), part]
    const isMap = contents.kind !== 'list' && !index && !iteratesValues
    let given: [Term | undefined, Operand | undefined][] = [
      [index, key],
      [element, isMap ? (iteratesKeys ? key : pairOf(whole, key, value)) : value],
    ]
    // JavaScript passes a callback the value and then the key. Elsewhere two parameters take a pair apart.
    if (second && (membersAreKeys || /each_with_index/.test(over.parent?.text ?? '')))
      given = [
        [element, value],
        [second, key],
      ]
    else if (second) {
      const pair = isMap ? [key, value] : contentsOf(value, trace)?.parts.map((inner) => inner.value)
      given = [
        [element, pair?.[0]],
        [second, pair?.[1]],
      ]
    }
    return {
      element: whole,
      given: given.flatMap(([target, operand]) => (target && operand ? [[target, operand]] : [])),
    }
  })
  const isLast = ({ given }: Iteration) =>
    until && valueFor({ term: until }, new Trace(bind(trace.given, given))).kind === 'none'
  const end = iterations.findIndex(isLast)
  return { iterations: end < 0 ? iterations : iterations.slice(0, end), holes: contents.holes }
}

/** What is given, with a loop's variables as one iteration has them. */
export function bind(given: Given, variables: Iteration['given']): Given {
  return withBindings(
    given,
    variables.map(([target, operand]) => [target, () => operand] as const),
  )
}
