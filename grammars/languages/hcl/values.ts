import type { Node } from 'web-tree-sitter'
import { DEEPEST } from '../../kit/rows/keys/data.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import { codeEscape, DOUBLE_QUOTED, decodeEscapes, simpleEscapes, token } from '../../kit/values/literals.js'
import type { Dialect, Source, Value } from '../../model/index.js'
import { asWritten, BOOLEANS, float, integer, known, oneLine, string } from '../../model/values.js'

/** The text of a template that has no `${…}` or `%{…}`. */
const literalText = (text: string) =>
  /(?<!\$)\$\{|(?<!%)%\{/.test(text) ? undefined : text.replace(/([$%])\1\{/g, '$1{')

const quoted = token(DOUBLE_QUOTED, ([, body = '']) => {
  const escapes = [simpleEscapes('nrt"\\'), codeEscape(/u([\da-fA-F]{4})/y), codeEscape(/U([\da-fA-F]{8})/y)]
  const literal = literalText(body)
  const text = literal && decodeEscapes(literal, escapes)
  return text === undefined ? undefined : string(text)
})

const heredoc = token(/<<(-?)([\w-]+)\n((?:.*\n)*?)[ \t]*\2[ \t]*(?=\n|$)/y, ([, dash, , body = '']) => {
  const lines = literalText(body)?.split('\n')
  const least = lines?.reduce((sum, line) => (line.trim() ? Math.min(sum, line.search(/\S/)) : sum), body.length)
  return lines && string(lines.map((line) => (dash && line.trim() ? line.slice(least) : line)).join('\n'))
})

/** HCL has one number type, so `1.0` is `1`. It has more digits than a double. */
const number = token(/\d{1,150}(?:\.\d+)?(?:e[+-]?\d+)?/iy, ([written]) => {
  if (/^\d+$/.test(written)) return integer(BigInt(written))
  const value = Number(written)
  if (written.length > 15 || /e[+-]?\d{3}/i.test(written)) return undefined
  return Number.isSafeInteger(value) ? integer(value) : float(value)
})

export const HCL_DIALECT: Dialect = {
  operands: [number, quoted, heredoc],
  precedence: [['+', '-'], ['*']],
  prefixes: ['-'],
  identifier: /[\p{L}_][\p{L}\d_-]*/uy,
  names: BOOLEANS,
  // `0.1 + 0.2` is 0.3 here, and `"1" + "2"` is 3.
  binary: (_, left, right) => (left.kind === 'integer' && right.kind === 'integer' ? 'pass' : undefined),
}

/**
 * An expression on one line, without comments, and with commas in place of the line breaks between an object's items.
 */
export function inline(source: Source, node: Node, depth = 0): string {
  const written = source.slice(node)
  // The formatter pads the keys of an object to one width.
  if (!written.includes('\n') && node.type !== 'object_elem') return written
  const parts = node.children.filter(({ type }) => type !== 'comment')
  if (node.type === 'heredoc_template') {
    const value = source.evaluate(node)
    if (value.kind === 'string') return JSON.stringify(value.value)
  }
  if (parts.length === 0 || node.type.endsWith('_template') || depth > DEEPEST) return oneLine(written)
  if (node.type === 'object' || node.type === 'tuple') {
    const items = partsOf(node).slice(1, -1)
    const text = items.map((item) => inline(source, item, depth + 1)).join(', ')
    return node.type === 'tuple' ? `[${text}]` : text ? `{ ${text} }` : '{}'
  }
  return parts.reduce((text, part, index) => {
    const isApart = index > 0 && part.startIndex > (parts[index - 1]?.endIndex ?? 0)
    return text + (isApart && !text.endsWith('(') && part.type !== ')' ? ' ' : '') + inline(source, part, depth + 1)
  }, '')
}

export const valueAt = (source: Source, node: Node): Value =>
  known(source.evaluate(node)) ?? asWritten(inline(source, node))
