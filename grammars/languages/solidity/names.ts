import { dirname, join } from 'pathe'
import { valueOfName } from '../../kit/names/qualified.js'
import type { Binding, Place, Source, Value } from '../../model/index.js'

/** Each contract's bases. */
function lineage({ root }: Source): Map<string, string[][]> {
  return new Map(
    root.namedChildren.map((contract) => [
      contract.childForFieldName('name')?.text ?? '',
      contract.namedChildren.flatMap((child) => {
        const ancestor = child.childForFieldName('ancestor')
        return ancestor ? [ancestor.text.split('.')] : []
      }),
    ]),
  )
}

/**
 * Looks a name up in the files that this file imports. A path that is not relative depends on the build's remappings.
 */
function* imported(source: Source, [first, ...rest]: string[]): Generator<[Source, string[]]> {
  for (const node of source.root.namedChildren.filter(({ type }) => type === 'import_directive')) {
    const file = node.childForFieldName('source')?.text.slice(1, -1) ?? ''
    const names = node.childrenForFieldName('import_name')
    const alias = node.childForFieldName('alias')?.text
    const picked = names.find(
      (name) => (name.nextSibling?.type === 'as' ? name.nextNamedSibling : name)?.text === first,
    )
    const whole = alias === undefined ? [first ?? '', ...rest] : alias === first ? rest : undefined
    const path = names.length > 0 ? picked && [picked.text, ...rest] : whole
    const opened = path && file.startsWith('.') ? source.open(join(dirname(source.path), file)) : undefined
    if (opened && path) yield [opened, path]
  }
}

/** The declarations of a qualified name: in the file, in a contract's bases, or in what the file imports. */
function find(source: Source, path: string[], seen: Set<string>): Binding[] {
  const key = `${source.path} ${path}`
  if (seen.has(key) || path.length > 8) return []
  seen.add(key)
  const own = source.lookup(path)
  if (own.length > 0) return own
  const [first = '', ...rest] = path
  const bases = source.memo(lineage).get(first)
  for (const [home, name] of bases?.map((base) => [source, [...base, ...rest]] as const) ?? imported(source, path)) {
    // A private constant is not inherited.
    const found = find(home, [...name], seen).filter(({ member }) => member.visibility !== 'private')
    if (found.length > 0) return found
  }
  return []
}

export function definitionsOf(path: string[], { source, node }: Place): Binding[] {
  const [contract] = source.scopeOf(node)
  const inContract = contract ? find(source, [contract, ...path], new Set()) : []
  return inContract.length > 0 ? inContract : find(source, path, new Set())
}

/** An enum's member is a number only after a conversion. */
export const constantNamed = (path: string[], place: Place): Value | undefined =>
  valueOfName(definitionsOf(path, place).filter(({ declaration }) => !declaration.implicit))
