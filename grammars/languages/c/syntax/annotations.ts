import { closing, inside, splitAt, type Token } from '../preprocessor/tokens.js'

/** An attribute, or a macro that stands for one. */
export interface Annotation {
  name: Token
  /** The name with its namespace: `gnu::cold`. */
  qualified: string
  args: Token[][]
}

const WRAPPERS = /^(?:__attribute(?:__)?|__declspec)$/
const BARE = /^(?:alignas|_Alignas|__asm__|__asm|asm)$/

/** Reads `name` or `name(args)` at the start of the tokens. */
export function annotationAt(tokens: Token[]): Annotation[] {
  const open = tokens.findIndex(({ text }) => text === '(')
  const names = open < 0 ? tokens : tokens.slice(0, open)
  const name = names.at(-1)
  if (!name) return []
  const qualified = names.map(({ text }) => text.replace(/^__(\w+)__$/, '$1')).join('')
  const args = open < 0 ? [] : splitAt(inside(tokens, open), ',').filter(({ length }) => length > 0)
  return [{ name, qualified, args }]
}

/** Removes `[[a]]`, `__attribute__((a))`, `__declspec(a)` and `alignas(n)` wherever they are outside brackets. */
export function withoutAttributes(tokens: Token[]): { rest: Token[]; annotations: Annotation[] } {
  const rest: Token[] = []
  const annotations: Annotation[] = []
  for (let index = 0; index < tokens.length; index++) {
    const { text } = tokens[index] as Token
    const next = tokens[index + 1]?.text
    if (text === '[' && next === '[') {
      annotations.push(...splitAt(inside(tokens, index + 1), ',').flatMap(annotationAt))
      index = closing(tokens, index)
    } else if (next === '(' && WRAPPERS.test(text)) {
      const list = inside(tokens, index + (tokens[index + 2]?.text === '(' ? 2 : 1))
      annotations.push(...splitAt(list, ',').flatMap(annotationAt))
      index = closing(tokens, index + 1)
    } else if (next === '(' && BARE.test(text)) index = closing(tokens, index + 1)
    else {
      const end = closing(tokens, index)
      for (const token of tokens.slice(index, end + 1)) rest.push(token)
      index = end
    }
  }
  return { rest, annotations }
}
