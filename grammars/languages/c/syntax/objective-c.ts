import { inside, spanOf, spell, type Token } from '../preprocessor/tokens.js'
import { annotationAt, withoutAttributes } from './annotations.js'
import { type Declarator, readDeclarators } from './declarators.js'
import type { Statement } from './scope.js'
import type { Stream } from './stream.js'
import { piecesOf, textOf } from './token-groups.js'

/** The name of the class or protocol whose body starts here. `@protocol A, B;` has no body. */
export function interfaceName(stream: Stream): string | undefined {
  const opens = /^@(?:interface|implementation|protocol)$/.test(stream.peek()?.text ?? '')
  return opens && !stream.sees(';', 2) && !stream.sees(',', 2) ? stream.peek(1)?.text : undefined
}

/** Moves past `@interface Name<T> : Base (Category) <Protocols>`. */
export function takeInterfaceHead(stream: Stream): void {
  stream.next()
  stream.next()
  for (let angles = 0; stream.peek() && (angles > 0 || /^[<:(]$/.test(stream.peek()?.text ?? '')); ) {
    const text = stream.group()[0]?.text
    if (text === '<') angles++
    else if (text === '>') angles--
    else if (text === ':' && angles === 0) stream.next()
  }
}

export function takeMethod(stream: Stream): Pick<Statement, 'tokens' | 'span' | 'body'> {
  const tokens: Token[] = []
  while (stream.peek() && !/^(?:[;{]|@end)$/.test(stream.peek()?.text ?? '')) tokens.push(...stream.group())
  const end = stream.sees(';') ? stream.group() : []
  const body = stream.sees('{') ? stream.group() : undefined
  return { tokens, body, span: spanOf([...tokens, ...(body ?? end)]) }
}

/** A method is named by its selector, `setValue:forKey:`, and its parameters are its keywords as written. */
export function readMethod(tokens: Token[]): Declarator[] {
  const { rest, annotations } = withoutAttributes(tokens)
  const [sign, ...pieces] = piecesOf(rest)
  const returned = textOf(pieces[0]) === '(' ? pieces.shift() : undefined
  const name = pieces[0]?.[0]
  if (!name) return []
  const lastColon = pieces.findLastIndex((piece) => textOf(piece) === ':')
  let end = lastColon < 0 ? 1 : lastColon + (textOf(pieces[lastColon + 1]) === '(' ? 3 : 2)
  if (textOf(pieces[end]) === ',') end += 2
  const keywords = pieces.flatMap((piece, index) => (textOf(piece) === ':' ? `${textOf(pieces[index - 1])}:` : []))
  const macros = pieces.slice(end).flatMap((piece, index, all) => {
    const list = all[index + 1]
    return textOf(piece) === '(' ? [] : annotationAt(list && textOf(list) === '(' ? [...piece, ...list] : piece)
  })
  return [
    {
      name,
      names: [keywords.join('') || name.text],
      specifiers: [textOf(sign)],
      type: returned ? spell(inside(returned, 0)) : 'id',
      parameters: lastColon < 0 ? [] : pieces.slice(0, end).flat(),
      suffixes: [],
      annotations: [...annotations, ...macros],
    },
  ]
}

/** A property's attributes, such as `nonatomic, copy`, are its modifiers. */
export function readProperty([, ...tokens]: Token[]): Declarator[] {
  const list = tokens[0]?.text === '(' ? inside(tokens, 0) : undefined
  const specifiers = list ? [spell(list)] : []
  return readDeclarators(tokens.slice(list ? list.length + 2 : 0)).map((declarator) => ({ ...declarator, specifiers }))
}
