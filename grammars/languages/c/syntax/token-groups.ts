import { closing, nesting, type Token } from '../preprocessor/tokens.js'

/** A token, a bracketed group, or a name with its qualifiers and template arguments: `std::map<int, T>::iterator`. */
export type Piece = [Token, ...Token[]]

export const textOf = (piece: Piece | undefined): string => piece?.[0].text ?? ''

/** The index of the `>` that closes a `<`; undefined if the `<` is a comparison. */
export function closingAngle(tokens: Token[], open: number): number | undefined {
  let depth = 0
  for (let index = open; index < tokens.length; index++) {
    const token = tokens[index] as Token
    if (nesting(token) < 0) return undefined
    if (nesting(token) > 0) index = closing(tokens, index)
    else if (token.text === '<') depth++
    else if (token.text === '>' && --depth === 0) return index
  }
  return undefined
}

function endOfOperator(tokens: Token[], start: number): number {
  const from = start + (tokens[start + 1]?.text === '(' ? 3 : 2)
  const open = tokens.findIndex(({ text }, index) => index >= from && text === '(')
  // In C, `operator` is a name like any other.
  return open < 0 || /^[;:,]$/.test(tokens[start + 1]?.text ?? ';') ? start : open - 1
}

function endOfName(tokens: Token[], start: number, inValue: boolean): number {
  let index = start
  for (;;) {
    while (tokens[index]?.text === '::' || tokens[index]?.text === '~') index++
    if (tokens[index]?.text === 'operator') return endOfOperator(tokens, index)
    if (tokens[index]?.kind !== 'word') return Math.max(start, index - 1)
    const close = tokens[index + 1]?.text === '<' ? closingAngle(tokens, index + 1) : undefined
    // In a value, `a < b, c = d > e` is two comparisons, and `f<a, b>(c)` one call.
    const isTemplate =
      close !== undefined &&
      (!inValue ||
        (/^(?:[({,]|::|)$/.test(tokens[close + 1]?.text ?? '') &&
          !tokens.slice(index, close).some(({ text }) => text === '=')))
    if (isTemplate) index = close
    if (tokens[index + 1]?.text !== '::' || /^(?:const|static|constexpr|inline)$/.test(tokens[index]?.text ?? ''))
      return index
    index++
  }
}

export function piecesOf(tokens: Token[]): Piece[] {
  const pieces: Piece[] = []
  let inValue = false
  for (let index = 0; index < tokens.length; ) {
    const { kind, text } = tokens[index] as Token
    if (text === '=' || text === ',') inValue = text === '='
    const startsName = kind === 'word' || text === '::' || text === '~'
    const end = startsName ? endOfName(tokens, index, inValue) : closing(tokens, index)
    pieces.push(tokens.slice(index, end + 1) as Piece)
    index = end + 1
  }
  return pieces
}

export function splitPieces(pieces: Piece[], mark: string): Piece[][] {
  const parts: Piece[][] = [[]]
  for (const piece of pieces) {
    if (textOf(piece) === mark) parts.push([])
    else parts.at(-1)?.push(piece)
  }
  return parts
}

/** The parts of a qualified name, without template arguments: `Box<T>::size` is `Box` and `size`. */
export function namesIn(piece: Token[]): string[] {
  const names = ['']
  for (let index = 0; index < piece.length; index++) {
    const { text, spaced } = piece[index] as Token
    const last = names.at(-1) ?? ''
    if (/^operator\b/.test(last)) names[names.length - 1] += spaced && /^\w/.test(text) ? ` ${text}` : text
    else if (text === '::') names.push('')
    else if (text === '<') index = closingAngle(piece, index) ?? piece.length
    else names[names.length - 1] += text
  }
  return names.filter(Boolean)
}
