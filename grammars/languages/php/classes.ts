import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { fileNamed, folderOfPackage } from '../../kit/names/packages.js'
import { firstOf } from '../../kit/names/types.js'
import { childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { declaredName, fullName, namespaceAt } from './namespaces.js'

export const CLASS_NODES = ['class_declaration', 'interface_declaration', 'trait_declaration', 'enum_declaration']

/** A class, interface, trait or enum. */
export interface Class {
  /** The fully qualified name. */
  name: string
  source: Source
  node: Node
}

const listClasses = (source: Source): Class[] =>
  source.root
    .descendantsOfType(CLASS_NODES)
    .map((node) => ({ source, node, name: declaredName(source, node, node.childForFieldName('name')?.text ?? '') }))

const classesOf = (source: Source): Class[] => source.memo(listClasses)

/** Undefined inside an anonymous class, whose `self` is not the enclosing named class. */
function classAround(source: Source, node: Node): Class | undefined {
  let holder: Node | null = node
  while (holder && holder.type !== 'anonymous_class' && !CLASS_NODES.includes(holder.type)) holder = holder.parent
  return classesOf(source).find((found) => found.node.id === holder?.id)
}

/** The PSR-4 prefixes of the nearest composer.json, each with a folder. */
function autoloaded(source: Source): { prefix: string; folder: string }[] {
  for (let folder = dirname(source.path); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = source.read(join(folder, 'composer.json'))
    if (manifest === undefined) continue
    return [...manifest.matchAll(/"((?:\w+\\\\)+)"\s*:\s*(\[[^\]]*\]|"[^"]*")/g)].flatMap(([, prefix = '', all = '']) =>
      [...all.matchAll(/"([^"]*)"/g)].map(([, path = '']) => ({
        prefix: prefix.replaceAll('\\\\', '\\'),
        folder: join(folder, path),
      })),
    )
  }
  return []
}

/** The class that a name refers to at a node: in this file, or in the file that the autoloader would load. */
export function findClass(source: Source, node: Node, written: string): Class | undefined {
  if (/^(?:self|static|parent)$/i.test(written)) {
    const own = classAround(source, node)
    if (own?.node.type === 'trait_declaration') return undefined
    if (/^self$/i.test(written)) return own
    if (/^parent$/i.test(written)) return own && basesOf(own, ['base_clause'])[0]
    // A subclass may have its own `static::LIMIT`.
    return own?.node.children.some(({ type }) => type === 'enum' || type === 'final_modifier') ? own : undefined
  }
  const name = fullName(source, node, written)
  const declaredIn = (file: Source | undefined) => {
    const found = file && classesOf(file).filter((candidate) => candidate.name.toLowerCase() === name.toLowerCase())
    return found?.length === 1 ? found[0] : undefined
  }
  const path = name.split('\\')
  const own = namespaceAt(source, node).name.split('\\').filter(Boolean)
  const near = folderOfPackage(source, own, path.slice(0, -1))
  return (
    declaredIn(source) ??
    declaredIn(near ? fileNamed(source, near, path.at(-1) ?? '') : undefined) ??
    firstOf(source.memo(autoloaded), ({ prefix, folder }) =>
      name.startsWith(prefix) ? declaredIn(fileNamed(source, folder, name.slice(prefix.length))) : undefined,
    )
  )
}

/** The classes that these kinds of clause name, with undefined for each class that is not found. */
export function basesOf({ source, node }: Class, clauses: string[]): (Class | undefined)[] {
  return clauses
    .flatMap((type) => childrenOfType(type === 'use_declaration' ? node.childForFieldName('body') : node, type))
    .flatMap(partsOf)
    .filter(({ type }) => type.endsWith('name'))
    .map(({ text }) => (/^parent$/i.test(text) ? undefined : findClass(source, node, text)))
}
