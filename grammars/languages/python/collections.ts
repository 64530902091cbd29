import type { Node } from 'web-tree-sitter'
import { changesTo } from '../../kit/names/changes.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { stringOf } from '../../model/values.js'
import { at, boundOf, follow, libraryName, meaningAt, meaningOf, type Site, trailOf } from './names.js'
import { scopeAt } from './scopes.js'
import { calleeOf, isSplat, isTuple, pathOf } from './syntax.js'

/** The depth limit for recursive lists, as in `A = [*A]`. */
const DEEPEST = 8

const answers = () => new Map<string, boolean>()

/** Whether the file may mutate the literal through this name. */
function isChanged({ source }: Site, name: string, literal: Node): boolean {
  const key = `${name} ${literal.id}`
  const kept = source.memo(answers)
  const means = (mention: Site) => {
    const { node } = mention
    const scope = scopeAt(mention)
    // `model_config = …` in another class defines a different variable.
    const isDefinition = node.parent?.type === 'assignment' && fieldOf(node.parent, 'left')?.id === node.id
    if (isDefinition && scope.kind === 'class' && !scope.bounds.some(({ value }) => value?.id === literal.id))
      return false
    const isAttribute = fieldOf(mention.node.parent, 'attribute')?.id === mention.node.id
    const bound = isAttribute ? undefined : boundOf(meaningOf([name], mention))
    return !bound || follow(mention).node.id === literal.id
  }
  const functionAt = (callee: Site) => boundOf(meaningAt(callee))?.inner
  const nameAt = fieldOf(literal.parent, 'left')?.startIndex
  const variable = { name, source, nameAt, literal, isFrozen: isTuple(literal), means, functionAt, isField: true }
  if (!kept.has(key)) kept.set(key, changesTo(variable).length > 0)
  return kept.get(key) === true
}

/** The literal assigned to a name; undefined if later code mutates it, as with `NAMES.append(x)`. */
export function unchanged(site: Site): Site | undefined {
  const trail = trailOf(site)
  const found = trail.at(-1) ?? site
  const own = fieldOf(found.node.parent?.type === 'assignment' ? found.node.parent : undefined, 'left')
  const names = trail.slice(0, -1).map((step) => ({ step, name: pathOf(step.node)?.at(-1) }))
  if (own?.type === 'identifier') names.push({ step: found, name: own.text })
  const isCollection = /^(?:list|set|dictionary|call|binary_operator|tuple|\w+_comprehension)$/.test(found.node.type)
  return isCollection && names.some(({ step, name }) => name && isChanged(step, name, found.node)) ? undefined : found
}

/** The items of a list, tuple or set literal. */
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

/** The pairs of a dictionary literal, in order. */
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
