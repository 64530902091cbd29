/**
 * Finds the macros that appear where the grammar of C has no place for a word: `LIB_API int WINAPI f(void) __THROW;`.
 * Their definitions are mostly in other headers, so they are recognised by their spelling and their position.
 */
import { closing, type Token } from '../preprocessor/tokens.js'
import {
  declaresNothing,
  isKeyword,
  looksLikeAnnotation,
  looksLikeLinkage,
  looksLikeMacro,
  TAGS,
  TYPE_WORDS,
} from './words.js'

/** A token, with the parentheses that follow it where it is a name. A bracket is one piece with all that it holds. */
type Piece = [Token, ...Token[]]

const STATEMENT = /^(?:if|else|for|while|do|switch|case|return|goto|throw|delete|using)$/
const ACCESS = /^(?:public|protected|private)$/
const AFTER_PARAMETERS = /^(?:override|final|noexcept|try|requires)$/

// `__nonnull` is a qualifier to Clang, and a macro with arguments to glibc.
const isName = ({ kind, text }: Token) => kind === 'word' && (!isKeyword(text) || text === '__nonnull')
const isMacro = ([word]: Piece) =>
  isName(word) && (looksLikeMacro(word) || /^__(?!attribute__$|declspec$)\w+$|_[A-Z]{2,}$/.test(word.text))
const isAttribute = ([word]: Piece) => looksLikeAnnotation(word) || looksLikeLinkage(word) || declaresNothing(word)

export function strayMacros(code: Token[]): Piece[] {
  const strays = [callingConventions(code)]
  const isInEnum = [false]
  let statement: Piece[] = []
  for (let index = 0; index <= code.length; index++) {
    const token = code[index]
    const text = token?.text ?? '}'
    const isLabel = text === ':' && ACCESS.test(code[index - 1]?.text ?? '')
    if (token && !/^[;{}]$/.test(text) && !isLabel && !(text === ',' && isInEnum.at(-1))) {
      const end = closing(code, isName(token) && code[index + 1]?.text === '(' ? index + 1 : index)
      statement.push(code.slice(index, end + 1) as Piece)
      index = end
      continue
    }
    strays.push(isInEnum.at(-1) ? inEnumerator(statement) : inStatement(statement, text))
    const opensEnum = statement.some(([first]) => first.text === 'enum') && statement.at(-1)?.length === 1
    if (text === '{') isInEnum.push(opensEnum)
    if (text === '}') isInEnum.pop()
    statement = []
  }
  return strays.flat()
}

/** The `WINAPI` of `void (WINAPI *hook)(int)`. */
function callingConventions(code: Token[]): Piece[] {
  const isPointer = (index: number) =>
    code[index - 1]?.text === '(' && [1, 3, 4].map((step) => code[index + step]?.text).join('') === '*)('
  return code.flatMap((token, index): Piece[] => (isPointer(index) && isMacro([token]) ? [[token]] : []))
}

function upTo(pieces: Piece[], isEnd: (piece: Piece) => boolean): Piece[] {
  const end = pieces.findIndex(isEnd)
  return end < 0 ? pieces : pieces.slice(0, end)
}

/** `OLD LIB_DEPRECATED("use NEW") = 1`. A macro in the name's position may expand to enumerators, and is kept. */
const inEnumerator = (pieces: Piece[]): Piece[] =>
  pieces[0]?.length === 1 ? upTo(pieces.slice(1), ([{ text }]) => text === '=').filter(isMacro) : []

/** Macros that are statements by themselves may come first. `end` is the semicolon or brace after the pieces. */
function inStatement(pieces: Piece[], end: string): Piece[] {
  const leading = upTo(pieces, (piece) => !isMacro(piece) && !(piece.length > 1 && /^[A-Z\d]+_/.test(piece[0].text)))
  const last = leading.findLastIndex((piece, index) => {
    const next = pieces[index + 1]
    if (!next) return (end === '}' && piece.length > 1) || declaresNothing(piece[0])
    // In `RESULT(int)\nf(void)` the macro is the type.
    const isType = next.length > 1 && !isMacro(next) && !STATEMENT.test(next[0].text)
    const endsLine = next[0].startsLine && next[0].kind === 'word'
    return endsLine && (declaresNothing(piece[0]) || (piece.length > 1 && !isType))
  })
  return [...pieces.slice(0, last + 1), ...inDeclaration(pieces.slice(last + 1), end)]
}

function inDeclaration(pieces: Piece[], end: string): Piece[] {
  if (STATEMENT.test(pieces[0]?.[0].text ?? '')) return []
  const whole = upTo(pieces, ([{ kind, text }]) => kind !== 'word' && !/^(?:[*&([~]|::)$/.test(text))
  const isDeclarator = (piece: Piece) =>
    /^[([]$/.test(piece[0].text) || (piece.length > 1 && !isMacro(piece) && !piece[0].text.startsWith('__'))
  // A function's own name may be spelled like a macro, but `__NTH (f (int))` wraps the function.
  const mayBeFunction = (piece: Piece, index: number) =>
    index > 0 && piece.length > 1 && piece[3]?.text !== '(' && !isAttribute(piece)
  const at = whole.findIndex(whole.some(isDeclarator) ? isDeclarator : mayBeFunction)
  const head = at < 0 ? whole : whole.slice(0, at)
  const after = at < 0 ? [] : whole.slice(at + 1)
  // Names after a prototype are macros however they are spelled, unless they are K&R parameter declarations.
  const areNames = at > 0 && after.every(([word, ...rest]) => isName(word) && rest.length === 0)
  const tail = after.filter((piece) => isMacro(piece) || (areNames && !AFTER_PARAMETERS.test(piece[0].text)))

  // A declaration has one type and one name. Whatever else is spelled like a macro must be one.
  const words = head.filter(([word], index) => isName(word) && head[index + 1]?.[0].text !== '::')
  const types = head.some(([{ text }]) => TYPE_WORDS.has(text)) ? 0 : 1
  // A macro may build the name, as in `int PREFIXED(f)(void)`.
  const isNamedLater = at >= 0 && whole[at]?.[0].text !== '[' && !(whole[at]?.[0].text === '(' && head.at(-1)?.[1])
  const isTagged = head.some(([{ text }]) => TAGS.has(text))
  const definesType = isTagged && at < 0 && /^[{:]$/.test(pieces[whole.length]?.[0].text ?? end)
  const surplus = definesType ? words.length - 1 : words.length - types - (isNamedLater ? 0 : 1)
  const macros = words.filter(isMacro)
  const likeliest = [...macros.filter(isAttribute), ...macros.filter((macro) => !isAttribute(macro))]
  return [...likeliest.slice(0, Math.max(0, surplus)), ...tail]
}
