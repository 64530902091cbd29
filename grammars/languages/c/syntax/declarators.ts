import { inside, spell, type Token } from '../preprocessor/tokens.js'
import { type Annotation, annotationAt, withoutAttributes } from './annotations.js'
import { withoutTemplate } from './heads.js'
import { namesIn, type Piece, piecesOf, splitPieces, textOf } from './token-groups.js'
import * as words from './words.js'

/** One of the names that a statement declares. */
export interface Declarator {
  name: Token
  /** With its qualifiers, as in `Widget::size`. */
  names: string[]
  specifiers: string[]
  /** For a function, the return type. */
  type: string
  /** Set for a function. */
  parameters?: Token[]
  /** What follows a function's parameters. */
  suffixes: string[]
  initialiser?: Token[]
  annotations: Annotation[]
}

/** Where the name is among a declarator's pieces. */
interface Anatomy {
  before: Piece[]
  name: Piece
  parameters?: Piece
  after: Piece[]
  /** For `void (*name)(int)`: the parentheses without the name. */
  wrapper?: Token[]
}

const isGroup = (piece: Piece | undefined) => textOf(piece) === '('
const isName = (piece: Piece | undefined): piece is Piece =>
  piece !== undefined && (piece[0].kind === 'word' || piece.length > 1) && !/^[([{]$/.test(textOf(piece))
const isPointer = (piece: Piece) => /^(?:[*^]|&&?)$/.test(textOf(piece)) || piece.at(-1)?.text === '::'

export function readDeclarators(tokens: Token[]): Declarator[] {
  const { rest, annotations } = withoutAttributes(tokens)
  const pieces = withoutTemplate(piecesOf(rest)).filter(([{ kind }], index) => kind !== 'string' || index !== 1)
  const [first = [], ...others] = splitPieces(pieces, ',')
  const leader = readOne(first, annotations)
  // The commas after a constructor separate its initialisers.
  if (!leader || (leader.declarator.parameters && first.some((piece) => textOf(piece) === ':'))) {
    return leader ? [leader.declarator] : []
  }
  const followers = others.flatMap((part) => readOne([...leader.base, ...part], annotations)?.declarator ?? [])
  return [leader.declarator, ...followers]
}

function readOne(pieces: Piece[], shared: Annotation[]): { declarator: Declarator; base: Piece[] } | undefined {
  const end = pieces.findIndex((piece) => /^[=:{]$/.test(textOf(piece)))
  const anatomy = dissect(end < 0 ? pieces : pieces.slice(0, end))
  if (!anatomy) return undefined
  const { before, name, after, wrapper = [] } = anatomy
  const tail = end < 0 ? [] : pieces.slice(end)
  const equals = tail.findIndex((piece) => textOf(piece) === '=')
  let initialiser = equals >= 0 ? tail.slice(equals + 1).flat() : tail.find((piece) => textOf(piece) === '{')
  let parameters = anatomy.parameters && inside(anatomy.parameters, 0)
  // `const int size(4)` is not a function.
  if (parameters?.[0] && /^(?:number|string|character)$/.test(parameters[0].kind)) {
    initialiser = parameters
    parameters = undefined
  }

  const leading = sortLeading(before)
  const trailing = sortTrailing(after, parameters !== undefined)
  const pointer = before.findIndex(isPointer)
  const declarator: Declarator = {
    name: name.findLast(({ kind }) => kind === 'word') ?? name[0],
    names: namesIn(name),
    specifiers: before.map(textOf).filter((text) => words.SPECIFIERS.has(text)),
    type: spell(trailing.returned ?? [...leading.type, ...wrapper, ...trailing.type]),
    parameters,
    suffixes: trailing.suffixes,
    initialiser,
    annotations: [...shared, ...leading.annotations, ...trailing.annotations],
  }
  return { declarator, base: pointer < 0 ? before : before.slice(0, pointer) }
}

function dissect(pieces: Piece[]): Anatomy | undefined {
  const around = (at: number, isCall: boolean): Anatomy => ({
    before: pieces.slice(0, at),
    name: pieces[at] as Piece,
    parameters: isCall ? pieces[at + 1] : undefined,
    after: pieces.slice(at + (isCall ? 2 : 1)),
  })
  const candidates: number[] = []
  for (const [index, piece] of pieces.entries()) {
    const next = pieces[index + 1]
    const wrapped = wrappedName(pieces, index)
    if (wrapped) return wrapped
    if (!isName(piece) || words.isKeyword(textOf(piece)) || words.TAGS.has(textOf(pieces[index - 1]))) continue
    if (wrappedName(pieces, index + 1)) continue
    if (isGroup(next) && !words.looksLikeMacro(piece[0])) return around(index, true)
    // `deflate OF((z_stream *s))`, a macro for compilers without prototypes.
    const old = pieces[index + 2]
    if (/^(?:OF|__P|PARAMS|_ANSI_ARGS_)$/.test(textOf(next)) && old?.[1]?.text === '(') {
      return { ...around(index, false), parameters: old.slice(1, -1) as Piece, after: pieces.slice(index + 3) }
    }
    if (pieces.slice(0, index).some((earlier) => !isModifier(textOf(earlier)))) candidates.push(index)
  }
  const at = candidates.findLast((index) => !words.looksLikeAnnotation((pieces[index] as Piece)[0])) ?? candidates[0]
  return at === undefined ? undefined : around(at, isGroup(pieces[at + 1]))
}

const isModifier = (text: string) => words.SPECIFIERS.has(text) || words.QUALIFIERS.has(text)

/** `(*name)(…)`, `(^name)(…)`, `(*name)[…]`, and `(name)(…)`, which avoids expanding a macro of that name. */
function wrappedName(pieces: Piece[], at: number): Anatomy | undefined {
  const group = pieces[at]
  if (!group || !isGroup(group) || !/^[([]$/.test(textOf(pieces[at + 1]))) return undefined
  const inner = piecesOf(inside(group, 0))
  const before = pieces.slice(0, at)
  if (inner.length === 1 && isName(inner[0]) && !words.TYPE_OPERATORS.has(textOf(before.at(-1)))) {
    return { before, name: inner[0], parameters: pieces[at + 1], after: pieces.slice(at + 2) }
  }
  const pointer = inner.findIndex(isPointer)
  const nameAt = inner.findIndex((piece, index) => index > pointer && isName(piece) && !isModifier(textOf(piece)))
  const name = inner[nameAt]
  if (pointer < 0 || pointer > 1 || !name) return undefined
  const parameters = isGroup(inner[nameAt + 1]) ? inner[nameAt + 1] : undefined
  const wrapper = group.filter((token) => !name.includes(token) && !parameters?.includes(token))
  return { before, name, parameters, after: [], wrapper: [...wrapper, ...pieces.slice(at + 1, at + 2).flat()] }
}

/** Each piece with the parentheses that follow it. */
const withCalls = (pieces: Piece[]): Piece[] =>
  pieces.flatMap((piece, index) => {
    if (isGroup(piece) && isName(pieces[index - 1])) return []
    return [isName(piece) && isGroup(pieces[index + 1]) ? [...piece, ...(pieces[index + 1] ?? [])] : piece]
  })

/** A macro before the name is the type only if there is no other type: `LIB_API BOOL f()`, `LIB_API(int) f()`. */
function sortLeading(pieces: Piece[]): { type: Token[]; annotations: Annotation[] } {
  const parts = withCalls(pieces).filter((piece) => !words.SPECIFIERS.has(textOf(piece)))
  const macros = parts.filter((piece) => words.looksLikeMacro(piece[0]) && !piece.some(({ text }) => text === '::'))
  const hasType = parts.some((piece) => isName(piece) && !macros.includes(piece) && !isModifier(textOf(piece)))
  const tagged = macros.find((piece) => words.TAGS.has(textOf(parts[parts.indexOf(piece) - 1])))
  const plausible = macros.filter(([first]) => !words.looksLikeAnnotation(first))
  const wrapping = plausible.findLast((piece) => piece[1]?.text === '(')
  const typeMacro = hasType ? tagged : (plausible.findLast(([first]) => !words.looksLikeLinkage(first)) ?? wrapping)
  const unwrapped = (piece: Piece) =>
    piece === wrapping && words.looksLikeLinkage(piece[0]) ? inside(piece, 1) : piece
  return {
    type: parts.filter((piece) => piece === typeMacro || !macros.includes(piece)).flatMap(unwrapped),
    annotations: macros.filter((piece) => piece !== typeMacro).flatMap(annotationAt),
  }
}

function sortTrailing(pieces: Piece[], isFunction: boolean) {
  const arrow = pieces.findIndex((piece) => textOf(piece) === '->')
  const parts = withCalls(arrow < 0 ? pieces : pieces.slice(0, arrow))
  const isSuffix = (piece: Piece) => /^(?:const|volatile|noexcept|override|final)$/.test(textOf(piece))
  const returned = pieces.slice(arrow + 1).filter((piece) => !/^(?:override|final)$/.test(textOf(piece)))
  return {
    type: isFunction ? [] : parts.filter((piece) => textOf(piece) === '[').flat(),
    returned: arrow < 0 ? undefined : returned.flat(),
    suffixes: [...parts, ...(arrow < 0 ? [] : pieces.slice(arrow).filter((piece) => !returned.includes(piece)))]
      .filter(isSuffix)
      .map(spell),
    annotations: parts.filter((piece) => isName(piece) && !isSuffix(piece)).flatMap(annotationAt),
  }
}
