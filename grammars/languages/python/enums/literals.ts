import { gapAt } from '../../../kit/rows/vocabulary.js'
import type { Declaration, Member } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { annotationAt, genericOf, typeName } from '../annotations.js'
import { follow, libraryName, type Site } from '../names.js'
import { pathOf, written } from '../syntax.js'
import { valueAt } from '../values.js'

const DEEPEST = 16

/** The items of a `Literal` or a union of them, and the aliases among them that can't be found. */
export function literalItems(site: Site, depth = 0): { items: Site[]; unread: Site[] } | undefined {
  const found = { items: [] as Site[], unread: [] as Site[] }
  for (const option of depth < DEEPEST ? annotationAt(site).options : []) {
    const generic = genericOf(option)
    if (generic?.name !== 'Literal') {
      // `Literal["a"] | str` allows any text.
      if (!typeName(option).includes('.')) return undefined
      found.unread.push(option)
    }
    for (const item of generic?.items ?? []) {
      const inner =
        genericOf(follow(item)) || follow(item).node.type === 'binary_operator'
          ? literalItems(item, depth + 1)
          : undefined
      const isUnread = pathOf(item.node)?.length === 1 && libraryName(item) !== ''
      found.items.push(...(inner?.items ?? (isUnread ? [] : [item])))
      found.unread.push(...(inner?.unread ?? (isUnread ? [item] : [])))
    }
  }
  return found.items.length > 0 ? found : undefined
}

export function literalEnum(site: Site): Pick<Declaration, 'members' | 'gaps'> | undefined {
  const found = site.node.text.includes('Literal') ? literalItems(site) : undefined
  if (!found) return undefined
  const members = new Map<string, Member>()
  for (const item of found.items) {
    const value = valueAt(item)
    const expression = written(item)
    const name = value.kind === 'string' && value.value !== '' ? value.value : expression
    const key = `${value.kind} ${plainText(value)}`
    if (!members.has(key))
      members.set(key, { name, source: item.source, node: item.node, expression, compute: () => value })
  }
  const gaps = found.unread.map((alias) => gapAt(alias, `"${alias.node.text}" is part of a Literal, but was not found`))
  return { members: [...members.values()], gaps }
}
