import { codeEscape, decodeEscapes, type Escape, simpleEscapes } from '../../kit/values/literals.js'
import type { Source, Span, Value } from '../../model/index.js'
import { asWritten, boolean, float, integer, string } from '../../model/values.js'
import { scriptOf, type Token } from './script.js'

const DEPTH_CHANGE: Record<string, number> = { '(': 1, '[': 1, ')': -1, ']': -1 }

/** A position in a run of tokens. */
export class Cursor {
  private at = 0

  constructor(
    readonly source: Source,
    readonly tokens: Token[],
  ) {}

  get next(): Token | undefined {
    return this.tokens[this.at]
  }

  get span(): Span {
    return { startIndex: this.tokens[0]?.startIndex ?? 0, endIndex: this.tokens.at(-1)?.endIndex ?? 0 }
  }

  /** On one line and without comments. */
  get text(): string {
    return this.tokens.reduce((text, token, index) => {
      const before = this.tokens[index - 1]
      const isApart = before && before.endIndex < token.startIndex && before.word !== '(' && token.word !== ')'
      return text + (isApart ? ' ' : '') + token.text
    }, '')
  }

  /** Whether one of these phrases comes next: `'DROP NOT NULL'`. */
  sees(...phrases: string[]): string | undefined {
    return phrases.find((phrase) =>
      phrase.split(' ').every((word, index) => this.tokens[this.at + index]?.word === word),
    )
  }

  take(...phrases: string[]): string | undefined {
    const phrase = this.sees(...phrases)
    this.at += phrase?.split(' ').length ?? 0
    return phrase
  }

  /** Moves past one token, or a pair of brackets and its contents. */
  skip(): Cursor {
    const from = this.at
    let depth = 0
    do depth += DEPTH_CHANGE[this.tokens[this.at++]?.word ?? ''] ?? 0
    while (depth > 0 && this.next)
    return new Cursor(this.source, this.tokens.slice(from, this.at))
  }

  /** Moves up to the first of these phrases that is outside brackets, past at least `least` tokens. */
  until(phrases: string[], least = 0): Cursor {
    const from = this.at
    while (this.next && (this.at - from < least || !this.sees(...phrases))) this.skip()
    return new Cursor(this.source, this.tokens.slice(from, this.at))
  }

  /** The rest, split at its commas. */
  items(): Cursor[] {
    const items: Cursor[] = []
    do items.push(this.until([',']))
    while (this.take(','))
    return items.filter(({ next }) => next)
  }

  /** The items in the parentheses that come next; undefined if there are none, or they never close. */
  list(): Cursor[] | undefined {
    const tokens = this.sees('(') ? this.skip().tokens : []
    const isClosed = tokens.length > 0 && tokens.reduce((depth, { word }) => depth + (DEPTH_CHANGE[word] ?? 0), 0) === 0
    return isClosed ? new Cursor(this.source, tokens.slice(1, -1)).items() : undefined
  }

  name(): string | undefined {
    const { next } = this
    if (!next || next.kind === 'other') return undefined
    this.at++
    const quote = next.text.charAt(0)
    return next.kind === 'word' ? next.text : next.text.slice(1, -1).replaceAll(quote + quote, quote)
  }

  /** `schema.table`. */
  path(): string[] {
    const parts = [this.name()]
    while (this.take('.')) parts.push(this.name())
    return parts.filter((part) => part !== undefined)
  }

  /** The text of the string that comes next. Adjacent strings are joined. */
  string(): string | undefined {
    const parts: (string | undefined)[] = []
    for (let next = this.next; next?.kind === 'string'; next = this.tokens[++this.at])
      parts.push(decode(next.text, this.source.memo(scriptOf).isMysql))
    return parts.length === 0 || parts.includes(undefined) ? undefined : parts.join('')
  }

  /** The value of all the tokens, where they are a literal. */
  value(): Value {
    // SQL Server writes `((0))`, and pg_dump `'a'::text`.
    const [, bare = ''] = /^\(*(.*?)\)*$/.exec(this.text) ?? []
    if (/^(?:true|false)$/i.test(bare)) return boolean(/^t/i.test(bare))
    if (/^[-+]?\d{1,99}$/.test(bare)) return integer(BigInt(bare))
    if (/^-?\d+\.\d+$/.test(bare) && String(Number(bare)) === bare) return float(Number(bare))
    const inner = new Cursor(this.source, this.tokens)
    const isWrapped = inner.take('(')
    const text = inner.string()
    if (inner.take('::')) inner.until(['(', ')', '::', '|', '+', '-', '*', '/', 'AT'])
    if (isWrapped) inner.take(')')
    return text === undefined || inner.next ? asWritten(this.text) : string(text)
  }
}

function decode(written: string, isMysql: boolean): string | undefined {
  if (written.startsWith('$')) {
    const tag = written.indexOf('$', 1) + 1
    return written.slice(tag, -tag)
  }
  const [, prefix = '', quote = '', body = ''] = /^([^'"]*)(.)([\s\S]*).$/.exec(written) ?? []
  if (/^(?:[bx]|u&)$/i.test(prefix)) return undefined
  if (!isMysql && !/^e$/i.test(prefix)) return body.replaceAll(quote + quote, quote)
  const escapes: Escape[] = isMysql
    ? [simpleEscapes('0bnrt'), [/[^%_Z]/y, ([character]) => character]]
    : [simpleEscapes("bfnrt'\\"), codeEscape(/u([\da-fA-F]{4})/y), codeEscape(/x([\da-fA-F]{1,2})/y, 16, 0x7f)]
  return decodeEscapes(
    body.replace(new RegExp(String.raw`\\[\s\S]|${quote}${quote}`, 'g'), (pair) => `\\${pair[1]}`),
    escapes,
  )
}
