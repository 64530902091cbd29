import type { Binding, QueryName, Source } from '../../grammars/model/index.js'

type Index = Map<string, Binding[]>

const indexOf = (query: QueryName) => (source: Source) => {
  const index: Index = new Map()
  for (const declaration of source.declarations(query)) {
    if (source.isLocal(declaration.node)) continue
    const holders = [declaration.path, ...(declaration.aliases ?? [])]
    if (declaration.open) holders.push(source.scopeOf(declaration.node))
    const prefixes = new Set(holders.map((holder) => holder.map((name) => `${name}\n`).join('')))
    for (const member of declaration.members) {
      for (const prefix of prefixes) {
        const definitions = index.get(prefix + member.name)
        if (definitions) definitions.push({ declaration, member })
        else index.set(prefix + member.name, [{ declaration, member }])
      }
    }
  }
  return index
}

const ENUM_MEMBERS = indexOf('enum_variant')
const CONSTANTS = indexOf('constant')

export function lookup(source: Source, path: string[], scope: string[]): Binding[] {
  for (let depth = scope.length; depth >= 0; depth--) {
    const key = [...scope.slice(0, depth), ...path].join('\n')
    const found = source.memo(ENUM_MEMBERS).get(key) ?? source.memo(CONSTANTS).get(key)
    if (found) return found
  }
  return []
}
