// Lowers a function's tokens to steps. C is read from tokens, since no grammar sees through its preprocessor.
import { expressionSteps } from '../../../kit/flow/lower.js'
import { type Case, ifStep, type Snippet, type Step, UNKNOWN } from '../../../kit/flow/steps.js'
import { closing, inside, splitAt, type Token } from '../preprocessor/tokens.js'

export interface Reading {
  codeOf(tokens: Token[]): Snippet
  /** The test for a token that is under an `#if` of its own. */
  buildTest(token: Token): Snippet | undefined
}

const NOT_FOLLOWED = /^(?:for|while|do|goto|try|continue|asm|__asm__)$/
const ASSIGNS = /^(?:[-+*/%&|^]|<<)?=$/
/** Function bodies that nest deeper than this are generated, and would overflow the stack. */
const DEEPEST = 400

class Statements {
  private at = 0

  constructor(
    private readonly tokens: Token[],
    private readonly reading: Reading,
    private readonly depth: number,
  ) {}

  /** The statements up to the end, or up to the next label of a switch. */
  run(): Step[] {
    const steps: Step[] = []
    while (this.at < this.tokens.length && !this.sees('case', 'default')) steps.push(...this.guarded(this.depth))
    return steps
  }

  all(): Step[] {
    const steps = this.run()
    // A label inside a nested block is a way into it that is not followed.
    return this.at < this.tokens.length ? [...steps, UNKNOWN] : steps
  }

  private sees = (...words: string[]) => words.includes(this.tokens[this.at]?.text ?? '')

  private bracketed(): Token[] {
    const inner = inside(this.tokens, this.at)
    this.at = closing(this.tokens, this.at) + 1
    return inner
  }

  private upTo(mark: string): Token[] {
    const start = this.at
    // A macro such as `FALLTHROUGH` may have no semicolon before the next label.
    const isAtEnd = () => this.sees(mark) || (this.at > start && this.sees('case', 'default'))
    while (this.at < this.tokens.length && !isAtEnd()) this.at = closing(this.tokens, this.at) + 1
    return this.tokens.slice(start, this.sees(mark) ? this.at++ : this.at)
  }

  private guarded(depth: number): Step[] {
    const first = this.tokens[this.at]
    const [test, yes] = [first && this.reading.buildTest(first), this.statement(depth)]
    return test ? [ifStep(test, yes)] : yes
  }

  private statement(depth: number): Step[] {
    const { codeOf } = this.reading
    const word = this.tokens[this.at]?.text ?? ''
    if (depth > DEEPEST || NOT_FOLLOWED.test(word) || this.tokens[this.at + 1]?.text === ':') {
      this.upTo(';')
      return [UNKNOWN]
    }
    // An attribute, such as `[[likely]]`.
    if (word === '[') {
      this.bracketed()
      return []
    }
    if (word === '{') return new Statements(this.bracketed(), this.reading, depth + 1).all()
    if (word !== 'if' && word !== 'switch') return this.simple(this.upTo(';'))
    this.at++
    const test = codeOf(this.bracketed())
    if (word === 'switch') {
      const cases = new Statements(this.bracketed(), this.reading, depth + 1).cases()
      return [cases ? { kind: 'switch', subject: test, cases, breaks: true } : UNKNOWN]
    }
    const yes = this.guarded(depth + 1)
    const hasElse = this.sees('else')
    if (hasElse) this.at++
    return [ifStep(test, yes, hasElse ? this.guarded(depth + 1) : [])]
  }

  private cases(): Case[] | undefined {
    const cases: Case[] = []
    for (this.run(); this.at < this.tokens.length; ) {
      const [word, ...label] = this.upTo(':')
      const guard = word && this.reading.buildTest(word)
      const labels = word?.text === 'case' ? [this.reading.codeOf(label)] : 'default'
      cases.push({ labels, guard, steps: this.run(), fallsThrough: true })
    }
    const labels = this.tokens.filter(({ text }) => text === 'case' || text === 'default').length
    const isNested = this.tokens.some(({ text }) => text === 'switch')
    return labels === cases.length || isNested ? cases : undefined
  }

  private simple(tokens: Token[]): Step[] {
    const { codeOf } = this.reading
    const [first, ...rest] = tokens
    if (!first) return []
    if (first.text === 'break') return [{ kind: 'break' }]
    if (first.text === 'return') return [{ kind: 'return', value: rest.length > 0 ? codeOf(rest) : undefined }]
    return splitAt(tokens, ',').flatMap((part) => {
      const at = part.findIndex(
        ({ text }, index) => ASSIGNS.test(text) && splitAt(part.slice(0, index + 1), text).length > 1,
      )
      if (at < 0) return expressionSteps(codeOf(part))
      // `const char *names[] = …` declares `names`, while `names[0] = …` changes it.
      const left = part.slice(0, at)
      const head = left.slice(0, left.findIndex(({ text }) => text === '[') >>> 0)
      const declares = head.length > 1 && head[0]?.kind === 'word' && !head.some(({ text }) => /^(?:\.|->)$/.test(text))
      // A reference is a second name by which the variable may be changed.
      if (declares && head.at(-2)?.text === '&' && head[0]?.text !== 'const') return UNKNOWN
      // A static variable keeps what an earlier call left in it.
      const isKept = declares && head.some(({ text }) => text === 'static') && part[at + 1]?.text !== '{'
      const values = isKept && !head.some(({ text }) => /^const/.test(text)) ? [] : [codeOf(part.slice(at + 1))]
      const targets = [codeOf(declares ? head.slice(-1) : left)]
      return { kind: 'assign', targets, values, operator: part[at]?.text.slice(0, -1), declares }
    })
  }
}

export const stepsOf = (body: Token[], reading: Reading): Step[] => new Statements(body, reading, 0).all()
