import { basename, dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'
import { both, constraintOf, isSatisfiable } from './constraints.js'

/** A file of a package. Its text is searched first, so that only the files that matter are parsed. */
export interface PackageFile {
  path: string
  text: string
  /** The name in its package clause. */
  name: string
  constraint: string
}

function readHeader({ path, text }: { path: string; text: string }): PackageFile {
  const trivium = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y
  let end = 0
  while (trivium.test(text)) end = trivium.lastIndex
  const name = /^package\s+([\p{L}\d_]+)/u.exec(text.slice(end, end + 200))?.[1] ?? ''
  return { path, text, name, constraint: constraintOf(basename(path), text.slice(0, end)) }
}

export const headerOf = (source: Source): PackageFile => source.memo(readHeader)

const folders = () => new Map<string, PackageFile[]>()

/** The files of a folder that can be in one build with `source`. */
export function filesIn(source: Source, folder: string): PackageFile[] {
  const kept = source.memo(folders)
  const found = kept.get(folder)
  if (found) return found
  const seesTests = source.path.endsWith('_test.go') && folder === dirname(source.path)
  const own = headerOf(source).constraint
  // A script under `//go:build ignore` is run by itself, but may import packages.
  const mine = isSatisfiable(own) || folder === dirname(source.path) ? own : ''
  const files = source
    .list(folder)
    .filter(({ name, kind }) => kind === 'file' && /^[^._].*\.go$/.test(name))
    .filter(({ name }) => seesTests || !name.endsWith('_test.go'))
    .filter(({ name }) => isSatisfiable(both(mine, constraintOf(name, ''))))
    .map(({ name }) => join(folder, name))
    .map((path) => readHeader({ path, text: source.read(path) ?? '' }))
    .filter(({ constraint }) => isSatisfiable(both(mine, constraint)))
  kept.set(folder, files)
  return files
}

function listSiblings(source: Source): PackageFile[] {
  const { name } = headerOf(source)
  return filesIn(source, dirname(source.path)).filter((file) => file.path !== source.path && file.name === name)
}

/** The other files of a source's package. */
export const siblingsOf = (source: Source): PackageFile[] => source.memo(listSiblings)

/** Parses those of the files whose text passes a test. */
export const openWhere = (source: Source, files: PackageFile[], test: (text: string) => boolean): Source[] =>
  files.flatMap(({ path, text }) => (test(text) && source.open(path)) || [])

/** The source, then the other files of its package whose text passes a test. */
export const packageWhere = (source: Source, test: (text: string) => boolean): Source[] => [
  source,
  ...openWhere(source, siblingsOf(source), test),
]

export const inSamePackage = (a: Source, b: Source): boolean => dirname(a.path) === dirname(b.path)
