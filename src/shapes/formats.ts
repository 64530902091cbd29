// Format strings, as far as every language agrees: strings and integers, with no width or precision.
import type { Value } from '../../grammars/model/index.js'
import { plainText } from '../../grammars/model/values.js'

type Argument = (key: number | string) => Value | undefined

function fill(template: string, pattern: RegExp, replace: (found: RegExpExecArray) => string | undefined) {
  let text = ''
  let from = 0
  for (const found of template.matchAll(pattern)) {
    const piece = replace(found)
    if (piece === undefined) return undefined
    text += template.slice(from, found.index) + piece
    from = found.index + found[0].length
  }
  return text + template.slice(from)
}

const textOf = (value: Value | undefined, ...kinds: Value['kind'][]) =>
  value && kinds.includes(value.kind) ? plainText(value) : undefined

export function fillPercents(template: string, argument: Argument): string | undefined {
  let next = 0
  return fill(template, /%(.?)/gs, ([, verb]) => {
    if (verb === '%') return verb
    const value = argument(next++)
    if (verb === 'd') return textOf(value, 'integer')
    if (verb === 's') return textOf(value, 'string')
    if (verb === 'v') return textOf(value, 'string', 'integer', 'boolean')
    const quoted = verb === 'q' ? textOf(value, 'string') : undefined
    return quoted !== undefined && /^[ -~]*$/.test(quoted) ? JSON.stringify(quoted) : undefined
  })
}

export function fillBraces(template: string, argument: Argument): string | undefined {
  let next = 0
  return fill(template, /\{\{|\}\}|\{(\w*)\}|[{}]/g, ([whole, key]) => {
    if (key === undefined) return whole.length === 2 ? whole[0] : undefined
    return textOf(argument(key === '' ? next++ : /^\d/.test(key) ? Number(key) : key), 'string', 'integer')
  })
}
