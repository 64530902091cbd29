// Variables, parameters and prototypes, and the initialisers whose meaning follows from the declared type.
import { angleEnd, type Expressions, fragment, type Piece, split } from '../../../kit/shapes/tokens.js'
import type { Fragment, Item, Slot } from '../../../model/index.js'

const QUALIFIERS =
  /^(?:const|constexpr|constinit|static|extern|inline|volatile|struct|enum|union|class|typename|mutable|register|thread_local)$/
const LISTS = /^(?:vector|array|list|deque|set|unordered_set|initializer_list|span|QList|QVector|QStringList)$/
const MAPS = /^(?:map|unordered_map|multimap|flat_hash_map|QMap|QHash)$/

interface Context {
  isLocal?: boolean
  owner?: string
  /** The type appears before the pieces, as a struct's body does. */
  isTyped?: boolean
  type?: Fragment
}

/** The pieces up to the declared name, as words with their type arguments; nothing where they are not a type. */
function headOf(pieces: Piece[]): { words: { from: number; to: number }[]; next: number } | undefined {
  const words: { from: number; to: number }[] = []
  let at = 0
  for (; at < pieces.length; at++) {
    const { kind, text } = pieces[at] as Piece
    const last = words.at(-1)
    const angle = last && angleEnd(pieces, at)
    if (last && angle !== undefined) last.to = at = angle
    else if (kind === 'word' && last && pieces[at - 1]?.text === '::') last.to = at
    else if (kind === 'word') words.push({ from: at, to: at })
    else if (!/^(?:\*|&&?|::|\.\.\.)$/.test(text)) break
  }
  return words.length > 0 && words.at(-1)?.to === at - 1 ? { words, next: at } : undefined
}

export const parametersIn = (list: Piece, expressions: Expressions): Slot<Fragment>[] =>
  split(list.inside, ',').flatMap((pieces): Slot<Fragment>[] => {
    const made = declaration(pieces, expressions, { isLocal: true })
    const [slot] = made?.shape?.kind === 'slots' ? (made.shape.slots as Slot<Fragment>[]) : []
    if (made && slot)
      return [{ ...slot, whole: Object.assign(made, { shape: undefined }), frozen: false, byReference: false }]
    // What looks like a prototype may be a variable with arguments: `Log log(getenv("LOG"));`.
    const whole = fragment(pieces, pieces.some(({ kind }) => kind === 'group') ? [expressions.run(pieces)] : [])
    return pieces.length === 1 && pieces[0]?.text === 'void'
      ? []
      : [{ whole, target: whole, how: 'declares', rest: pieces[0]?.text === '...' ? 'list' : undefined }]
  })

export function declaration(all: Piece[], expressions: Expressions, context: Context): Fragment | undefined {
  const runs = split(all, ',')
  const [first = []] = runs
  const head = headOf(first)
  const named = head?.words.at(-1)
  const typed = head?.words.slice(0, -1).findLast(({ from }) => !QUALIFIERS.test(first[from]?.text ?? ''))
  const after = head && first[head.next]
  const constructs = named && first[named.to]?.text === context.owner && after?.text === '('
  if (!head || !named || !(typed ?? (context.isTyped || constructs)) || (after && !/^[=[({:]$/.test(after.text)))
    return undefined
  const written = typed ? first.slice(typed.from, typed.to + 1) : []
  const type = typed ? expressions.name(written, 0).made : context.type
  // The element of `std::vector<Option>`, or the value of a map.
  const last =
    written.at(-1)?.text === '>'
      ? split(written.slice(written.findIndex(({ text }) => text === '<') + 1, -1), ',').findLast(
          (pieces) => pieces[0]?.kind === 'word',
        )
      : undefined
  const element =
    last &&
    expressions.name(
      last.filter(({ text }) => !QUALIFIERS.test(text)),
      0,
    ).made
  const children = [typed && type, element]

  if (
    after?.text === '(' &&
    !context.isLocal &&
    !after.inside.some(({ kind }, at) => kind === 'literal' && after.inside[at - 1]?.text !== '=')
  ) {
    const [name, parameters] = [expressions.name(first.slice(named.to), 0).made, parametersIn(after, expressions)]
    return fragment(all, [...children, name, ...parameters.map(({ whole }) => whole)], {
      kind: 'function',
      name,
      parameters,
      constructs,
    })
  }

  const slots = runs.flatMap((run, index): Slot<Fragment>[] => {
    const at = index === 0 ? named.to : run.findIndex(({ kind }) => kind === 'word')
    const word = run[at]
    if (!word) return []
    const target = expressions.name([word], 0).made
    const equals = run.findIndex(({ text }) => text === '=')
    const rest = run.slice(equals < 0 ? at + 1 : equals + 1).filter(({ text }) => equals >= 0 || text !== '[')
    const sizes = run.slice(at + 1, equals < 0 ? undefined : equals).filter(({ text }) => text === '[')
    const dimensions = sizes.length
    const [group, more] = rest
    const isBraced = group?.text === '{' && !more
    let value: Fragment | undefined
    if (isBraced) value = initialiser(group, expressions, dimensions, type, element)
    else if (equals >= 0 && group) value = expressions.run(rest)
    else if (group?.text === '(') value = implied(expressions.call(type, group, false, true), type)
    children.push(target, ...sizes.map((size) => (size.inside.length > 1 ? expressions.group(size) : undefined)), value)
    const frozen =
      first.slice(0, named.from).some(({ text }) => /^const/.test(text)) &&
      !(dimensions > 0 && first[named.from - 1]?.text === '*')
    const isPointer = first.slice(0, named.from).some(({ text }) => text === '*')
    const isScalar = dimensions === 0 && !isPointer
    const typeName = (type?.shape?.kind === 'name' && type.shape.path.at(-1)) || ''
    const grows = /^(?:string|QString)$/.test(typeName) || MAPS.test(typeName) || LISTS.test(typeName)
    return [
      {
        whole: fragment([run[0] ?? word, ...run]),
        target,
        value,
        how: 'declares',
        frozen,
        byReference: dimensions > 0 ? typeName === 'char' && !isPointer : grows,
        type: isScalar
          ? first
              .slice(0, named.from)
              .filter(({ text }) => !QUALIFIERS.test(text))
              .map(({ text }) => text)
              .join(' ')
              .replaceAll(' :: ', '::')
          : undefined,
      },
    ]
  })
  return fragment(all, children, { kind: 'slots', slots })
}

function implied(call: Fragment, type: Fragment | undefined): Fragment {
  if (type && !type.implies?.push(call)) type.implies = [call]
  return call
}

/** `{ NULL, 0 }`, `{}` or `NULL` at the end of a table only marks the end. */
const isSentinel = (pieces: Piece[], isInner = false): boolean =>
  pieces.every(({ text, inside }) =>
    text === '{'
      ? isSentinel(inside, true)
      : /^(?:NULL|nullptr)$/.test(text) || (isInner && /^(?:0|,|false|'\\0')$/.test(text)),
  )

function initialiser(
  group: Piece,
  expressions: Expressions,
  dimensions: number,
  type?: Fragment,
  element?: Fragment,
): Fragment {
  const name = (type?.shape?.kind === 'name' && type.shape.path.at(-1)) || ''
  const isMap = dimensions === 0 && MAPS.test(name)
  if (dimensions === 0 && !isMap && !LISTS.test(name)) return implied(expressions.call(type, group, true, true), type)
  const runs = split(group.inside, ',')
  const [only] = runs.length === 1 && name === 'array' ? (runs[0] ?? []) : []
  if (only?.text === '{' && only.inside[0]?.text === '{')
    return initialiser(only, expressions, dimensions, type, element)
  if (runs.length > 1 && isSentinel(runs.at(-1) ?? [])) runs.pop()
  const valueOfRun = (pieces: Piece[]) =>
    pieces.length === 1 && pieces[0]?.text === '{'
      ? initialiser(pieces[0], expressions, Math.max(dimensions - 1, 0), dimensions > 0 ? type : element)
      : expressions.run(pieces)
  const items = runs.map((pieces): Item<Fragment> => {
    const [first, second] = pieces
    const isDesignated = first?.text === '[' && second?.text === '='
    const [keyed, rest] = isDesignated
      ? [first.inside, pieces.slice(2)]
      : isMap && first?.text === '{'
        ? split(first.inside, ',')
        : []
    const [key, value] = [keyed && rest && expressions.run(keyed), valueOfRun(keyed && rest ? rest : pieces)]
    return { whole: key ? fragment(pieces, [key, value]) : value, key, value }
  })
  const made = fragment(
    [group],
    items.map(({ whole }) => whole),
    { kind: isMap || items.some(({ key }) => key) ? 'map' : 'list', items },
  )
  return Object.assign(made, { broken: group.broken })
}
