import { basename, dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { pathOf } from './syntax.js'

/** One name that an import statement binds. */
export interface Imported {
  node: Node
  /** The local name; `*` for a wildcard import. */
  as: string
  /** The number of leading dots. */
  level: number
  module: string[]
  /** The full path of what `as` refers to. `import a.b` binds only `a`. */
  path: string[]
}

/** Known by name and never looked for on disk, so that a plain enum opens no other file. */
const LIBRARIES = new Set(
  `abc argparse click collections dataclasses django enum functools gettext logging math os pathlib pydantic
  pydantic_settings rich_click sys textwrap typer types typing typing_extensions`.split(/\s+/),
)

export function importsOf(statement: Node): Imported[] {
  const from = fieldOf(statement, 'module_name')?.text.replace(/\s/g, '')
  const level = from?.search(/[^.]|$/) ?? 0
  const module = from?.split('.').filter(Boolean)
  const star = statement.namedChildren.find(({ type }) => type === 'wildcard_import')
  if (star && module) return [{ node: star, as: '*', level, module, path: module }]
  return statement.childrenForFieldName('name').map((node) => {
    const names = pathOf(fieldOf(node, 'name') ?? node) ?? []
    const alias = fieldOf(node, 'alias')?.text
    const path = module ? [...module, ...names] : names.slice(0, alias ? undefined : 1)
    return { node, as: alias ?? names[0] ?? '', level, module: module ?? names, path }
  })
}

/** A module's file, and the folder of its submodules. A namespace package has only the folder. */
export interface Module {
  source?: Source
  folder?: string
}

const holds = (source: Source, folder: string, name: string) => source.list(folder).some((entry) => entry.name === name)
const isPackage = (source: Source, folder: string) => holds(source, folder, '__init__.py')

const packageAt = (source: Source, folder: string): Module => ({
  folder,
  source: isPackage(source, folder) ? source.open(join(folder, '__init__.py')) : undefined,
})

export function submodule(source: Source, folder: string, name: string): Module | undefined {
  const inner = holds(source, folder, name) ? packageAt(source, join(folder, name)) : undefined
  if (inner?.source || !holds(source, folder, `${name}.py`)) return inner
  return { source: source.open(join(folder, `${name}.py`)) }
}

/** The package in which an import's path starts; undefined for a library. */
export function importRoot(source: Source, { level, path: [first = ''] }: Imported): Module | undefined {
  const own = dirname(source.path)
  if (level > 0) return packageAt(source, join(own, '../'.repeat(level - 1), '.'))
  if (LIBRARIES.has(first)) return undefined
  // Inside `app/logging/`, `import logging` is still the library: a top-level package is never inside another package.
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === first && !isPackage(source, dirname(folder))) return { folder: dirname(folder) }
  }
  let top = own
  while (top !== dirname(top) && isPackage(source, top)) top = dirname(top)
  return submodule(source, top, first)?.source ? { folder: top } : undefined
}
