import { basesOf, classOf, meaningAt, type Site } from './names.js'
import type { Bound, Scope } from './scopes.js'

/** A class of the project, or a base that is only known by name. */
export type Ancestor = { scope: Scope; name?: undefined } | { scope?: undefined; name: string; site: Site }

const lineages = () => new Map<Scope, Ancestor[]>()
const identity = ({ scope, name }: Ancestor) => scope ?? name

/** A class and its bases, in method resolution order. */
export function lineageOf(scope: Scope): Ancestor[] {
  const kept = scope.source.memo(lineages)
  let lineage = kept.get(scope)
  if (lineage) return lineage
  // Ends the recursion for a class that derives from itself.
  kept.set(scope, [])
  const bases = basesOf(scope).map(ancestryAt)
  lineage = [{ scope }, ...merge([...bases, bases.flatMap((line) => line.slice(0, 1))])]
  kept.set(scope, lineage)
  return lineage
}

/** The lineage of the class that an expression names. */
export function ancestryAt(site: Site): Ancestor[] {
  const meaning = meaningAt(site)
  const scope = classOf(meaning)
  return scope ? lineageOf(scope) : [{ name: meaning?.library ?? site.node.text, site }]
}

/** C3 linearisation. */
function merge(lines: Ancestor[][]): Ancestor[] {
  const merged: Ancestor[] = []
  let left = lines.filter(({ length }) => length > 0)
  const isInTail = (head: Ancestor) =>
    left.some((line) => line.slice(1).some((ancestor) => identity(ancestor) === identity(head)))
  for (;;) {
    const heads = left.flatMap((line) => line.slice(0, 1))
    const next = heads.find((head) => !isInTail(head)) ?? heads[0]
    if (!next) return merged
    merged.push(next)
    left = left
      .map((line) => line.filter((ancestor) => identity(ancestor) !== identity(next)))
      .filter(({ length }) => length > 0)
  }
}

export const classesIn = (lineage: Ancestor[]): Scope[] => lineage.flatMap(({ scope }) => scope ?? [])

/** The last definition of an attribute in the first class that has it. */
export const attributeOf = (lineage: Ancestor[], name: string): Bound | undefined =>
  classesIn(lineage)
    .find(({ names }) => names.has(name))
    ?.names.get(name)
    ?.at(-1)
