// Parses the arguments of a macro or attribute, which the grammar leaves as tokens. This pattern's groups are: comment,
// literal, a raw string's `#`s, word.
import type { Node } from 'web-tree-sitter'
import { Expressions, fragment, grouped, type Piece } from '../../../kit/shapes/tokens.js'
import type { Fragment, Item, Source } from '../../../model/index.js'

const TOKEN =
  /(\/\/.*|\/\*[\s\S]*?\*\/)|(\b[bc]?r(#*)"[\s\S]*?"\3|[bc]?"[^"\\]*(?:\\[\s\S][^"\\]*)*"|b?'(?:[^'\\\n]|\\(?:u\{\w+\}|x\w\w|.))'|\d\w*(?:\.\d\w*)?)|((?:r#|\$)?[\p{L}_][\p{L}\p{N}_]*)|::|\.\.=?|=>|->|[-+*/%|&^=!<>]=|&&|\S/gu

function piecesOf(node: Node, source: Source): Piece[] {
  const tokens = Array.from(source.slice(node).matchAll(TOKEN)).flatMap(
    ({ 0: text, 1: comment, 2: literal, 4: word, index }) => {
      const startIndex = node.startIndex + index
      const kind = literal ? 'literal' : word ? 'word' : 'mark'
      return comment ? [] : ({ text, kind, startIndex, endIndex: startIndex + text.length } as const)
    },
  )
  return grouped(tokens)
}

const EXPRESSIONS: Expressions = new Expressions({
  nulls: ['None'],
  keywords:
    /^(?:as|else|fn|for|if|in|let|loop|match|move|mut|pub|ref|return|static|const|struct|enum|impl|unsafe|while)$/,
  operand(pieces, at) {
    if (pieces[at]?.text !== '|' || (at > 0 && pieces[at - 1]?.text !== 'move')) return undefined
    const end = pieces.findIndex(({ text }, index) => index > at && text === '|')
    if (end < 0 || end === pieces.length - 1) return undefined
    const names = pieces
      .slice(at, end)
      .filter(({ kind }) => kind === 'word')
      .map((word) => EXPRESSIONS.name([word], 0).made)
    const result = EXPRESSIONS.run(pieces.slice(end + 1))
    const parameters = names.map((target) => ({ whole: target, target, how: 'declares' as const }))
    return {
      made: fragment(pieces.slice(at), [...names, result], { kind: 'function', parameters, result }),
      next: pieces.length,
    }
  },
  item(pieces, inBraces): Item<Fragment> {
    const [first, second, third] = pieces
    const declaration = declared(pieces)
    if (declaration) return { whole: declaration, value: declaration }
    if (first?.text === '..' && second) return EXPRESSIONS.item(pieces, 1, { spread: 'base' })
    if (first?.kind === 'word' && third && /^[=:]$/.test(second?.text ?? ''))
      return EXPRESSIONS.item(pieces, 2, { name: first.text })
    const arrow = pieces.findIndex(({ text }) => text === '=>')
    if (arrow > 0 && pieces[arrow + 1])
      return EXPRESSIONS.item(pieces, arrow + 1, { key: EXPRESSIONS.run(pieces.slice(0, arrow)) })
    return EXPRESSIONS.item(pieces, 0, { name: inBraces && !second && first?.kind === 'word' ? first.text : undefined })
  },
})

/** `static ref NAME: Type = value`, as in `lazy_static!`, or a `let`. */
function declared(pieces: Piece[]): Fragment | undefined {
  const equals = pieces.findIndex(({ text }) => text === '=')
  const keyword = pieces.slice(0, Math.max(equals, 0)).findIndex(({ text }) => /^(?:let|static|const)$/.test(text))
  const name =
    keyword < 0 ? undefined : pieces.slice(keyword + 1, equals).find(({ text }) => !/^(?:ref|mut)$/.test(text))
  if (name?.kind !== 'word' || !pieces[equals + 1]) return undefined
  const [target, value] = [EXPRESSIONS.name([name], 0).made, EXPRESSIONS.run(pieces.slice(equals + 1))]
  const made = fragment(pieces, [target, value])
  const frozen = !pieces.slice(0, equals).some(({ text }) => /^(?:mut|Mutex|RwLock)$/.test(text))
  return Object.assign(made, {
    shape: { kind: 'slots', slots: [{ whole: made, target, value, how: 'declares', frozen }] },
  })
}

export function parseTokens(node: Node, source: Source): Fragment {
  const pieces = piecesOf(node, source)
  // In `macro_rules! name { … }`, the name is declared, not called.
  if (node.type === 'macro_definition') return fragment([node], [EXPRESSIONS.run(pieces.slice(3))])
  if (node.type !== 'attribute_item') {
    const made = EXPRESSIONS.run(pieces.filter(({ text }) => text !== ';'))
    const call = made.shape?.kind === 'call' ? made.shape : undefined
    // `vec![0; 3]` repeats one element, and is no list of two.
    if (call && /^vec!/.test(source.slice(node)) && pieces.at(-1)?.inside.some(({ text }) => text === ';'))
      return Object.assign(made, { shape: undefined })
    // `phf_map! { "a" => 1 }` and `hashmap! { … }`
    const isMap = call && /^[\w:]*map!/i.test(source.slice(node)) && call.items.every(({ key }) => key)
    return isMap ? Object.assign(made, { shape: { kind: 'map', items: call.items } }) : made
  }
  let on = node.nextNamedSibling
  while (on && /^attribute_item$|comment$/.test(on.type)) on = on.nextNamedSibling
  const inside = pieces.find(({ kind }) => kind === 'group')?.inside ?? []
  if (inside[0]?.kind !== 'word') return fragment([node])
  const { made: callee, next } = EXPRESSIONS.name(inside, 0)
  const [mark, value] = inside.slice(next)
  const items =
    mark?.kind === 'group' ? EXPRESSIONS.items(mark) : value ? [EXPRESSIONS.item(inside.slice(next + 1))] : []
  return fragment([node], [callee, ...items.map(({ whole }) => whole)], {
    kind: 'call',
    callee,
    items,
    on: on ?? undefined,
  })
}
