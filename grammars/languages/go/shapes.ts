import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Place, Shape, Shapes, Slot, Source } from '../../model/index.js'
import { importsOf, usualName } from './names/imports.js'
import { headerOf, inSamePackage, openWhere, siblingsOf } from './names/packages.js'
import { definitionOf, definitionsAt } from './names/resolve.js'
import { core, namesOf, receiverType } from './nodes.js'

const COLLECTIONS = ['slice_type', 'array_type', 'implicit_length_array_type', 'map_type']

/** `Routes{{…}}` or `Hosts{"a": {…}}`, but not `[]Route{{…}}`. A struct's fields can't leave their types out. */
const NAMED_COLLECTION = /\{(?<=(?:^|[^\]\w.*])[\w.]+\{)\s*(?:\/\/.*\n\s*|[\w.]+,\s*){0,20}(?:[^\s{}]+:\s*)?\{/

const NAMES = /^(?:type_identifier|qualified_type)$/

const elementType = (type: Node | undefined) => fieldOf(type, 'element') ?? fieldOf(type, 'value')

/** The `[]Route` of `type Routes []Route`, which may be in another file. */
function underlying(type: Place, hops = 5): Place {
  const isNamed = hops > 0 && NAMES.test(type.node.type)
  const named = isNamed ? definitionOf(type.source, type.node) : undefined
  const node = fieldOf(named?.node, 'type')
  return named && node ? underlying({ source: named.source, node }, hops - 1) : type
}

/** The list or map that a `{…}` without a type is an element of. */
function holderOf({ parent }: Node): Node | undefined {
  if (parent?.type !== 'literal_element') return undefined
  const outer = parent.parent?.type === 'keyed_element' ? parent.parent.parent : parent.parent
  return outer?.type === 'literal_value' ? outer : undefined
}

/** The type of `{…}`, which inside a list or map is that of its elements. */
function typeOf(body: Node, source: Source): Place | undefined {
  const { parent } = body
  const own = parent?.type === 'composite_literal' && fieldOf(parent, 'type')
  if (own) return { source, node: own }
  const outer = holderOf(body)
  const named = outer && typeOf(outer, source)
  const holder = named && underlying(named)
  const type = elementType(holder?.node)
  return holder && type && { source: holder.source, node: core(type) }
}

/** What this file would call a type that another file writes. */
function nameFrom(source: Source, type: Place): string[] {
  const path = type.node.text.replace(/\[.*/s, '').split('.')
  return path.length > 1 || inSamePackage(source, type.source) ? path : [headerOf(type.source).name, ...path]
}

function literal(body: Node | undefined, source: Source): Shape | undefined {
  const type = body && typeOf(body, source)
  // Only a literal with elements of its own is worth opening another package for.
  const isPlain = type?.node.type === 'qualified_type' && !NAMED_COLLECTION.test(body?.parent?.text.slice(0, 300) ?? '')
  const kind = (type && (isPlain ? type : underlying(type)))?.node.type ?? ''
  const isRecord = !COLLECTIONS.includes(kind)
  const items = partsOf(body).map((whole): Item => {
    const [value = whole, key] = (whole.type === 'keyed_element' ? partsOf(whole).reverse() : [whole]).map(
      (element) => partsOf(element)[0],
    )
    return isRecord && key?.type === 'identifier' ? { whole, value, name: key.text } : { whole, value, key }
  })
  if (!isRecord) return { kind: kind === 'map_type' || items.some(({ key }) => key) ? 'map' : 'list', items }
  const named = type && type.source.path !== source.path ? { typeName: nameFrom(source, type) } : { callee: type?.node }
  return { kind: 'call', ...named, items, record: true }
}

function call(node: Node): Shape {
  const items = partsOf(fieldOf(node, 'arguments')).map((whole): Item => {
    const inner = whole.type === 'variadic_argument' ? partsOf(whole)[0] : undefined
    return inner ? { whole, value: inner, spread: 'list' } : form.plainItem(whole)
  })
  return { kind: 'call', callee: fieldOf(node, 'function'), items }
}

/** `a, err := f()` gives the call to `a`, since a second result is nearly always an error or a flag. */
function slots(node: Node, targets: Node[], values: Node | undefined, how: Slot['how']): Shape {
  const given = partsOf(values)
  const [type, frozen] = [fieldOf(node, 'type')?.text, node.type === 'const_spec']
  return {
    kind: 'slots',
    slots: targets.map((target, at) => ({
      whole: node,
      target,
      value: given[at],
      type,
      how,
      frozen,
      isConstant: frozen,
    })),
  }
}

const assigned = (node: Node, how: Slot['how']) =>
  slots(node, partsOf(fieldOf(node, 'left')), fieldOf(node, 'right'), how)

function callable(node: Node): Shape {
  const parameters = partsOf(fieldOf(node, 'parameters')).flatMap((whole) => {
    const rest = whole.type === 'variadic_parameter_declaration' ? 'list' : undefined
    return namesOf(whole).flatMap((name) => form.parameter(whole, name, { rest, type: fieldOf(whole, 'type')?.text }))
  })
  return { kind: 'function', name: fieldOf(node, 'name'), owner: receiverType(node), parameters }
}

function namedType(node: Node): Shape {
  const type = fieldOf(node, 'type')
  const fields = partsOf(childOfType(type, 'field_declaration_list'))
  const embedded = fields.filter((field) => namesOf(field).length === 0).map((field) => fieldOf(field, 'type'))
  const extended = type?.type === 'interface_type' ? partsOf(type).filter((part) => part.type === 'type_elem') : []
  const defined = /^(?:struct|interface)_type$/.test(type?.type ?? '') ? [] : [type]
  return {
    kind: 'class',
    name: fieldOf(node, 'name'),
    alias: node.type === 'type_alias' ? type : undefined,
    bases: [...embedded, ...extended, ...defined].filter((base) => base !== undefined),
    fields: fields.flatMap((field) => (namesOf(field).length > 0 ? namesOf(field) : [field]).map(({ text }) => text)),
  }
}

function implied(mention: Node): Node[] {
  let type = mention
  while (type.parent && [...COLLECTIONS, 'pointer_type', 'generic_type'].includes(type.parent.type)) type = type.parent
  const { parent } = type
  return parent?.type === 'composite_literal' && COLLECTIONS.includes(type.type)
    ? parent.descendantsOfType('literal_value')
    : []
}

/** The elements of named lists and maps that leave their type out. */
const elidedIn = (source: Source): Node[] =>
  source.root.descendantsOfType('literal_value').filter((body) => {
    for (let outer = holderOf(body); outer; outer = holderOf(outer))
      if (NAMES.test(typeOf(outer, source)?.node.type ?? '')) return true
    return false
  })

export const SHAPES: Shapes = {
  forms: {
    ...form.each('identifier type_identifier package_identifier field_identifier', form.name),
    ...form.each('selector_expression qualified_type', form.member(0, -1)),
    ...form.each('parenthesized_expression generic_type type_instantiation_expression', form.same()),
    ...form.each('block source_file expression_case type_case default_case communication_case', form.block),
    ...form.each('function_declaration method_declaration func_literal', callable),
    ...form.each('expression_switch_statement type_switch_statement select_statement', form.branch('value')),
    ...form.each('inc_statement dec_statement', form.update),
    ...form.each('type_spec type_alias', namedType),
    ...form.each('var_spec const_spec', (node: Node) => slots(node, namesOf(node), fieldOf(node, 'value'), 'declares')),
    nil: form.nothing,
    import_declaration: form.imports,
    // In `f[T](x)`, the brackets hold a type.
    index_expression: (node) =>
      node.parent?.type === 'call_expression' ? form.same()(node) : form.index('operand', 'index')(node),
    unary_expression: (node) =>
      /^[&*]/.test(node.text) ? form.same(0, { lends: node.text.startsWith('&') })(node) : undefined,
    binary_expression: form.binary({ '+': 'sum' }),
    call_expression: call,
    type_conversion_expression: (node) => ({
      kind: 'call',
      callee: fieldOf(node, 'type'),
      items: partsOf(node).slice(1).map(form.plainItem),
    }),
    composite_literal: (node, source) => literal(fieldOf(node, 'body'), source),
    literal_value: (node, source) => (node.parent?.type === 'composite_literal' ? undefined : literal(node, source)),
    short_var_declaration: (node) => assigned(node, 'declares'),
    assignment_statement: (node) => assigned(node, form.hasToken(node, '=') ? 'assigns' : 'updates'),
    if_statement: form.branch('condition', 'consequence', 'alternative'),
    return_statement: (node) => form.returning(partsOf(partsOf(node)[0])[0]),
    for_statement(node) {
      const range = childOfType(node, 'range_clause')
      const [index, element] = partsOf(fieldOf(range, 'left'))
      const over = fieldOf(range, 'right')
      return over ? { kind: 'loop', index, element, over, assigns: form.hasToken(range, '=') } : { kind: 'branch' }
    },
  },
  classes: ['type_spec', 'type_alias'],
  calls: {
    keep: ['ptr.To', 'lo.ToPtr', 'slices.Clone', 'maps.Clone'],
    concat: ['slices.Concat'],
    append: ['append'],
    printf: ['fmt.Sprintf'],
    qualify: ['.BuildFQName'],
  },
  imports: (source) =>
    importsOf(source).map(({ alias, path }) => ({
      name: alias === '.' ? '*' : (alias ?? usualName(path)),
      path: [
        ...path
          .replace(/[./]v\d+$/, '')
          .split(/[./]/)
          .slice(0, -1),
        usualName(path),
      ],
    })),
  definition(path, { source, node }) {
    for (const length of [1, 2]) {
      const [found, other] = length <= path.length ? definitionsAt(source, path.slice(0, length), node) : []
      if (found) return other ? undefined : { source: found.source, at: found.nameAt, rest: path.slice(length) }
    }
    return undefined
  },
  peers: (source, name) => openWhere(source, siblingsOf(source), (text) => text.includes(name)),
  implied,
  elided: { sign: NAMED_COLLECTION, find: elidedIn },
  ranges: ['BELOW'],
}
