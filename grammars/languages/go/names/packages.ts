import { basename, dirname, join } from 'pathe'
import { WordIndex } from '../../../kit/names/word-index.js'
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

/** The files of a package that can be in one build. */
export interface Package {
  /** The key under which `source.shared` keeps facts about the package. */
  key: string
  all: PackageFile[]
  /** Every Go file of the folder, so that its packages and builds can share one index. */
  folder: { key: string; all: PackageFile[] }
  has(file: PackageFile): boolean
  /** The files whose text may contain a word. */
  containing(word: string): PackageFile[]
}

/** Every Go file of a folder. */
const readFolder = (source: Source, folder: string, withTests: boolean): WordIndex<PackageFile> =>
  source.shared(`go folder ${withTests} ${folder}`, ({ list, read }) => {
    const files = list(folder)
      .filter(({ name, kind }) => kind === 'file' && /^[^._].*\.go$/.test(name))
      .filter(({ name }) => withTests || !name.endsWith('_test.go'))
      .map(({ name }) => readHeader({ path: join(folder, name), text: read(join(folder, name)) ?? '' }))
    return new WordIndex(files, ({ text }) => text)
  })

/** The files of a folder that can be in one build with `source`. `name` limits them to one package. */
export function packageIn(source: Source, folder: string, name?: string): Package {
  const seesTests = source.path.endsWith('_test.go') && folder === dirname(source.path)
  const own = headerOf(source).constraint
  const index = readFolder(source, folder, seesTests)
  const key = `go package ${seesTests} ${folder} ${name} ${own} ${folder === dirname(source.path)}`
  return source.shared(key, () => {
    // A script under `//go:build ignore` is run by itself, but may import packages.
    const mine = isSatisfiable(own) || folder === dirname(source.path) ? own : ''
    const canBuild = (constraint: string) => source.shared(`go build ${constraint}`, () => isSatisfiable(constraint))
    const all = index.all.filter((file) => (name ?? file.name) === file.name && canBuild(both(mine, file.constraint)))
    return packageOfFiles(key, all, `go folder ${seesTests} ${folder}`, index)
  })
}

/** Separate from `packageIn`, whose closures would keep `source` alive. */
function packageOfFiles(key: string, all: PackageFile[], folderKey: string, index: WordIndex<PackageFile>): Package {
  const own = new Set(all)
  return {
    key,
    all,
    folder: { key: folderKey, all: index.all },
    has: (file) => own.has(file),
    containing: (word) => index.containing(word).filter((file) => own.has(file)),
  }
}

export const filesIn = (source: Source, folder: string): PackageFile[] => packageIn(source, folder).all

/** The files of a source's package. They include the source, unless no build does. */
export const packageOf = (source: Source): Package => source.memo(findPackage)

const findPackage = (source: Source) => packageIn(source, dirname(source.path), headerOf(source).name)

/** The other files of a source's package. `word` limits them to those that may contain it. */
export const siblingsOf = (source: Source, word?: string): PackageFile[] =>
  (word === undefined ? packageOf(source).all : packageOf(source).containing(word)).filter(
    ({ path }) => path !== source.path,
  )

/** Parses the files whose text passes a test. */
export const openWhere = (source: Source, files: PackageFile[], test: (text: string) => boolean): Source[] =>
  files.flatMap(({ path, text }) => (test(text) && source.open(path)) || [])

/** The source, then the other files of its package whose text passes a test. Every such file must contain `word`. */
export const packageWhere = (source: Source, test: (text: string) => boolean, word?: string): Source[] => [
  source,
  ...openWhere(source, siblingsOf(source, word), test),
]

export const inSamePackage = (a: Source, b: Source): boolean => dirname(a.path) === dirname(b.path)
