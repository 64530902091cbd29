// The neutral view of code. A term is a node of the syntax tree, or a fragment of code that is read from tokens, seen
// through its language's `shapes`. Terms are made on demand, from a position in the text outwards, and are unique, so
// `===` compares them.

import type { Node } from 'web-tree-sitter'
import { covering, itself } from '../../grammars/kit/shapes/spans.js'
import type { Fragment, Item, Shape, Shapes, Slot, Source, Span, Syntax } from '../../grammars/model/index.js'

export type ShapeOf<Kind extends Shape['kind']> = Shape<Term> & { kind: Kind }

/** What a term is to the term that holds it. */
export interface Role {
  holder: Term
  /** The property of the holder's shape, item or slot that names the term: `callee`, `value`, `target`. */
  as: string
  item?: Item<Term>
  slot?: Slot<Term>
}

const NO_SHAPES: Shapes = { forms: {} }
export const shapesOf = (source: Source): Shapes => source.language.shapes ?? NO_SHAPES

const isNode = (syntax: Syntax): syntax is Node => 'tree' in syntax
const isSyntax = (part: unknown): part is Syntax => typeof part === 'object' && part !== null && 'startIndex' in part

export const contains = (outer: Span, inner: Span): boolean =>
  outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex

const terms = () => new Map<number | Fragment, Term>()

export class Term implements Span {
  readonly startIndex: number
  readonly endIndex: number
  private lowered?: { shape: Shape<Term> | undefined }
  private outer?: { term: Term | undefined }
  private ownRole?: Role
  private tokens?: Fragment

  private constructor(
    readonly source: Source,
    /** The node itself, or the one that holds its tokens. It decides what names mean. */
    readonly node: Node,
    private readonly fragment?: Fragment,
  ) {
    // Where the whole file is read from tokens, its tree is that of a blank text, and covers nothing.
    const isFile = !fragment && source.language.lexer !== undefined
    this.startIndex = isFile ? 0 : (fragment ?? node).startIndex
    this.endIndex = isFile ? source.text.length : (fragment ?? node).endIndex
  }

  /** `host` is the node that a fragment was parsed from. */
  static of(source: Source, syntax: Syntax, host?: Node): Term {
    const known = source.memo(terms)
    const key = isNode(syntax) ? syntax.id : syntax
    let term = known.get(key)
    if (!term) {
      term = isNode(syntax) ? new Term(source, syntax) : new Term(source, host ?? source.root, syntax)
      known.set(key, term)
    }
    return term
  }

  /** The smallest term that covers a span. */
  static at(source: Source, span: Span): Term {
    const { tokens } = shapesOf(source)
    const node = tokens && !tokens.nodes ? source.root : source.root.descendantForIndex(span.startIndex, span.endIndex)
    const smallest = Term.of(source, node ?? source.root)
    const host = tokens && [smallest, ...smallest.ancestors()].findLast((term) => term.holdsTokens)
    if (!host) return smallest
    let [found, children] = [host, host.parsed().children]
    for (let child = covering(children, span, itself); child; child = covering(children, span, itself)) {
      found = Term.of(source, child, host.node)
      children = child.children
    }
    return found
  }

  get text(): string {
    return this.source.slice(this)
  }

  get isFragment(): boolean {
    return this.fragment !== undefined
  }

  get parent(): Term | undefined {
    if (!this.outer) {
      const { fragment, node, source } = this
      const above = fragment ? (fragment.parent?.parent ? fragment.parent : node) : node.parent
      this.outer = { term: above ? Term.of(source, above, node) : undefined }
    }
    return this.outer.term
  }

  *ancestors(): Generator<Term> {
    for (let next = this.parent; next; next = next.parent) yield next
  }

  get shape(): Shape<Term> | undefined {
    if (!this.lowered) {
      const { fragment, node, source } = this
      const { forms } = shapesOf(source)
      const written = fragment ?? (this.holdsTokens ? this.parsed() : undefined)
      const shape = written
        ? written.shape
        : Object.hasOwn(forms, node.type)
          ? forms[node.type]?.(node, source)
          : undefined
      this.lowered = { shape: shape && (this.link(shape) as Shape<Term>) }
    }
    return this.lowered.shape
  }

  as<Kind extends Shape['kind']>(...kinds: Kind[]): ShapeOf<Kind> | undefined {
    const { shape } = this
    return shape && kinds.includes(shape.kind as Kind) ? (shape as ShapeOf<Kind>) : undefined
  }

  /** Nothing where it is part of an expression that has no shape, such as `a * b`. */
  get role(): Role | undefined {
    // Lowering a holder gives its parts their roles. A loop's variable may lie two shapes down.
    let holders = 0
    for (let next = this.parent; next && !this.ownRole && holders < 2; next = next.parent) if (next.shape) holders++
    return this.ownRole
  }

  /** Whether it lies in, or holds, text that did not parse. */
  get isBroken(): boolean {
    const isError = ({ fragment, node }: Term) => (fragment ? fragment.broken === true : node.isError)
    return (!this.fragment && this.node.hasError) || [this, ...this.ancestors()].some(isError)
  }

  /** The literals that take their type from this mention of it. */
  get implied(): Term[] {
    const { source, node, fragment } = this
    const found = fragment ? fragment.implies : shapesOf(source).implied?.(node)
    return found?.map((syntax) => Term.of(source, syntax, node)) ?? []
  }

  /** The terms of a kind in code that is read from tokens, which the tree can't be asked for. */
  fragmentsOfKind(kind: Shape['kind']): Term[] {
    const within = ({ children }: Fragment): Fragment[] =>
      children.flatMap((child) => (child.shape?.kind === kind ? [child, ...within(child)] : within(child)))
    return this.holdsTokens ? within(this.parsed()).map((found) => Term.of(this.source, found, this.node)) : []
  }

  private get holdsTokens(): boolean {
    const { tokens } = shapesOf(this.source)
    if (!tokens || this.fragment) return false
    return tokens.nodes ? tokens.nodes.includes(this.node.type) : this.node.id === this.source.root.id
  }

  private parsed(): Fragment {
    this.tokens ??= shapesOf(this.source).tokens?.parse(this.node, this.source) ?? {
      startIndex: 0,
      endIndex: 0,
      children: [],
    }
    return this.tokens
  }

  /** A copy of a shape, item or slot with terms for its syntax, each of which learns its role. */
  private link(written: object, within?: 'item' | 'slot'): object {
    const linked: Record<string, unknown> = {}
    const adopt = (syntax: Syntax, as: string) => {
      const term = Term.of(this.source, syntax, this.node)
      // In Kotlin's `class A : B(1)`, `B` is first of all a callee.
      const isCalled = as === 'base' && term.parent !== this && term.parent?.as('call')
      if (as !== 'whole' && term !== this && !isCalled && contains(this, term))
        term.ownRole ??= { holder: this, as, ...(within && { [within]: linked }) }
      return term
    }
    for (const [key, part] of Object.entries(written)) {
      if (isSyntax(part)) linked[key] = adopt(part, key)
      else if (key === 'bases') linked[key] = part.map((base: Syntax) => adopt(base, 'base'))
      else if (key === 'items') linked[key] = part.map((item: Item) => this.link(item, 'item'))
      else if (key === 'slots' || key === 'parameters') linked[key] = part.map((slot: Slot) => this.link(slot, 'slot'))
      else linked[key] = part
    }
    return linked
  }
}

/** The innermost term of one of these kinds that encloses another. */
export function enclosing(term: Term, ...kinds: Shape['kind'][]): Term | undefined {
  for (const outer of term.ancestors()) if (outer.as(...kinds)) return outer
  return undefined
}
