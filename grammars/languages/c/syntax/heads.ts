import { inside, splitAt, type Token } from '../preprocessor/tokens.js'
import { withoutAttributes } from './annotations.js'
import { namesIn, type Piece, piecesOf, splitPieces, textOf } from './token-groups.js'
import { isKeyword, looksLikeAnnotation, looksLikeMacro, TAGS } from './words.js'

/** The kind of declaration that the tokens before a `{` start. */
export type Head =
  | { kind: 'linkage' | 'function' | 'initialiser' }
  | { kind: 'namespace'; names: string[]; inline: boolean }
  | { kind: 'record'; names: string[]; tag: string; bases?: string[][] }
  | EnumHead

export interface EnumHead {
  kind: 'enum'
  names: string[]
  scoped: boolean
  underlying?: Token[]
}

/** Apple's `NS_ENUM(Type, Name)` and the like. */
const ENUM_MACRO = /^(?:NS|CF|SWIFT|OS)_(?:CLOSED_|ERROR_)?(?:ENUM|OPTIONS)(?:_NAMED)?$/

export const isEnumMacro = ({ text }: Token): boolean => ENUM_MACRO.test(text)

/** Without `template <…>`, which says nothing about the kind of thing that follows. */
export function withoutTemplate(pieces: Piece[]): Piece[] {
  const start = pieces.findIndex((piece) => textOf(piece) !== 'template' || piece.length === 1)
  return start < 0 ? [] : pieces.slice(start)
}

export function readHead(tokens: Token[]): Head {
  const pieces = withoutTemplate(piecesOf(withoutAttributes(tokens).rest))
  const texts = pieces.map(textOf)
  if (texts.at(-2) === 'extern' && pieces.at(-1)?.[0].kind === 'string') return { kind: 'linkage' }
  if (texts.includes('=')) return { kind: 'initialiser' }
  const namespace = texts.indexOf('namespace')
  if (namespace >= 0 && !texts.some((text) => TAGS.has(text))) {
    return { kind: 'namespace', names: namesIn(pieces[namespace + 1] ?? []), inline: texts.includes('inline') }
  }
  return appleEnum(pieces) ?? taggedType(pieces) ?? { kind: opensBody(pieces) ? 'function' : 'initialiser' }
}

function appleEnum(pieces: Piece[]): EnumHead | undefined {
  const at = pieces.findIndex(([first]) => isEnumMacro(first))
  const call = at < 0 ? undefined : pieces[at + 1]
  if (!call) return undefined
  const [type = [], name = []] = splitAt(inside(call, 0), ',')
  const [first] = type
  // `NS_ERROR_ENUM` names a domain where the others name a type.
  const isError = first && textOf(pieces[at]).includes('ERROR')
  return {
    kind: 'enum',
    names: namesIn(name),
    scoped: false,
    underlying: isError ? [{ ...first, text: 'NSInteger' }] : type,
  }
}

/** Undefined for `struct point origin() {`, where the tag only starts a return type. */
function taggedType(pieces: Piece[]): Head | undefined {
  const at = pieces.findIndex((piece) => TAGS.has(textOf(piece)))
  if (at < 0) return undefined
  const tag = textOf(pieces[at])
  const scoped = tag === 'enum' && /^(?:class|struct)$/.test(textOf(pieces[at + 1]))
  const rest = pieces.slice(at + (scoped ? 2 : 1))
  const colon = rest.findIndex((piece) => textOf(piece) === ':')
  const words: Piece[] = []
  for (const [index, piece] of (colon < 0 ? rest : rest.slice(0, colon)).entries()) {
    const called = textOf(piece) === '(' ? rest[index - 1] : undefined
    if (called && looksLikeMacro(called[0])) words.pop()
    else if (piece[0].kind !== 'word' || isKeyword(textOf(piece))) return undefined
    else if (textOf(piece) !== 'final') words.push(piece)
  }
  // An export macro comes before the name: `class LIB_API Widget`.
  const plain = words.filter(([first]) => !looksLikeMacro(first))
  if (plain.length > 1) return undefined
  const names = namesIn(plain[0] ?? words.findLast(([first]) => !looksLikeAnnotation(first)) ?? words.at(-1) ?? [])
  const bases =
    colon < 0 ? undefined : splitPieces(rest.slice(colon + 1), ',').map((base) => namesIn(base.at(-1) ?? []))
  if (tag !== 'enum') return { kind: 'record', names, tag, bases }
  return { kind: 'enum', names, scoped, underlying: colon < 0 ? undefined : rest.slice(colon + 1).flat() }
}

/** False for `int size{0}`, and for `Box() : size{0}`, whose body is still to come. */
function opensBody(pieces: Piece[]): boolean {
  const texts = pieces.map(textOf)
  const call = texts.findIndex((text, index) => text === '(' && !isAnnotationCall(pieces, index))
  if (call < 0) return pieces.length === 0
  return !texts.includes(':', call) || pieces.at(-1)?.[0].kind !== 'word'
}

function isAnnotationCall(pieces: Piece[], open: number): boolean {
  const name = pieces[open - 1]?.[0]
  return name !== undefined && (name.text === 'decltype' || (open > 1 && looksLikeAnnotation(name)))
}
