import type { Node } from 'web-tree-sitter'
import type { Import } from '../../kit/names/class-rules.js'
import { VariableFinder } from '../../kit/names/class-variables.js'
import { TypeFinder } from '../../kit/names/types.js'
import type { Constructor, Parameter, Passed } from '../../kit/rows/constructors.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import { isBareJvmType } from '../../kit/values/jvm.js'
import type { Source } from '../../model/index.js'
import { selectorsOf } from './imports.js'
import { variablesOf } from './members.js'

export const TYPE_NODES = ['class', 'trait', 'object', 'enum'].map((kind) => `${kind}_definition`)

export const nameOf = (node: Node): string => node.childForFieldName('name')?.text.replaceAll('`', '') ?? ''

export const bodyOf = (node: Node): Node[] => partsOf(childOfType(node, 'template_body', 'enum_body'))

export const passedIn = (list: Node | undefined): Passed[] =>
  partsOf(list).map((node) => {
    const [name, value] = node.type === 'assignment_expression' ? partsOf(node) : []
    return value ? { name: name?.text, node: value } : { node }
  })

/** The supertypes of a definition or of `new A(1) with B`. Only the first has arguments. */
export function supertypesOf(node: Node): { names: string[]; passed: Passed[] } {
  const clause = node.type === 'instance_expression' ? node : childOfType(node, 'extends_clause')
  const written = partsOf(clause)
    .filter(({ type }) => /type/.test(type))
    .flatMap((type) => (type.type === 'compound_type' ? partsOf(type) : [type]))
  return {
    names: written.map(({ text }) => text.replace(/[[(][\s\S]*/, '')),
    passed: passedIn(childOfType(clause, 'arguments')),
  }
}

/** The first list only: later ones are mostly implicit. */
export const parametersOf = (node: Node): Parameter[] =>
  childrenOfType(childOfType(node, 'class_parameters', 'parameters'), 'class_parameter', 'parameter').map(
    (parameter) => {
      const [type, fallback] = [parameter.childForFieldName('type'), parameter.childForFieldName('default_value')]
      return {
        name: nameOf(parameter),
        type: type?.text.replace(/\*$/, '') ?? '',
        variadic: type?.type === 'repeated_parameter_type',
        fallback: fallback ? { node: fallback } : undefined,
      }
    },
  )

export function constructorsOf(source: Source, node: Node): Constructor[] {
  const auxiliary = bodyOf(node)
    .filter((member) => member.type === 'function_definition' && nameOf(member) === 'this')
    .map((member) => ({
      source,
      parameters: parametersOf(member),
      delegates: passedIn(member.childForFieldName('body')?.descendantsOfType('arguments')[0]),
    }))
  return [{ source, parameters: parametersOf(node) }, ...auxiliary]
}

const typeNames = (source: Source) => new Set(TYPES.all(source).map(({ path }) => path.join('.')))

/**
 * The imports above a node, innermost first. The object in `import Limits._` is resolved from the import's position.
 */
function importsAt(source: Source, node: Node): Import[] {
  const statements: Node[] = []
  for (let holder = node.parent; holder; holder = holder.parent) {
    const above = childrenOfType(holder, 'import_declaration').filter(({ endIndex }) => endIndex <= node.startIndex)
    statements.push(...above.reverse())
  }
  return statements.flatMap((statement) => {
    const selectors = selectorsOf(statement)
    const scope = source.scopeOf(statement)
    return selectors.flatMap(({ prefix, name, alias }): Import[] => {
      const [head = ''] = prefix
      const holders = scope.map((_, index) => scope.slice(0, scope.length - index))
      const declaring = holders.find((holder) => source.memo(typeNames).has([...holder, head].join('.')))
      const start = declaring ?? (/^\p{Lu}/u.test(head) ? TYPES.packageAt(source, statement) : [])
      const path = [...start, ...prefix].filter((part) => part !== '_root_')
      if (!/^[_*]$/.test(name)) return [{ path: [...path, name], name: alias ?? name }]
      // `import A.{B => _, _}` imports all but `B`, which is then treated as unknown.
      const left = selectors.filter((other) => other.alias).map((other) => ({ path: [], name: other.name }))
      return [...left, { path }]
    })
  })
}

export const TYPES: TypeFinder = new TypeFinder({
  types: TYPE_NODES,
  bodies: ['template_body', 'enum_body'],
  locals: ['parameter', 'val_definition', 'var_definition', 'binding', 'capture_pattern'],
  identifiers: ['identifier'],
  topLevel: true,
  freeFileNames: true,
  bases: (node) => supertypesOf(node).names,
  isBare: (base) => isBareJvmType(base) || /^(?:AnyVal|AnyRef|Product|Enumeration|App|Ordered)$/.test(base),
  imports: importsAt,
  enums: (source) => source.captured('enum_variant'),
  variables: (source) => source.memo(variablesOf),
})

export const VARIABLES = new VariableFinder(TYPES)
