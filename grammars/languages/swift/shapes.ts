import type { Node } from 'web-tree-sitter'
import { wordPattern } from '../../kit/names/packages.js'
import * as form from '../../kit/shapes/forms.js'
import { ancestorsOf, childOfType, childrenOfType, fieldOf, isCode, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { moduleFiles } from './types.js'

const TYPE_NODES = ['class_declaration', 'protocol_declaration', 'typealias_declaration']

/** The grammar has no named node for `nil`. */
const operandsOf = (node: Node | undefined) =>
  node?.children.filter((child) => (child.isNamed ? isCode(child) : child.type === 'nil')) ?? []

/** Tuples, dictionaries and attributes list their labels and values side by side. */
function flatItems(operands: Node[], areKeys = false): Item[] {
  return operands.flatMap((value, at): Item[] => {
    if (value.nextSibling?.type === ':') return []
    const label = value.previousSibling?.type === ':' ? operands[at - 1] : undefined
    if (!label) return [form.plainItem(value)]
    const whole = { startIndex: label.startIndex, endIndex: value.endIndex, children: [] }
    return [{ whole, value, ...(areKeys ? { key: label } : { name: label.text }) }]
  })
}

function argumentsIn(suffix: Node | undefined): Item[] {
  const written = childrenOfType(childOfType(suffix, 'value_arguments'), 'value_argument')
  return [
    ...written.map((whole) => ({
      whole,
      name: fieldOf(whole, 'name')?.text,
      value: operandsOf(whole).at(-1) ?? whole,
    })),
    ...childrenOfType(suffix, 'lambda_literal').map(form.plainItem),
  ]
}

const PASSES_TYPE =
  /^(?:(?:array|dictionary)_literal|control_transfer_statement|statements|function_body|computed_property)$/

/** The type that `.init(…)` makes, where it is a variable's value, a function's result, or an element of those. */
function impliedType(call: Node): Node | undefined {
  const holder = [...ancestorsOf(call)].find(({ type }) => !PASSES_TYPE.test(type))
  const arrow = holder?.children.find(({ type }) => type === '->')
  const type = childOfType(holder, 'type_annotation') ?? arrow?.nextNamedSibling
  return type?.descendantsOfType('user_type').at(-1)
}

const isOperation = ({ type, text }: Node) =>
  /^(?:additive|multiplicative)_/.test(type) || (type === 'prefix_expression' && !text.startsWith('.'))

/** The grammar puts a suffix on all that is before it, so the `f` of `a + f(1)` is the last operand of a sum. */
function headOf(node: Node): Node {
  let head = partsOf(node)[0] ?? node
  while (isOperation(head) && head.lastNamedChild) head = head.lastNamedChild
  return head
}

const isMisread = ({ parent, id }: Node) =>
  /^(?:call|navigation)_expression$/.test(parent?.type ?? '') && parent?.firstChild?.id === id

function call(node: Node): Shape | undefined {
  const [callee, suffix] = [headOf(node), partsOf(node)[1]]
  const items = argumentsIn(suffix)
  if (callee && suffix?.text.startsWith('['))
    return {
      kind: 'index',
      object: callee,
      key: items[0]?.value,
      otherwise: items.find(({ name }) => name === 'default')?.value,
    }
  return { kind: 'call', callee: callee?.text === '.init' ? impliedType(node) : callee, items }
}

function properties(node: Node): Shape {
  const frozen = childOfType(node, 'value_binding_pattern')?.text === 'let'
  const [names, values] = [node.childrenForFieldName('name'), node.childrenForFieldName('value')]
  // `var names: [String] { ["a"] }`
  const [computed, more] = operandsOf(childOfType(childOfType(node, 'computed_property'), 'statements'))
  const slots = names.flatMap((name, at) => {
    const isOwn = ({ startIndex }: Node) =>
      startIndex > name.startIndex && startIndex < (names[at + 1]?.startIndex ?? Infinity)
    const type = partsOf(childrenOfType(node, 'type_annotation').find(isOwn))[0]?.text
    const value = values.find(isOwn) ?? (!more && computed?.type.endsWith('_literal') ? computed : undefined)
    return form.parameter(node, fieldOf(name, 'bound_identifier') ?? name, { value, type, frozen })
  })
  return { kind: 'slots', slots }
}

function parameter(whole: Node): Slot[] {
  const names = childrenOfType(whole, 'simple_identifier')
  const next = whole.nextSibling
  return form.parameter(whole, names.at(-1), {
    label: names[0]?.text,
    type: partsOf(whole).at(-1)?.text,
    value: (next?.type === '=' && next.nextSibling) || undefined,
    rest: whole.text.endsWith('...') ? 'list' : undefined,
  })
}

function callable(node: Node): Shape {
  const [only, more] = operandsOf(childOfType(fieldOf(node, 'body') ?? node, 'statements'))
  const closure = childOfType(fieldOf(node, 'type'), 'lambda_function_type_parameters')
  const written = [...childrenOfType(node, 'parameter'), ...partsOf(closure)].flatMap(parameter)
  return {
    kind: 'function',
    name: fieldOf(node, 'name'),
    parameters: written.length === 0 && node.type === 'lambda_literal' ? form.implicitParameter(node, '$0') : written,
    result: more || only?.type === 'control_transfer_statement' ? undefined : only,
    constructs: node.type === 'init_declaration',
  }
}

function namedType(node: Node): Shape {
  const stored = childrenOfType(fieldOf(node, 'body'), 'property_declaration').filter(
    (property) =>
      !childOfType(property, 'computed_property') && !/\bstatic\b/.test(childOfType(property, 'modifiers')?.text ?? ''),
  )
  return {
    kind: 'class',
    name: fieldOf(node, 'name'),
    alias: node.type === 'typealias_declaration' ? childOfType(node, 'user_type') : undefined,
    bases: childrenOfType(node, 'inheritance_specifier').flatMap(partsOf),
    fields: stored.map((property) => fieldOf(property, 'name')?.text ?? ''),
    part: fieldOf(node, 'declaration_kind')?.text === 'extension',
  }
}

/** `if let size = …` has no node of its own for the binding, so the statement counts as the declaration. */
function condition(node: Node): Shape {
  const slots = node.childrenForFieldName('bound_identifier').flatMap((name) => {
    const value = name.nextSibling?.type === '=' ? (name.nextSibling.nextSibling ?? undefined) : undefined
    return form.parameter(name, name, { value })
  })
  if (slots.length > 0) return { kind: 'slots', slots }
  const [yes, no] = childrenOfType(node, 'statements')
  const isGuard = node.type === 'guard_statement'
  return { kind: 'branch', test: fieldOf(node, 'condition'), yes: isGuard ? undefined : yes, no: isGuard ? yes : no }
}

const binary =
  (kind: 'sum' | 'otherwise') =>
  (node: Node): Shape | undefined => {
    const [left, right] = operandsOf(node)
    return left && right && !form.hasToken(node, '-') ? { kind, left, right } : undefined
  }

export const SHAPES: Shapes = {
  forms: {
    ...form.each('simple_identifier type_identifier self_expression super_expression init', form.name),
    ...form.each('try_expression await_expression', form.same(-1)),
    ...form.each('source_file statements class_body enum_class_body protocol_body', form.block),
    ...form.each('function_declaration init_declaration protocol_function_declaration lambda_literal', callable),
    ...form.each('if_statement guard_statement', condition),
    ...form.each('do_statement switch_statement while_statement', form.branch()),
    ...form.each('call_expression constructor_expression', call),
    ...form.each(TYPE_NODES.join(' '), namedType),
    nil: form.nothing,
    import_declaration: form.imports,
    user_type: (node) => ({ kind: 'name', path: childrenOfType(node, 'type_identifier').map(({ text }) => text) }),
    navigation_expression: (node) => ({
      kind: 'member',
      object: headOf(node),
      name: fieldOf(fieldOf(node, 'suffix'), 'suffix')?.text ?? '',
    }),
    prefix_expression: (node) =>
      /^\.\w+$/.test(node.text)
        ? { kind: 'name', path: ['', node.text.slice(1)] }
        : node.text.startsWith('&')
          ? form.same(-1, { lends: true })(node)
          : undefined,
    postfix_expression: (node) => (node.text.endsWith('!') ? form.same()(node) : undefined),
    as_expression: form.cast(0),
    directly_assignable_expression: form.same(),
    pattern(node) {
      if (partsOf(node).length > 1) return form.list()(node)
      return node.parent?.type === 'property_declaration' ? undefined : form.same()(node)
    },
    tuple_expression: (node) =>
      operandsOf(node).length === 1 ? form.same()(node) : { kind: 'list', items: flatItems(operandsOf(node)) },
    array_literal: (node) => ({ kind: 'list', items: flatItems(operandsOf(node)) }),
    dictionary_literal: (node) => ({ kind: 'map', items: flatItems(operandsOf(node), true) }),
    attribute(node) {
      const [callee, ...operands] = operandsOf(node)
      const on = node.parent?.type === 'modifiers' ? node.parent.parent : node.parent
      return { kind: 'call', callee, items: flatItems(operands), on: on ?? undefined }
    },
    macro_invocation: (node) => ({
      kind: 'call',
      callee: childOfType(node, 'simple_identifier'),
      items: argumentsIn(childOfType(node, 'call_suffix')),
    }),
    additive_expression: (node) => (isMisread(node) ? undefined : binary('sum')(node)),
    nil_coalescing_expression: binary('otherwise'),
    ternary_expression: form.branch('condition', 'if_true', 'if_false'),
    control_transfer_statement: (node) =>
      node.text.startsWith('return') ? form.returning(operandsOf(node)[0]) : undefined,
    property_declaration: properties,
    assignment: form.assignment('target', 'result'),
    for_statement: form.loop('item', 'collection'),
  },
  classes: TYPE_NODES,
  calls: { keep: ['Set', 'Array'] },
  bareMembers: true,
  labelled: true,
  ranges: ['FROM..<BELOW', 'FROM...LAST'],
  sees: (source, name) =>
    moduleFiles(source, wordPattern(name, String.raw`\b(?:let|var|func|class|struct|enum|actor|typealias)\s+`)),
  untyped: /(?<![\w)>\]])\.init\(/g,
  mutableStrings: true,
}
