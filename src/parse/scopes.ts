import type { Node } from 'web-tree-sitter'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Source } from '../../grammars/model/index.js'

export interface Surroundings {
  path: string[]
  /** The innermost named scope; the root where there is none. */
  scope: Node
  local: boolean
}

const insides = (source: Source) =>
  new Map<number, Surroundings>([
    [source.root.id, { path: source.language.namespace?.(source) ?? [], scope: source.root, local: false }],
  ])

/** What is around a node, the node itself left out. */
export function surroundingsOf(source: Source, node: Node): Surroundings {
  const known = source.memo(insides)
  const unknown: Node[] = []
  let ancestor = node.parent ?? source.root
  while (!known.has(ancestor.id)) {
    unknown.push(ancestor)
    ancestor = ancestor.parent ?? source.root
  }
  let inside = known.get(ancestor.id) as Surroundings
  for (const next of unknown.reverse()) {
    const names = namesOf(source, next)
    if (names) inside = { ...inside, path: [...inside.path, ...names], scope: next }
    if (source.language.locals?.includes(next.type)) inside = { ...inside, local: true }
    known.set(next.id, inside)
  }
  return inside
}

function namesOf(source: Source, node: Node): string[] | undefined {
  const { scopes = {} } = source.language
  const rule = Object.hasOwn(scopes, node.type) ? scopes[node.type] : undefined
  if (typeof rule !== 'string') return rule?.(node)
  const name = node.childForFieldName(rule) ?? node.namedChildren.find(({ type }) => type === rule)
  return name ? splitName(source.slice(name).replace(/\s*<[\s\S]*/, '')) : undefined
}
