import type { Node } from 'web-tree-sitter'
import { typePath } from '../../kit/names/class-rules.js'
import { classNames } from '../../kit/shapes/classes.js'
import * as form from '../../kit/shapes/forms.js'
import { ancestorsOf, childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { TYPE_NODES, VARIABLES } from './classes.js'

const NAMED_TYPES = [...TYPE_NODES, 'delegate_declaration']
const COLLECTION = /^(?:[\w.]+\.)?\w*(?:List|Set|Dictionary|Collection|Array|Enumerable)<|\]\??$/

const isLent = (argument: Node) => form.hasToken(argument, 'ref') || form.hasToken(argument, 'out')

const argumentsIn = (list: Node | undefined): Item[] =>
  partsOf(list).map((whole) => ({
    whole,
    name: fieldOf(whole, 'name')?.text,
    value: isLent(whole) ? whole : (partsOf(whole).at(-1) ?? whole),
  }))

/** `A = 1`, `["a"] = 1`, `..more`, an element, or in a dictionary `{ "a", 1 }`. */
function element(whole: Node, isMap = false): Item {
  const inner = whole.type === 'collection_element' ? partsOf(whole)[0] : undefined
  if (inner)
    return { whole, value: partsOf(inner)[0] ?? inner, spread: inner.type === 'spread_element' ? 'list' : undefined }
  const [left = whole, value = whole] = partsOf(whole)
  if (isMap && whole.type === 'initializer_expression') return { whole, key: left, value }
  if (whole.type !== 'assignment_expression') return form.plainItem(whole)
  return left.type === 'identifier'
    ? { whole, name: left.text, value }
    : { whole, key: argumentsIn(left)[0]?.value ?? left, value }
}

/** The type that a value must have where it appears, which `new(…)` and `[…]` take as theirs. */
function expectedType(node: Node): Node | undefined {
  const { parent } = node
  if (!parent) return undefined
  if (parent.type === 'variable_declarator') return fieldOf(parent.parent, 'type')
  if (parent.type === 'property_declaration') return fieldOf(parent, 'type')
  if (parent.type === 'arrow_expression_clause')
    return fieldOf(parent.parent, 'type') ?? fieldOf(parent.parent, 'returns')
  if (parent.type === 'return_statement') {
    const owner = [...ancestorsOf(node)].find(({ type }) =>
      /^(?:method|property)_declaration$|^lambda|^local_function/.test(type),
    )
    return fieldOf(owner, 'returns') ?? fieldOf(owner, 'type')
  }
  const holder = [...ancestorsOf(node)]
    .slice(0, 3)
    .find(({ type }) => /creation_expression$|^collection_expression$/.test(type))
  const isElement =
    /^(?:initializer_expression|expression_element|assignment_expression)$/.test(parent.type) &&
    fieldOf(parent, 'left')?.type !== 'identifier'
  const outer = isElement ? (fieldOf(holder, 'type') ?? expectedType(holder ?? parent)) : undefined
  return outer?.type === 'array_type'
    ? fieldOf(outer, 'type')
    : partsOf(childOfType(outer, 'type_argument_list')).at(-1)
}

function creation(node: Node): Shape {
  const callee = fieldOf(node, 'type') ?? expectedType(node)
  const passed = argumentsIn(childOfType(node, 'argument_list'))
  const written = partsOf(childOfType(node, 'initializer_expression'))
  if (COLLECTION.test(callee?.text ?? '') && (written.length > 0 || passed.length === 0)) {
    const isMap = /Dictionary</.test(callee?.text ?? '')
    const kind = isMap ? 'map' : 'list'
    // Any argument but a capacity or a comparer is a collection that is copied.
    const copied = passed.filter(({ whole }) => !/^\d+$|capacity|comparer/i.test((whole as Node).text))
    const spreads = copied.map(({ whole, value }): Item => ({ whole, value, spread: kind }))
    return { kind, items: [...spreads, ...written.map((whole) => element(whole, isMap))] }
  }
  return {
    kind: 'call',
    callee,
    items: [...passed, ...written.map((whole) => element(whole))],
    record: passed.length === 0 && written.length > 0,
  }
}

function variables(node: Node): Shape {
  const type = fieldOf(node, 'type')?.text
  const slots = childrenOfType(node, 'variable_declarator').flatMap((whole) => {
    const value = form.hasToken(whole, '=') ? partsOf(whole).at(-1) : undefined
    return form.parameter(whole, partsOf(whole)[0], { value, type: type === 'var' ? undefined : type })
  })
  return { kind: 'slots', slots }
}

function parametersOf(list: Node | undefined): Slot[] {
  if (list?.type === 'implicit_parameter') return form.parameter(list, list)
  const plain = childrenOfType(list, 'parameter').flatMap((whole) => {
    const value = form.hasToken(whole, '=') ? partsOf(whole).at(-1) : undefined
    // An extension method is called on its first parameter.
    return whole.text.startsWith('this ')
      ? []
      : form.parameter(whole, fieldOf(whole, 'name'), { value, type: fieldOf(whole, 'type')?.text })
  })
  const rest = fieldOf(list, 'name')
  return [...plain, ...(rest ? form.parameter(rest, rest, { rest: 'list' }) : [])]
}

function callable(node: Node): Shape {
  const body = fieldOf(node, 'body')
  const result = body?.type === 'arrow_expression_clause' ? partsOf(body)[0] : body?.type === 'block' ? undefined : body
  const list = fieldOf(node, 'parameters')
  const owner = /^\(\s*this\s+(\w+)/.exec(list?.text ?? '')?.[1]
  return {
    kind: 'function',
    name: fieldOf(node, 'name'),
    owner,
    parameters: parametersOf(list),
    result,
    constructs: node.type === 'constructor_declaration',
  }
}

function namedType(node: Node): Shape {
  const bases = partsOf(childOfType(node, 'base_list')).filter(({ type }) => type !== 'argument_list')
  return {
    kind: 'class',
    name: fieldOf(node, 'name'),
    bases: bases.map((base) => (base.type === 'primary_constructor_base_type' ? (partsOf(base)[0] ?? base) : base)),
    primary: TYPE_NODES.includes(node.type) ? childOfType(node, 'parameter_list') : undefined,
  }
}

const nameOf = (node: Node | undefined) => (node?.type === 'generic_name' ? partsOf(node)[0] : node)?.text ?? ''

const member = (node: Node): Shape | undefined => {
  const [object, last] = [node.firstChild, partsOf(node).at(-1)]
  if (last?.type === 'element_binding_expression' && object)
    return { kind: 'index', object, key: argumentsIn(last)[0]?.value }
  return object
    ? { kind: 'member', object, name: nameOf(last?.type === 'member_binding_expression' ? partsOf(last)[0] : last) }
    : undefined
}

function attribute(node: Node): Shape {
  const owner = node.parent?.parent ?? undefined
  const items = argumentsIn(childOfType(node, 'attribute_argument_list'))
  return { kind: 'call', callee: fieldOf(node, 'name'), items, on: childOfType(owner, 'variable_declaration') ?? owner }
}

export const SHAPES: Shapes = {
  ...classNames(VARIABLES),
  mixesNamed: true,
  forms: {
    ...form.each('identifier implicit_parameter this base predefined_type', form.name),
    ...form.each('member_access_expression conditional_access_expression qualified_name alias_qualified_name', member),
    ...form.each('parenthesized_expression await_expression nullable_type', form.same()),
    ...form.each('object_creation_expression implicit_object_creation_expression', creation),
    ...form.each('array_creation_expression implicit_array_creation_expression', (node: Node) =>
      childOfType(node, 'initializer_expression') ? form.same(-1)(node) : undefined,
    ),
    ...form.each('compilation_unit block declaration_list switch_body', form.block),
    ...form.each(
      'method_declaration constructor_declaration local_function_statement lambda_expression anonymous_method_expression',
      callable,
    ),
    ...form.each('if_statement conditional_expression', form.branch('condition', 'consequence', 'alternative')),
    ...form.each(
      'try_statement switch_statement switch_expression while_statement for_statement',
      form.branch('condition'),
    ),
    ...form.each(NAMED_TYPES.join(' '), namedType),
    parameter_list(node) {
      if (!TYPE_NODES.includes(node.parent?.type ?? '')) return undefined
      return {
        kind: 'function',
        constructs: true,
        parameters: parametersOf(node).map((slot) => ({ ...slot, isMember: true })),
      }
    },
    generic_name: (node) => ({ kind: 'name', path: [nameOf(node)] }),
    null_literal: form.nothing,
    using_directive: form.imports,
    cast_expression: form.cast('value'),
    postfix_unary_expression: (node) => (node.text.endsWith('!') ? form.same() : form.update)(node),
    prefix_unary_expression: form.step,
    argument: (node) => (isLent(node) ? form.same(-1, { lends: true })(node) : undefined),
    element_access_expression: (node) => ({
      kind: 'index',
      object: partsOf(node)[0] ?? node,
      key: argumentsIn(fieldOf(node, 'subscript'))[0]?.value,
    }),
    invocation_expression: (node) => ({
      kind: 'call',
      callee: fieldOf(node, 'function'),
      items: argumentsIn(fieldOf(node, 'arguments')),
    }),
    constructor_initializer: (node) => ({
      kind: 'call',
      callee: node.children[1],
      items: argumentsIn(childOfType(node, 'argument_list')),
    }),
    // `class A() : B(1)` and `record A() : B(1)`
    ...form.each('base_list primary_constructor_base_type', (node: Node): Shape | undefined => {
      const list = childOfType(node, 'argument_list')
      return list && { kind: 'call', callee: partsOf(node)[0], items: argumentsIn(list) }
    }),
    attribute,
    collection_expression: form.list(element),
    initializer_expression(node) {
      const isRead =
        /object_creation_expression$/.test(node.parent?.type ?? '') ||
        (/object_creation_expression$/.test(node.parent?.parent?.type ?? '') &&
          node.parent?.type === 'initializer_expression')
      return isRead ? undefined : form.list(element)(node)
    },
    tuple_expression: (node) => ({ kind: 'list', items: argumentsIn(node) }),
    tuple_pattern: form.list(),
    anonymous_object_creation_expression: (node) => ({
      kind: 'map',
      items: partsOf(node).flatMap((value): Item[] => {
        const name = value.previousSibling?.type === '=' ? value.previousNamedSibling : undefined
        return value.nextSibling?.type === '='
          ? []
          : [{ whole: name ?? value, name: name?.text ?? typePath(value.text).at(-1), value }]
      }),
    }),
    binary_expression: form.binary({ '+': 'sum', '??': 'otherwise' }),
    assignment_expression: (node) =>
      node.parent?.type === 'initializer_expression' ? undefined : form.assignment()(node),
    return_statement: form.returns,
    variable_declaration: variables,
    property_declaration(node) {
      const written = fieldOf(node, 'value')
      const value = written?.type === 'arrow_expression_clause' ? partsOf(written)[0] : written
      return form.slot(node, fieldOf(node, 'name'), { value, type: fieldOf(node, 'type')?.text, how: 'declares' })
    },
    foreach_statement: form.loop('left', 'right'),
  },
  classes: NAMED_TYPES,
  ranges: ['Enumerable.Range(FROM, COUNT)'],
  calls: {
    keep: form.words(
      '.ToArray .ToList .ToImmutableArray .ToImmutableList .ToFrozenDictionary .ToFrozenSet .AsReadOnly',
    ),
    list: form.words('ImmutableArray.Create ImmutableList.Create'),
    format: ['string.Format', 'String.Format'],
  },
  imports: ({ root }) =>
    root.descendantsOfType('using_directive').map((using) => ({
      name: fieldOf(using, 'name')?.text ?? '*',
      path: typePath(partsOf(using).at(-1)?.text ?? ''),
    })),
  untyped: /\bnew\s*\(/g,
  annotationSuffix: 'Attribute',
}
