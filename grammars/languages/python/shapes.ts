import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { importsOf } from './imports.js'
import { meaningOf } from './names.js'

function item(whole: Node): Item {
  const [first = whole, second = first] = partsOf(whole)
  if (whole.type === 'keyword_argument') return { whole, name: first.text, value: second }
  if (whole.type === 'pair') return { whole, key: first, value: second }
  if (!/^(?:list|dictionary)_splat/.test(whole.type)) return form.plainItem(whole)
  return { whole, value: first, spread: whole.type.startsWith('list') ? 'list' : 'map' }
}

const decorated = (decorator: Node | null) =>
  decorator?.type === 'decorator' ? fieldOf(decorator.parent, 'definition') : undefined

/** `Base.__init__(self, …)` is a call of `Base`. */
const isBaseConstructor = (node: Node | undefined) =>
  node?.type === 'attribute' &&
  fieldOf(node, 'attribute')?.text === '__init__' &&
  fieldOf(node, 'object')?.type !== 'call' &&
  node.parent?.type === 'call'

function call(node: Node): Shape {
  const list = fieldOf(node, 'arguments')
  const items = list?.type === 'generator_expression' ? [form.plainItem(list)] : partsOf(list).map(item)
  const callee = fieldOf(node, 'function')
  return { kind: 'call', callee, items: isBaseConstructor(callee) ? items.slice(1) : items, on: decorated(node.parent) }
}

function callable(node: Node): Shape {
  const written = partsOf(fieldOf(node, 'parameters')).flatMap((whole): Slot[] => {
    const rest = whole.text.startsWith('**') ? 'map' : whole.text.startsWith('*') ? 'list' : undefined
    const [name] = whole.descendantsOfType('identifier')
    return form.parameter(whole, name, { rest, value: fieldOf(whole, 'value'), type: fieldOf(whole, 'type')?.text })
  })
  const name = fieldOf(node, 'name')
  // Callers don't pass the receiver.
  const parameters = /^(?:self|cls)\b/.test(partsOf(fieldOf(node, 'parameters'))[0]?.text ?? '')
    ? written.slice(1)
    : written
  const result = name ? undefined : fieldOf(node, 'body')
  return { kind: 'function', name, parameters, result, constructs: name?.text === '__init__' }
}

function definedClass(node: Node): Shape {
  const bases = partsOf(fieldOf(node, 'superclasses')).filter(({ type }) => type !== 'keyword_argument')
  const annotated = partsOf(fieldOf(node, 'body')).flatMap((statement) => {
    const assignment = childOfType(statement, 'assignment')
    const type = fieldOf(assignment, 'type')?.text
    return type && !/\bClassVar\b/.test(type) ? (fieldOf(assignment, 'left')?.text ?? []) : []
  })
  // A base class may have fields of its own, which come first.
  const isFlat = bases.every(({ text }) => /\bNamedTuple$/.test(text))
  return { kind: 'class', name: fieldOf(node, 'name'), bases, fields: isFlat ? annotated : undefined }
}

/** With several `for` clauses, the variables are declared, but their values are not listed. */
function comprehension(node: Node): Shape | undefined {
  const [clause, ...more] = childrenOfType(node, 'for_in_clause')
  return clause && more.length === 0 ? form.loop('left', 'right')(clause) : { kind: 'block' }
}

export const SHAPES: Shapes = {
  forms: {
    ...form.each('list tuple set expression_list pattern_list tuple_pattern list_pattern', form.list(item)),
    ...form.each('parenthesized_expression await', form.same()),
    ...form.each('module block', form.block),
    ...form.each('function_definition lambda', callable),
    ...form.each('import_statement import_from_statement', form.imports),
    ...form.each('list_comprehension set_comprehension dictionary_comprehension generator_expression', comprehension),
    ...form.each('if_statement elif_clause', form.branch('condition', 'consequence', 'alternative')),
    ...form.each('try_statement match_statement while_statement', form.branch('condition')),
    ...form.each('delete_statement as_pattern_target', form.update),
    identifier: form.name,
    none: form.nothing,
    attribute: (node) => (isBaseConstructor(node) ? form.same('object') : form.member('object', 'attribute'))(node),
    subscript: form.index('value', 'subscript'),
    call,
    decorator(node) {
      const [callee] = partsOf(node)
      return callee?.type === 'call' ? undefined : { kind: 'call', callee, items: [], on: decorated(node) }
    },
    dictionary: (node) => ({ kind: 'map', items: partsOf(node).map(item) }),
    binary_operator: form.binary({ '+': 'sum', '|': 'sum' }),
    boolean_operator: form.binary({ or: 'otherwise' }),
    comparison_operator: form.binary({ in: 'in', 'not in': 'in' }),
    conditional_expression: form.branch(1, 0, 2),
    return_statement: form.returns,
    assignment: (node) =>
      form.slot(node, fieldOf(node, 'left'), {
        value: fieldOf(node, 'right'),
        type: fieldOf(node, 'type')?.text,
        how: 'assigns',
      }),
    augmented_assignment: form.assignment(),
    named_expression: (node) =>
      form.slot(node, fieldOf(node, 'name'), { value: fieldOf(node, 'value'), how: 'assigns' }),
    for_statement: form.loop('left', 'right'),
    class_definition: definedClass,
  },
  classes: ['class_definition'],
  calls: {
    keep: '_ N_ gettext gettext_lazy gettext_noop ugettext ugettext_lazy list tuple set frozenset MappingProxyType .copy'.split(
      ' ',
    ),
    map: ['dict', 'OrderedDict'],
    type: ['namedtuple', 'collections.namedtuple', 'NewType', 'typing.NewType'],
    format: ['.format'],
  },
  undeclared: true,
  ranges: ['range(BELOW)', 'range(FROM, BELOW)', 'range(FROM, BELOW, STEP)'],
  iteratesKeys: true,
  imports: ({ root }) =>
    root
      .descendantsOfType(['import_statement', 'import_from_statement'])
      .flatMap(importsOf)
      .map(({ as, path }) => ({ name: as, path })),
  library: (path, place) => meaningOf(path, place).library?.split('.'),
  definition(path, place) {
    const meaning = meaningOf(path, place)
    const [bound, other] = meaning.library === undefined ? meaning.bounds : []
    const rest = meaning.library === undefined ? meaning.rest : []
    // Overloads and reassignments are distinguished where they are declared.
    const isOne = bound && (!other || other.scope === bound.scope)
    return isOne ? { source: bound.scope.source, at: bound.nameAt, rest } : undefined
  },
}
