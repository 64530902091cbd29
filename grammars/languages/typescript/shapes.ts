import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { definitionOf, importedNames, libraryName, requiredPath } from './names/imported.js'
import { CLASS_FIELDS, CLASSES, FUNCTIONS } from './syntax.js'

const TYPES = [...CLASSES, 'interface_declaration', 'type_alias_declaration', 'enum_declaration']

const typeOf = (node: Node) => partsOf(fieldOf(node, 'type'))[0]?.text

/** An element, a property, or the like in a pattern. */
function item(whole: Node): Item {
  const [first = whole, last = first] = [partsOf(whole)[0], partsOf(whole).at(-1)]
  switch (whole.type) {
    case 'spread_element':
    case 'rest_pattern':
      return { whole, value: first, spread: whole.parent?.type.startsWith('object') ? 'map' : 'list' }
    case 'shorthand_property_identifier':
    case 'shorthand_property_identifier_pattern':
      return { whole, value: whole, name: whole.text }
    case 'object_assignment_pattern':
      return { whole, value: first, name: first.text, otherwise: last }
    case 'assignment_pattern':
      return { whole, value: first, otherwise: last }
    case 'method_definition':
      return { whole, value: whole, ...keyOf(fieldOf(whole, 'name') ?? first) }
    case 'pair':
      return { whole, value: last, ...keyOf(first) }
    case 'pair_pattern':
      return { ...item(last), whole, ...keyOf(first) }
    default:
      return form.plainItem(whole)
  }
}

const keyOf = (key: Node) =>
  key.type === 'property_identifier'
    ? { name: key.text }
    : { key: key.type === 'computed_property_name' ? partsOf(key)[0] : key }

function decorated(decorator: Node | null): Node | undefined {
  if (decorator?.type !== 'decorator') return undefined
  if (decorator.parent?.type !== 'class_body')
    return fieldOf(decorator.parent, 'declaration') ?? decorator.parent ?? undefined
  let next: Node | null = decorator
  while (next && /^(?:decorator|comment)$/.test(next.type)) next = next.nextNamedSibling
  return next ?? undefined
}

function call(node: Node): Shape {
  const path = requiredPath(node)
  if (path) return { kind: 'name', path }
  const list = fieldOf(node, 'arguments')
  const items = list?.type === 'template_string' ? [form.plainItem(list)] : partsOf(list).map(item)
  const callee = fieldOf(node, 'function') ?? fieldOf(node, 'constructor')
  return { kind: 'call', callee, items, on: decorated(node.parent) }
}

function parameter(whole: Node): Slot[] {
  const written = fieldOf(whole, 'pattern') ?? fieldOf(whole, 'left') ?? whole
  const rest = written.type === 'rest_pattern' ? 'list' : undefined
  const value = fieldOf(whole, 'value') ?? fieldOf(whole, 'right')
  if (written.type === 'this') return []
  return form.parameter(whole, rest ? partsOf(written)[0] : written, { rest, value, type: typeOf(whole) })
}

function callable(node: Node): Shape {
  const only = fieldOf(node, 'parameter')
  const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')]
  return {
    kind: 'function',
    name,
    parameters: (only ? [only] : partsOf(fieldOf(node, 'parameters'))).flatMap(parameter),
    result: body?.type === 'statement_block' ? undefined : body,
    constructs: name?.text === 'constructor',
  }
}

function namedType(node: Node): Shape {
  const heritage = childOfType(node, 'class_heritage')
  const clauses = [...partsOf(heritage), ...childrenOfType(node, 'extends_type_clause')]
  const bases = clauses.flatMap((clause) => (clause.type.endsWith('_clause') ? partsOf(clause) : clause))
  return { kind: 'class', name: fieldOf(node, 'name'), bases: bases.filter(({ type }) => type !== 'type_arguments') }
}

const declared = (node: Node) =>
  form.slot(node, fieldOf(node, 'name') ?? fieldOf(node, 'property'), {
    value: fieldOf(node, 'value'),
    type: typeOf(node),
    how: 'declares',
  })

export const SHAPES: Shapes = {
  forms: {
    ...form.each(
      `identifier type_identifier property_identifier private_property_identifier shorthand_property_identifier
      shorthand_property_identifier_pattern this super default`,
      form.name,
    ),
    ...form.each('null undefined', form.nothing),
    ...form.each('member_expression nested_identifier nested_type_identifier', form.member(0, -1)),
    ...form.each(
      `parenthesized_expression as_expression satisfies_expression non_null_expression await_expression
      instantiation_expression generic_type`,
      form.same(),
    ),
    ...form.each('array array_pattern', form.list(item)),
    ...form.each('object object_pattern', (node: Node): Shape => ({ kind: 'map', items: partsOf(node).map(item) })),
    ...form.each('call_expression new_expression', call),
    ...form.each('program statement_block class_body switch_body for_statement', form.block),
    ...form.each('import_statement export_clause', form.imports),
    ...form.each('if_statement ternary_expression', form.branch('condition', 'consequence', 'alternative')),
    ...form.each('try_statement switch_statement while_statement do_statement', form.branch('condition')),
    ...form.each('assignment_expression augmented_assignment_expression', form.assignment()),
    ...form.each(FUNCTIONS.join(' '), callable),
    ...form.each(TYPES.join(' '), namedType),
    ...form.each(['variable_declarator', ...CLASS_FIELDS].join(' '), declared),
    import_alias: (node) => form.slot(node, partsOf(node)[0], { value: partsOf(node)[1], how: 'declares' }),
    meta_property: ({ text }) => ({ kind: 'name', path: text.split('.') }),
    ...form.each('type_assertion sequence_expression', form.same(-1)),
    subscript_expression: form.index('object', 'index'),
    binary_expression: form.binary({ '+': 'sum', '??': 'otherwise', '||': 'otherwise', in: 'in' }),
    update_expression: form.update,
    unary_expression: (node) => (form.hasToken(node, 'delete') ? form.update(node) : undefined),
    return_statement: form.returns,
    catch_clause: (node) => ({ kind: 'function', parameters: form.parameter(node, fieldOf(node, 'parameter')) }),
    decorator(node) {
      const [callee] = partsOf(node)
      return callee?.type === 'call_expression' ? undefined : { kind: 'call', callee, items: [], on: decorated(node) }
    },
    export_statement(node) {
      const [keyword, value] = [node.children.find(({ type }) => type === 'default'), fieldOf(node, 'value')]
      return value && form.slot(node, keyword, { value, how: 'declares' })
    },
    for_in_statement(node) {
      const [left, over] = [fieldOf(node, 'left'), fieldOf(node, 'right')]
      const assigns = (fieldOf(node, 'kind')?.text ?? 'var') === 'var'
      return over && { kind: 'loop', over, assigns, [form.hasToken(node, 'in') ? 'index' : 'element']: left }
    },
  },
  classes: TYPES,
  calls: {
    keep: ['Object.freeze', 'Object.seal', 'Array.from', 'Set', 'structuredClone', 'gettext', '__', 'defineConfig'],
    concat: ['.concat'],
    list: ['Array.of'],
    map: ['Map', 'Object.fromEntries'],
    printf: ['util.format'],
  },
  membersAreKeys: true,
  imports: importedNames,
  definition: definitionOf,
  library: libraryName,
}
