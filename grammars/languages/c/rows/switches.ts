import { closing, inside, spell, splitAt, type Token } from '../preprocessor/tokens.js'
import { piecesOf, splitPieces } from '../syntax/pieces.js'

/** One label of a `switch`, or one entry of a table. */
export interface Case {
  /** Left out for `default`. */
  label?: Token[]
  /** Left out where more than a `return` of one expression follows. */
  result?: Token[]
}

const returned = (tokens: Token[], at: number): Token[] | undefined => {
  let start = at
  while (tokens[start]?.text === '{') start++
  if (tokens[start]?.text !== 'return') return undefined
  const end = tokens.findIndex(({ text }, index) => index > start && text === ';')
  return tokens.slice(start + 1, end)
}

/** The cases of a function that does nothing but switch on its parameter. */
export function switchCases(body: Token[], parameters: Token[]): Case[] | undefined {
  const start = body.findIndex(({ text }) => text === 'switch')
  if (start < 0) return undefined
  const subject = spell(inside(body, start + 1)).replace(/^\([\w\s]+\) ?|^static_cast<[\w\s:]+>\((.*)\)$/, '$1')
  const names = splitPieces(piecesOf(parameters), ',').map((pieces) => pieces.at(-1)?.at(-1)?.text)
  if (!names.includes(subject) && !(parameters.length === 0 && /^[\w*>.-]+$/.test(subject))) return undefined
  const open = closing(body, start + 1) + 1
  const block = inside(body, open)
  const after = returned(body, closing(body, open) + 1)
  // An earlier `return`, or a change to the parameter, may pre-empt any arm.
  const before = body.slice(0, start)
  const isPlain = !before.some(
    ({ text }, at) => /^(?:return|goto|if|throw)$/.test(text) || isChanged(before, at, subject),
  )

  const cases: Case[] = []
  let waiting: Case[] = []
  for (let index = 0; index < block.length; index = closing(block, index) + 1) {
    const { text } = block[index] as Token
    if (text === 'case' || text === 'default') {
      const colon = block.findIndex((token, at) => at > index && token.text === ':')
      if (colon < 0) return undefined
      waiting.push({ label: text === 'case' ? block.slice(index + 1, colon) : undefined })
      index = colon
    } else if (waiting.length > 0 && text !== ';') {
      const result = text === 'break' ? after : returned(block, index)
      for (const { label } of waiting) cases.push({ label, result: isPlain ? result : undefined })
      waiting = []
    }
  }
  const rest = [...waiting, ...([...cases, ...waiting].every(({ label }) => label) ? [{}] : [])]
  return [...cases, ...rest.map((each) => ({ ...each, result: isPlain ? after : undefined }))]
}

const isChanged = (tokens: Token[], at: number, name: string) =>
  tokens[at]?.text === name &&
  [tokens[at - 1], tokens[at + 1]].some((token) => /^(?:[-+&|^*/]?=|\+\+|--|&)$/.test(token?.text ?? ''))

/** The entries of `{ [A] = x }`, `{ {A, x} }` and `@{ @(A): x }`; nothing for a list without keys. */
export function keyedCases(initialiser: Token[]): Case[] | undefined {
  const cases = elementsOf(initialiser).map((element): Case => {
    const [first] = element
    if (first?.text === '[') return { label: inside(element, 0), result: element.slice(closing(element, 0) + 2) }
    if (first?.text === '@') return { label: inside(element, 1), result: element.slice(closing(element, 1) + 2) }
    const [label, result, ...more] = first?.text === '{' ? splitAt(inside(element, 0), ',') : []
    return { label, result: more.some(({ length }) => length > 0) ? undefined : result }
  })
  const keyed = cases.filter(({ label }) => label)
  return keyed.length > 0 ? keyed : undefined
}

export function elementsOf(initialiser: Token[]): Token[][] {
  const open = initialiser.findIndex(({ text }) => text === '{')
  return open < 0 ? [] : splitAt(inside(initialiser, open), ',').filter(({ length }) => length > 0)
}
