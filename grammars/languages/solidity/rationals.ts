import { literal } from '../../kit/values/literals.js'
import type { Evaluator, Expression, OperandReader } from '../../model/index.js'
import { integer } from '../../model/values.js'

/** Literals, and expressions made only of literals, are exact fractions: `1 / 2 * 4` is 2. */
export type Fraction = [numerator: bigint, denominator: bigint]

const UNITS: Record<string, number> = {
  wei: 1,
  gwei: 1e9,
  ether: 1e18,
  seconds: 1,
  minutes: 60,
  hours: 3600,
  days: 86_400,
  weeks: 604_800,
}
const DECIMAL =
  /(?=\.?\d)([\d_]*)(?:\.([\d_]+))?(?:[eE](-?\d{1,3}))?(?:\s+(wei|gwei|ether|seconds|minutes|hours|days|weeks))?\b/y

/** A decimal literal, as the division that gives it. */
export const NUMBERS: OperandReader = (scanner) => {
  const hex = scanner.take(/0x[\da-fA-F][\da-fA-F_]{0,200}\b/y)
  if (hex) return literal(integer(BigInt(hex[0].replaceAll('_', ''))))
  const match = scanner.take(DECIMAL)
  if (!match) return undefined
  const [whole = '', part = '', exponent = '0', unit = 'wei'] = match.slice(1).map((text) => text?.replaceAll('_', ''))
  const power = BigInt(Number(exponent) - part.length)
  const digits = BigInt(whole + part) * BigInt(UNITS[unit] ?? 1)
  if (power >= 0n) return literal(integer(digits * 10n ** power))
  return { kind: 'binary', operator: '/', left: literal(integer(digits)), right: literal(integer(10n ** -power)) }
}

export function isLiteral(expression: Expression): boolean {
  if (expression.kind === 'group') return isLiteral(expression.inner)
  if (expression.kind === 'unary') return isLiteral(expression.operand)
  if (expression.kind !== 'binary') return expression.kind === 'literal' && expression.value.kind === 'integer'
  return (
    !/^(?:[=!<>]=|[<>]|&&|\|\|)$/.test(expression.operator) && isLiteral(expression.left) && isLiteral(expression.right)
  )
}

function reduced(numerator: bigint | undefined, denominator: bigint | undefined): Fraction | undefined {
  if (numerator === undefined || !denominator) return undefined
  let [a, b] = [numerator, denominator]
  while (b !== 0n) [a, b] = [b, a % b]
  const divisor = a < 0n === denominator < 0n ? a : -a
  return [numerator / divisor, denominator / divisor]
}

export function fractionOf(expression: Expression, evaluator: Evaluator): Fraction | undefined {
  if (expression.kind === 'group') return fractionOf(expression.inner, evaluator)
  if (expression.kind === 'literal')
    return expression.value.kind === 'integer' ? [expression.value.value, 1n] : undefined
  if (expression.kind === 'unary') {
    const [a, b] = fractionOf(expression.operand, evaluator) ?? []
    if (a === undefined || b === undefined) return undefined
    return expression.operator === '-' ? [-a, b] : b === 1n ? [~a, b] : undefined
  }
  if (expression.kind !== 'binary') return undefined
  const left = fractionOf(expression.left, evaluator)
  const right = left && fractionOf(expression.right, evaluator)
  return right && combine(expression.operator, left, right, evaluator)
}

function combine(operator: string, [a, b]: Fraction, [c, d]: Fraction, evaluator: Evaluator): Fraction | undefined {
  // The shared rules refuse a result of giant size.
  const apply = (using: string, x: bigint, y: bigint) => {
    const outcome = evaluator.binary(using, integer(x), integer(y))
    return outcome?.kind === 'integer' ? outcome.value : undefined
  }
  if (operator === '>>') return b === 1n && d === 1n && c >= 0n ? [a >> c, 1n] : undefined
  if (operator === '*') return reduced(apply('*', a, c), apply('*', b, d))
  if (operator === '/') return reduced(apply('*', a, d), apply('*', b, c))
  if (/^[-+%]$/.test(operator)) return reduced(apply(operator, a * d, c * b), apply('*', b, d))
  if (operator !== '**') return b === 1n && d === 1n ? reduced(apply(operator, a, c), 1n) : undefined
  if (d !== 1n) return undefined
  return c < 0n ? reduced(apply('**', b, -c), apply('**', a, -c)) : reduced(apply('**', a, c), apply('**', b, c))
}
