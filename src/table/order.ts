import type { Datum } from './row.js'

export function parseNumber(text: string): bigint | number | undefined {
  const [, minus, digits] = /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.exec(text.replaceAll('_', '')) ?? []
  if (digits) return minus ? -BigInt(digits) : BigInt(digits)
  return /^-?\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined
}

/** Text such as `2.10` may be a version, so only whole numbers are read out of it. */
export function numberOf({ value, text }: Datum): bigint | number | undefined {
  const first = value?.kind === 'conditional' ? value.options[0] : value
  if (first?.kind === 'integer' || first?.kind === 'float') return first.value
  return first?.kind === 'expression' || text.includes('.') ? undefined : parseNumber(text)
}

export const sign = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0)

/** By letter whatever the case, and runs of digits as numbers. Never by the locale, which differs between machines. */
export function compareText(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((text) => text.toLowerCase().split(/(\d+)/))
  for (const [index, part] of left.entries()) {
    const other = right[index]
    if (other === undefined) return 1
    const order = index % 2 === 1 ? sign(BigInt(part), BigInt(other)) : sign(part, other)
    if (order !== 0) return order
  }
  return left.length - right.length || sign(a, b)
}

/** Numbers come before text, and empty cells last, in either direction. */
export function compareData(a: Datum | undefined, b: Datum | undefined, direction: number): number {
  if (!a || !b) return Number(!a) - Number(!b)
  const [x, y] = [numberOf(a), numberOf(b)]
  if (x === undefined && y === undefined) return direction * compareText(a.text, b.text)
  return x === undefined || y === undefined ? Number(x === undefined) - Number(y === undefined) : direction * sign(x, y)
}
