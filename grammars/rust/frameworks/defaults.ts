import { asWritten, boolean, float, integer, NONE, string } from '../../kit/values.js'
import type { Value } from '../../model/index.js'
import { declaredIn, implsOf, lastSegment, resolveItem } from '../crate/paths.js'
import { shapeOf } from '../crate/shapes.js'
import { attributesOn, derives } from '../syntax/attributes.js'
import {
  childrenOf,
  type Item,
  membersOf,
  nameOf,
  onlyExpression,
  partOf,
  segmentsOf,
  textOf,
  unraw,
  wrappedType,
} from '../syntax/item.js'
import { bare, resultOf } from '../values/results.js'
import { scalarTypeAt } from '../values/types.js'

/** A default, followed as far as the text goes. */
export interface Default {
  /** How it is shown. */
  value: Value
  /** The variant that it is. */
  variant?: Item
  /** Where it is a struct whose fields are in sight. */
  field?(field: Item): Default
}

/** Functions may call each other in circles. */
const DEEPEST = 16
const EMPTY = { option: NONE, list: asWritten('[]'), map: asWritten('{}') }

/** What `Default::default()` gives for a written type. */
export function defaultOfType(type: Item, depth = 0): Default {
  const { layers, core, definition } = shapeOf(type)
  const [outermost] = layers
  if (outermost && !type.node.childForFieldName('length')) return { value: EMPTY[outermost] }
  if (outermost) return { value: asWritten('Default::default()') }
  if (definition) return defaultOfDefinition(definition, depth)
  const name = lastSegment(core) ?? ''
  const scalar = scalarTypeAt(segmentsOf(textOf(core)), core)
  if (scalar) return { value: scalar.kind === 'float' ? float(0, scalar) : integer(0, scalar) }
  if (/^(?:String|str|PathBuf|OsString)$/.test(name)) return { value: string('') }
  return { value: name === 'bool' ? boolean(false) : asWritten(`${name || 'Default'}::default()`) }
}

export function defaultOfDefinition(definition: Item, depth = 0): Default {
  const unknown = { value: asWritten(`${nameOf(definition)}::default()`) }
  if (!derives(definition, 'Default')) {
    const [only, ...others] = implsOf(definition)
      .filter((impl) => lastSegment(partOf(impl, 'trait')) === 'Default')
      .flatMap((impl) => declaredIn(impl, 'default'))
    return (others.length === 0 && only && returnedBy(only, depth)) || unknown
  }
  if (definition.node.type === 'enum_item') {
    const marked = membersOf(definition).filter((variant) =>
      attributesOn(variant).some(({ name }) => name === 'default'),
    )
    return { ...unknown, variant: marked.length === 1 ? marked[0] : undefined }
  }
  const wrapped = wrappedType(definition)
  if (wrapped) return depth < DEEPEST ? defaultOfType(wrapped, depth + 1) : unknown
  return { ...unknown, field: (field) => defaultOfType(partOf(field, 'type') ?? field, depth) }
}

function returnedBy(definition: Item, depth: number): Default | undefined {
  const expression = depth < DEEPEST && onlyExpression(partOf(definition, 'body'))
  return expression ? defaultOf(expression, partOf(definition, 'return_type'), depth + 1) : undefined
}

/** What calling a path with no arguments gives, where a value of `type` is wanted. */
export function defaultOfCall(path: string, place: Item, type: Item | undefined, depth = 0): Default {
  const segments = segmentsOf(path)
  const unknown = { value: asWritten(`${path}()`) }
  const called = resolveItem(path, place, 'value')
  if (called) return returnedBy(called, depth) ?? unknown
  if (depth >= DEEPEST) return unknown
  const [method, owner = ''] = segments.toReversed()
  const definition = method === 'default' && resolveItem(segments.slice(0, -1).join('::'), place, 'type')
  if (definition && definition.node.type !== 'type_item') return defaultOfDefinition(definition, depth + 1)
  const makesEmpty = method === 'default' || (method === 'new' && /^(?:String|PathBuf|Vec|\w+Map|\w+Set)$/.test(owner))
  const isThatType = type && (owner === 'Default' || owner === lastSegment(type))
  return makesEmpty && isThatType ? defaultOfType(type, depth + 1) : unknown
}

function defaultOf(expression: Item, type: Item | undefined, depth: number): Default {
  const inner = bare(expression)
  const written = { value: resultOf(expression, type) }
  if (inner.node.type === 'struct_expression') return { ...written, field: (field) => fieldOf(inner, field, depth) }
  const callee = partOf(inner, 'function')
  if (callee) {
    const [argument, ...others] = childrenOf(partOf(inner, 'arguments'))
    // After `Some(…)`, the field's type is no longer that of the call.
    const wanted = textOf(expression).includes('Some(') ? undefined : type
    if (!argument) return partOf(callee, 'field') ? written : defaultOfCall(textOf(callee), callee, wanted, depth)
    const newtype = others.length === 0 && resolveItem(textOf(callee), callee, 'type')
    const wrapped = newtype && wrappedType(newtype)
    return wrapped ? defaultOf(argument, wrapped, depth) : written
  }
  const named = written.value.kind === 'expression' ? resolveItem(textOf(inner), inner, 'value') : undefined
  if (named?.node.type === 'enum_variant') return { ...written, variant: named }
  const initialiser = named?.node.type === 'const_item' && depth < DEEPEST && partOf(named, 'value')
  return initialiser ? { ...defaultOf(initialiser, partOf(named, 'type'), depth + 1), ...written } : written
}

function fieldOf(literal: Item, field: Item, depth: number): Default {
  const initialisers = membersOf(literal)
  const given = initialisers.filter((one) => unraw(textOf(partOf(one, 'field') ?? one)) === nameOf(field))
  const [only] = given
  if (given.length > 1)
    return { value: asWritten(given.map((one) => textOf(partOf(one, 'value') ?? one)).join(' or ')) }
  if (only) return defaultOf(partOf(only, 'value') ?? only, partOf(field, 'type'), depth)
  const base = childrenOf(initialisers.find(({ node }) => node.type === 'base_field_initializer'))[0]
  return defaultOfField(base ? defaultOf(base, partOf(literal, 'name'), depth + 1) : { value: NONE }, field)
}

/** The part of a struct's default that belongs to one field. */
export function defaultOfField(whole: Default, field: Item): Default {
  if (whole.field) return whole.field(field)
  return { value: whole.value.kind === 'expression' ? asWritten(`${whole.value.text}.${nameOf(field)}`) : NONE }
}
