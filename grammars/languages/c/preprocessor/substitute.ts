import type { Macro } from './scan.js'
import { type Call, closing, spell, type Token, tokenize } from './tokens.js'

type ExpandArgument = (argument: Token[]) => Token[] | undefined

/** Pasting a word to itself doubles it at each step. */
const LONGEST_TOKEN = 4096

/** A macro's body with its arguments substituted and `#` and `##` applied; undefined if the result can't be known. */
export function substitute(macro: Macro, call: Call | undefined, expand: ExpandArgument): Token[] | undefined {
  const argumentFor = (token: Token | undefined) => token && call?.args[call.parameters.indexOf(token.text)]
  const body = macro.variadic ? withOptionalParts(macro.body, Boolean(call?.args.at(-1)?.length)) : macro.body
  const output: Token[] = []
  let leftIsEmpty = false
  for (let index = 0; index < body.length; index++) {
    const token = body[index] as Token
    if (token.text === '##') continue
    const pastes = body[index - 1]?.text === '##'
    const quoted = token.text === '#' ? argumentFor(body[index + 1]) : undefined
    const argument = argumentFor(token)
    let piece: Token[] | undefined = [token]
    if (quoted) {
      piece = stringify(quoted, token)
      index++
    } else if (argument) {
      const given = argument.map((part) => ({ ...part, call: part.call ?? call }))
      piece = pastes || body[index + 1]?.text === '##' ? given : expand(given)
      if (piece?.[0]) piece[0] = { ...piece[0], spaced: token.spaced }
    }
    if (!piece) return undefined

    const left: Token | undefined = pastes && !leftIsEmpty ? output.at(-1) : undefined
    const [right] = piece
    // GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma where there are no arguments.
    if (left?.text === ',' && argument) output.length -= right ? 0 : 1
    else if (left && right) {
      const joined = paste(left, right)
      if (!joined) return undefined
      output.pop()
      piece[0] = joined
    }
    for (const part of piece) output.push(part)
    leftIsEmpty = piece.length === 0 && !left
  }
  return output
}

function withOptionalParts(body: Token[], hasArguments: boolean): Token[] {
  const at = body.findIndex(({ text }) => text === '__VA_OPT__')
  if (at < 0) return body
  const end = closing(body, at + 1)
  const rest = withOptionalParts(body.slice(end + 1), hasArguments)
  return [...body.slice(0, at), ...(hasArguments ? body.slice(at + 2, end) : []), ...rest]
}

function stringify(argument: Token[], hash: Token): Token[] | undefined {
  const escaped = argument.map((token) => ({ ...token, text: token.text.replace(/["\\]/g, '\\$&') }))
  const text = `"${spell(escaped)}"`
  const isKnown = text.length <= LONGEST_TOKEN && !argument.some(({ undecided }) => undecided)
  return isKnown ? [{ ...hash, kind: 'string', text }] : undefined
}

/** The result appears where its argument does, so that a row made by `ERR_ ## name` has the line of its entry. */
function paste(left: Token, right: Token): Token | undefined {
  const text = left.text + right.text
  if (left.undecided || right.undecided || text.length > LONGEST_TOKEN) return undefined
  const [first, second] = tokenize(text, left.source)
  if (!first || (second && text !== '>>')) return undefined
  return { ...(left.call || !right.call ? left : right), kind: first.kind, text, spaced: left.spaced }
}
