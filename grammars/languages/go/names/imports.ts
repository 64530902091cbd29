import { dirname, join, relative } from 'pathe'
import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Source } from '../../../model/index.js'
import { specsOf } from '../nodes.js'
import { filesIn, headerOf, type PackageFile, packageIn } from './packages.js'

const NO_PACKAGES = /^(?:[._]|(?:vendor|testdata|node_modules)$)/

interface Module {
  folder: string
  path: string
  text: string
  /** Import path prefixes with their folders, longest first: the module's own, and its local `replace` lines. */
  roots: [prefix: string, folder: string][]
}

function findModule(source: Source): Module | undefined {
  for (let folder = dirname(source.path); ; folder = dirname(folder)) {
    const text = source.read(join(folder, 'go.mod'))
    if (text !== undefined) return readModule(folder, text)
    if (folder === dirname(folder)) return undefined
  }
}

function readModule(folder: string, text: string): Module {
  const path = /^\s*module\s+"?([^\s"]+)/m.exec(text)?.[1] ?? ''
  // `replace example.org/kit v1.2.0 => ../kit`, with or without `replace` and the version.
  const replacements = text.matchAll(/^[ \t]*(?:replace\s+)?([^\s/]\S*)(?: v\S+)?[ \t]+=>[ \t]+(\.\S*)/gm)
  const roots: Module['roots'] = [[path, folder]]
  for (const [, prefix = '', to = ''] of replacements) roots.push([prefix, join(folder, to)])
  return { folder, path, text, roots: roots.sort(([a], [b]) => b.length - a.length) }
}

/** False only if the project has a `go.mod` that does not name the module. */
export const mayDependOn = (source: Source, module: string): boolean =>
  source.memo(findModule)?.text.includes(module) ?? true

/** The version of a module that the project's `go.mod` requires: `v1.4.0`. */
export const requiredVersion = (source: Source, module: string): string | undefined =>
  source.memo(findModule)?.text.split(`${module} `)[1]?.match(/^v\S+/)?.[0]

export const isStandard = (importPath: string): boolean => !importPath.split('/')[0]?.includes('.')

/** The files of an imported package, if the project has them. `word` limits them to those that may contain it. */
export function importedFiles(source: Source, importPath: string, word?: string): PackageFile[] {
  const filesAt = (folder: string) =>
    word === undefined ? filesIn(source, folder) : packageIn(source, folder).containing(word)
  const module = source.memo(findModule)
  if (!module) return []
  const root = module.roots.find(([prefix]) => `${importPath}/`.startsWith(`${prefix}/`))
  if (root) return filesAt(join(root[1], importPath.slice(root[0].length)))
  // The standard library's own go.mod calls it `std`, which its import paths leave out.
  if (isStandard(importPath)) return module.path === 'std' ? filesAt(join(module.folder, importPath)) : []
  return filesAt(join(module.folder, 'vendor', importPath))
}

const listImports = ({ root }: Source) =>
  root.namedChildren
    .filter(({ type }) => type === 'import_declaration')
    .flatMap(specsOf)
    .map((spec) => ({ alias: fieldOf(spec, 'name')?.text, path: fieldOf(spec, 'path')?.text.slice(1, -1) ?? '' }))

export const importsOf = (source: Source): { alias?: string; path: string }[] => source.memo(listImports)

/** `yaml` for `gopkg.in/yaml.v3`, `env` for `github.com/caarlos0/env/v11`. */
export const usualName = (path: string) => path.replace(/[./]v\d+$/, '').replace(/^.*\/(?:go-)?/, '')

/** The import path that a package name refers to in a file. */
export function importPathOf(source: Source, name: string): string | undefined {
  const imports = importsOf(source)
  const found =
    imports.find(({ alias }) => alias === name) ??
    imports.find(({ alias, path }) => !alias && (usualName(path) === name || path.endsWith(`/${name}`))) ??
    imports.find(({ alias, path }) => !alias && importedFiles(source, path)[0]?.name === name)
  return found?.path
}

/** The files of the module, outside a source's own package, that import that package. */
export const importersOf = (source: Source): PackageFile[] => source.memo(findImporters)

function findImporters(source: Source): PackageFile[] {
  const module = source.memo(findModule)
  if (!module || headerOf(source).name === 'main') return []
  const quoted = `"${join(module.path, relative(module.folder, dirname(source.path)))}"`
  const inside = (folder: string): PackageFile[] => {
    const entries = source.list(folder)
    if (folder !== module.folder && entries.some(({ name }) => name === 'go.mod')) return []
    const folders = entries.filter(({ name, kind }) => kind === 'folder' && !NO_PACKAGES.test(name))
    const files = filesIn(source, folder).filter(({ text }) => text.includes(quoted))
    return [...files, ...folders.flatMap(({ name }) => inside(join(folder, name)))]
  }
  return inside(module.folder)
}
