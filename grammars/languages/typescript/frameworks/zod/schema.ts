import { allDoubts } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Doubt, Place, Value } from '../../../../model/index.js'
import { asWritten, either } from '../../../../model/values.js'
import { objectAt, unreadable } from '../../names/collections.js'
import { follow } from '../../names/follow.js'
import type { Shape } from '../../object-shape.js'
import { type Inner, type Key, mapKeys, withFacts } from '../../object-shape.js'
import { argumentsOf, codeOf, is, resultOf, unwrap } from '../../syntax.js'
import { valueAt } from '../../values/resolve.js'
import { zodVersion } from './version.js'

/** What a zod schema says of the value that a user writes. */
export interface Schema {
  type: string
  /** Left out where it can't be determined. */
  required?: boolean
  default?: Value
  choices?: string[]
  doc?: string
  deprecated?: string
  doubts?: Doubt[]
  /** A function has changed the value, so what is checked later is not what the user wrote. */
  isTransformed?: boolean
  /** The expression whose properties are the defaults of the keys inside. */
  defaultAt?: Place
  inner(): Inner | undefined
}

/** A key of a zod object keeps its schema, for `partial` and its like. */
export interface SchemaKey extends Key {
  schema?: () => Schema
}

export const plainSchema = (type: string, required?: boolean): Schema => ({ type, required, inner: () => undefined })

export function withDefault(schema: Schema, given: Place | undefined): Schema {
  const thunk = follow(given)
  const defaultAt = (is(thunk, 'arrow_function', 'function_expression') && resultOf(thunk)) || given
  const value = defaultAt && textOf(defaultAt) !== 'undefined' ? valueAt(defaultAt) : undefined
  return { ...schema, required: false, default: value, defaultAt }
}

/** Zod 3 stops at the outer `optional`, and zod 4 goes on to a default inside it. */
export function optional(schema: Schema, call: Place): Schema {
  const version = schema.default && call.source.memo(zodVersion)
  if (!schema.default || (version ?? 0) >= 4) return { ...schema, required: false }
  const written = schema.defaultAt && asWritten(`default(${codeOf(schema.defaultAt)}).optional()`)
  return { ...schema, required: false, default: version ? undefined : written, defaultAt: undefined }
}

export const withDoubts = (shape: Shape, doubts: Doubt[] | undefined): Shape =>
  doubts ? mapKeys(shape, (key) => withFacts(key, { doubts: allDoubts(key.member.doubts, doubts) })) : shape

/** A default of an object that leaves the keys inside as they are. */
const OWN_DEFAULTS = /^(?:undefined|null|false|true)$|\.parse\(\{\}\)$/

/** Where the whole object is left out its own default applies, and where only the key is, the key's. */
export function innerWithDefaults({ inner, defaultAt }: Schema): Inner | undefined {
  const held = inner()
  if (held?.as !== 'object' || !defaultAt || OWN_DEFAULTS.test(textOf(unwrap(defaultAt)))) return held
  const call = unwrap(defaultAt)
  const isBareCall = is(call, 'call_expression') && argumentsOf(call).length === 0
  const given = objectAt(isBareCall ? resultOf(follow(fieldAt(call, 'function'))) : defaultAt)
  if (!given) return { ...held, shape: withDoubts(held.shape, [{ ...unreadable(defaultAt), fields: ['default'] }]) }
  const shape = mapKeys(held.shape, (key) => {
    const value = given.get(key.member.name)?.value
    if (!value) return key
    const own = key.member.default
    const changed = withFacts(key, { default: own ? either([own, valueAt(value)]) : valueAt(value) })
    return { ...changed, inner: () => innerWithDefaults({ type: '', inner: key.inner, defaultAt: value }) }
  })
  return { ...held, shape }
}
