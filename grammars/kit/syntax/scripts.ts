import type { Node } from 'web-tree-sitter'
import type { Declaration, Gap, Member, Source, Span, Value } from '../../model/index.js'
import { asWritten, known, oneLine } from '../../model/values.js'

export const fieldOf = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined

export const isUpperCase = (name: string): boolean => /^[$@%_.]*\p{Lu}[\p{Lu}\d_.]*$/u.test(name)

export const spanOf = (first: Span, last: Span): Span => ({ startIndex: first.startIndex, endIndex: last.endIndex })

/** The nodes round this one, innermost first. */
export function* ancestorsOf(node: Node): Generator<Node> {
  for (let next = node.parent; next; next = next.parent) yield next
}

/** Code on one line, without its comments. */
export function written(source: Source, node: Node, span: Span = node): string {
  const text = source.slice(span)
  if (!text.includes('\n')) return text
  let [kept, from] = ['', span.startIndex]
  for (const { startIndex, endIndex } of node.descendantsOfType('comment')) {
    if (startIndex < from || endIndex > span.endIndex) continue
    kept += source.text.slice(from, startIndex)
    from = endIndex
  }
  return oneLine(kept + source.text.slice(from, span.endIndex))
}

export const valueAt = (source: Source, node: Node): Value =>
  known(source.evaluate(source.slice(node), node)) ?? asWritten(written(source, node))

/** A list of parameters without its brackets. */
export const parametersIn = (source: Source, list: Node | undefined): string =>
  list ? written(source, list).replace(/^\(\s*(.*?),?\s*\)$/s, '$1') : ''

/** A member, or a gap, with the path of what holds it. */
export type Held = [path: string[], item: Member | Gap]

/** One declaration for each path. Modules and packages may be opened again, in any file. */
export function gather(source: Source, all: Held[]): Declaration[] {
  const declarations = new Map<string, Declaration & { gaps: Gap[] }>()
  for (const [path, item] of all) {
    const declaration = declarations.get(path.join('\n')) ?? {
      name: path.at(-1) ?? '',
      path,
      source,
      node: source.root,
      members: [],
      gaps: [],
      partial: true,
    }
    if ('reason' in item) declaration.gaps.push(item)
    else declaration.members.push(item)
    declarations.set(path.join('\n'), declaration)
  }
  return [...declarations.values()]
}
