import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Evaluator, Expression, Place, Value } from '../../../model/index.js'
import { known, plainText } from '../../../model/values.js'
import { resolveItem } from '../crate/paths.js'
import { childrenOf, segmentsOf } from '../syntax/item.js'
import { scalarTypeAt } from './types.js'

/** For each function: whether it is running, to end recursion, and its result for each list of arguments. */
const calls = () => new Map<number, { isRunning: boolean; results: Map<string, Value | undefined> }>()

/** Calls a `const fn` whose parameters are integers and whose body is one expression. */
export function callConstFn(path: string[], args: Expression[], evaluator: Evaluator): Value | undefined {
  const definition = resolveItem(path.join('::'), evaluator.place, 'value')
  const modifiers = childrenOf(definition).find(({ node }) => node.type === 'function_modifiers')
  const [body, returned] = [fieldAt(definition, 'body'), fieldAt(definition, 'return_type')]
  const parameters = childrenOf(fieldAt(definition, 'parameters'))
  if (!modifiers || !textOf(modifiers).includes('const') || !body || !returned) return undefined
  const [expression, ...others] = childrenOf(body)
  if (!expression || others.length > 0 || parameters.length !== args.length) return undefined

  const bound = new Map(parameters.map((parameter, index) => bind(parameter, args[index], evaluator)))
  if ([...bound.values()].includes(undefined)) return undefined
  const tokens = /"(?:[^"\\]|\\.)*"|'\\?.'|(?:\.|::)?\w+(?:::|!(?!=))?/gs
  const text = textOf(expression).replace(tokens, (token) => bound.get(token) ?? token)
  return evaluateOnce(text, expression, textOf(returned))
}

/** A parameter's name, and the typed expression to substitute for it. */
function bind(parameter: Place, argument: Expression | undefined, evaluator: Evaluator): [string, string | undefined] {
  const [pattern, written] = [fieldAt(parameter, 'pattern'), fieldAt(parameter, 'type')]
  const type = written && scalarTypeAt(segmentsOf(textOf(written)), written)
  const value = argument && type?.kind === 'integer' && !type.character && evaluator.evaluate(argument, type)
  if (pattern?.node.type !== 'identifier' || !written || !value || value.kind !== 'integer') return ['', undefined]
  return [textOf(pattern), `(${plainText(value)} as ${textOf(written)})`]
}

function evaluateOnce(text: string, { source, node }: Place, type: string): Value | undefined {
  const kept = source.memo(calls)
  const state = kept.get(node.id) ?? { isRunning: false, results: new Map<string, Value | undefined>() }
  kept.set(node.id, state)
  if (state.isRunning || state.results.has(text)) return state.results.get(text)
  state.isRunning = true
  try {
    return state.results.set(text, known(source.evaluate(text, node, type))).get(text)
  } finally {
    state.isRunning = false
  }
}
