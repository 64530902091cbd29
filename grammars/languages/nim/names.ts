import { dirname, join } from 'pathe'
import { valueOfName } from '../../kit/names/qualified.js'
import { visibleUnder } from '../../kit/syntax/conditions.js'
import type { Binding, Place, Source, Value } from '../../model/index.js'

/** Only a name's first letter is case-sensitive, and underscores don't count: `maxSize` is `max_size`. */
const normal = (name: string) => name.charAt(0) + name.slice(1).replaceAll('_', '').toLowerCase()

function indexOf(source: Source): Map<string, Binding[]> {
  const index = new Map<string, Binding[]>()
  for (const declaration of [...source.declarations('constant'), ...source.declarations('enum_variant')]) {
    for (const member of declaration.members) {
      const name = normal(member.name)
      for (const key of declaration.name ? [name, `${normal(declaration.name)}.${name}`] : [name]) {
        index.set(key, [...(index.get(key) ?? []), { declaration, member }])
      }
    }
  }
  return index
}

/** The modules beside this one that every build imports or includes. */
function neighbours(source: Source): { module: Source; included: boolean }[] {
  const imports = source.declarations('import').flatMap(({ members }) => members)
  return imports.flatMap(({ name, conditions, modifiers }) => {
    const path = join(dirname(source.path), name.replace(/(?:\.nim)?$/, '.nim'))
    const module = conditions?.length || name.startsWith('std/') ? undefined : source.open(path)
    return module ? { module, included: modifiers === 'include' } : []
  })
}

export function definitionsOf(path: string[], { source, member }: Place): Binding[] {
  const key = path.map(normal).join('.')
  const own = source.memo(indexOf).get(key)
  if (own) return visibleUnder(own, member?.conditions)
  return source.memo(neighbours).flatMap(({ module, included }) => {
    const isQualified = path.length > 1 && module.path.endsWith(`/${path[0]}.nim`)
    const found = module.memo(indexOf).get(isQualified ? key.slice(key.indexOf('.') + 1) : key) ?? []
    return found.filter((binding) => included || binding.declaration.name || binding.member.visibility)
  })
}

/** An enum's member is a number only under `ord` or a conversion. */
export function constantNamed(path: string[], place: Place): Value | undefined {
  const definitions = definitionsOf(path, place)
  return definitions.some(({ declaration }) => declaration.name) ? undefined : valueOfName(definitions)
}

/** The underlying types of `type Port = distinct uint16` and `type Id = int32`; undefined where builds differ. */
export function aliasesOf({ root }: Source): Map<string, string | undefined> {
  const aliases = new Map<string, string | undefined>()
  for (const { firstNamedChild, lastNamedChild } of root.descendantsOfType('type_declaration')) {
    const name = /^\w+/.exec(firstNamedChild?.text ?? '')?.[0] ?? ''
    const base = /^(?:distinct )?(\w+)$/.exec(lastNamedChild?.text ?? '')?.[1]
    aliases.set(name, aliases.has(name) && aliases.get(name) !== base ? undefined : base)
  }
  return aliases
}
