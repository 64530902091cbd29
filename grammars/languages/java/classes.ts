import { type Import, typePath } from '../../kit/names/class-rules.js'
import { VariableFinder } from '../../kit/names/class-variables.js'
import { TypeFinder } from '../../kit/names/types.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import { isBareJvmType } from '../../kit/values/jvm.js'
import type { Source } from '../../model/index.js'
import { variablesOf } from './members.js'

export const TYPE_NODES = ['class', 'interface', 'record', 'enum', 'annotation_type'].map(
  (kind) => `${kind}_declaration`,
)

export const NAME_NODES = ['identifier', 'scoped_identifier']

function importsOf({ root }: Source): Import[] {
  const written = childrenOfType(root, 'import_declaration').map((node) => {
    const path = typePath(childOfType(node, ...NAME_NODES)?.text ?? '')
    return { path, name: childOfType(node, 'asterisk') ? undefined : path.at(-1) }
  })
  // Only the JDK's own sources have `java.lang` under their root.
  const isJdk = /^package (?:java|javax|jdk|sun|com\.sun)\./.test(childOfType(root, 'package_declaration')?.text ?? '')
  return isJdk ? [...written, { path: ['java', 'lang'] }] : written
}

export const TYPES = new TypeFinder({
  types: TYPE_NODES,
  bodies: ['class_body', 'interface_body', 'enum_body', 'enum_body_declarations', 'annotation_type_body'],
  locals: ['formal_parameter', 'variable_declarator', 'enhanced_for_statement', 'type_pattern'],
  identifiers: ['identifier'],
  bases: (node) =>
    childrenOfType(node, 'superclass', 'super_interfaces', 'extends_interfaces')
      .flatMap((clause) => partsOf(childOfType(clause, 'type_list') ?? clause))
      .map(({ text }) => text),
  isBare: isBareJvmType,
  imports: (source) => source.memo(importsOf),
  enums: (source) => source.captured('enum_variant'),
  variables: (source) => source.memo(variablesOf),
})

export const VARIABLES = new VariableFinder(TYPES)
