import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Source } from '../../model/index.js'
import { CLASS_NODES, findClass } from './classes.js'
import { lastPart, namespacesOf } from './namespaces.js'
import { isPassedByReference } from './references.js'

function item(whole: Node, spread: Item['spread']): Item {
  const [first = whole, second] = partsOf(whole)
  const value = second ?? first
  if (value.type === 'variadic_unpacking') return { whole, value: partsOf(value)[0] ?? value, spread }
  return { whole, value, ...(second && (whole.type === 'argument' ? { name: first.text } : { key: first })) }
}

function array(node: Node): Shape {
  const isMap = partsOf(node).some((element) => form.hasToken(element, '=>'))
  return { kind: isMap ? 'map' : 'list', items: partsOf(node).map((whole) => item(whole, isMap ? 'map' : 'list')) }
}

function call(node: Node, source: Source): Shape {
  const written = partsOf(childOfType(node, 'arguments'))
  const receiver = fieldOf(node, 'object') ?? fieldOf(node, 'scope')
  const callee = (receiver ? fieldOf(node, 'name') : partsOf(node)[0]) ?? node
  // `strlen(...)` makes a closure, and calls nothing.
  if (written[0]?.type === 'variadic_placeholder')
    return receiver ? { kind: 'member', object: receiver, name: callee.text } : { kind: 'same', inner: callee }
  const on = node.type === 'attribute' ? (node.parent?.parent?.parent ?? undefined) : undefined
  const items = written.map((whole) => ({
    ...item(whole, 'list'),
    ...(isPassedByReference(whole, source) && { value: whole }),
  }))
  return { kind: 'call', callee, receiver, items, on }
}

function callable(node: Node): Shape {
  const name = fieldOf(node, 'name')
  const parameters = partsOf(fieldOf(node, 'parameters')).flatMap((whole) =>
    form.parameter(whole, fieldOf(whole, 'name'), {
      value: fieldOf(whole, 'default_value'),
      type: fieldOf(whole, 'type')?.text,
      rest: whole.type === 'variadic_parameter' ? 'list' : undefined,
    }),
  )
  const result = node.type === 'arrow_function' ? fieldOf(node, 'body') : undefined
  return { kind: 'function', name, parameters, result, constructs: name?.text === '__construct' }
}

function members(node: Node): Shape {
  const type = fieldOf(node, 'type')?.text
  const slots = childrenOfType(node, 'const_element', 'property_element').flatMap((whole) => {
    const [name, value] = partsOf(whole)
    return form.parameter(whole, name, { value, type, frozen: whole.type === 'const_element' })
  })
  return { kind: 'slots', slots }
}

function conditional(node: Node): Shape | undefined {
  const [left, right] = [fieldOf(node, 'condition'), fieldOf(node, 'alternative')]
  return left && right && !fieldOf(node, 'body')
    ? { kind: 'otherwise', left, right }
    : form.branch('condition', 'body', 'alternative')(node)
}

export const SHAPES: Shapes = {
  forms: {
    ...form.each('name variable_name relative_scope return', form.name),
    ...form.each(
      'member_access_expression nullsafe_member_access_expression class_constant_access_expression scoped_property_access_expression',
      form.member(0, -1),
    ),
    ...form.each(
      'function_call_expression member_call_expression nullsafe_member_call_expression scoped_call_expression object_creation_expression attribute',
      call,
    ),
    ...form.each('program compound_statement declaration_list enum_declaration_list', form.block),
    ...form.each('function_definition method_declaration anonymous_function arrow_function', callable),
    ...form.each('const_declaration property_declaration', members),
    ...form.each('assignment_expression augmented_assignment_expression', form.assignment()),
    ...form.each(
      'try_statement switch_statement match_expression while_statement for_statement',
      form.branch('condition'),
    ),
    ...form.each(
      CLASS_NODES.join(' '),
      (node: Node): Shape => ({
        kind: 'class',
        name: fieldOf(node, 'name'),
        bases: childrenOfType(node, 'base_clause', 'class_interface_clause').flatMap(partsOf),
      }),
    ),
    qualified_name: ({ text }) => ({ kind: 'name', path: text.split('\\').filter(Boolean) }),
    null: form.nothing,
    namespace_use_declaration: form.imports,
    parenthesized_expression: form.same(),
    argument: (node, source) => (isPassedByReference(node, source) ? form.same(-1, { lends: true })(node) : undefined),
    cast_expression: form.cast('value'),
    subscript_expression: form.index(0, 1),
    array_creation_expression: array,
    list_literal: form.list(),
    binary_expression: form.binary({ '.': 'sum', '??': 'otherwise' }),
    conditional_expression: conditional,
    if_statement: form.branch('condition', 'body', 'alternative'),
    update_expression: form.update,
    // After `$b = &$a`, either name may change the other.
    reference_assignment_expression: (node) => ({
      kind: 'slots',
      slots: partsOf(node).map((target) => ({ whole: node, target, how: 'updates' })),
    }),
    unset_statement: form.update,
    // A file that only returns an array is how PHP writes settings. `symbol: return` names that array.
    return_statement: (node) =>
      node.parent?.type === 'program'
        ? form.slot(node, node.firstChild ?? undefined, { value: partsOf(node)[0], how: 'declares' })
        : form.returns(node),
    foreach_statement(node) {
      const [over, variable] = partsOf(node)
      const [index, element] = variable?.type === 'pair' ? partsOf(variable) : [undefined, variable]
      return over && { kind: 'loop', index, element, over }
    },
  },
  classes: CLASS_NODES,
  calls: { keep: ['_', '__', 'gettext'], concat: ['array_merge'], printf: ['sprintf'] },
  undeclared: true,
  ranges: ['range(FROM, LAST)'],
  iteratesValues: true,
  imports: (source) =>
    namespacesOf(source).flatMap(({ uses }) =>
      uses.map(({ name, alias }) => ({ name: alias ?? lastPart(name), path: name.split('\\') })),
    ),
  definition(path, { source, node }) {
    for (let length = 1; length <= path.length && /^\p{Lu}/u.test(path[length - 1] ?? ''); length++) {
      const written = path.slice(0, length).join('\\')
      const type =
        findClass(source, node, written) ?? (length > 1 ? findClass(source, node, `\\${written}`) : undefined)
      const name = fieldOf(type?.node, 'name')
      if (type && name) return { source: type.source, at: name.startIndex, rest: path.slice(length) }
    }
    return undefined
  },
}
