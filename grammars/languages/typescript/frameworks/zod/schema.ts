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

/** The facts that a zod schema gives about its input. */
export interface Schema {
  type: string
  /** Undefined where it can't be determined. */
  required?: boolean
  default?: Value
  choices?: string[]
  doc?: string
  deprecated?: string
  doubts?: Doubt[]
  /** A function has transformed the value, so later checks don't describe the user's input. */
  isTransformed?: boolean
  /** The expression whose properties are the defaults of the keys inside. */
  defaultAt?: Place
  inner(): Inner | undefined
}

/** A key of a zod object keeps its schema, for methods such as `partial`. */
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

/** For `.default(x).optional()`, zod 3 ignores the default and zod 4 applies it. */
export function optional(schema: Schema, call: Place): Schema {
  const version = schema.default && call.source.memo(zodVersion)
  if (!schema.default || (version ?? 0) >= 4) return { ...schema, required: false }
  const written = schema.defaultAt && asWritten(`default(${codeOf(schema.defaultAt)}).optional()`)
  return { ...schema, required: false, default: version ? undefined : written, defaultAt: undefined }
}

export const withDoubts = (shape: Shape, doubts: Doubt[] | undefined): Shape =>
  doubts ? mapKeys(shape, (key) => withFacts(key, { doubts: allDoubts(key.member.doubts, doubts) })) : shape

/** Object defaults that leave the keys' own defaults in force. */
const OWN_DEFAULTS = /^(?:undefined|null|false|true)$|\.parse\(\{\}\)$/

/** The object's default applies when the whole object is omitted, and a key's default when only that key is. */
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
