import type { Node } from 'web-tree-sitter'
import type { Declaration, Gap, Member, Source, Span, Value } from '../../model/index.js'
import { asWritten, known, oneLine } from '../../model/values.js'
import { betweenComments } from './code.js'

export const isUpperCase = (name: string): boolean => /^[$@%_.]*\p{Lu}[\p{Lu}\d_.]*$/u.test(name)

/** Code on one line, without its comments. */
export function written(source: Source, node: Node, span: Span = node): string {
  const text = source.slice(span)
  return text.includes('\n') ? oneLine(betweenComments(source, node, span).join('')) : text
}

export const valueAt = (source: Source, node: Node): Value =>
  known(source.evaluate(source.slice(node), node)) ?? asWritten(written(source, node))

/** A list of parameters without its brackets. */
export const parametersIn = (source: Source, list: Node | undefined): string =>
  list ? written(source, list).replace(/^\(\s*(.*?),?\s*\)$/s, '$1') : ''

/** A member or gap, with the path of its enclosing module or package. */
export type Held = [path: string[], item: Member | Gap]

/** Groups members into one partial declaration for each path, since any file may reopen a module or package. */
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
