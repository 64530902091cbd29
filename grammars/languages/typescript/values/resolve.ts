import type { Place, Value } from '../../../model/index.js'
import { asWritten, known, plainText } from '../../../model/values.js'
import { meaningOf, type Target, visibleAs } from '../names/follow.js'
import type { Item, List } from '../names/lists.js'
import { itemsOf } from '../names/lists.js'
import { oncePerNode } from '../once.js'
import { codeOf, FUNCTIONS, is, unwrap } from '../syntax.js'
import { GLOBAL_CONSTANTS } from './built-ins.js'
import { toValue } from './operators.js'
import { joinedText, piecesOf } from './texts.js'

/** The value of an expression, or else its code. */
export const valueAt: (at: Place) => Value = oncePerNode(
  (at) => {
    const inner = unwrap(at)
    const value = is(inner, 'object', 'array', ...FUNCTIONS) ? undefined : known(at.source.evaluate(inner.node))
    return value ?? joinedText(inner) ?? asWritten(codeOf(inner))
  },
  (at) => asWritten(codeOf(at)),
)

export function valueOfTarget(target: Target | undefined): Value | undefined {
  if (!target || target.external || is(target, 'program')) return undefined
  return known(target.binding ? target.source.valueOf(target.binding) : valueAt(target))
}

export function resolveName(path: string[], place: Place): Value | undefined {
  const [target] = meaningOf(path, place, 'value')
  if (target) return valueOfTarget(target)
  if (path.length > 1 && path.at(-1) === 'length') return lengthOf(path.slice(0, -1), place)
  const builtIn = GLOBAL_CONSTANTS.get(path.join('.'))
  return builtIn === undefined || visibleAs(path[0] ?? '', place, 'value').length > 0 ? undefined : toValue(builtIn)
}

function lengthOf(path: string[], place: Place): Value | undefined {
  const [target] = meaningOf(path, place, 'value')
  if (target && is(target, 'array')) {
    const { items, gaps } = itemsOf(target)
    return gaps.length > 0 || target.changedAt ? undefined : toValue(items.length)
  }
  const value = valueOfTarget(target)
  return value?.kind === 'string' ? toValue(value.value.length) : undefined
}

/** A description: a string's text, or else its expression as inline code. */
export const proseOf = (value: Value): string =>
  value.kind === 'expression' ? `\`\` ${value.text} \`\`` : plainText(value)

/** A description built from pieces. Only the pieces that can't be computed become inline code. */
export function proseAt(at: Place | undefined): string | undefined {
  const value = at && valueAt(at)
  const pieces = at && value?.kind === 'expression' ? piecesOf(unwrap(at)) : undefined
  const slot = (piece: Value) => (piece.kind === 'expression' ? asWritten(`\${${piece.text}}`) : piece)
  return pieces?.map(slot).map(proseOf).join('') ?? (value && proseOf(value))
}

export const valueOfItem = (item: Item): Value => item.given ?? valueAt(item)

/** The text of each item, if the list is complete and every value is known. */
export function textsOf(list: List | undefined): string[] | undefined {
  const values = list?.gaps.length === 0 ? list.items.map((item) => known(valueOfItem(item))) : undefined
  return values?.every((value) => value !== undefined) ? values.map(plainText) : undefined
}
