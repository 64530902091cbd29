import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { typePath } from '../../kit/names/class-rules.js'
import { filesMatching, wordPattern } from '../../kit/names/packages.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'

/** A type's declaration, one of its extensions, or the top level of a file. */
export interface Part {
  /** `enum`, `struct`, `class`, `actor`, `protocol` or `extension`; empty for a file. */
  kind: string
  path: string[]
  source: Source
  node: Node
  /** The superclass and protocols, as written. */
  bases: string[]
  /** The declarations in the body. */
  items: Node[]
}

export const nameIn = (node: Node): string[] => typePath(node.childForFieldName('name')?.text ?? '')

function listParts(source: Source): Part[] {
  const { root } = source
  const parts: Part[] = []
  const add = (part: Part) => {
    parts.push(part)
    for (const node of part.items.filter(({ type }) => type === 'class_declaration' || type === 'protocol_declaration'))
      add({
        kind: node.childForFieldName('declaration_kind')?.text ?? '',
        path: [...part.path, ...nameIn(node)],
        source,
        node,
        bases: childrenOfType(node, 'inheritance_specifier').map(({ text }) => text.replace(/^Swift\./, '')),
        items: partsOf(node.childForFieldName('body')),
      })
  }
  add({ kind: '', path: [], source, node: root, bases: [], items: partsOf(root) })
  return parts
}

/** Types inside functions are left out. */
export const partsIn = (source: Source): Part[] => source.memo(listParts)

/**
 * A package's target is everything below `Sources/NAME`. An Xcode target can't be determined, so the file's folder is
 * used.
 */
function moduleFolders(source: Source): string[] {
  const target = /^.*\/(?:Sources|Tests)\/[^/]+(?=\/)/.exec(source.path)?.[0]
  const folders = [target ?? dirname(source.path)]
  for (const folder of target ? folders : []) {
    const inner = source.list(folder).filter(({ kind, name }) => kind === 'folder' && !name.includes('.'))
    if (folders.length < 2000) folders.push(...inner.map(({ name }) => join(folder, name)))
  }
  return folders
}

/** The module's other files whose text matches. */
export const moduleFiles = (source: Source, pattern: RegExp): Source[] =>
  source.memo(moduleFolders).flatMap((folder) => filesMatching(source, folder, pattern))

const foundParts = () => new Map<string, Part[]>()

export const partsNamed = (source: Source, path: string[]): Part[] =>
  partsIn(source).filter((part) => part.path.join() === path.join())

/** A type's declaration and extensions, in this file and then in the rest of its module. */
export function allParts(source: Source, path: string[]): Part[] {
  const kept = source.memo(foundParts)
  const key = path.join()
  if (!kept.has(key)) {
    const declares = wordPattern(
      path.at(-1) ?? '',
      String.raw`\b(?:enum|struct|class|actor|protocol|extension)\s+(?:\w+\.)*`,
    )
    const own = partsNamed(source, path)
    const isPrivate = own.some(({ kind, node }) => kind !== 'extension' && isFilePrivate(node))
    const declared = own.some(({ kind }) => kind !== 'extension')
    // A file that declares its own private type of this name extends that type instead.
    const others = (isPrivate ? [] : moduleFiles(source, declares))
      .map((file) => partsNamed(file, path))
      .filter((parts) => parts.every(({ kind, node }) => kind === 'extension' || !(declared || isFilePrivate(node))))
    kept.set(key, [...own, ...others.flat()])
  }
  return kept.get(key) ?? []
}

/** The keyword modifiers, without attributes. */
export const modifiersOf = (node: Node): string[] => [
  ...partsOf(childOfType(node, 'modifiers')).flatMap(({ type, text }) => (type === 'attribute' ? [] : text)),
  ...node.children
    .filter(({ type }) => type === 'indirect' || (type === 'class' && node.type !== 'class_declaration'))
    .map(({ text }) => text),
]

export const accessOf = (node: Node | null | undefined): string | undefined =>
  node
    ? modifiersOf(node).find((word) => /^(?:open|public|package|internal|fileprivate|private)$/.test(word))
    : undefined

export const isFilePrivate = (node: Node): boolean => accessOf(node)?.endsWith('private') === true

/** A member of an extension or protocol inherits its visibility. */
export function visibilityOf(node: Node): string {
  const holder = node.parent?.parent
  const passesOn = /^(?:extension|protocol)$/.test(holder?.childForFieldName('declaration_kind')?.text ?? '')
  return accessOf(node) ?? (passesOn ? accessOf(holder) : undefined) ?? 'internal'
}
