import type { Node } from 'web-tree-sitter'
import { type Import, typePath } from '../../kit/names/class-rules.js'
import { VariableFinder } from '../../kit/names/class-variables.js'
import { TypeFinder } from '../../kit/names/types.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { isPartial, variablesOf } from './members.js'
import { filesNamed } from './projects.js'

export const TYPE_NODES = ['class', 'struct', 'interface', 'record', 'enum'].map((kind) => `${kind}_declaration`)

function importsAt(source: Source, node: Node): Import[] {
  const imports: Import[] = []
  for (let holder = node.parent; holder; holder = holder.parent) {
    if (holder.parent && holder.parent.type !== 'namespace_declaration') continue
    for (const using of childrenOfType(holder, 'using_directive')) {
      const path = typePath(partsOf(using).at(-1)?.text ?? '')
      const name = using.childForFieldName('name')?.text
      // Inside a namespace, a directive may name its target from there.
      const scope = holder.parent ? source.scopeOf(using) : []
      imports.push({ path, name }, ...(scope.length > 0 ? [{ path: [...scope, ...path], name }] : []))
    }
  }
  return imports
}

export const TYPES = new TypeFinder({
  types: TYPE_NODES,
  bodies: ['declaration_list', 'enum_member_declaration_list'],
  locals: ['parameter', 'variable_declarator', 'declaration_pattern', 'declaration_expression', 'implicit_parameter'],
  identifiers: ['identifier'],
  nestedPackages: true,
  dottedProjects: true,
  freeFileNames: true,
  farFiles: filesNamed,
  bases(node) {
    const bases = node.type === 'enum_declaration' ? [] : partsOf(childOfType(node, 'base_list'))
    const names = bases
      .filter(({ type }) => type !== 'argument_list')
      .map((base) => (base.type === 'primary_constructor_base_type' ? (partsOf(base)[0] ?? base) : base).text)
    // A class inherits no members from an interface, and only its first base can be a class.
    return node.type === 'interface_declaration' ? names : names.slice(0, 1).filter((name) => !isInterface(name))
  },
  isBare: (base) => /^(?:object|Object|Attribute|EventArgs|\w*Exception)$/.test(base) || isInterface(base),
  arity: (node) => childrenOfType(childOfType(node, 'type_parameter_list'), 'type_parameter').length,
  isPartial,
  imports: importsAt,
  enums: (source) => source.declarations('enum_variant'),
  variables: (source) => source.memo(variablesOf),
})

export const VARIABLES = new VariableFinder(TYPES)

const isInterface = (name: string) => /^I[A-Z][a-z]/.test(typePath(name).at(-1) ?? '')
