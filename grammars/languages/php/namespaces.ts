import type { Node } from 'web-tree-sitter'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'

/** One name that a `use` statement brings in. */
export interface Use {
  /** Fully qualified, without a leading backslash. */
  name: string
  alias?: string
  /** `function` or `const`; undefined for a class or namespace. */
  kind?: string
  statement: Node
  clause: Node
}

interface Namespace {
  name: string
  startIndex: number
  uses: Use[]
}

export const lastPart = (name: string): string => name.slice(name.lastIndexOf('\\') + 1)

function usesOf(statement: Node): Use[] {
  const group = statement.childForFieldName('body')
  const prefix = group ? `${childOfType(statement, 'namespace_name')?.text}\\` : ''
  const clauses = childrenOfType(group ?? statement, 'namespace_use_clause')
  const kindOf = (node: Node | undefined) => node?.childForFieldName('type')?.text.toLowerCase()
  return clauses.map((clause) => ({
    name: (prefix + partsOf(clause)[0]?.text).replace(/^\\/, ''),
    alias: clause.childForFieldName('alias')?.text,
    // The grammar gives the `const` of `use const A, B` to the first clause.
    kind: kindOf(clause) ?? kindOf(group ? statement : clauses[0]),
    statement,
    clause,
  }))
}

function listNamespaces({ root }: Source): Namespace[] {
  const namespaces: Namespace[] = [{ name: '', startIndex: 0, uses: [] }]
  const visit = (node: Node) => {
    if (node.type === 'namespace_use_declaration') namespaces.at(-1)?.uses.push(...usesOf(node))
    if (node.type !== 'namespace_definition') return
    namespaces.push({ name: node.childForFieldName('name')?.text ?? '', startIndex: node.startIndex, uses: [] })
    partsOf(node.childForFieldName('body')).forEach(visit)
  }
  root.namedChildren.forEach(visit)
  return namespaces
}

export const namespacesOf = (source: Source): Namespace[] => source.memo(listNamespaces)

export const namespaceAt = (source: Source, node: Node): Namespace =>
  namespacesOf(source).findLast(({ startIndex }) => startIndex <= node.startIndex) as Namespace

/** The file's namespace, where one `namespace A;` holds all of it. */
export function fileNamespace({ root }: Source): string[] {
  const [only, ...others] = childrenOfType(root, 'namespace_definition')
  const holdsAll = only && others.length === 0 && !only.childForFieldName('body')
  return (holdsAll && only.childForFieldName('name')?.text.split('\\')) || []
}

/** The fully qualified name of a declaration at a node. */
export const declaredName = (source: Source, node: Node, name: string): string =>
  [namespaceAt(source, node).name, name].filter(Boolean).join('\\')

/** The fully qualified name that a class name, or with `const` a constant name, refers to at a node. */
export function fullName(source: Source, node: Node, written: string, kind?: 'const'): string {
  if (written.startsWith('\\')) return written.slice(1)
  const [first = '', ...rest] = written.split('\\')
  if (first === 'namespace') return declaredName(source, node, rest.join('\\'))
  const isConstant = kind !== undefined && rest.length === 0
  const used = namespaceAt(source, node).uses.find(({ name, alias = lastPart(name), kind: own }) =>
    isConstant ? own === kind && alias === first : !own && alias.toLowerCase() === first.toLowerCase(),
  )
  return used ? [used.name, ...rest].join('\\') : declaredName(source, node, written)
}
