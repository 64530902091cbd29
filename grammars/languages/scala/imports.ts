import type { Node } from 'web-tree-sitter'
import { typePath } from '../../kit/names/class-rules.js'
import { splitList } from '../../kit/syntax/arguments.js'
import type { Declaration, Source } from '../../model/index.js'

export interface Selector {
  /** The path of the package or object that holds the imported name. */
  prefix: string[]
  /** As written: a name, `_`, `*` or `given`. */
  name: string
  alias?: string
}

/** The selectors of an import. `import a.{B, C => D}, e.F` has three. */
export const selectorsOf = (node: Node): Selector[] =>
  splitList(node.text.replace(/^import\s+/, '')).flatMap((clause) => {
    const [, prefix = '', list = ''] = /^([^{]*)\{([\s\S]*)\}$/.exec(clause) ?? /^(.*\.)?(.*)$/s.exec(clause) ?? []
    return splitList(list).map((item) => {
      const [name = '', alias] = item.replaceAll('`', '').split(/\s*=>\s*|\s+as\s+/)
      return { prefix: typePath(prefix), name, alias }
    })
  })

/** A row for each imported name, wherever the statement appears. `B => _` excludes a name. */
export function importRows(source: Source): Declaration[] {
  const members = source.root.descendantsOfType('import_declaration').flatMap((node) =>
    selectorsOf(node)
      .filter(({ alias }) => alias !== '_')
      .map(({ prefix, name }) => ({ name: [...prefix, name].join('.'), source, node })),
  )
  return [{ name: '', path: [], source, node: source.root, members, partial: true }]
}
