import { fieldAt, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Gap, Place } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

export const FUNCTIONS = [
  'function_declaration',
  'generator_function_declaration',
  'function_expression',
  'generator_function',
  'arrow_function',
  'method_definition',
]
export const CLASSES = ['class_declaration', 'abstract_class_declaration', 'class']
export const CLASS_FIELDS = ['public_field_definition', 'field_definition']
export const NAMESPACES = ['internal_module', 'module']

export const is = (at: Place | undefined, ...types: string[]): boolean =>
  at !== undefined && types.includes(at.node.type)

export const part = (at: Place | undefined, ...types: string[]): Place | undefined =>
  partsAt(at).find((child) => is(child, ...types))

export const hasToken = ({ node }: Place, token: string): boolean => node.children.some(({ type }) => type === token)

export const argumentsOf = (call: Place | undefined): Place[] => partsAt(fieldAt(call, 'arguments'))

/** The type after a `:`. */
export const annotationOf = (at: Place, name = 'type'): Place | undefined => {
  const annotation = fieldAt(at, name)
  return annotation?.node.type.endsWith('annotation') ? partsAt(annotation)[0] : annotation
}

/** The offsets at which a line end replaces the semicolon between two members or statements. */
function impliedSemicolons({ source, node }: Place): number[] {
  const lists = node.descendantsOfType(['object_type', 'statement_block'])
  return lists
    .flatMap((list) => partsAt({ source, node: list }).slice(0, -1))
    .filter((item) => !textOf(item).endsWith(';') && !/^[;,]$/.test(item.node.nextSibling?.type ?? ''))
    .map((item) => item.node.endIndex)
}

/** The code on one line, without comments: a `//` would swallow the lines joined to it. */
export function codeOf(at: Place | undefined, endIndex = at?.node.endIndex ?? 0): string {
  if (!at) return ''
  const written = at.source.text.slice(at.node.startIndex, endIndex)
  const comments = /\/[/*]/.test(written) ? at.node.descendantsOfType('comment') : []
  const edits = [
    ...(written.includes('{') && written.includes('\n') ? impliedSemicolons(at) : []).map((index) => ({
      startIndex: index,
      endIndex: index,
    })),
    ...comments,
  ].sort((a, b) => a.startIndex - b.startIndex)
  let code = ''
  let from = at.node.startIndex
  for (const edit of edits.filter(({ startIndex }) => startIndex < endIndex)) {
    code += at.source.text.slice(from, edit.startIndex).trimEnd() + (edit.startIndex === edit.endIndex ? ';' : '')
    from = Math.max(from, edit.endIndex)
  }
  return oneLine(code + at.source.text.slice(from, endIndex))
}

export function gapAt(at: Place, says: string, lead = ''): Gap {
  const code = lead + codeOf(at)
  return { reason: `"${code.length > 60 ? `${code.slice(0, 60)}…` : code}" ${says}`, source: at.source, node: at.node }
}

const WRAPPERS = ['parenthesized_expression', 'as_expression', 'satisfies_expression', 'non_null_expression']

/** Strips parentheses, assertions and `Object.freeze`. `fixed` says whether `as const` or `Object.freeze` was there. */
export function unwrap(outer: Place): Place & { fixed: boolean } {
  let at = outer
  let fixed = false
  for (;;) {
    const { type } = at.node
    const freezes = type === 'call_expression' && textOf(fieldAt(at, 'function')) === 'Object.freeze'
    let inner: Place | undefined
    if (freezes) inner = argumentsOf(at)[0]
    else if (type === 'type_assertion') inner = partsAt(at).at(-1)
    else if (WRAPPERS.includes(type)) inner = partsAt(at)[0]
    if (!inner) return { source: at.source, node: at.node, fixed }
    fixed ||= freezes || hasToken(at, 'const') || textOf(part(at, 'type_arguments')) === '<const>'
    at = inner
  }
}

/** A property's or member's name: an identifier, or a string, number or computed key whose value is known. */
export function keyOf(key: Place | undefined): string | undefined {
  if (!key || /identifier(?:_pattern)?$/.test(key.node.type)) return key && textOf(key)
  return keyFrom(is(key, 'computed_property_name') ? partsAt(key)[0] : key)
}

/** The key that an expression gives, as in `a[key]`. */
export function keyFrom(expression: Place | undefined): string | undefined {
  const value = expression?.source.evaluate(unwrap(expression).node)
  return value && 'value' in value ? String(value.value) : undefined
}

/** In a declaration file or under `declare`, code is described and not defined. */
export function isAmbient({ source, node }: Place): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) if (outer.type === 'ambient_declaration') return true
  return /\.d\.(?:\w+\.)?[cm]?ts$/.test(source.path)
}

/** What a function returns, where its body is nothing but that. */
export function resultOf(callable: Place | undefined): Place | undefined {
  const body = fieldAt(callable, 'body')
  if (!is(body, 'statement_block')) return body
  const [first] = partsAt(body)
  return is(first, 'return_statement') ? partsAt(first)[0] : undefined
}
