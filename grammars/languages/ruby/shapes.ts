import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { string } from '../../model/values.js'

function item(whole: Node): Item {
  const [first = whole, value = first] = partsOf(whole)
  if (whole.type === 'pair')
    return { whole, value, ...(first.type === 'hash_key_symbol' ? { name: first.text } : { key: first }) }
  if (!whole.type.endsWith('splat_argument')) return form.plainItem(whole)
  return { whole, value, spread: whole.type.startsWith('hash') ? 'map' : 'list' }
}

function call(node: Node): Shape {
  const written = partsOf(fieldOf(node, 'arguments')).filter(({ type }) => type !== 'block_argument')
  const block = fieldOf(node, 'block')
  const items = [...written.map(item), ...(block ? [form.plainItem(block)] : [])]
  return { kind: 'call', callee: fieldOf(node, 'method'), receiver: fieldOf(node, 'receiver'), items }
}

function parameter(whole: Node): Slot[] {
  const rest = whole.type === 'splat_parameter' ? 'list' : whole.type === 'hash_splat_parameter' ? 'map' : undefined
  return whole.type === 'block_parameter'
    ? []
    : form.parameter(whole, fieldOf(whole, 'name') ?? whole, { rest, value: fieldOf(whole, 'value') })
}

function callable(node: Node): Shape {
  const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')]
  const written = partsOf(fieldOf(node, 'parameters')).flatMap(parameter)
  const parameters =
    written.length > 0 || name ? written : form.implicitParameter(node, /\b_1\b/.test(node.text) ? '_1' : 'it')
  const isSequence = body?.type === 'body_statement' || body?.type === 'block_body'
  return {
    kind: 'function',
    name,
    parameters,
    result: isSequence ? partsOf(body).at(-1) : body,
    constructs: name?.text === 'initialize',
  }
}

const namedType = (node: Node): Shape => ({
  kind: 'class',
  name: fieldOf(node, 'name'),
  bases: partsOf(fieldOf(node, 'superclass')),
})

/** A word of `%w[…]`, unless it has an escape or a slot. */
const word = ({ text }: Node): Shape | undefined =>
  /\\|#\{/.test(text) ? undefined : { kind: 'value', value: string(text) }

function symbol({ text }: Node): Shape | undefined {
  const [, plain, quoted] = /^:(?:([^"']+)|["']([^\\#]*)["'])$/.exec(text) ?? []
  return (plain ?? quoted) ? { kind: 'value', value: string(plain ?? quoted ?? '') } : undefined
}

export const SHAPES: Shapes = {
  forms: {
    ...form.each(
      'identifier constant instance_variable class_variable global_variable self super hash_key_symbol',
      form.name,
    ),
    ...form.each(
      'array string_array symbol_array left_assignment_list right_assignment_list destructured_parameter',
      form.list(item),
    ),
    ...form.each('bare_string bare_symbol', word),
    ...form.each('method singleton_method block do_block lambda', callable),
    ...form.each('class module', namedType),
    ...form.each('program body_statement block_body do', form.block),
    ...form.each('then else', form.valueBlock),
    ...form.each('if elsif conditional', form.branch('condition', 'consequence', 'alternative')),
    ...form.each('case begin while until rescue_modifier', form.branch('condition')),
    ...form.each('assignment operator_assignment', form.assignment()),
    unless: form.branch('condition', 'alternative', 'consequence'),
    if_modifier: form.branch('condition', 'body'),
    unless_modifier: form.branch('condition', undefined, 'body'),
    ...form.each('simple_symbol delimited_symbol', symbol),
    nil: form.nothing,
    scope_resolution: (node) =>
      fieldOf(node, 'scope') ? form.member('scope', 'name')(node) : { kind: 'name', path: [node.text.slice(2)] },
    element_reference: form.index('object', 1),
    parenthesized_statements: form.same(-1),
    call,
    hash: (node) => ({ kind: 'map', items: partsOf(node).map(item) }),
    binary: form.binary({ '+': 'sum', '||': 'otherwise', or: 'otherwise' }),
    return: (node) => form.returning(partsOf(partsOf(node)[0])[0]),
    for: (node) => ({
      kind: 'loop',
      element: fieldOf(node, 'pattern'),
      over: partsOf(fieldOf(node, 'value'))[0] ?? node,
    }),
  },
  classes: ['class', 'module'],
  calls: {
    keep: form.words('.freeze .dup .to_set .to_h .to_hash _ N_'),
    concat: ['.merge'],
    makes: ['raise', 'fail'],
    type: form.words('Class.new Struct.new Data.define'),
    printf: ['format', 'sprintf'],
  },
  mutableStrings: true,
  undeclared: true,
  ranges: ['FROM...BELOW', 'FROM..LAST', 'BELOW'],
  bareMembers: true,
  bareCall: 'identifier',
}
