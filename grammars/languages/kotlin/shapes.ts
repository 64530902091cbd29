import { dirname } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { filesMatching, wordPattern } from '../../kit/names/packages.js'
import { classNames } from '../../kit/shapes/classes.js'
import * as form from '../../kit/shapes/forms.js'
import { childOfType, childrenOfType, isCode, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { TYPE_NODES, VARIABLES } from './classes.js'

const NAMED_TYPES = [...TYPE_NODES, 'type_alias']
const TYPES = ['user_type', 'nullable_type', 'function_type']

/** The grammar has no named node for `null`. */
const operandsOf = (node: Node | undefined) =>
  node?.children.filter((child) => (child.isNamed ? isCode(child) : child.type === 'null')) ?? []

const after = (node: Node, token: string) => {
  const at = node.children.findIndex(({ type }) => type === token)
  return at < 0
    ? undefined
    : operandsOf(node).find(({ startIndex }) => startIndex > (node.children[at]?.startIndex ?? 0))
}

function argumentsIn(holder: Node | undefined): Item[] {
  const written = childrenOfType(childOfType(holder, 'value_arguments'), 'value_argument').map((whole): Item => {
    const value = operandsOf(whole).at(-1) ?? whole
    const name = form.hasToken(whole, '=') ? partsOf(whole)[0]?.text : undefined
    return value.type === 'spread_expression'
      ? { whole, value: partsOf(value)[0] ?? value, spread: 'list' }
      : { whole, value, name }
  })
  const lambda = childOfType(childOfType(holder, 'annotated_lambda'), 'lambda_literal')
  return lambda ? [...written, form.plainItem(lambda)] : written
}

/** `f(a) { … }` is parsed as a call of `f(a)`. */
const takesLambda = (node: Node | null) =>
  node?.type === 'call_expression' &&
  node.firstChild?.type === 'call_expression' &&
  !childOfType(node.lastChild, 'value_arguments')

function call(node: Node): Shape | undefined {
  if (takesLambda(node.parent) && node.parent?.firstChild?.id === node.id) return undefined
  const calls = takesLambda(node) && node.firstChild ? [node.firstChild, node] : [node]
  return {
    kind: 'call',
    callee: partsOf(calls[0])[0],
    items: calls.flatMap((part) => argumentsIn(childOfType(part, 'call_suffix'))),
  }
}

function annotation(node: Node): Shape {
  const invocation = childOfType(node, 'constructor_invocation')
  const holder = node.parent?.type.endsWith('modifiers') ? node.parent : node
  const on = holder.type === 'parameter_modifiers' ? holder.nextNamedSibling : holder.parent
  return {
    kind: 'call',
    callee: childOfType(invocation ?? node, 'user_type'),
    items: argumentsIn(invocation),
    on: on ?? undefined,
  }
}

const declared = (whole: Node, holder: Node | undefined, rest: Partial<Slot>) =>
  form.parameter(whole, childOfType(holder, 'simple_identifier') ?? holder, {
    type: childOfType(holder, ...TYPES)?.text,
    ...rest,
  })

function property(node: Node): Shape {
  const value = after(node, '=') ?? partsOf(childOfType(node, 'property_delegate'))[0]
  const holder = childOfType(node, 'variable_declaration', 'multi_variable_declaration')
  const frozen = /^(?:listOf|setOf|mapOf)\b/.test(value?.text ?? '')
  return {
    kind: 'slots',
    slots: declared(node, holder, {
      value,
      frozen,
      byReference: !frozen && /^(?:mutable|array|hash|linked)\w*Of\b/.test(value?.text ?? ''),
    }),
  }
}

function callable(node: Node): Shape {
  const parameters = childrenOfType(childOfType(node, 'function_value_parameters'), 'parameter').flatMap((whole) => {
    const [modifiers, next] = [whole.previousNamedSibling, whole.nextSibling]
    const isVariadic = modifiers?.type === 'parameter_modifiers' && /\bvararg\b/.test(modifiers.text)
    return declared(whole, whole, {
      rest: isVariadic ? 'list' : undefined,
      value: (next?.type === '=' && next.nextSibling) || undefined,
    })
  })
  const body = childOfType(node, 'function_body')
  const constructs = node.type === 'secondary_constructor'
  const name = constructs
    ? node.children.find(({ type }) => type === 'constructor')
    : childOfType(node, 'simple_identifier')
  const receiver = name?.previousSibling?.type === '.' ? name.previousNamedSibling : undefined
  return {
    kind: 'function',
    name,
    owner: receiver?.descendantsOfType('type_identifier')[0]?.text,
    parameters,
    result: body && after(body, '='),
    constructs,
  }
}

function lambda(node: Node): Shape {
  const written = partsOf(childOfType(node, 'lambda_parameters')).flatMap((whole) => declared(whole, whole, {}))
  const [only, more] = operandsOf(childOfType(node, 'statements'))
  return {
    kind: 'function',
    parameters: written.length > 0 ? written : form.implicitParameter(node, 'it'),
    result: more ? undefined : only,
  }
}

function namedType(node: Node): Shape {
  const bases = childrenOfType(node, 'delegation_specifier').flatMap(
    (specifier) =>
      childOfType(childOfType(specifier, 'constructor_invocation', 'explicit_delegation') ?? specifier, 'user_type') ??
      [],
  )
  const primary = childOfType(node, 'primary_constructor')
  const alias = node.type === 'type_alias' ? childOfType(node, 'user_type') : undefined
  return { kind: 'class', name: childOfType(node, 'type_identifier'), alias, primary, bases }
}

/** `a.b` and `a[b]`, also as the target of an assignment. */
function access(node: Node): Shape | undefined {
  const [object, ...suffixes] = partsOf(node)
  const suffix = suffixes.at(-1)
  if (!object || !suffix) return object && { kind: 'same', inner: object }
  const inner = partsOf(suffix)[0]
  return suffix.type === 'indexing_suffix'
    ? { kind: 'index', object, key: inner }
    : { kind: 'member', object, name: inner?.text ?? '' }
}

const binary =
  (kind: 'sum' | 'otherwise') =>
  (node: Node): Shape | undefined => {
    const [left, right] = operandsOf(node)
    return left && right && !form.hasToken(node, '-') ? { kind, left, right } : undefined
  }

export const SHAPES: Shapes = {
  ...classNames(VARIABLES),
  mixesNamed: true,
  ranges: ['FROM..<BELOW', 'FROM..LAST', 'FROM until BELOW'],
  forms: {
    ...form.each(
      'simple_identifier type_identifier interpolated_identifier this_expression super_expression constructor super this',
      form.name,
    ),
    ...form.each('navigation_expression indexing_expression directly_assignable_expression', access),
    ...form.each('source_file statements enum_class_body', form.block),
    ...form.each('function_declaration secondary_constructor anonymous_function', callable),
    ...form.each('try_expression when_expression while_statement do_while_statement', form.branch()),
    ...form.each(NAMED_TYPES.join(' '), namedType),
    // A companion object's members are known by the name of its class.
    class_body: (node) => (node.parent?.type === 'companion_object' ? undefined : { kind: 'block' }),
    null: form.nothing,
    import_header: form.imports,
    user_type: (node) => ({ kind: 'name', path: childrenOfType(node, 'type_identifier').map(({ text }) => text) }),
    callable_reference: (node) => ({ kind: 'name', path: partsOf(node).map(({ text }) => text) }),
    parenthesized_expression: form.same(),
    as_expression: form.cast(0),
    postfix_expression: (node) => (node.text.endsWith('!!') ? form.same() : form.update)(node),
    prefix_expression: form.step,
    control_structure_body: (node) =>
      node.firstChild?.type === '{'
        ? undefined
        : node.firstChild
          ? { kind: 'same', inner: node.firstChild }
          : undefined,
    collection_literal: form.list(),
    multi_variable_declaration: form.list((whole) => ({ whole, value: partsOf(whole)[0] ?? whole })),
    call_expression: call,
    annotation,
    constructor_invocation: (node) =>
      node.parent?.type === 'annotation'
        ? undefined
        : { kind: 'call', callee: childOfType(node, 'user_type'), items: argumentsIn(node) },
    constructor_delegation_call: (node) => ({
      kind: 'call',
      callee: node.firstChild ?? undefined,
      items: argumentsIn(node),
    }),
    enum_entry: (node) => ({
      kind: 'call',
      callee: childOfType(node.parent?.parent ?? undefined, 'type_identifier'),
      items: argumentsIn(node),
    }),
    infix_expression(node) {
      const [receiver, callee, argument] = operandsOf(node)
      return argument && { kind: 'call', receiver, callee, items: [form.plainItem(argument)] }
    },
    additive_expression: binary('sum'),
    elvis_expression: binary('otherwise'),
    if_expression: form.branch(0, 1, 2),
    jump_expression: (node) => (node.text.startsWith('return') ? form.returning(operandsOf(node).at(-1)) : undefined),
    property_declaration: property,
    primary_constructor: (node) => ({
      kind: 'function',
      constructs: true,
      parameters: childrenOfType(node, 'class_parameter').flatMap((whole) => {
        const rest = /\bvararg\b/.test(childOfType(whole, 'modifiers')?.text ?? '') ? 'list' : undefined
        return declared(whole, whole, { value: after(whole, '='), rest, isMember: true })
      }),
    }),
    assignment: (node) =>
      form.slot(node, partsOf(partsOf(node)[0]).length === 1 ? partsOf(partsOf(node)[0])[0] : partsOf(node)[0], {
        value: operandsOf(node).at(-1),
        how: form.hasToken(node, '=') ? 'assigns' : 'updates',
      }),
    lambda_literal: lambda,
    for_statement(node) {
      const [variable, over] = partsOf(node)
      return over && { kind: 'loop', element: childOfType(variable, 'simple_identifier') ?? variable, over }
    },
  },
  classes: NAMED_TYPES,
  implied: ({ parent }) => childrenOfType(childOfType(parent ?? undefined, 'enum_class_body'), 'enum_entry'),
  calls: {
    keep: form.words('.toList .toSet .toMap .toTypedArray'),
    list: form.words(
      'listOf setOf arrayOf mutableListOf mutableSetOf arrayListOf sequenceOf emptyList listOfNotNull List.of',
    ),
    map: form.words('mapOf mutableMapOf hashMapOf linkedMapOf emptyMap'),
    defers: ['lazy'],
    pair: ['.to', 'Pair'],
    printf: ['String.format', '.format'],
  },
  sees: (source, name) =>
    filesMatching(source, dirname(source.path), wordPattern(name, String.raw`\b(?:fun|typealias)\s+`)),
}
