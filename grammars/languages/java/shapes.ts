import type { Node } from 'web-tree-sitter'
import { classNames } from '../../kit/shapes/classes.js'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { TYPE_NODES, VARIABLES } from './classes.js'

const argumentsOf = (node: Node): Item[] =>
  partsOf(fieldOf(node, 'arguments')).map((whole) =>
    whole.type === 'element_value_pair'
      ? { whole, name: fieldOf(whole, 'key')?.text, value: fieldOf(whole, 'value') ?? whole }
      : form.plainItem(whole),
  )

const call =
  (calleeAt: string) =>
  (node: Node): Shape => ({
    kind: 'call',
    callee: form.childOf(node, calleeAt),
    receiver: fieldOf(node, 'object'),
    items: argumentsOf(node),
    on: node.parent?.type === 'modifiers' ? (node.parent.parent ?? undefined) : undefined,
  })

/** An empty collection, or one that an initialiser block fills: `new ArrayList<>() {{ add("a"); }}`. */
function creation(node: Node): Shape {
  const [, name] =
    /^(?:[\w.]+\.)?(?:Linked|Tree|Concurrent|Enum|Array)?(?:Hash)?(Map|List|Set)\b/.exec(
      fieldOf(node, 'type')?.text ?? '',
    ) ?? []
  const body = childOfType(node, 'class_body')
  if (!name || (!body && argumentsOf(node).length > 0)) return call('type')(node)
  const kind = name === 'Map' ? 'map' : 'list'
  return { kind, items: body ? [{ whole: body, value: body, spread: kind }] : [] }
}

function variables(node: Node): Shape {
  const type = fieldOf(node, 'type')?.text
  const slots = childrenOfType(node, 'variable_declarator').flatMap((whole) =>
    form.parameter(whole, fieldOf(whole, 'name'), { value: fieldOf(whole, 'value'), type }),
  )
  return { kind: 'slots', slots }
}

function parameter(whole: Node): Slot[] {
  const name = fieldOf(childOfType(whole, 'variable_declarator') ?? whole, 'name') ?? whole
  const rest = whole.type === 'spread_parameter' ? 'list' : undefined
  return form.parameter(whole, name, { rest, type: fieldOf(whole, 'type')?.text })
}

function callable(node: Node): Shape {
  const [list, body] = [fieldOf(node, 'parameters'), fieldOf(node, 'body')]
  return {
    kind: 'function',
    name: fieldOf(node, 'name'),
    parameters: (list?.type === 'identifier' ? [list] : partsOf(list)).flatMap(parameter),
    result: node.type === 'lambda_expression' && body?.type !== 'block' ? body : undefined,
    constructs: node.type === 'constructor_declaration',
  }
}

function namedType(node: Node): Shape {
  const clauses = childrenOfType(node, 'superclass', 'super_interfaces', 'extends_interfaces')
  return {
    kind: 'class',
    name: fieldOf(node, 'name'),
    bases: clauses.flatMap((clause) => partsOf(childOfType(clause, 'type_list') ?? clause)),
    fields: partsOf(fieldOf(node, 'parameters')).map((component) => fieldOf(component, 'name')?.text ?? ''),
  }
}

export const SHAPES: Shapes = {
  ...classNames(VARIABLES),
  forms: {
    ...form.each('identifier type_identifier this super', form.name),
    ...form.each('field_access scoped_identifier scoped_type_identifier', form.member(0, -1)),
    // The `new` of `Gauge::new` is not a named node.
    method_reference: (node) => ({ kind: 'member', object: node.firstChild ?? node, name: node.lastChild?.text ?? '' }),
    ...form.each('parenthesized_expression generic_type', form.same()),
    ...form.each('array_initializer element_value_array_initializer', form.list()),
    ...form.each('annotation marker_annotation method_invocation', call('name')),
    ...form.each('program block constructor_body class_body interface_body enum_body switch_block', form.block),
    ...form.each('field_declaration constant_declaration local_variable_declaration', variables),
    ...form.each('method_declaration constructor_declaration lambda_expression', callable),
    ...form.each('if_statement ternary_expression', form.branch('condition', 'consequence', 'alternative')),
    ...form.each(
      'try_statement try_with_resources_statement switch_expression while_statement for_statement',
      form.branch('condition'),
    ),
    ...form.each(TYPE_NODES.join(' '), namedType),
    null_literal: form.nothing,
    import_declaration: form.imports,
    cast_expression: form.cast('value'),
    array_creation_expression: form.same('value'),
    array_access: form.index('array', 'index'),
    object_creation_expression: creation,
    explicit_constructor_invocation: (node) => ({
      kind: 'call',
      callee: fieldOf(node, 'constructor'),
      items: argumentsOf(node),
    }),
    enum_constant: (node) => ({ kind: 'call', callee: fieldOf(node.parent?.parent, 'name'), items: argumentsOf(node) }),
    binary_expression: form.binary({ '+': 'sum' }),
    assignment_expression: form.assignment(),
    update_expression: form.update,
    return_statement: form.returns,
    enhanced_for_statement: form.loop('name', 'value'),
  },
  classes: TYPE_NODES,
  ranges: ['IntStream.range(FROM, BELOW)', 'IntStream.rangeClosed(FROM, LAST)'],
  implied: ({ parent }) =>
    parent?.type === 'enum_declaration' ? childrenOfType(fieldOf(parent, 'body'), 'enum_constant') : [],
  calls: {
    keep: form.words(`Optional.of Optional.ofNullable Collections.unmodifiableList Collections.unmodifiableSet
      Collections.unmodifiableMap List.copyOf Set.copyOf Map.copyOf ArrayList HashSet LinkedHashSet HashMap LinkedHashMap`),
    list: form.words(`List.of Set.of Stream.of EnumSet.of Arrays.asList asList ImmutableList.of ImmutableSet.of
      Lists.newArrayList Sets.newHashSet Collections.singletonList Collections.emptyList`),
    map: form.words('Map.of Map.ofEntries ImmutableMap.of Collections.singletonMap Collections.emptyMap'),
    pair: ['Map.entry', 'entry'],
    printf: ['String.format', '.formatted'],
  },
}
