import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Source } from '../../../model/index.js'
import { namesOf, specsOf } from '../nodes.js'

/** What a name refers to. */
export interface Definition {
  kind: 'const' | 'var' | 'parameter' | 'type' | 'func'
  name: string
  nameAt: number
  source: Source
  /** The spec, parameter, statement or function. */
  node: Node
  type?: Node
  /** The initialiser. For a constant without one, the initialiser that it repeats. */
  value?: Node
  /** For a spec: the enclosing declaration, and the spec's index in it. */
  block?: Node
  iota?: number
}

/** What a `const`, `var`, `type` or `func` declaration defines. */
export function definedBy(source: Source, declaration: Node): Definition[] {
  const named = (name: Node) => ({ name: name.text, nameAt: name.startIndex, source })
  if (declaration.type === 'function_declaration')
    return namesOf(declaration).map((name) => ({ ...named(name), kind: 'func', node: declaration }))
  const kind = (['const', 'var', 'type'] as const).find((word) => declaration.type === `${word}_declaration`)
  if (!kind) return []
  let type: Node | undefined
  let values: Node[] = []
  return specsOf(declaration).flatMap((node, iota) => {
    const list = fieldOf(node, 'value')
    if (list || kind !== 'const') [type, values] = [fieldOf(node, 'type'), partsOf(list)]
    // No spread here: a generated file has thousands of constants, and spreading is slow.
    return namesOf(node).map((name, index) => ({
      kind,
      name: source.slice(name),
      nameAt: name.startIndex,
      source,
      node,
      type,
      value: values[index],
      block: declaration,
      iota,
    }))
  })
}

function indexFile(source: Source) {
  const all = source.root.namedChildren.flatMap((node) => definedBy(source, node)).filter(({ name }) => name !== '_')
  return { all, byName: new Map(all.map((definition) => [definition.name, definition])) }
}

/** What a file defines outside its functions. */
export const definitionsOf = (source: Source): Definition[] => source.memo(indexFile).all
export const definitionIn = (source: Source, name: string): Definition | undefined =>
  source.memo(indexFile).byName.get(name)
