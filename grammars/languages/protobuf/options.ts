import type { Node } from 'web-tree-sitter'
import type { Argument, Attribute, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'

const OPTION = /^(?:enum_value_option|field_option|option)$/

/** The options of an enum value, a field or an rpc. `(a.b).c = 1` is the attribute `a.b` with the argument `c`. */
export function optionsOf(source: Source, node: Node): Attribute[] {
  const options = node.namedChildren.flatMap((child) => (child.type === 'field_options' ? child.namedChildren : child))
  return options.flatMap((option) => {
    const constant = OPTION.test(option.type) && option.namedChildren.find(({ type }) => type === 'constant')
    if (!constant) return []
    const written = source.text.slice(option.startIndex, constant.startIndex).replace(/^option\b|[\s=]/g, '')
    const [, name = written, key] = /^\(\.?(.*?)\)(?:\.(.+))?$/.exec(written) ?? []
    return { name, args: argumentsOf(source, constant, key) }
  })
}

/** A message literal gives an argument for each leaf: `{ int32: { gt: 0 } }` has `int32.gt`. */
function argumentsOf(source: Source, value: Node, name?: string): Argument[] {
  const block = value.type === 'block_lit' ? value : value.namedChildren.find(({ type }) => type === 'block_lit')
  if (!block) return [{ name, text: source.slice(value) }]
  const entries: { key: string; nodes: Node[] }[] = []
  for (const child of block.namedChildren.filter(({ type }) => type !== 'comment')) {
    if (/ident/.test(child.type)) entries.push({ key: [name, child.text].filter(Boolean).join('.'), nodes: [] })
    else entries.at(-1)?.nodes.push(child)
  }
  return entries.flatMap(({ key, nodes }) => {
    const [only] = nodes
    if (only && nodes.length === 1) return argumentsOf(source, only, key)
    const text = `[${nodes.map((item) => source.slice(item)).join(', ')}]`
    return { name: key, text, value: asWritten(text) }
  })
}
