import { basename, dirname, join } from 'pathe'
import { fieldAt, isSame } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { stringOf } from '../../../model/values.js'
import { attributesOn } from '../syntax/attributes.js'
import { nameOf } from '../syntax/item.js'
import { libraryOf, packageOf } from './manifest.js'

// Finds the module tree of a crate. A module is represented by the node that holds its items: a file's root, or the
// body of a `mod`.

const OWNS_FOLDER = /\/(?:mod|lib|main)\.rs$/
const TARGET = /\/(?:(?:bin|examples|tests|benches)\/[^/]+|build)\.rs$/

export const isModule = ({ node }: Place): boolean => node.type === 'source_file' || node.parent?.type === 'mod_item'

export function moduleAround({ source, node }: Place): Place {
  for (let outer = node.parent; outer; outer = outer.parent)
    if (outer.type === 'declaration_list' && isModule({ source, node: outer })) return { source, node: outer }
  return { source, node: source.root }
}

/** The files that `mod name;` may stand for. */
function filesOf(declaration: Place): string[] {
  const { source, node } = declaration
  const inline = source.scopeOf(node)
  const folder = dirname(source.path)
  const own = source.path.replace(/\.rs$/, '')
  // A crate's root may have any name, and its modules are in the same folder.
  const base = join(OWNS_FOLDER.test(source.path) || source.memo(looksLikeRoot) ? folder : own, ...inline)
  const paths = attributesOn(declaration).filter(({ name }) => name === 'path')
  const written = paths.map(({ args }) =>
    join(inline.length > 0 ? base : folder, stringOf(source.evaluate(args[0]?.text ?? '')) ?? ''),
  )
  if (paths.some(({ when }) => !when)) return written
  return [...written, join(base, `${nameOf(declaration)}.rs`), join(base, nameOf(declaration), 'mod.rs')]
}

function looksLikeRoot(source: Source): boolean {
  if (/\/(?:lib|main)\.rs$/.test(source.path) || /^(?:pub |async )*fn main\(/m.test(source.text)) return true
  const manifest = source.memo(packageOf)
  if (!manifest) return false
  const inPackage = source.path.slice(manifest.folder.length).replace(/^\/src(?=\/bin\/)/, '')
  return libraryOf(manifest) === source.path || TARGET.exec(inPackage)?.index === 0
}

export function modulesOf(declaration: Place): Place[] {
  const body = fieldAt(declaration, 'body')
  if (body) return [body]
  const files = filesOf(declaration).flatMap((path) => declaration.source.open(path) ?? [])
  return files.map((source) => ({ source, node: source.root }))
}

/** Maps each file that a `mod name;` in this source may refer to onto the first such declaration. */
function fileModules(source: Source): Map<string, Place> {
  const declarations = source.root.descendantsOfType('mod_item').filter((node) => !node.childForFieldName('body'))
  return new Map(
    declarations.toReversed().flatMap((node) => filesOf({ source, node }).map((path) => [path, { source, node }])),
  )
}

/** The module that declares a file; `root` for a crate's root, and undefined if that can't be determined. */
function declarerOf(source: Source): Place | 'root' | undefined {
  if (source.memo(looksLikeRoot)) return 'root'
  const manifest = source.memo(packageOf)
  let isInCrate = manifest !== undefined
  for (let folder = dirname(source.path); dirname(folder) !== folder; folder = dirname(folder)) {
    const usual = ['mod.rs', `../${basename(folder)}.rs`, 'lib.rs', 'main.rs'].map((name) => join(folder, name))
    for (const path of manifest?.folder === folder ? [libraryOf(manifest)] : usual) {
      const candidate = path === source.path ? undefined : source.open(path)
      const declaration = candidate?.memo(fileModules).get(source.path)
      if (declaration) return moduleAround(declaration)
      isInCrate ||= candidate !== undefined
    }
    if (manifest?.folder === folder) break
  }
  return isInCrate ? undefined : 'root'
}

const outerOf = (module: Place) =>
  module.node.type === 'source_file' ? module.source.memo(declarerOf) : moduleAround(module)

export function parentOf(module: Place): Place | undefined {
  const outer = outerOf(module)
  return outer === 'root' ? undefined : outer
}

/**
 * A module and its ancestors, innermost first. `#[path]` can make files declare each other, so a repeat ends the list.
 */
export function lineageOf(module: Place): Place[] {
  const lineage: Place[] = []
  for (let next: Place | undefined = module; next; next = parentOf(next)) {
    if (lineage.some((known) => isSame(known, next))) break
    lineage.push(next)
  }
  return lineage
}

export const rootOf = (module: Place): Place | undefined => lineageOf(module).find((outer) => outerOf(outer) === 'root')
