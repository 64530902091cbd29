import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { at, boundOf, follow, libraryName, meaningOf, type Site, siteIn } from './names.js'
import { bare, subscriptOf } from './syntax.js'

const DEEPEST = 16
const WRAPPERS = new Set(['Annotated', 'Final', 'Required', 'NotRequired', 'ReadOnly', 'InitVar', 'ClassVar'])

/** A type annotation split into its parts, with aliases followed. */
export interface Annotation {
  /** The members of a union, without `None`. */
  options: Site[]
  optional: boolean
  /** `Final`, `ClassVar` and the like. */
  wrappers: string[]
  /** What `Annotated` adds. */
  metadata: Site[]
}

/** A name of `typing` or a built-in type, without its module. */
export const typeName = (site: Site): string =>
  libraryName(site).replace(/^(?:typing|typing_extensions|dataclasses|collections\.abc|builtins)\./, '')

export function genericOf(site: Site): { name: string; head: Site; items: Site[] } | undefined {
  const subscript = subscriptOf(site.node)
  if (!subscript) return undefined
  const head = at(site, subscript.head)
  return { name: typeName(head), head, items: subscript.items.map((node) => at(site, node)) }
}

export function annotationAt(site: Site): Annotation {
  const annotation: Annotation = { options: [], optional: false, wrappers: [], metadata: [] }
  let steps = 0
  function visit(written: Site, depth: number): void {
    const found = follow(unquoted(written))
    const { node } = found
    const { name = typeName(found), items = [] } = genericOf(found) ?? {}
    const isUnion = node.type === 'union_type' || fieldOf(node, 'operator')?.text === '|'
    if (depth > DEEPEST || steps++ > 1000) annotation.options.push(found)
    else if (node.type === 'none') annotation.optional = true
    else if (isUnion) for (const part of partsOf(node)) visit(at(found, part), depth + 1)
    else if (name === 'Optional' || name === 'Union') {
      annotation.optional ||= name === 'Optional'
      for (const item of items) visit(item, depth + 1)
    } else if (WRAPPERS.has(name)) {
      const [first, ...metadata] = items
      annotation.wrappers.push(name)
      if (first) visit(first, depth + 1)
      annotation.metadata.push(...metadata.map(follow))
    } else annotation.options.push(found)
  }
  visit(site, 0)
  return annotation
}

/** A quoted forward reference has no syntax tree, so this returns the name node of the definition that it refers to. */
function unquoted(site: Site): Site {
  const node = bare(site.node)
  // `"Mail"`, `"Mail | None"` or `"Optional[Mail]"`.
  const name = node.type === 'string' && /^["'](?:Optional\[([\w.]+)\]|([\w.]+)(?: *\| *None)?)["']$/.exec(node.text)
  const bound = name ? boundOf(meaningOf((name[1] ?? name[2] ?? '').split('.'), site)) : undefined
  const target = bound?.inner ? fieldOf(bound.inner.node, 'name') : bound?.value
  return bound && target ? siteIn(bound.scope, target) : site
}
