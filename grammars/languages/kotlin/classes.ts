import type { Node } from 'web-tree-sitter'
import { type Import, typePath } from '../../kit/names/class-rules.js'
import { VariableFinder } from '../../kit/names/class-variables.js'
import { TypeFinder } from '../../kit/names/types.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import { isBareJvmType } from '../../kit/values/jvm.js'
import type { Source } from '../../model/index.js'
import { variablesOf } from './members.js'

/** A companion object is left out, since its members are reached through its class's name. */
export const TYPE_NODES = ['class_declaration', 'object_declaration']

const importsOf = ({ root }: Source): Import[] =>
  childrenOfType(root, 'import_list')
    .flatMap((list) => childrenOfType(list, 'import_header'))
    .map((node) => {
      const path = withoutCompanion(typePath(childOfType(node, 'identifier')?.text ?? ''))
      const alias = childOfType(childOfType(node, 'import_alias'), 'type_identifier')?.text
      return { path, name: childOfType(node, 'wildcard_import') ? undefined : (alias ?? path.at(-1)) }
    })

export const withoutCompanion = (path: string[]): string[] => path.filter((name) => name !== 'Companion')

/** Each supertype, with the arguments of its constructor where it is a class. */
export const supertypesOf = (node: Node): { name: string; passed?: Node }[] =>
  childrenOfType(node, 'delegation_specifier').map((specifier) => {
    const call = childOfType(specifier, 'constructor_invocation', 'explicit_delegation')
    return {
      name: childOfType(call ?? specifier, 'user_type')?.text ?? '',
      passed: childOfType(call, 'value_arguments'),
    }
  })

export const TYPES = new TypeFinder({
  types: TYPE_NODES,
  bodies: ['class_body', 'enum_class_body'],
  locals: ['parameter', 'variable_declaration', 'class_parameter'],
  identifiers: ['simple_identifier'],
  topLevel: true,
  freeFileNames: true,
  bases: (node) => supertypesOf(node).map(({ name }) => name),
  isBare: (base) => isBareJvmType(base) || base === 'Parcelable',
  imports: (source) => source.memo(importsOf),
  enums: (source) => source.captured('enum_variant'),
  variables: (source) => source.memo(variablesOf),
})

export const VARIABLES = new VariableFinder(TYPES)
