import type { Dialect, Evaluator, Expression, Place, Value } from '../../../model/index.js'
import { BOOLEANS, eachOption, eitherIfKnown, integer, known, string } from '../../../model/values.js'
import type { Definition } from '../names/definitions.js'
import { definitionsAt, importedName } from '../names/resolve.js'
import { core, pathOf } from '../nodes.js'
import { type Basis, binary, convert, unary } from './arithmetic.js'
import { LITERALS, utf8 } from './literals.js'
import { BASES, standardConstants } from './standard.js'
import { basisOf } from './types.js'

export interface Scope extends Place {
  iota?: number
}

export const GO: Dialect = {
  operands: LITERALS,
  precedence: [
    ['||'],
    ['&&'],
    ['==', '!=', '<', '<=', '>', '>='],
    ['+', '-', '|', '^'],
    ['*', '/', '%', '<<', '>>', '&', '&^'],
  ],
  prefixes: ['-', '+', '!', '^'],
  names: BOOLEANS,
  binary,
  evaluate(expression, evaluator) {
    if (expression.kind === 'call') return call(expression.callee, expression.args, evaluator)
    if (expression.kind !== 'unary') return 'pass'
    return eachOption(evaluator.evaluate(expression.operand), (operand) => unary(expression.operator, operand))
  },
}

function call(callee: Expression, args: Expression[], evaluator: Evaluator): Value | undefined {
  if (callee.kind === 'group') return call(callee.inner, args, evaluator)
  const [first, ...others] = args.map((argument) => evaluator.evaluate(argument))
  if (callee.kind !== 'name' || !first) return undefined
  const { source, node } = evaluator.place
  const basis = basisOf(source, callee.path, node)
  if (basis) return eachOption(first, (value) => conversion(value, basis))
  const name = definitionsAt(source, callee.path, node).length === 0 && callee.path.join('.')
  if (name === 'len')
    return eachOption(first, (text) =>
      text.kind === 'string' ? conversion(integer(utf8(text.value).length), BASES.get('int')) : undefined,
    )
  if (name !== 'min' && name !== 'max') return undefined
  return others.reduce((a, b) => a && b && extreme(name, a, b, evaluator), first)
}

function conversion(value: Value, basis: Basis = 'opaque'): Value | undefined {
  if (basis !== 'string' || value.kind !== 'integer') return convert(value, basis)
  const code = Number(value.value)
  const isCharacter = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return string(String.fromCodePoint(isCharacter ? code : 0xfffd))
}

function extreme(name: 'min' | 'max', a: Value, b: Value, evaluator: Evaluator): Value | undefined {
  const less = binary('<', a, b, evaluator)
  if (less?.kind !== 'boolean') return undefined
  const [winner, loser] = less.value === (name === 'min') ? [a, b] : [b, a]
  if (winner.kind === 'string') return winner
  // Adding a zero of the loser's type gives the common type: `max(1, 0.5)` is a float.
  const zero = binary('-', loser, loser, evaluator)
  return zero && binary('+', winner, zero, evaluator)
}

export function resolve(path: string[], { source, node, iota }: Scope): Value | undefined {
  if (iota !== undefined && path.join('.') === 'iota') return integer(iota)
  const definitions = definitionsAt(source, path, node)
  if (definitions.length > 0) return eitherIfKnown(definitions.map(exactValue))
  const standard = source.memo(standardConstants).get(importedName(source, path, node) ?? '')
  const value = standard && source.evaluate(standard.expression)
  return value && standard.type ? conversion(value, BASES.get(standard.type)) : value
}

const values = () => new Map<Definition, Value | undefined>()

/** A constant's value as other constants see it, which may be more than a 64-bit float can hold. */
export function exactValue(constant: Definition): Value | undefined {
  const { source, value, type, node, iota, kind } = constant
  const kept = source.memo(values)
  if (kind !== 'const' || !value || kept.has(constant)) return kept.get(constant)
  // Ends the recursion for a constant that depends on itself.
  kept.set(constant, undefined)
  try {
    const place: Scope = { source, node, iota }
    const untyped = known(source.evaluate(value, place))
    const basis = type && (basisOf(source, pathOf(core(type)) ?? [], type) ?? 'opaque')
    kept.set(constant, basis ? eachOption(untyped, (option) => convert(option, basis)) : untyped)
  } catch (error) {
    kept.delete(constant)
    throw error
  }
  return kept.get(constant)
}
