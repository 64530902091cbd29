import type { Node } from 'web-tree-sitter'
import * as form from '../../kit/shapes/forms.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Item, Shape, Shapes, Slot } from '../../model/index.js'
import { dependencyVersion } from './crate/manifest.js'
import { isItem, resolvePath } from './crate/paths.js'
import { importsOf } from './crate/scope.js'
import { parseTokens } from './syntax/token-trees.js'

const TYPE_NODES = ['struct_item', 'enum_item', 'union_item', 'trait_item', 'type_item']

const codeIn = (node: Node | undefined) => partsOf(node).filter(({ type }) => type !== 'attribute_item')
const elements = (node: Node): Shape | undefined =>
  fieldOf(node, 'length') ? undefined : { kind: 'list', items: codeIn(node).map(form.plainItem) }

function field(whole: Node): Item {
  const [first = whole, value = first] = codeIn(whole)
  return whole.type === 'base_field_initializer' ? { whole, value, spread: 'base' } : { whole, name: first.text, value }
}

/** Without `mut`, nothing can change a value that is written out as a literal. */
const declared = (whole: Node): Slot[] =>
  form.parameter(whole, fieldOf(whole, 'pattern') ?? fieldOf(whole, 'name') ?? whole, {
    value: fieldOf(whole, 'value'),
    type: fieldOf(whole, 'type')?.text,
    isConstant: whole.type === 'const_item',
    frozen:
      !whole.children.some(({ type }) => type === 'mutable_specifier') &&
      !/Mutex|RwLock|Cell|&mut/.test(fieldOf(whole, 'type')?.text ?? ''),
  })

const callable = (node: Node): Shape => ({
  kind: 'function',
  name: fieldOf(node, 'name'),
  parameters: codeIn(fieldOf(node, 'parameters'))
    .filter(({ type }) => type !== 'self_parameter')
    .flatMap(declared),
  result: fieldOf(node, 'body'),
})

const namedType = (node: Node): Shape => ({
  kind: 'class',
  name: fieldOf(node, 'name') ?? fieldOf(fieldOf(node, 'type'), 'type') ?? fieldOf(node, 'type'),
  alias: node.type === 'type_item' ? fieldOf(node, 'type') : undefined,
  bases: [...partsOf(fieldOf(node, 'bounds')), ...node.childrenForFieldName('trait')],
  fields: codeIn(fieldOf(node, 'body')).flatMap(
    (member) => (member.type === 'field_declaration' && fieldOf(member, 'name')?.text) || [],
  ),
  part: !TYPE_NODES.includes(node.type),
})

export const SHAPES: Shapes = {
  forms: {
    ...form.each('identifier type_identifier field_identifier self crate super', (node: Node) =>
      (node.text === 'None' ? form.nothing : form.name)(node),
    ),
    ...form.each('scoped_identifier scoped_type_identifier', (node: Node) =>
      (fieldOf(node, 'path') ? form.member('path', 'name') : form.same())(node),
    ),
    ...form.each(
      'parenthesized_expression generic_function generic_type generic_type_with_turbofish try_expression await_expression reference_pattern',
      form.same(),
    ),
    ...form.each('array_expression tuple_expression tuple_pattern slice_pattern', elements),
    ...form.each('source_file declaration_list', form.block),
    ...form.each(
      'const_item static_item let_declaration field_declaration',
      (node: Node): Shape => ({ kind: 'slots', slots: declared(node) }),
    ),
    ...form.each('function_item function_signature_item closure_expression', callable),
    ...form.each('match_expression while_expression loop_expression', form.branch('value')),
    ...form.each('assignment_expression compound_assignment_expr', form.assignment()),
    ...form.each([...TYPE_NODES, 'impl_item', 'mod_item'].join(' '), namedType),
    block: (node) => ({
      kind: 'block',
      result: codeIn(node)
        .slice(-1)
        .find(({ text }) => !text.endsWith(';')),
    }),
    use_declaration: form.imports,
    field_expression: form.member('value', 'field'),
    reference_expression: (node) => form.same('value', { lends: /^&\s*mut\b/.test(node.text) })(node),
    unary_expression: (node) => (node.text.startsWith('*') ? form.same()(node) : undefined),
    type_cast_expression: form.cast('value'),
    index_expression: form.index(0, 1),
    call_expression: (node) => ({
      kind: 'call',
      callee: fieldOf(node, 'function'),
      items: codeIn(fieldOf(node, 'arguments')).map(form.plainItem),
    }),
    struct_expression: (node) => ({
      kind: 'call',
      callee: fieldOf(node, 'name'),
      items: codeIn(fieldOf(node, 'body')).map(field),
      record: true,
    }),
    enum_variant: (node) => form.slot(node, fieldOf(node, 'name'), { how: 'declares' }),
    binary_expression: form.binary({ '+': 'sum' }),
    if_expression: form.branch('condition', 'consequence', 'alternative'),
    // These declare names whose values are not written.
    let_condition: (node) => ({ kind: 'slots', slots: boundBy(fieldOf(node, 'pattern')) }),
    match_arm: (node) => ({
      kind: 'function',
      parameters: boundBy(fieldOf(node, 'pattern')),
      result: fieldOf(node, 'value'),
    }),
    return_expression: form.returns,
    for_expression: form.loop('pattern', 'value'),
  },
  classes: [...TYPE_NODES, 'impl_item'],
  tokens: { nodes: ['macro_invocation', 'attribute_item', 'macro_definition'], parse: parseTokens },
  calls: {
    keep: form.words(`Some Ok Box.new Arc.new Rc.new String.from PathBuf.from Cow.Borrowed Cow.from Vec.from HashSet.from BTreeSet.from
      .into .to_string .to_owned .to_vec .clone .as_str .as_ref .as_slice`),
    list: ['vec'],
    map: form.words('HashMap.from BTreeMap.from IndexMap.from'),
    format: ['format'],
    defers: form.words('Lazy.new LazyLock.new LazyCell.new'),
  },
  shadows: true,
  ranges: ['FROM..=LAST', 'FROM..BELOW'],
  mutableStrings: true,
  versionOf: dependencyVersion,
  imports: (source) => source.root.descendantsOfType('use_declaration').flatMap((node) => importsOf({ source, node })),
  library: (path, place) =>
    resolvePath(path, place, 'value').flatMap((target) => (isItem(target) ? [] : target.outside)),
  definition(path, place) {
    for (let length = path.length; length > 0; length--) {
      const [found, other] = (['value', 'type'] as const).flatMap((space) =>
        resolvePath(path.slice(0, length), place, space).filter(isItem),
      )
      const name = found && !other && found.node.type !== 'mod_item' ? fieldOf(found.node, 'name') : undefined
      if (found && name) return { source: found.source, at: name.startIndex, rest: path.slice(length) }
    }
    return undefined
  },
}

const boundBy = (pattern: Node | undefined): Slot[] =>
  pattern
    ?.descendantsOfType('identifier')
    .flatMap((name) => (/^[a-z_]/.test(name.text) ? form.parameter(name, name) : [])) ?? []
