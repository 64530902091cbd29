import type { Node } from 'web-tree-sitter'
import { type Entry, nameAt } from '../../kit/rows/tables.js'
import { type Branching, negation, perhaps } from '../../kit/syntax/guards.js'
import { fieldOf, partsOf, spanOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Source } from '../../model/index.js'

const packagesIn = ({ root }: Source) =>
  root.descendantsOfType(['package_statement', 'class_statement']).map((node) => ({
    path: fieldOf(node, 'name')?.text.split('::') ?? [],
    from: node.startIndex,
    to: (node.lastNamedChild?.type === 'block' ? node : (node.parent ?? root)).endIndex,
  }))

/** A `package` statement lasts to the end of its block. */
export function packageAt(source: Source, { startIndex }: Node): string[] {
  const path = source.memo(packagesIn).findLast(({ from, to }) => from <= startIndex && startIndex < to)?.path ?? []
  return path.join() === 'main' ? [] : path
}

export const isInFirstPackage = (source: Source, node: Node): boolean =>
  packageAt(source, node).join() ===
  (source
    .memo(packagesIn)[0]
    ?.path.join()
    .replace(/^main$/, '') ?? '')

/** The items of a list, flattened, since the grammar nests them unpredictably. */
export function itemsOf(node: Node | undefined): Node[] {
  const items: Node[] = []
  const pending = node ? [node] : []
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type !== 'list_expression' && next.type !== 'stub_expression') items.push(next)
    else for (const part of partsOf(next).reverse()) if (part.type !== 'pod') pending.push(part)
  }
  return items
}

/** The text of a literal. Names are not followed, because name look-up itself calls this. */
export function wordOf(source: Source, node: Node | undefined): string | undefined {
  if (node?.type === 'autoquoted_bareword') return node.text
  return node && /^(?:'|"[^$]*$|-?\d)/.test(node.text) && /literal$|^number$|^unary/.test(node.type)
    ? nameAt(source, node)
    : undefined
}

/** Each word of `qw(…)`, or the one name that a node gives. */
export function wordsOf(source: Source, node: Node): Entry[] {
  const content = node.type === 'quoted_word_list' ? fieldOf(node, 'content') : undefined
  if (!content) return [{ name: wordOf(source, node), node }]
  return [...content.text.matchAll(/\S+/g)].map(({ 0: name, index }) => {
    const startIndex = content.startIndex + index
    return { name, node, span: { startIndex, endIndex: startIndex + name.length } }
  })
}

/** After an item that may be a list of any length, keys can't be told from values, so the rest is one unread entry. */
export function pairsOf(source: Source, items: Node[]): Entry[] {
  const pairs: Entry[] = []
  for (let index = 0; index < items.length; index += 2) {
    const [node, value] = [items[index] as Node, items[index + 1]]
    const name = wordOf(source, node)
    const takesRest = value?.type === 'ambiguous_function_call_expression' && value.text.includes('=>')
    if (
      name === undefined ||
      !value ||
      takesRest ||
      /^(?:array|hash|quoted_word_list|map_grep_expression)$/.test(value.type)
    )
      return [...pairs, { node }]
    pairs.push({ name, node, value, span: spanOf(node, value) })
  }
  return pairs
}

export const callsOf = (source: Source, name: RegExp): Node[] =>
  source.root
    .descendantsOfType(['function_call_expression', 'ambiguous_function_call_expression'])
    .filter((call) => name.test(fieldOf(call, 'function')?.text ?? ''))

export const argumentsIn = (call: Node): Node[] =>
  call
    .childrenForFieldName('arguments')
    .filter(({ isNamed }) => isNamed)
    .flatMap(itemsOf)

export const BRANCHING: Branching = {
  and: '&&',
  not: negation('!'),
  guards(parent, child, source) {
    const { type, id } = parent
    if (!/^(?:conditional_statement|elsif|postfix_conditional_expression)$/.test(type))
      return /loop|for_|^try_|^(?:lowprec_logical|binary|conditional|eval)_expression$/.test(type) ? perhaps(child) : []
    const test = parent.childrenForFieldName('condition').find(({ isNamed }) => isNamed)
    if (!test || test.id === child.id) return []
    const isReversed = parent.children.some((part) => part.type === 'unless')
    return [{ id, holds: /^els(?:e|if)$/.test(child.type) === isReversed, text: written(source, test) }]
  },
}
