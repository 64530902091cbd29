import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place, Value } from '../../../../model/index.js'
import { asWritten, known, plainText, stringOf } from '../../../../model/values.js'
import { objectAt } from '../../names/collections.js'
import { follow } from '../../names/follow.js'
import { type Item, listAt } from '../../names/lists.js'
import { codeOf, FUNCTIONS, is, resultOf } from '../../syntax.js'
import { proseAt, proseOf, valueAt } from '../../values/resolve.js'
import type { Thing } from './things.js'

export const codeAt = (thing: Thing | undefined): Place | undefined => (thing?.kind === 'code' ? thing.at : undefined)

export function valueIn(thing: Thing | undefined): Value | undefined {
  if (thing?.kind === 'value') return thing.value
  if (!thing || !('at' in thing) || textOf(thing.at) === 'undefined') return undefined
  return thing.kind === 'code' ? valueAt(thing.at) : asWritten(codeOf(thing.at))
}

export const stringIn = (thing: Thing | undefined): string | undefined => stringOf(valueIn(thing))

/** A text as it is; or the code that would give it, which a cell can show as well. */
export function shownText(thing: Thing | undefined): string | undefined {
  const value = valueIn(thing)
  return value && plainText(value)
}

export function descriptionIn(thing: Thing | undefined): string | undefined {
  const value = valueIn(thing)
  return value && (proseAt(codeAt(thing)) ?? proseOf(value))
}

function toThing(at: Item): Thing {
  if (at.pair) return { kind: 'list', items: at.pair.map(toThing) }
  return at.given ? { kind: 'value', at, value: at.given } : { kind: 'code', at }
}

export function itemsIn(thing: Thing | undefined): Thing[] | undefined {
  if (thing?.kind === 'list') return thing.items
  const list = listAt(codeAt(thing))
  return list?.gaps.length === 0 ? list.items.map(toThing) : undefined
}

/** The choices, or else the code that gives them. */
export function choicesIn(thing: Thing | undefined): string[] {
  const values = itemsIn(thing)?.map((item) => known(valueIn(item)))
  return values?.every((value) => value !== undefined) ? values.map(plainText) : [shownText(thing) ?? '']
}

/** A switch that is on unless it is given as `false`. */
export const isOn = (thing: Thing | undefined): boolean => !valueIn(thing) || shownText(thing) === 'true'

/** Whether a command's options, such as `{ hidden: true }`, hide it. */
export function hides(options: Thing | undefined): boolean {
  const properties = objectAt(codeAt(options))
  return ['hidden', 'noHelp'].some((name) => textOf(properties?.get(name)?.value) === 'true')
}

/** The third argument of `option()` is a parser if it is a function, and else the default. */
export function isParser(thing: Thing | undefined): boolean {
  const at = codeAt(thing)
  const target = follow(at)
  if (is(target, ...FUNCTIONS, 'regex')) return true
  const callee = fieldAt(target, 'function')
  if (callee)
    return is(follow(resultOf(follow(callee))), ...FUNCTIONS) || textOf(fieldAt(callee, 'property')) === 'bind'
  const isGlobal = /^(?:Number|String|Boolean|BigInt|JSON\.parse|(?:Number\.)?parse(?:Int|Float))$/.test(textOf(at))
  return target?.external ? /^(?:parse|resolve|normalize)/.test(target.external.at(-1) ?? '') : isGlobal
}
