import { allDoubts, doubtsAbout } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { objectAt, unreadable } from '../../names/collections.js'
import { follow } from '../../names/follow.js'
import { listAt } from '../../names/lists.js'
import {
  allOf,
  collectionOf,
  combine,
  eitherType,
  innerOfAny,
  type Key,
  mapKeys,
  OTHER_KEYS,
  type Shape,
  unknownShape,
  withOtherKeys,
} from '../../object-shape.js'
import { argumentsOf } from '../../syntax.js'
import { proseAt, textsOf } from '../../values/resolve.js'
import { innerWithDefaults, optional, plainSchema, type Schema, type SchemaKey, withDefault } from './schema.js'
import { fieldsAt, objectShape, schemaAt, zodName } from './schemas.js'
import { ZOD_METHOD } from './vocabulary.js'

export function keyOfSchema(row: Member, schema: Schema): SchemaKey {
  const { type, required, choices, doc, deprecated, doubts } = schema
  const member = { ...row, type, required, choices, doc, deprecated, doubts, default: schema.default }
  return { member, schema: () => schema, inner: () => innerWithDefaults(schema) }
}

export const listOf = (item: Schema): Schema => ({
  type: item.type.includes('|') ? `(${item.type})[]` : `${item.type}[]`,
  required: true,
  choices: item.choices,
  doubts: item.doubts,
  inner: () => collectionOf(item.inner(), 'list'),
})

export function unionOf(call: Place, options: Schema[]): Schema {
  const valued = options.filter(({ type }) => type !== 'null' && type !== 'undefined')
  const lenient = options.find(({ required }) => !required)
  return {
    type: eitherType(options.map(({ type }) => type)),
    required: lenient ? lenient.required : true,
    default: lenient?.default,
    doubts: allDoubts(...options.map(({ doubts }) => doubts)),
    choices: valued.every(({ choices }) => choices)
      ? [...new Set(valued.flatMap(({ choices = [] }) => choices))]
      : undefined,
    inner: () =>
      innerOfAny(
        call,
        valued.map(({ inner }) => inner()),
      ),
  }
}

export const objectSchema = (shape: () => Shape): Schema => ({
  type: 'object',
  required: true,
  inner: lazy(() => ({ shape: shape(), as: 'object' })),
})

/** Applies a method that takes a mask, such as `pick({ a: true })`. Without a mask it applies to every key. */
function masked(
  call: Place,
  shape: Shape,
  mask: Place | undefined,
  change: (key: Key, named: boolean) => Key | undefined,
): Shape {
  const names = objectAt(mask)
  if (mask && !names) return unknownShape(call)
  return mapKeys(shape, (key) => change(key, !names || textOf(names.get(key.member.name)?.value) === 'true'))
}

function rewrap(key: SchemaKey, change: (schema: Schema) => Schema): Key {
  const { required, type = '' } = key.member
  const schema = key.schema?.() ?? { ...key.member, type, required, inner: key.inner }
  return keyOfSchema(key.member, change(schema))
}

function reshape(method: string, call: Place, shape: Shape, argument: Place | undefined): Shape {
  const makeRequired = (schema: Schema) => ({
    ...schema,
    required: schema.required === undefined ? undefined : !schema.default,
  })
  switch (method) {
    case 'merge':
      return combine(call, [shape, objectShape(schemaAt(argument ?? call), call)])
    case 'and':
      return allOf(call, [shape, objectShape(schemaAt(argument ?? call), call)])
    case 'catchall':
      return withOtherKeys(shape, keyOfSchema({ ...(argument ?? call), name: OTHER_KEYS }, schemaAt(argument ?? call)))
    case 'pick':
    case 'omit':
      return masked(call, shape, argument, (key, named) => (named === (method === 'pick') ? key : undefined))
    case 'partial':
    case 'exactPartial':
      return masked(call, shape, argument, (key, named) =>
        named ? rewrap(key, (schema) => optional(schema, call)) : key,
      )
    case 'required':
      return masked(call, shape, argument, (key, named) => (named ? rewrap(key, makeRequired) : key))
    case 'deepPartial':
      return mapKeys(reshape('partial', call, shape, undefined), (key) => ({
        ...key,
        inner() {
          const held = key.inner()
          return held && held.as !== 'map' ? { ...held, shape: reshape(method, call, held.shape, undefined) } : held
        },
      }))
    default:
      return combine(call, [shape, fieldsAt(argument ?? call)])
  }
}

const RESHAPING =
  /^(?:extend|safeExtend|merge|and|catchall|pick|omit|partial|exactPartial|required|deepPartial|augment)$/
/** These methods return some part of the receiver's schema. */
const UNWRAPPING = /^(?:unwrap|removeDefault|removeCatch|innerType|sourceType|keyof|promise|apply)$/

/** The schema after a method call. Checks such as `min` and `refine` change nothing that a table shows. */
export function afterMethod(schema: Schema, method: string, call: Place, args: Place[]): Schema {
  const [argument] = args
  if (RESHAPING.test(method))
    return { ...objectSchema(() => reshape(method, call, objectShape(schema, call), argument)), doubts: schema.doubts }
  if (method === 'setKey') return objectSchema(() => unknownShape(call))
  if (UNWRAPPING.test(method)) return plainSchema(textOf(call))
  switch (method) {
    case 'optional':
    case 'exactOptional':
      return optional(schema, call)
    case 'nullish':
      return optional({ ...schema, type: `${schema.type} | null` }, call)
    case 'nullable':
      return { ...schema, type: `${schema.type} | null` }
    case 'nonoptional':
      return { ...schema, required: !schema.default }
    case 'default':
    case '_default':
    case 'prefault':
      return withDefault(schema, argument)
    case 'catch':
      return schema.required ? withDefault(schema, argument) : schema
    case 'describe':
      return { ...schema, doc: proseAt(argument) }
    case 'meta':
      return withMetadata(schema, argument)
    case 'register':
      return /\bglobalRegistry$/.test(textOf(argument)) ? withMetadata(schema, args[1]) : schema
    case 'check':
    case 'with':
      return args.reduce(afterCheck, schema)
    case 'transform':
      return { ...schema, isTransformed: true }
    case 'array':
      return listOf(schema)
    case 'or':
      return unionOf(call, [schema, schemaAt(argument ?? call)])
    case 'int':
      return { ...schema, type: schema.type.replace('number', 'integer') }
    case 'pipe':
      return piped(schema, schemaAt(argument ?? call))
    case 'extract':
    case 'exclude': {
      const names = textsOf(listAt(argument))
      return {
        ...schema,
        choices: names && schema.choices?.filter((choice) => names.includes(choice) === (method === 'extract')),
      }
    }
    default:
      return {
        ...schema,
        doubts: allDoubts(
          schema.doubts,
          doubtsAbout(ZOD_METHOD, [{ ...(fieldAt(fieldAt(call, 'function'), 'property') ?? call), name: method }]),
        ),
      }
  }
}

function withMetadata(schema: Schema, given: Place | undefined): Schema {
  const meta = objectAt(given)
  if (given && !meta)
    return {
      ...schema,
      doubts: allDoubts(schema.doubts, {
        ...unreadable(given),
        fields: ['deprecated', ...(schema.doc ? [] : ['doc' as const])],
      }),
    }
  const deprecated = textOf(meta?.get('deprecated')?.value) === 'true' ? '' : schema.deprecated
  return { ...schema, doc: proseAt(meta?.get('description')?.value) ?? schema.doc, deprecated }
}

/** `zod/mini` takes a description as a check. */
function afterCheck(schema: Schema, check: Place): Schema {
  const call = follow(check)
  const name = zodName(follow(fieldAt(call, 'function')))
  return call && (name === 'describe' || name === 'meta') ? afterMethod(schema, name, call, argumentsOf(call)) : schema
}

/** `first.pipe(second)`. If `first` accepts a missing value, `second` may still reject it or supply a default. */
function piped(first: Schema, second: Schema): Schema {
  const choices = first.isTransformed
    ? first.choices
    : (first.choices?.filter((choice) => second.choices?.includes(choice) ?? true) ?? second.choices)
  const isTransformed = first.isTransformed || second.isTransformed
  const both = { ...first, choices, isTransformed, doubts: allDoubts(first.doubts, second.doubts) }
  const isMissing = first.required === false && !first.default
  return isMissing
    ? { ...both, required: second.required === false ? false : undefined, default: second.default }
    : both
}
