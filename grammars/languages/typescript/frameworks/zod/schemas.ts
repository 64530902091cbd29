import { allDoubts, doubtsAbout } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { known, plainText } from '../../../../model/values.js'
import { changes } from '../../names/collections.js'
import { enumRows } from '../../names/enums.js'
import { follow, followAll, type Target } from '../../names/follow.js'
import { listAt } from '../../names/lists.js'
import { collectionOf, combine, type Inner, type Shape, unknownShape } from '../../object-shape.js'
import { oncePerNode } from '../../once.js'
import { argumentsOf, codeOf, FUNCTIONS, hasToken, is, keyOf, part, resultOf, unwrap } from '../../syntax.js'
import { textsOf } from '../../values/resolve.js'
import { collectionRows } from '../../values/rows.js'
import { afterMethod, keyOfSchema, listOf, objectSchema, unionOf } from './methods.js'
import { plainSchema, type Schema, type SchemaKey } from './schema.js'
import { ZOD_TYPE } from './vocabulary.js'

/** The name of a function of zod, such as `coerce.number`, however it was imported. */
export function zodName(target: Target | undefined): string | undefined {
  const [module = '', ...path] = target?.external ?? []
  if (!/^(?:npm:)?(?:zod(?:[/@].*)?|astro[/:](?:zod|content|schema)|@hono\/zod-openapi)$/.test(module)) return undefined
  return module.startsWith('zod') || path[0] === 'z' || module.endsWith('/zod')
    ? path.join('.').replace(/^(?:default\.)?(?:z\.)?/, '')
    : undefined
}

export function objectShape(schema: Schema, call: Place): Shape {
  const inner = schema.inner()
  return inner?.as === 'object' ? inner.shape : unknownShape(call)
}

/** The keys of `Base`, for the expression `Base.shape`. */
function shapeOwner(expression: Place | undefined): Shape | undefined {
  const at = expression && unwrap(expression)
  const owner = textOf(fieldAt(at, 'property')) === 'shape' && fieldAt(at, 'object')
  return owner ? objectShape(schemaAt(owner), owner) : undefined
}

function entryShape(entry: Place): Shape {
  if (is(entry, 'spread_element')) return fieldsAt(partsAt(entry)[0] as Place)
  const name = keyOf(fieldAt(entry, 'key') ?? fieldAt(entry, 'name') ?? entry)
  if (name === undefined) return unknownShape(entry)
  const value = hasToken(entry, 'get') ? resultOf(entry) : fieldAt(entry, 'value')
  const key = keyOfSchema({ ...entry, name }, schemaAt(value ?? entry))
  return { origin: entry, keys: new Map([[name, key]]), gaps: [], bases: [] }
}

/** The keys of the object of schemas that `z.object` takes. */
export const fieldsAt: (expression: Place) => Shape = oncePerNode((expression) => {
  const object = follow(expression)
  if (!object || !is(object, 'object')) return shapeOwner(expression) ?? unknownShape(expression)
  const shape = combine(object, partsAt(object).map(entryShape))
  return { ...shape, gaps: [...shape.gaps, ...changes(object)] }
}, unknownShape)

function enumChoices(argument: Place): string[] | undefined {
  const owner = /^(?:options|enum)$/.test(textOf(fieldAt(argument, 'property'))) && fieldAt(argument, 'object')
  if (owner && isSchema(owner)) return schemaAt(owner).choices
  const list = listAt(argument)
  if (list) return textsOf(list)
  const targets = followAll(argument, 'value')
  const rows =
    targets[0] && is(targets[0], 'object') ? collectionRows(targets[0]) : { members: enumRows(targets), gaps: [] }
  const values = rows.members.map((member) => known(member.compute?.()))
  const isWhole = rows.gaps.length === 0 && values.length > 0
  return isWhole && values.every((value) => value !== undefined) ? [...new Set(values.map(plainText))] : undefined
}

/** Methods that are also functions taking the schema first: all of them in `zod/mini`, and some in zod itself. */
const METHODS =
  /^(?:optional|exactOptional|nullable|nullish|nonoptional|_default|prefault|catch|readonly|pipe|extend|safeExtend|merge|catchall|pick|omit|partial|required|deepPartial)$/

function schemaFromFunction(name: string, call: Place, args: Place[]): Schema {
  const [first = call, second] = args
  if (METHODS.test(name)) return afterMethod(schemaAt(first), name, call, args.slice(1))
  switch (name) {
    case 'object':
    case 'strictObject':
    case 'looseObject':
      return objectSchema(() => (args.length > 0 ? fieldsAt(first) : combine(call, [])))
    case 'array':
      return listOf(schemaAt(first))
    case 'record':
    case 'looseRecord':
    case 'partialRecord': {
      const keyed = second && !is(second, 'object', 'string')
      const value = schemaAt(keyed ? second : first)
      const type = `Record<${keyed ? schemaAt(first).type : 'string'}, ${value.type}>`
      return { type, required: true, inner: () => collectionOf(value.inner(), 'map') }
    }
    case 'enum':
    case 'nativeEnum':
      return { ...plainSchema('enum', true), choices: enumChoices(first) }
    case 'literal':
      return {
        ...plainSchema(codeOf(first), textOf(first) !== 'undefined'),
        choices: textsOf(listAt(first) ?? { items: [first], gaps: [] }),
      }
    case 'union':
    case 'xor':
    case 'discriminatedUnion': {
      const options = listAt(name === 'discriminatedUnion' ? second : first)
      return options?.gaps.length === 0 ? unionOf(call, options.items.map(schemaAt)) : plainSchema(codeOf(call))
    }
    case 'intersection':
      return afterMethod(schemaAt(first), 'and', call, args.slice(1))
    case 'codec':
      return { ...schemaAt(first), isTransformed: true }
    case 'ostring':
    case 'onumber':
    case 'oboolean':
      return plainSchema(name.slice(1), false)
    case 'lazy':
      return schemaAt(resultOf(follow(first)) ?? call)
    case 'preprocess':
      // The function may supply a value that is missing.
      return {
        ...schemaAt(second ?? call),
        required: second && schemaAt(second).required === false ? false : undefined,
      }
    default: {
      const type = name.replace(/^(?:coerce|iso)\./, '').replace(/^int$/, 'integer')
      // `String(undefined)` and `Boolean(undefined)` succeed, but whether a missing key gets that far varies by version.
      if (/^(?:coerce\.(?:string|boolean)|custom|any|unknown)$/.test(name)) return plainSchema(type)
      const doubts = allDoubts(doubtsAbout(ZOD_TYPE, [{ ...call, name }]))
      return { ...plainSchema(type, !/^(?:undefined|void)$/.test(name)), isTransformed: name === 'transform', doubts }
    }
  }
}

const unknownSchema = (at: Place) => plainSchema(codeOf(at))

const schemaOfCall = oncePerNode((call): Schema => {
  const callee = fieldAt(call, 'function') as Place
  const target = follow(callee)
  const name = zodName(target)
  if (name) return schemaFromFunction(name, call, argumentsOf(call))
  if (is(target, ...FUNCTIONS)) {
    // A function with parameters is not followed.
    const result =
      argumentsOf(call).length === 0 && partsAt(fieldAt(target, 'parameters')).length === 0 && resultOf(target)
    return result ? schemaAt(result) : unknownSchema(call)
  }
  const object = fieldAt(callee, 'object')
  if (!object) return unknownSchema(call)
  return afterMethod(schemaAt(object), textOf(fieldAt(callee, 'property')), call, argumentsOf(call))
}, unknownSchema)

/** A schema that can't be followed gets its code as its type, and no other facts. */
export const schemaAt: (expression: Place) => Schema = oncePerNode((expression) => {
  const target = follow(expression)
  if (target && is(target, 'call_expression')) return schemaOfCall(target)
  const key: SchemaKey | undefined = shapeOwner(fieldAt(expression, 'object'))?.keys.get(
    textOf(fieldAt(expression, 'property')),
  )
  return key?.schema?.() ?? unknownSchema(expression)
}, unknownSchema)

/** What `z.infer<typeof Schema>` or `z.input<…>` holds. */
export function inferredFrom(type: Place, generic: Target | undefined): Inner | undefined {
  const [schema] = partsAt(part(fieldAt(type, 'type_arguments'), 'type_query'))
  return schema && /^(?:infer|input|output|TypeOf)$/.test(zodName(generic) ?? '') ? schemaAt(schema).inner() : undefined
}

/** Whether a chain of calls starts at zod. */
export const isSchema: (expression: Place) => boolean = oncePerNode(
  (expression) => {
    const callee = fieldAt(follow(expression), 'function')
    const object = fieldAt(callee, 'object')
    if (zodName(follow(callee))) return true
    return object !== undefined && !/parse/i.test(textOf(fieldAt(callee, 'property'))) && isSchema(object)
  },
  () => false,
)
