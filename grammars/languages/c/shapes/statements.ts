// Splits tokens into statements, functions and types.
import { angleEnd, Expressions, fragment, type Piece, split } from '../../../kit/shapes/tokens.js'
import type { Fragment, Shape } from '../../../model/index.js'
import { declaration, parametersIn } from './declarations.js'

const KEYWORDS = /^(?:return|co_return|throw|new|delete|else|case|goto|do|co_await|const|struct|typename)$/
const CONTROLS = /^(?:if|for|while|switch|catch|do|try|else)$/
const NOT_NAMES = /^(?:noexcept|throw|decltype|requires|__attribute__|__declspec|alignas)$/

const EXPRESSIONS: Expressions = new Expressions({
  nulls: ['NULL', 'nullptr', 'nullopt'],
  keywords: KEYWORDS,
  operand: (pieces, at) => cast(pieces, at) ?? lambda(pieces, at) ?? increment(pieces, at) ?? allocation(pieces, at),
  item(pieces) {
    const [first, second, third, fourth] = pieces
    if (first?.text === '.' && third?.text === '=' && fourth) return EXPRESSIONS.item(pieces, 3, { name: second?.text })
    const isKeyed = first?.text === '[' && first.inside.length > 0 && second?.text === '=' && third
    return isKeyed ? EXPRESSIONS.item(pieces, 2, { key: EXPRESSIONS.run(first.inside) }) : EXPRESSIONS.item(pieces)
  },
})

/** `(char *) x`, or the literal `(struct opt) { … }`. */
function cast(pieces: Piece[], at: number) {
  const [type, operand] = pieces.slice(at, at + 2)
  const isType =
    type?.text === '(' &&
    type.inside[0]?.kind === 'word' &&
    type.inside.every(({ kind, text }) => kind === 'word' || /^(?:[*[]|::)$/.test(text))
  if (!isType || !operand || operand.kind === 'mark' || /^[([]$/.test(operand.text)) return undefined
  const isOperand = at === 0 || pieces[at - 1]?.kind === 'mark'
  if (operand.text === '{' && isOperand && !type.inside.some(({ text }) => text === '[')) {
    const callee = EXPRESSIONS.name(type.inside.slice(-1), 0).made
    const made = EXPRESSIONS.call(callee, operand, true)
    return { made: Object.assign(made, { startIndex: type.startIndex }), next: at + 2 }
  }
  if (at > 0) return undefined
  const inner = EXPRESSIONS.run(pieces.slice(1))
  return {
    made: fragment(
      pieces,
      [inner],
      inner.shape || inner.children.length === 0 ? { kind: 'same', inner, converts: true } : undefined,
    ),
    next: pieces.length,
  }
}

/** `i++`, `--i`, or `i >>= 1`, whose operator is two tokens. */
function increment(pieces: Piece[], at: number) {
  const isStep = (piece: Piece | undefined) => piece?.text === '++' || piece?.text === '--'
  const isShift = pieces[at + 1]?.text === '>' && pieces[at + 2]?.text === '>='
  const word = isStep(pieces[at]) ? pieces[at + 1] : isStep(pieces[at + 1]) || isShift ? pieces[at] : undefined
  // `++counts[0]` changes a part of it.
  if (word?.kind !== 'word' || KEYWORDS.test(word.text) || /^(?:[[(.]|->|::)$/.test(pieces[at + 2]?.text ?? ''))
    return undefined
  const target = EXPRESSIONS.name([word], 0).made
  const made = fragment(pieces.slice(at, at + 2), [target])
  made.shape = { kind: 'slots', slots: [{ whole: made, target, how: 'updates' }] }
  return { made, next: at + 2 }
}

/** `std::make_unique<Gauge>(…)` is a call of `Gauge`. */
function allocation(pieces: Piece[], at: number) {
  const from = pieces[at]?.text === 'std' ? at + 2 : at
  const end = /^make_(?:unique|shared)$/.test(pieces[from]?.text ?? '') ? angleEnd(pieces, from + 1) : undefined
  const list = end === undefined ? undefined : pieces[end + 1]
  if (end === undefined || list?.text !== '(' || pieces[from + 2]?.kind !== 'word') return undefined
  const made = EXPRESSIONS.call(EXPRESSIONS.name(pieces, from + 2).made, list)
  return { made: Object.assign(made, { startIndex: pieces[at]?.startIndex }), next: end + 2 }
}

function lambda(pieces: Piece[], at: number) {
  const end = pieces[at]?.text === '[' ? pieces.findIndex(({ text }, index) => index > at && text === '{') : -1
  const [list, body] = [pieces[at + 1], pieces[end]]
  if (!body || !(list === body || list?.text === '(')) return undefined
  const parameters = list === body ? [] : parametersIn(list, EXPRESSIONS)
  const captured = pieces[at]?.inside ?? []
  const captures = captured.some(({ kind }) => kind === 'group') ? EXPRESSIONS.run(captured) : undefined
  const children = [captures, ...parameters.map(({ whole }) => whole), block(body, true)]
  return { made: fragment(pieces.slice(at, end + 1), children, { kind: 'function', parameters }), next: end + 1 }
}

const block = (group: Piece, isLocal: boolean, owner?: string): Fragment =>
  Object.assign(fragment([group], new Statements(group.inside, isLocal, owner).all(), { kind: 'block' }), {
    broken: group.broken,
  })

export class Statements {
  private at = 0

  constructor(
    private readonly pieces: Piece[],
    /** Inside a function. */
    private readonly isLocal: boolean,
    private readonly owner?: string,
  ) {}

  all(): Fragment[] {
    const found: Fragment[] = []
    while (this.at < this.pieces.length) found.push(...this.next())
    return found
  }

  private next(): Fragment[] {
    const { pieces, at: from } = this
    const first = pieces[from]
    if (!first || first.text === ';' || first.text === '{') {
      this.at++
      return first?.text === '{' ? [block(first, true)] : []
    }
    if (first.kind === 'word' && CONTROLS.test(first.text)) return [this.control(first)]
    // A label, `public:` or `case A:`
    const label = first.text === 'case' ? pieces.findIndex(({ text }, at) => at > from && text === ':') : from + 1
    if (first.kind === 'word' && pieces[label]?.text === ':') {
      this.at = label + 1
      return this.simple(pieces.slice(from + 1, label))
    }
    const made: Fragment[] = []
    for (let start = from; this.at < pieces.length; this.at++) {
      const piece = pieces[this.at] as Piece
      const isNext = this.at > from && piece.kind === 'word' && CONTROLS.test(piece.text) && this.isLocal
      if (piece.text === ';' || isNext) return [...made, ...this.simple(pieces.slice(start, this.at))]
      const whole = piece.text === '{' && start === from ? this.withBody(pieces.slice(from, this.at), piece) : undefined
      if (!whole) continue
      made.push(...whole)
      const type = whole.at(-1)?.shape
      if (type?.kind !== 'class' || type.part) {
        this.at++
        return made
      }
      // `struct opt { … } table[] = …` goes on to declare variables.
      start = this.at + 1
      const end = pieces.findIndex(({ text }, at) => at >= start && text === ';')
      const rest = pieces.slice(start, end < 0 ? start : end)
      this.at = start + rest.length
      const declared =
        first.text === 'typedef'
          ? undefined
          : declaration(rest, EXPRESSIONS, { type: type.name as Fragment | undefined, isTyped: true })
      return declared ? [...made, declared] : made
    }
    return this.simple(pieces.slice(from))
  }

  private control(keyword: Piece): Fragment {
    const { pieces } = this
    if (pieces[++this.at]?.text === 'constexpr') this.at++
    const head = /^(?:do|try|else)$/.test(keyword.text) || pieces[this.at]?.text !== '(' ? undefined : pieces[this.at++]
    const [variable, over] =
      keyword.text === 'for' && head && !head.inside.some(({ text }) => text === ';') ? split(head.inside, ':') : []
    const word = variable?.at(-1)
    const parts =
      word && over ? [EXPRESSIONS.run([word]), EXPRESSIONS.run(over)] : new Statements(head?.inside ?? [], true).all()
    const body = this.next()
    if (pieces[this.at]?.text === ';') this.at++
    // The `else` is left as a statement of its own after a long chain, which would otherwise nest as deep.
    const hasElse = keyword.text === 'if' && pieces[this.at]?.text === 'else' && pieces[this.at + 1]?.text !== 'if'
    if (hasElse) this.at++
    const other = hasElse ? this.next() : []
    const [element, list] = parts
    const shape: Shape =
      over && list
        ? { kind: 'loop', element, over: list }
        : { kind: 'branch', test: parts.at(-1), yes: keyword.text === 'if' ? body[0] : undefined, no: other[0] }
    return Object.assign(
      fragment(
        [keyword, pieces[Math.min(this.at, pieces.length) - 1] ?? keyword],
        [...parts, ...body, ...other],
        shape,
      ),
      { broken: head?.broken },
    )
  }

  private simple(pieces: Piece[]): Fragment[] {
    if (pieces.length === 0) return []
    if (pieces[0]?.text === 'return' && pieces.length > 1) {
      const inner = EXPRESSIONS.run(pieces.slice(1))
      return [fragment(pieces, [inner], { kind: 'return', inner })]
    }
    const declared =
      KEYWORDS.test(pieces[0]?.text ?? '') && !/^(?:const|struct|typename)$/.test(pieces[0]?.text ?? '')
        ? undefined
        : declaration(pieces, EXPRESSIONS, { isLocal: this.isLocal, owner: this.owner })
    return [declared ?? EXPRESSIONS.run(pieces)]
  }

  /** A namespace, a type, a function or a macro that takes a block. Nothing where the braces are an initialiser. */
  private withBody(head: Piece[], body: Piece): Fragment[] | undefined {
    const start = head[0]?.text === 'template' ? (angleEnd(head, 1) ?? 0) + 1 : 0
    const texts = head.map(({ text }) => text)
    const equals = texts.indexOf('=', start)
    if (
      (equals >= 0 && texts[equals - 1] !== 'operator' && texts[0] !== 'template') ||
      /^(?:return|throw)$/.test(texts[0] ?? '')
    )
      return undefined
    if (texts.at(-2) === 'extern') return new Statements(body.inside, false).all()
    const tag = texts.findLastIndex((text) => /^(?:namespace|class|struct|union|enum)$/.test(text))
    const colon = texts.indexOf(':', start)
    const list = head.findLastIndex(
      ({ text }, at) =>
        text === '(' &&
        (colon < 0 || at < colon || tag > colon) &&
        !NOT_NAMES.test(texts[at - 1] ?? '') &&
        !(texts[at - 2] === '(' && /^[A-Z_]+$/.test(texts[at - 1] ?? '')),
    )
    if (tag >= start && tag > list)
      return [...this.simple(head.slice(0, list + 1)), this.type(head.slice(list + 1), tag - list - 1, body)]
    // In `A() : size{1} {}` the first braces are a member's value.
    if (list < 1 || (colon > list && head.at(-1)?.kind === 'word')) return undefined
    let from = list - 1
    while (texts[from - 1] === '::' && head[from - 2]?.kind === 'word') from -= 2
    const name = head[list - 1] as Piece
    const owner = from < list - 1 ? texts[list - 3] : undefined
    const constructs = name.text === (owner ?? this.owner)
    const isTyped = from > start && head[from - 1]?.text !== '('
    if (this.isLocal || !(isTyped || constructs || owner)) return [EXPRESSIONS.run(head), block(body, true)]
    // Macros with no semicolon may appear before it.
    const before = head.slice(0, from).findLastIndex(({ text }) => text === '(')
    const named = name.kind === 'word' ? EXPRESSIONS.name([name], 0).made : undefined
    const parameters = parametersIn(head[list] as Piece, EXPRESSIONS)
    const initialisers = colon > list ? split(head.slice(colon + 1), ',').map((pieces) => EXPRESSIONS.run(pieces)) : []
    const children = [named, ...parameters.map(({ whole }) => whole), ...initialisers, block(body, true)]
    const made = fragment([head[before + 1] ?? name, body], children, {
      kind: 'function',
      name: named,
      owner,
      parameters,
      constructs,
    })
    return [...(before < 0 ? [] : [EXPRESSIONS.run(head.slice(0, before + 1))]), made]
  }

  private type(head: Piece[], tag: number, body: Piece): Fragment {
    const [own = [], inherited = []] = split(head.slice(tag), ':')
    const keyword = own[0]?.text
    const alias = head.some(({ text }) => text === 'typedef') ? this.pieces[this.at + 1] : undefined
    const tagged = own
      .slice(1, own.some(({ text }) => text === '<') ? own.findIndex(({ text }) => text === '<') : undefined)
      .findLast(({ kind, text }) => kind === 'word' && text !== 'final')
    const word = alias?.kind === 'word' ? alias : tagged
    const name = word && EXPRESSIONS.name([word], 0).made
    const bases = split(inherited, ',').flatMap((pieces) => {
      const base = pieces.filter(({ text }) => !/^(?:public|protected|private|virtual)$/.test(text))
      return base[0]?.kind === 'word' ? EXPRESSIONS.name(base, 0).made : []
    })
    const inside =
      keyword === 'enum' || head[tag - 1]?.text === 'enum' ? EXPRESSIONS.group(body) : block(body, false, word?.text)
    if (inside.shape?.kind !== 'block') inside.shape = undefined
    const fields = inside.children
      .flatMap(({ shape }) => (shape?.kind === 'slots' ? shape.slots : []))
      .map(({ target }) => ('shape' in target && target.shape?.kind === 'name' && target.shape.path[0]) || '')
    const children = [name, ...bases, inside]
      .filter((child) => child !== undefined)
      .sort((a, b) => a.startIndex - b.startIndex)
    return fragment([head[0] ?? body, word === alias && alias ? alias : body], children, {
      kind: 'class',
      name,
      bases,
      fields,
      part: keyword === 'namespace',
    })
  }
}
