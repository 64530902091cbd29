import type { Node } from 'web-tree-sitter'
import type { Source } from '../../../model/index.js'
import { isExported, pathOf } from '../nodes.js'
import { type Definition, definitionIn } from './definitions.js'
import { importedFiles, importPathOf, importsOf, usualName } from './imports.js'
import { localAt } from './locals.js'
import { type PackageFile, packageOf } from './packages.js'

/** Nearly every file mentions these, so looking for them would parse the whole package. */
export const PREDECLARED =
  /^(?:u?int(?:8|16|32|64)?|uintptr|byte|rune|float(?:32|64)|complex(?:64|128)|string|bool|error|any|len|new|make|append)$/

const answers = () => new Map<string, Definition[]>()

/**
 * The definitions of a name at a node. Files for different builds may each have one, and `most` avoids parsing them
 * all.
 */
export function definitionsAt(
  source: Source,
  path: string[],
  node: Node,
  most = Number.POSITIVE_INFINITY,
): Definition[] {
  const [first = '', second] = path
  const near = localAt(source, first, node.startIndex) ?? definitionIn(source, first)
  if (near || path.length > 2) return near && second === undefined ? [near] : []
  const kept = source.memo(answers)
  const key = `${path.join('.')} ${most}`
  const found =
    kept.get(key) ?? (second === undefined ? inPackage(source, first, most) : imported(source, first, second, most))
  kept.set(key, found)
  return found
}

/** The definition that a name node refers to, if there is exactly one. */
export function definitionOf(source: Source, node: Node | undefined): Definition | undefined {
  const path = pathOf(node)
  const found = path && node ? definitionsAt(source, path, node) : []
  return found.length === 1 ? found[0] : undefined
}

/** `net/http.StatusOK` for `http.StatusOK`; undefined if the first name is not an import. */
export function importedName(source: Source, path: string[] | undefined, node: Node): string | undefined {
  const [first = '', second] = path ?? []
  if (path?.length !== 2 || localAt(source, first, node.startIndex)) return undefined
  const importPath = importPathOf(source, first)
  return importPath && `${importPath}.${second}`
}

/** A use such as `x = Name` or `p.Name` is not a reason to parse a file. */
function mayDefine(files: PackageFile[], name: string): PackageFile[] {
  const defines = new RegExp(String.raw`(?:^|[(;,/]|\b(?:const|var|type|func))[ \t]*${name}(?![\w.])`, 'm')
  return files.filter(({ text }) => text.includes(name) && defines.test(text))
}

function search(source: Source, files: PackageFile[], name: string, most: number): Definition[] {
  const found: Definition[] = []
  for (const { path } of mayDefine(files, name)) {
    const file = path === source.path ? undefined : source.open(path)
    const definition = file && definitionIn(file, name)
    if (definition && found.push(definition) >= most) break
  }
  return found
}

function inPackage(source: Source, name: string, most: number): Definition[] {
  if (PREDECLARED.test(name)) return []
  // Every file of a package may use one name, so they share the search for it.
  const own = packageOf(source)
  const definers = source.shared(`go definers ${own.key} ${name}`, () => mayDefine(own.containing(name), name))
  const found = search(source, definers, name, most)
  if (found.length > 0 || !isExported(name)) return found
  const dotted = importsOf(source).filter(({ alias }) => alias === '.')
  return dotted.flatMap(({ path }) => search(source, importedFiles(source, path, name), name, most))
}

function imported(source: Source, packageName: string, name: string, most: number): Definition[] {
  const importPath = isExported(name) ? importPathOf(source, packageName) : undefined
  return importPath ? search(source, importedFiles(source, importPath, name), name, most) : []
}

/** `cobra.Command`, whatever alias the file imports cobra under. Without the import, the name as written. */
export function libraryName(source: Source, node: Node | undefined): string | undefined {
  const [first = '', second] = pathOf(node) ?? []
  if (!node || second === undefined || localAt(source, first, node.startIndex)) return undefined
  const importPath = importPathOf(source, first)
  if (importPath) return `${usualName(importPath)}.${second}`
  return definitionsAt(source, [first], node).length > 0 ? undefined : `${first}.${second}`
}
