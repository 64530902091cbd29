import type { Primitive } from './operators.js'

const numbersOf = (name: string, holder: object): [string, number][] =>
  Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([key, { value }]) =>
    /^[A-Z]/.test(key) ? [[`${name}.${key}`, value]] : [],
  )

/** The specification fixes these values, so the engine that we run on agrees with every other. */
export const GLOBAL_CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['Infinity', Number.POSITIVE_INFINITY],
  ['NaN', Number.NaN],
  ...numbersOf('Math', Math),
  ...numbersOf('Number', Number),
])

const EXACT_MATH = ['abs', 'ceil', 'floor', 'fround', 'max', 'min', 'pow', 'round', 'sign', 'sqrt', 'trunc'] as const

/** The result of a global function whose result depends on nothing but its arguments. */
export function callGlobal(name: string, args: Primitive[]): Primitive | undefined {
  const [first] = args
  if (first === undefined) return undefined
  if (name === 'Number') return Number(first)
  if (name === 'String') return String(first)
  if (name === 'BigInt')
    return Number.isInteger(first) || /^(?:-?\d{1,999}|0x[\da-f]{1,999})$/i.test(String(first))
      ? BigInt(first)
      : undefined
  const method = EXACT_MATH.find((candidate) => name === `Math.${candidate}`)
  if (!method || !args.every((arg) => typeof arg === 'number')) return undefined
  return (Math[method] as (...numbers: number[]) => number)(...args)
}
