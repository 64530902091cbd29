import { type AbstractValue, optionsOf } from '../../../../kit/flow/trace/abstract-values.js'
import { agreed } from '../../../../kit/flow/truth.js'
import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import { known } from '../../../../model/values.js'
import { follow } from '../../names/follow.js'
import { FUNCTIONS, is, resultOf } from '../../syntax.js'

const GLOBALS =
  /^(?:Number|String|Boolean|BigInt|(?:JSON|Date|URL)\.parse|(?:Number\.)?parse(?:Int|Float)|(?:en|de)codeURI(?:Component)?|atob|btoa|Math\.[a-z]\w*)$/
/** Node's own modules export these as values. The rest that a program would pass are functions. */
const VALUES = /^(?:(?:node:)?process\.|.*\.(?:sep|delimiter|devNull|constants\..*|version|[A-Z][A-Z\d_]+)$)/
const VERBS = /^(?:parse|resolve|normali[sz]e|collect|coerce|convert|validate|split|to[A-Z]|as[A-Z])|Parser$/

/**
 * The third argument of `option()` is a parser if it is a function, and else the default. Nothing where that is
 * unknown.
 */
export function isParser(thing: AbstractValue): boolean | undefined {
  if (thing.kind === 'either') return agreed(optionsOf(thing).map(isParser))
  if (thing.kind !== 'scalar' || known(thing.value) || thing.isNothing)
    return /^(?:function|class|method)$/.test(thing.kind)
  const { at, library } = thing
  const name = library?.split('.').at(-1) ?? ''
  if (library && VALUES.test(library)) return false
  if (/^(?:node:|(?:path|url|fs|util|querystring)\.)/.test(library ?? '') || VERBS.test(name)) return true
  if (library) return /default/i.test(name) ? false : undefined
  const target = follow(at)
  if (is(target, ...FUNCTIONS, 'regex') || GLOBALS.test(textOf(at))) return true
  const callee = fieldAt(target, 'function')
  return is(follow(resultOf(follow(callee))), ...FUNCTIONS) || textOf(fieldAt(callee, 'property')) === 'bind'
}
