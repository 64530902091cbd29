import type { Dialect, Expression, Scanner } from '../../grammars/model/index.js'
import { tooDeep } from './depth.js'

const GIVE_UP = Symbol('give up')
const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_]*/uy
const SPACE = /(?:\s|\\\n)*/y
const SPACE_AND_COMMENTS = /(?:\s|\\\n|\/\/.*|\/\*[\s\S]*?\*\/)*/y
/** Read whole though few dialects have them, so that `a << b` is never `a < (< b)` and `--a` never `-(-a)`. */
const LONG_OPERATORS = ['>>>', '===', '!==', '<<', '>>', '&&', '||', '++', '--', '==', '!=', '<=', '>=', '=>', '->']

export interface ParseContext {
  dialect: Dialect
  maxDepth: number
  /** Markers of line comments, which may appear inside an expression. */
  lineComments: string[]
  isType(name: string): boolean
}

/** Nothing where the text is not wholly an expression of the forms that the dialect has. */
export function parseExpression(text: string, context: ParseContext): Expression | undefined {
  try {
    return new Parser(text, context, 0).whole()
  } catch (error) {
    if (error === GIVE_UP) return undefined
    throw error
  }
}

class Parser implements Scanner {
  private at = 0
  private readonly dialect: Dialect
  private readonly levels: string[][]

  constructor(
    private readonly text: string,
    private readonly context: ParseContext,
    private depth: number,
  ) {
    this.dialect = context.dialect
    this.levels = context.dialect.precedence ?? []
  }

  whole(): Expression {
    const expression = this.expression()
    this.skip()
    return this.at === this.text.length ? expression : this.fail()
  }

  parse(text: string): Expression {
    return new Parser(text, this.context, this.depth + 1).whole()
  }

  fail(): never {
    throw GIVE_UP
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    this.skip()
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text) ?? undefined
    if (match) this.at += match[0].length
    return match
  }

  expression(): Expression {
    const test = this.binary(0)
    if (!this.dialect.ternary || !this.eat('?')) return test
    const yes = this.expression()
    if (!this.eat(':')) this.fail()
    return { kind: 'ternary', test, yes, no: this.expression() }
  }

  private skip(): void {
    const { lineComments } = this.context
    for (;;) {
      const space = lineComments.includes('//') ? SPACE_AND_COMMENTS : SPACE
      space.lastIndex = this.at
      this.at += space.exec(this.text)?.[0].length ?? 0
      if (!lineComments.some((marker) => this.text.startsWith(marker, this.at))) return
      const end = this.text.indexOf('\n', this.at)
      this.at = end < 0 ? this.text.length : end
    }
  }

  /** The longest of these that appears next, without moving past it. */
  private peek(operators: string[]): string | undefined {
    this.skip()
    const isNext = (operator: string) =>
      this.text.startsWith(operator, this.at) &&
      !(/\w$/.test(operator) && /\w/.test(this.text[this.at + operator.length] ?? ''))
    const [longest] = [...operators, ...LONG_OPERATORS].filter(isNext).sort((a, b) => b.length - a.length)
    return longest !== undefined && operators.includes(longest) ? longest : undefined
  }

  private eat(...operators: string[]): string | undefined {
    const found = this.peek(operators)
    this.at += found?.length ?? 0
    return found
  }

  private levelOf(operator: string): number {
    return this.levels.findIndex((level) => level.includes(operator))
  }

  private binary(loosest: number): Expression {
    let left = this.unary()
    while (this.dialect.casts === 'as' && this.eat('as'))
      left = { kind: 'cast', type: this.path().join('.'), operand: left }
    while (this.at < this.text.length) {
      const written = this.peek(this.levels.flat())
      if (written === undefined || this.levelOf(written) < loosest) break
      this.at += written.length
      const right = this.binary(this.levelOf(written) + (written === '**' ? 0 : 1))
      left = { kind: 'binary', operator: this.dialect.spellings?.[written] ?? written, left, right }
    }
    return left
  }

  private unary(): Expression {
    if (++this.depth > this.context.maxDepth) throw tooDeep(this.context.maxDepth)
    const expression = this.prefixed()
    this.depth--
    return expression
  }

  private prefixed(): Expression {
    for (const read of this.dialect.operands) {
      const operand = read(this)
      if (operand) return this.postfix(operand)
    }
    const operator = this.eat(...(this.dialect.prefixes ?? ['-', '+']))
    if (operator) {
      const reach = this.dialect.loosePrefixes?.[operator]
      return { kind: 'unary', operator, operand: reach ? this.binary(this.levelOf(reach)) : this.unary() }
    }
    if (!this.eat('(')) return this.postfix({ kind: 'name', path: this.path() })
    const type = this.dialect.casts === 'prefix' ? this.castType() : undefined
    if (type) return { kind: 'cast', type, operand: this.unary() }
    const inner = this.expression()
    return this.eat(')') ? this.postfix({ kind: 'group', inner }) : this.fail()
  }

  private castType(): string | undefined {
    const start = this.at
    const type = this.take(/([\p{L}_][\p{L}\d_.:\s]*)\)/uy)?.[1]
      ?.trim()
      .replace(/\s+/g, ' ')
    if (type && this.context.isType(type)) return type
    this.at = start
    return undefined
  }

  private identifier(): string {
    return this.take(this.dialect.identifier ?? IDENTIFIER)?.[0] ?? this.fail()
  }

  private path(): string[] {
    const path = [this.identifier()]
    while (this.eat(...(this.dialect.separators ?? ['.']))) path.push(this.identifier())
    return path
  }

  private postfix(operand: Expression): Expression {
    let expression = operand
    while (this.at < this.text.length) {
      if (this.eat('(')) expression = { kind: 'call', callee: expression, args: this.arguments() }
      else if (this.levelOf('.') < 0 && this.take(/\.(?=\s*[\p{L}_])/uy))
        expression = { kind: 'property', object: expression, name: this.identifier() }
      else break
    }
    return expression
  }

  private arguments(): Expression[] {
    const args: Expression[] = []
    while (!this.eat(')')) {
      args.push(this.expression())
      if (!this.eat(',') && !this.peek([')'])) this.fail()
    }
    return args
  }
}
