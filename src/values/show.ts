import type { Value } from '../../grammars/model/index.js'
import { plainText } from '../../grammars/model/values.js'

const RADIXES = { hex: ['0x', 16], binary: ['0b', 2], octal: ['0o', 8] } as const
const NAMED_CONTROLS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' }

export const kindOf = (value: Value): Value['kind'] =>
  value.kind === 'integer' && value.type?.character ? 'string' : value.kind

/** A value as a cell shows it. `format` changes integers only. */
export function showValue(value: Value, format?: string): string {
  if (value.kind === 'conditional') return value.options.map((option) => showValue(option, format)).join(' or ')
  if (value.kind === 'integer' && (format === 'hex' || format === 'binary' || format === 'octal')) {
    const [prefix, radix] = RADIXES[format]
    const digits = (value.value < 0n ? -value.value : value.value).toString(radix).toUpperCase()
    return `${value.value < 0n ? '-' : ''}${prefix}${digits}`
  }
  const text = plainText(value)
  if (kindOf(value) !== 'string') return text
  // A string of nothing but spaces would look like an empty cell.
  return /^ *$/.test(text) ? `"${text}"` : text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu, showControl)
}

function showControl(character: string): string {
  const code = character.charCodeAt(0)
  return (
    NAMED_CONTROLS[character] ?? (code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`)
  )
}
