import { indexWords } from '../../kit/names/word-index.js'
import { groupBy } from '../../model/group-by.js'
import type { Declaration, Gap, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { constantsOf, fileDeclaration, packagePath } from './constants.js'
import { definitionsOf } from './names/definitions.js'
import { isStandard } from './names/imports.js'
import { openWhere, type PackageFile, packageOf } from './names/packages.js'
import { PREDECLARED } from './names/resolve.js'
import { pathOf } from './nodes.js'
import type { NamedType } from './values/types.js'

const identity = (type: NamedType | undefined) => type?.imported ?? type?.written ?? ''

/**
 * The constants of each named type form an enum. In a file with no such type, like net/http's status.go, the `const ( …
 * )` groups are listed instead.
 */
export function readEnums(source: Source): Declaration[] {
  const types = new Map<string, NamedType>()
  for (const { type } of constantsOf(source))
    if (type && !PREDECLARED.test(type.written)) types.set(identity(type), type)
  const enums = [...types.values()].map((type) => declare(source, type))
  const elsewhere = definitionsOf(source)
    .filter(({ kind, name, type }) => kind === 'type' && !types.has(name) && pathOf(type))
    .map((definition) => declare(source, { written: definition.name, definition }))
    .filter(({ members, gaps }) => members.length > 0 || gaps?.length)
  const all = [...enums, ...elsewhere]
  if (all.some(({ nested }) => !nested)) return all
  const grouped = constantsOf(source).flatMap(({ member, grouped }) => (grouped ? member : []))
  return grouped.length > 0 ? [...all, fileDeclaration(source, grouped)] : all
}

function declare(source: Source, type: NamedType): Declaration {
  const own = type.imported ? undefined : type.definition
  const home = own?.source ?? source
  const name = type.written.replace(/.*\./, '')
  const found = lazy(() => (type.imported ? inFiles([source], type) : gather(source, type)))
  const unreadable = (file: Source) =>
    file.root.hasError
      ? file.root.children.find((node) => node.isError && node.text.split(/[^\p{L}\d_]+/u).includes(name))
      : undefined
  const broken = unreadable(home)
  return {
    name,
    path: type.imported ? type.written.split('.') : [...packagePath(home), name],
    source: home,
    node: broken ?? own?.node ?? rowsOf(source, type)[0]?.member.node ?? source.root,
    sealed: true,
    partial: type.imported !== undefined,
    // Constants of a standard type such as `time.Duration` are settings, not enum members.
    nested: type.imported !== undefined && !type.definition && isStandard(type.imported.replace(/\.\w+$/, '')),
    get members() {
      return found().members
    },
    get gaps() {
      return found().files.flatMap((file): Gap[] => {
        const node = unreadable(file)
        return node ? [{ reason: `Text that can't be parsed mentions "${name}"`, source: file, node }] : []
      })
    },
  }
}

const byType = (source: Source) => groupBy(constantsOf(source), ({ type }) => identity(type))

const rowsOf = (source: Source, type: NamedType) => source.memo(byType).get(identity(type)) ?? []

const inFiles = (files: Source[], type: NamedType) => ({
  files,
  members: files.flatMap((file) => rowsOf(file, type).map(({ member }) => member)),
})

/** A `const ( … )` or `type ( … )` group, or a single `const` or `type A =` with its continuation lines. */
const DECLARATIONS = /\b(?:const|type)\s*\((?:[\s\S]*?^\)|[\s\S]*)|\b(?:const\b|type \S+ =)(?:.*[-+*/|&^<>=(,]\n)*.*/gm

const declarationsIn = ({ text }: PackageFile) => text.match(DECLARATIONS)?.join('\n') ?? ''

/** The files of the package whose `const` and `type … =` declarations mention one of the names, and perhaps a few more. */
function mentioning(source: Source, names: string[]): PackageFile[] {
  const { folder, has } = packageOf(source)
  const byWord = source.shared(`${folder.key} declarations`, () => indexWords(folder.all, declarationsIn))
  const files = new Set(names.flatMap((name) => byWord.get(name) ?? []))
  return [...files].filter((file) => has(file) && file.path !== source.path).sort((a, b) => (a.path < b.path ? -1 : 1))
}

/** Any file of the package may add members, by the type's name or by a member's: `const Next = Last + 1`. */
function gather(source: Source, type: NamedType) {
  const files = new Set([type.definition?.source ?? source, source])
  for (let before = 0; before < files.size; ) {
    before = files.size
    const aliases = [...files].flatMap(definitionsOf).filter(({ node }) => node.type === 'type_alias')
    const names = [type.written, ...[...aliases, ...inFiles([...files], type).members].map(({ name }) => name)]
    for (const file of openWhere(source, mentioning(source, names), Boolean)) files.add(file)
  }
  return inFiles([...files], type)
}
