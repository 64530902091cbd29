import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { at, follow, libraryName, type Site } from './names.js'
import { calleeOf, isSplat, isTuple } from './syntax.js'

/** Lists that hold themselves, as in `A = [*A]`, end here. */
const DEEPEST = 8
const CHANGE = /(\w+)(?:\.(?:append|extend|insert|remove|pop|clear|add|update|setdefault|sort)\(|\[.*\] *=(?!=))/g

const changedNames = ({ text }: Source) => new Set(Array.from(text.matchAll(CHANGE), ([, name]) => name))

/** The literal that a name was given, unless its file goes on to change it, as with `NAMES.append(x)`. */
export function unchanged(site: Site): Site | undefined {
  const found = follow(site)
  const name = fieldOf(found.node.parent?.type === 'assignment' ? found.node.parent : undefined, 'left')?.text
  return [site, found].some(({ source }) => name && source.memo(changedNames).has(name)) ? undefined : found
}

/** The items of a list, tuple or set that is written out. */
export function itemsOf(site: Site, depth = 0): Site[] | undefined {
  const found = depth < DEEPEST ? unchanged(site) : undefined
  if (!found) return undefined
  const { node } = found
  const isSum = node.type === 'binary_operator' && fieldOf(node, 'operator')?.text === '+'
  if (!isSum && !isTuple(node) && node.type !== 'list' && node.type !== 'set') return undefined
  const items = partsOf(node).flatMap((item) => {
    if (isSplat(item)) return itemsOf(at(found, partsOf(item)[0] ?? item), depth + 1)
    return isSum ? itemsOf(at(found, item), depth + 1) : at(found, item)
  })
  return items.every((item) => item !== undefined) ? items : undefined
}

/** The pairs of a dictionary that is written out, in order. */
export function pairsOf(site: Site, depth = 0): { key: Site; value: Site }[] | undefined {
  const found = depth < DEEPEST ? unchanged(site) : undefined
  if (found?.node.type !== 'dictionary') return undefined
  const pairs = partsOf(found.node).flatMap((pair) => {
    const [key, value] = partsOf(pair).map((node) => at(found, node))
    return key && (value ? { key, value } : pairsOf(key, depth + 1))
  })
  return pairs.every((pair) => pair !== undefined) ? pairs : undefined
}

/** A dictionary with strings for keys, as braces or as `dict(a=1)`. */
export function entriesOf(site: Site): Map<string, Site> | undefined {
  const found = unchanged(site)
  if (!found) return undefined
  const isCall = found.node.type === 'call' && libraryName(at(found, calleeOf(found.node))) === 'dict'
  const entries = isCall
    ? partsOf(fieldOf(found.node, 'arguments')).map(
        (node) => [fieldOf(node, 'name')?.text, at(found, fieldOf(node, 'value') ?? node)] as const,
      )
    : pairsOf(found)?.map(({ key, value }) => [stringOf(key.source.evaluate(key.node, key)), value] as const)
  const hasName = (entry: readonly [string | undefined, Site]): entry is [string, Site] => entry[0] !== undefined
  return entries?.every(hasName) ? new Map(entries) : undefined
}
