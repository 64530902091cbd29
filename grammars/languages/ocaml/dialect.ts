import { fieldOf } from '../../kit/syntax/nodes.js'
import {
  codeEscape,
  DOUBLE_QUOTED,
  type Escape,
  numbers,
  SINGLE_QUOTED,
  simpleEscapes,
  strings,
} from '../../kit/values/literals.js'
import { concatenation, isMisgrouped } from '../../kit/values/operators.js'
import type { Dialect, IntegerType, Place, Source, Value } from '../../model/index.js'
import { BOOLEANS, fits, integer, known, signed } from '../../model/values.js'

/** A string holds bytes, so an escape past ASCII is not a character by itself. */
const ESCAPES: Escape[] = [
  simpleEscapes('bnrt\\\'" '),
  [/\n[ \t]*/y, () => ''],
  codeEscape(/(\d{3})/y, 10, 0x7f),
  codeEscape(/x([\da-fA-F]{2})/y, 16, 0x7f),
  codeEscape(/o([0-7]{3})/y, 8, 0x7f),
  codeEscape(/u\{([\da-fA-F]{1,6})\}/y),
]
const SUFFIXES: Record<string, IntegerType> = { '': signed(63), l: signed(32), L: signed(64), n: signed(64) }
const SPELLINGS: Record<string, string> = {
  ...{ '+.': '+', '-.': '-', '*.': '*', '/.': '/', '^': '++' },
  ...{ mod: '%', land: '&', lor: '|', lxor: '^', lsl: '<<', lsr: '>>>', asr: '>>' },
}

/** Each `let` outside a function by the names that it binds, and under the empty name each `open` and `include`. */
function bindersOf(source: Source) {
  const binders = new Map<string, { startIndex: number; endIndex: number; until: number }[]>()
  for (const node of source.root.descendantsOfType(['let_binding', 'external', 'open_module', 'include_module'])) {
    if (source.isLocal(node)) continue
    const pattern = (fieldOf(node, 'pattern') ?? node.firstNamedChild)?.text ?? ''
    const names = node.type.endsWith('_module') ? [''] : (pattern.match(/[\w']+|[-+*/^.]+/g) ?? [])
    // The names of `let a = … and b = …` take effect together, at its end.
    const { startIndex, endIndex, parent } = (node.type === 'let_binding' && node.parent) || node
    const binder = { startIndex, endIndex, until: parent?.endIndex ?? endIndex }
    for (const name of names) binders.set(name, [...(binders.get(name) ?? []), binder])
  }
  return binders
}

const lastBinder = ({ source, node }: Place, name: string) =>
  source
    .memo(bindersOf)
    .get(name)
    ?.findLast(({ endIndex, until }) => endIndex <= node.startIndex && node.startIndex < until)

/** A name refers to its last definition above, unless an `open` since then may have brought in another. */
export function resolve(path: string[], place: Place): Value | undefined {
  const { source, node } = place
  const scope = source.scopeOf(node)
  for (let depth = scope.length; depth >= 0; depth--) {
    const binding = source
      .lookup(path, scope.slice(0, depth))
      .findLast(({ member }) => (member.node.parent?.endIndex ?? 0) <= node.startIndex)
    if (!binding) continue
    const later = ['', ...(path.length === 1 ? path : [])].map((name) => lastBinder(place, name)?.startIndex ?? -1)
    return Math.max(...later) > binding.member.node.startIndex ? undefined : known(source.valueOf(binding))
  }
  return undefined
}

export const dialect: Dialect = {
  operands: [
    numbers({
      trailingDot: true,
      integer(value, suffix) {
        const type = Object.hasOwn(SUFFIXES, suffix) ? SUFFIXES[suffix] : undefined
        return type && fits(value, type) ? integer(value, type) : undefined
      },
    }),
    strings(DOUBLE_QUOTED, ESCAPES),
    strings(SINGLE_QUOTED, ESCAPES),
    strings(/\{([a-z_]*)\|([\s\S]*?)\|\1\}/y),
  ],
  precedence: [
    ['^'],
    ['+', '-', '+.', '-.'],
    ['*', '/', '*.', '/.', 'mod', 'land', 'lor', 'lxor'],
    ['lsl', 'lsr', 'asr'],
  ],
  spellings: SPELLINGS,
  prefixes: ['-'],
  identifier: /[A-Za-z_][\w']*/y,
  wraps: true,
  names: BOOLEANS,
  evaluate(expression, { place }) {
    if (expression.kind !== 'binary') return 'pass'
    const spellings = Object.keys(SPELLINGS).filter((written) => SPELLINGS[written] === expression.operator)
    const isRedefined = [expression.operator, ...spellings].some((written) => lastBinder(place, written))
    return isRedefined || isMisgrouped(expression, '<<', '>>', '>>>') ? undefined : 'pass'
  },
  binary: concatenation('++'),
}
