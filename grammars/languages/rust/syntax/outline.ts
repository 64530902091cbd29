import type { Span } from '../../../model/index.js'

/** A line comment, the start of a block comment, a raw or plain string, or a character. */
const NOISE =
  /\/\/.*|\/\*|\b[bc]?r(#*)"[\s\S]*?"\1|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'(?:[^'\\\n]|\\(?:u\{\w+\}|x\w\w|.))'/gu
const ATTRIBUTE = /\s*#\s*!?\s*(?=\[)/y
const VISIBILITY = /\s*(?:pub\b\s*(?:\([^()]*\)\s*)?)?/y
const ENDS_AT_SEMICOLON = /(?:(?:const|static)\s+(?:mut\s+)?\w+\s*[:=]|use\b|type\b)/y

/**
 * An item or list entry. `startIndex` includes the comments and attributes above; `head` is after them and the
 * visibility.
 */
export interface Chunk extends Span {
  head: number
  /** The opening bracket of the chunk's last bracket group. */
  group?: number
}

/** A file's brackets and items, found without the grammar, which sees no structure inside a macro invocation. */
export class Outline {
  /** The text with comments blanked, and strings and characters turned into zeros. */
  readonly code: string
  private readonly closers = new Map<number, number>()

  constructor(readonly text: string) {
    this.code = withoutNoise(text)
    const open: number[] = []
    for (const { 0: bracket, index } of this.code.matchAll(/[()[\]{}]/g)) {
      if ('([{'.includes(bracket)) open.push(index)
      else this.closers.set(open.pop() ?? -1, index)
    }
  }

  match(sticky: RegExp, at: number): RegExpExecArray | null {
    sticky.lastIndex = at
    return sticky.exec(this.code)
  }

  isClosed(bracket: number): boolean {
    return this.closers.has(bracket)
  }

  inside(bracket: number): Span {
    return { startIndex: bracket + 1, endIndex: this.closers.get(bracket) ?? this.code.length }
  }

  /** The items of a span; with `,`, the entries of a list. */
  split({ startIndex, endIndex }: Span, separator: ';' | ',' = ';'): Chunk[] {
    const chunks: Chunk[] = []
    for (let from = startIndex; ; ) {
      const chunk: Chunk = { startIndex: from, head: this.headOf(from), endIndex }
      if (chunk.head >= endIndex) return chunks
      const endsAtBrace = separator === ';' && !this.match(ENDS_AT_SEMICOLON, chunk.head)
      for (let at = chunk.head; at < chunk.endIndex; at++) {
        const character = this.code.charAt(at)
        if ('([{'.includes(character)) {
          chunk.group = at
          at = this.inside(at).endIndex
        }
        if (character === separator || (character === '{' && endsAtBrace)) chunk.endIndex = Math.min(at + 1, endIndex)
      }
      chunks.push(chunk)
      from = chunk.endIndex
    }
  }

  /** A chunk's code from its head, with every group emptied: `A(u8) = f(1),` is `A() = f(),`. */
  shape({ head, endIndex }: Chunk): string {
    let shape = ''
    for (let at = head; at < endIndex; at++) {
      shape += this.code.charAt(at)
      if ('([{'.includes(this.code.charAt(at))) at = this.inside(at).endIndex - 1
    }
    return shape.trim()
  }

  private headOf(from: number): number {
    let at = from
    for (let found = this.match(ATTRIBUTE, at); found; found = this.match(ATTRIBUTE, at))
      at = this.inside(at + found[0].length).endIndex + 1
    return at + (this.match(VISIBILITY, at)?.[0].length ?? 0)
  }
}

function withoutNoise(text: string): string {
  const noise = new RegExp(NOISE)
  let code = ''
  for (let found = noise.exec(text); found; found = noise.exec(text)) {
    if (found[0] === '/*') noise.lastIndex = endOfComment(text, found.index)
    const filler = found[0].startsWith('/') ? ' ' : '0'
    code += text.slice(code.length, found.index) + filler.repeat(noise.lastIndex - found.index)
  }
  return code + text.slice(code.length)
}

/** Block comments nest. */
function endOfComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g
  marks.lastIndex = start
  let depth = 0
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  return text.length
}
