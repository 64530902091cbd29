import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'

/** An `import` or `export`. */
export interface Directive {
  prefix?: string
  admits(name: string): boolean
  /** Undefined for a library of the SDK or another package, and for a conditional import. */
  open(): Source | undefined
}

/** The package that holds a file, by the nearest `pubspec.yaml`. */
function packageOf(source: Source): { name?: string; folder: string } | undefined {
  for (let folder = dirname(source.path); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = source.read(join(folder, 'pubspec.yaml'))
    if (manifest !== undefined) return { name: /^name:\s*["']?(\w+)/m.exec(manifest)?.[1], folder }
  }
  return undefined
}

function openUri(source: Source, uri: Node | undefined): Source | undefined {
  const written = uri?.text.replace(/^r?["']|["']$/g, '')
  if (!written) return undefined
  if (!written.includes(':')) return source.open(join(dirname(source.path), written))
  const [, name, path = ''] = /^package:(\w+)\/(.+)$/.exec(written) ?? []
  const own = name ? source.memo(packageOf) : undefined
  return own && own.name === name ? source.open(join(own.folder, 'lib', path)) : undefined
}

/** The files of the library that a file belongs to. The first holds the imports. */
export function libraryOf(source: Source): Source[] {
  const owner = childOfType(childOfType(source.root, 'part_of_directive'), 'uri')
  const main = openUri(source, owner) ?? source
  const parts = childrenOfType(main.root, 'part_directive').flatMap(
    (part) => openUri(main, childOfType(part, 'uri')) ?? [],
  )
  return [...new Set([main, source, ...parts])]
}

export const directivesOf = (source: Source, kind: 'import' | 'export'): Directive[] =>
  childrenOfType(source.root, 'import_or_export').flatMap((statement) => {
    const outer = childOfType(statement, `library_${kind}`)
    if (!outer) return []
    const node = childOfType(outer, 'import_specification') ?? outer
    const target = childOfType(node, 'configurable_uri') ?? node
    return {
      prefix: childOfType(node, 'identifier')?.text,
      admits: (name) =>
        childrenOfType(node, 'combinator').every(
          (list) => list.namedChildren.some(({ text }) => text === name) === list.text.startsWith('show'),
        ),
      open: () => (childOfType(target, 'configuration_uri') ? undefined : openUri(source, childOfType(target, 'uri'))),
    }
  })
