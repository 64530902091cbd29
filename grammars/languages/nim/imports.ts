import { splitList } from '../../kit/syntax/arguments.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { conditionsOn } from './conditions.js'

/** `std/[os, times]` is two modules, and `a/b as c` is `a/b`. */
function modulesIn(written: string): string[] {
  const [, folder = '', list] = /^([^[]*)\[(.*)\]$/s.exec(written) ?? []
  if (list !== undefined) return splitList(list).flatMap((item) => modulesIn(folder + item))
  return [written.replace(/\s+as\s+\w+$|\{\..*\.\}/, '').replace(/["\s]/g, '')]
}

export function readImports(source: Source): Declaration[] {
  const statements = source.root.descendantsOfType(['import_statement', 'import_from_statement', 'include_statement'])
  const members = statements.flatMap((node): Member[] => {
    const conditions = conditionsOn(node)
    if (!conditions || source.isLocal(node)) return []
    const written = node.namedChildren.find(({ type }) => !type.includes('comment'))?.text.replace(/#.*/g, '') ?? ''
    const modifiers = node.type === 'include_statement' ? 'include' : undefined
    return splitList(written)
      .flatMap(modulesIn)
      .map((name) => ({ name, source, node, conditions, modifiers }))
  })
  return members.length > 0 ? [{ name: '', path: [], source, node: source.root, members, partial: true }] : []
}
