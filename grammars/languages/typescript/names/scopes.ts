import { fieldAt, parentOf, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { oncePerNode } from '../once.js'
import { declaratorsOf, statementsIn } from '../statements.js'
import { FUNCTIONS, is, keyOf, NAMESPACES, part } from '../syntax.js'

/** Types and values have separate namespaces: `const A` and `type A` may coexist. */
export type Space = 'value' | 'type'

/** The declaration, import or parameter that introduces a name. */
export interface Definition extends Place {
  /** Set where the name is only a value, or only a type. */
  space?: Space
  exported?: boolean
  /** The property path to the name within a destructured value or an imported module. */
  picks?: string[]
  /** The module specifier, for an import. */
  from?: Place
  /** The rest of a dotted namespace: `B` where the name is the `A` of `namespace A.B`. */
  inner?: string[]
  /** The value is not in the source: a parameter, a loop variable, a pattern with a default. */
  opaque?: boolean
}

type Entry = [name: string, definition: Definition]

/** The names that a pattern binds, each with its property path where the pattern is simple enough. */
export function namesInPattern(pattern: Place | undefined, picks?: string[]): { name: Place; picks?: string[] }[] {
  switch (pattern?.node.type) {
    case 'identifier':
      return [{ name: pattern, picks }]
    case 'shorthand_property_identifier_pattern':
      return [{ name: pattern, picks: picks && [...picks, textOf(pattern)] }]
    case 'pair_pattern': {
      const key = is(fieldAt(pattern, 'key'), 'computed_property_name') ? undefined : keyOf(fieldAt(pattern, 'key'))
      return namesInPattern(fieldAt(pattern, 'value'), picks && key !== undefined ? [...picks, key] : undefined)
    }
    case 'object_pattern':
      return partsAt(pattern).flatMap((inner) => namesInPattern(inner, picks))
    case 'array_pattern':
    case 'rest_pattern':
    case 'formal_parameters':
      return partsAt(pattern).flatMap((inner) => namesInPattern(inner))
    default:
      return pattern ? namesInPattern(fieldAt(pattern, 'left') ?? fieldAt(pattern, 'pattern')) : []
  }
}

const opaque = (pattern: Place | undefined): Entry[] =>
  namesInPattern(pattern).map(({ name }) => [textOf(name), { ...name, space: 'value', opaque: true }])

function importsOf(statement: Place): Entry[] {
  const required = part(statement, 'import_require_clause')
  const from = fieldAt(required ?? statement, 'source')
  const entry = (name: Place | undefined, picks: string[]): Entry[] =>
    name ? [[textOf(name), { ...name, from, picks }]] : []
  if (required) return entry(partsAt(required)[0], [])
  return partsAt(part(statement, 'import_clause')).flatMap((clause) => {
    if (is(clause, 'identifier')) return entry(clause, ['default'])
    if (is(clause, 'namespace_import')) return entry(partsAt(clause)[0], [])
    return partsAt(clause).flatMap((specifier) =>
      entry(fieldAt(specifier, 'alias') ?? fieldAt(specifier, 'name'), [keyOf(fieldAt(specifier, 'name')) ?? '']),
    )
  })
}

function definedBy(statement: Place): Entry[] {
  const at = { source: statement.source, node: statement.node }
  if (is(at, 'import_statement')) return importsOf(at)
  if (is(at, 'import_alias')) return [[textOf(partsAt(at)[0]), at]]
  const written = textOf(fieldAt(at, 'name'))
  if (is(at, ...NAMESPACES)) {
    const [name = '', ...inner] = written.split('.')
    return [[name, { ...at, inner }]]
  }
  if (is(at, 'interface_declaration', 'type_alias_declaration')) return [[written, { ...at, space: 'type' }]]
  if (is(at, ...FUNCTIONS, 'function_signature')) return [[written, { ...at, space: 'value' }]]
  if (written) return [[written, at]]
  return declaratorsOf(at).flatMap((declarator) =>
    namesInPattern(fieldAt(declarator, 'name'), []).map(
      ({ name, picks }): Entry => [textOf(name), { ...declarator, space: 'value', picks, opaque: !picks }],
    ),
  )
}

function blockEntries(block: Place): Entry[] {
  const own = statementsIn(block).flatMap((statement) =>
    definedBy(statement).map(([name, definition]): Entry => [name, { ...definition, exported: statement.exported }]),
  )
  if (!is(block, 'program') && !is(parentOf(block), ...FUNCTIONS, ...NAMESPACES)) return own
  // A `var` in an inner block belongs to the whole function: `var a = 1; if (b) { var a = 2 }`.
  const hoisted = (/\bvar\s/.test(textOf(block)) ? block.node.descendantsOfType('variable_declaration') : [])
    .map((node) => ({ source: block.source, node }))
    .filter((declaration) => isHoistedTo(block, declaration))
  return [...own, ...hoisted.flatMap(declaratorsOf).flatMap((declarator) => opaque(fieldAt(declarator, 'name')))]
}

function isHoistedTo(block: Place, declaration: Place): boolean {
  let isNested = false
  for (let outer = parentOf(declaration); outer && outer.node.id !== block.node.id; outer = parentOf(outer)) {
    if (is(outer, ...FUNCTIONS, ...NAMESPACES)) return false
    isNested ||= !is(outer, 'export_statement', 'ambient_declaration')
  }
  return isNested
}

function entriesOf(scope: Place): Entry[] {
  if (is(scope, 'program', 'statement_block')) return blockEntries(scope)
  if (is(scope, 'switch_body')) return partsAt(scope).flatMap(blockEntries)
  if (is(scope, 'for_in_statement')) return fieldAt(scope, 'kind') ? opaque(fieldAt(scope, 'left')) : []
  if (is(scope, 'for_statement'))
    return partsAt(fieldAt(scope, 'initializer')).flatMap((declarator) => opaque(fieldAt(declarator, 'name')))
  const generics = partsAt(fieldAt(scope, 'type_parameters')).map(
    (parameter): Entry => [textOf(fieldAt(parameter, 'name')), { ...parameter, space: 'type', opaque: true }],
  )
  return [...generics, ...opaque(fieldAt(scope, 'parameters') ?? fieldAt(scope, 'parameter'))]
}

/** The names that a node introduces for the code inside it. */
export const namesIn = oncePerNode(
  (scope) => {
    const names = new Map<string, Definition[]>()
    for (const [name, definition] of entriesOf(scope)) names.set(name, [...(names.get(name) ?? []), definition])
    return names
  },
  () => new Map<string, Definition[]>(),
)

export const inSpace = (definitions: Definition[] | undefined, space: Space): Definition[] =>
  definitions?.filter((definition) => (definition.space ?? space) === space) ?? []

/** The innermost definitions of a name. `merged` adds the definitions that a scope gets by declaration merging. */
export function definitionsOf(
  name: string,
  from: Place,
  space: Space,
  merged?: (scope: Place) => Definition[],
): Definition[] {
  for (let scope: Place | undefined = from; scope; scope = parentOf(scope)) {
    const own = inSpace(namesIn(scope).get(name), space)
    const found = own.length > 0 ? own : (merged?.(scope) ?? [])
    if (found.length > 0) return found
  }
  return []
}
