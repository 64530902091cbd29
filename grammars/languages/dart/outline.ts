import type { Node } from 'web-tree-sitter'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Span } from '../../model/index.js'
import { bodyOf, codeAfter, isModifier, TYPE_NODES, tokensOf, typeIn } from './syntax.js'

/** One declaration of a file or a type: a function, a constructor, or a list of variables. */
export interface Item {
  /** The declaring type, or the root. */
  holder: Node
  /** Its modifiers and type. */
  head: Node[]
  /** Its signature, or its list of variables. */
  main: Node
  /** What follows the signature: initialisers, a body. */
  tail: Node[]
  span: Span
}

const MAIN = /_signature$|^(?:static_final_declaration|initialized_identifier|identifier)_list$/
const OWN_STATEMENT =
  /_(?:declaration|definition|directive)$|^(?:import_or_export|library_name|type_alias|script_tag|ERROR)$/

function itemsIn(holder: Node, body: Node | undefined): Item[] {
  const items: Item[] = []
  let run: Node[] = []
  const tokens = tokensOf(body).flatMap((node) =>
    /^(?:declaration|method_signature)$/.test(node.type) ? tokensOf(node) : [node],
  )
  for (const node of tokens) {
    const isApart = OWN_STATEMENT.test(node.type) || /^(?:[{}]|enum_constant)$/.test(node.type)
    if (node.type !== 'annotation' || run.length > 0) run.push(node)
    if (!isApart && node.type !== ';' && node.type !== 'function_body') continue
    const at = run.findIndex(({ type }) => MAIN.test(type))
    const [first, main] = [run[0], run[at]]
    if (first && main) {
      const span = { startIndex: first.startIndex, endIndex: node.endIndex }
      items.push({ holder, head: run.slice(0, at), main, tail: run.slice(at + 1), span })
    }
    run = []
  }
  return items
}

export const itemsOf = ({ root }: Source): Item[] =>
  [...itemsIn(root, root), ...childrenOfType(root, ...TYPE_NODES).flatMap((type) => itemsIn(type, bodyOf(type)))].sort(
    (a, b) => a.span.startIndex - b.span.startIndex,
  )

export const visibilityOf = (name: string): string => (/(?:^|\.)_/.test(name) ? 'private' : 'public')

export function variablesIn(source: Source, { head, main, span }: Item): Member[] {
  if (!main.type.endsWith('_list')) return []
  const declarators = main.namedChildren.filter(({ type }) => !type.endsWith('comment'))
  return declarators.map((node) => {
    const name = childOfType(node, 'identifier') ?? node
    const value = codeAfter(tokensOf(node), '=')
    return {
      name: name.text,
      nameAt: name.startIndex,
      source,
      node,
      // In `const a = 1, b = 2` both names share the comment, unless a name has its own.
      span: declarators.length > 1 && source.commentOn(node) ? undefined : span,
      type: typeIn(source, head),
      expression: value && source.slice(value.span),
      modifiers: head
        .filter(isModifier)
        .map(({ text }) => text)
        .join(' '),
      visibility: visibilityOf(name.text),
    }
  })
}

/** The rows that `read` makes of each item, under the type or file that holds it. */
export function declarationsOf(source: Source, read: (item: Item) => Member[]): Declaration[] {
  const declarations = new Map<number, Declaration>()
  for (const item of source.memo(itemsOf)) {
    const members = read(item)
    if (members.length === 0) continue
    const node = item.holder
    const path = source.scopeOf(item.main)
    const declaration = declarations.get(node.id) ?? {
      name: path.at(-1) ?? '',
      path,
      source,
      node,
      members: [],
      partial: path.length === 0,
    }
    declaration.members.push(...members)
    declarations.set(node.id, declaration)
  }
  return [...declarations.values()]
}
