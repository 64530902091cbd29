import { splitList } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Value } from '../../../model/index.js'
import { asWritten, boolean, float, integer, NONE, string } from '../../../model/values.js'
import { declaredIn, implsOf, lastSegment, resolveItem } from '../crate/paths.js'
import { shapeOf } from '../crate/shapes.js'
import { attributesOn, derives, findOption, optionsOn } from '../syntax/attributes.js'
import { childrenOf, membersOf, nameOf, onlyExpression, segmentsOf, unraw, wrappedType } from '../syntax/item.js'
import { bare, resultOf } from '../values/results.js'
import { scalarTypeAt } from '../values/types.js'

/** A default value, evaluated as far as the source allows. */
export interface Default {
  /** The value as shown. */
  value: Value
  /** Set if the default is an enum variant. */
  variant?: Place
  /** Set if the default is a list whose items are known. */
  items?: Default[]
  /** Set if the default is a struct whose fields are known. */
  field?(field: Place): Default
}

/** Functions may be mutually recursive. */
const DEEPEST = 16
const EMPTY = { option: NONE, list: asWritten('[]'), map: asWritten('{}') }

/** What `Default::default()` gives for a written type. */
export function defaultOfType(type: Place, depth = 0): Default {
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

export function defaultOfDefinition(definition: Place, depth = 0): Default {
  const unknown = { value: asWritten(`${nameOf(definition)}::default()`) }
  if (!derives(definition, 'Default')) {
    const [only, ...others] = implsOf(definition)
      .filter((impl) => lastSegment(fieldAt(impl, 'trait')) === 'Default')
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
  return { ...unknown, field: (field) => defaultOfType(fieldAt(field, 'type') ?? field, depth) }
}

function returnedBy(definition: Place, depth: number): Default | undefined {
  const expression = depth < DEEPEST && onlyExpression(fieldAt(definition, 'body'))
  return expression ? defaultOf(expression, fieldAt(definition, 'return_type'), depth + 1) : undefined
}

/** The result of calling a path without arguments, where a value of `type` is expected. */
export function defaultOfCall(path: string, place: Place, type: Place | undefined, depth = 0): Default {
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

export function defaultOf(expression: Place, type: Place | undefined, depth = 0): Default {
  const inner = bare(expression)
  const written = { value: resultOf(expression, type) }
  const items = itemsOf(inner)
  if (items) return { ...written, items }
  if (written.value.kind === 'none') return written
  if (inner.node.type === 'struct_expression')
    return { ...written, field: (field) => fieldOfLiteral(inner, field, depth) }
  const callee = fieldAt(inner, 'function')
  if (callee) {
    const [argument, ...others] = childrenOf(fieldAt(inner, 'arguments'))
    // After `Some(…)`, the field's type is no longer that of the call.
    const wanted = textOf(expression).includes('Some(') ? undefined : type
    if (!argument) return fieldAt(callee, 'field') ? written : defaultOfCall(textOf(callee), callee, wanted, depth)
    const newtype = others.length === 0 && resolveItem(textOf(callee), callee, 'type')
    const wrapped = newtype && !isTagged(newtype) && wrappedType(newtype)
    if (wrapped) return defaultOf(argument, wrapped, depth)
    return { ...written, field: (field) => constructed(inner, field, depth) ?? defaultOfField(written, field) }
  }
  const named = written.value.kind === 'expression' ? resolveItem(textOf(inner), inner, 'value') : undefined
  if (named?.node.type === 'enum_variant') return { ...written, variant: named }
  const initialiser = named?.node.type === 'const_item' && depth < DEEPEST && fieldAt(named, 'value')
  return initialiser ? { ...defaultOf(initialiser, fieldAt(named, 'type'), depth + 1), ...written } : written
}

/** `Hold::Minutes(3)` is not written as `3`, unless serde leaves the variant's name out. */
function isTagged({ source, node }: Place): boolean {
  const places = [node, node.parent?.parent ?? node]
  return (
    node.type === 'enum_variant' &&
    !places.some((place) => findOption(optionsOn({ source, node: place }, 'serde'), 'untagged'))
  )
}

/** The items and the trailing method calls of `vec![a, b]` or `["a"].iter().map(…).collect()`. */
const LIST = /^(?:vec!\s*|&)?\[(.*)\]((?:\s*\.\w+(?:::<[^()]*>)?\((?:[^()]|\(\))*\))*)$/s
/** `String::from` or `|item| item.to_string()`. */
const TO_TEXT = String.raw`\w+::(?:from|into|to_string|to_owned)|\|&?\w+\|\(?\*?\w+\)?\.(?:into|to_string|to_owned)\(\)`
/** Methods that leave a list's items and their order as they are. */
const COPYING = new RegExp(
  String.raw`^(?:\.(?:iter|into_iter|copied|cloned|to_vec|into|collect(?:::<[^()]*>)?)\(\)|\.map\((?:${TO_TEXT})\))*$`,
)

/** A macro's arguments have no tree, so the items of `vec![…]` are read from its text. */
function itemsOf(list: Place): Default[] | undefined {
  const [, inside, methods = ''] = LIST.exec(textOf(list)) ?? []
  if (inside === undefined || !COPYING.test(methods.replace(/\s+/g, ''))) return undefined
  return splitList(inside).map((written) => {
    const text = written
      .replace(/\.(?:into|to_owned|to_string)\(\)$/, '')
      .replace(/^(?:String|PathBuf)::from\((".*")\)$/, '$1')
    const named = resolveItem(text, list, 'value')
    if (named?.node.type === 'enum_variant') return { value: asWritten(written), variant: named }
    const value = list.source.evaluate(text, list.node)
    // `2.0.to_string()` is "2".
    return {
      value: value.kind === 'string' || (text === written && !methods.includes('map')) ? value : asWritten(written),
    }
  })
}

/** One field of the result of a call such as `Log::new("a.log")`, where the function's body is a struct literal. */
function constructed(call: Place, field: Place, depth: number): Default | undefined {
  const callee = fieldAt(call, 'function')
  const called = callee && depth < DEEPEST ? resolveItem(textOf(callee), callee, 'value') : undefined
  const literal = onlyExpression(fieldAt(called, 'body'))
  if (literal?.node.type !== 'struct_expression') return undefined
  const parameters = childrenOf(fieldAt(called, 'parameters')).map((parameter) =>
    textOf(fieldAt(parameter, 'pattern') ?? parameter),
  )
  if (!parameters.every((name) => /^\w+$/.test(name))) return undefined
  const initialisers = membersOf(literal)
  const given = initialisers.filter(
    (initialiser) => unraw(textOf(fieldAt(initialiser, 'field') ?? initialiser)) === nameOf(field),
  )
  const [used, ...others] = given.length > 0 ? given : initialisers.slice(-1)
  if (!used || others.length > 0) return undefined
  const expression = fieldAt(used, 'value') ?? used
  const passed = childrenOf(fieldAt(call, 'arguments'))[parameters.indexOf(textOf(bare(expression)))]
  if (passed && given.length > 0) return defaultOf(passed, fieldAt(field, 'type'), depth + 1)
  const words = textOf(expression).split(/\W+/)
  return parameters.some((name) => words.includes(name)) ? undefined : fieldOfLiteral(literal, field, depth + 1)
}

function fieldOfLiteral(literal: Place, field: Place, depth: number): Default {
  const initialisers = membersOf(literal)
  const given = initialisers.filter(
    (initialiser) => unraw(textOf(fieldAt(initialiser, 'field') ?? initialiser)) === nameOf(field),
  )
  const [only] = given
  if (given.length > 1)
    return {
      value: asWritten(given.map((initialiser) => textOf(fieldAt(initialiser, 'value') ?? initialiser)).join(' or ')),
    }
  if (only) return defaultOf(fieldAt(only, 'value') ?? only, fieldAt(field, 'type'), depth)
  const base = childrenOf(initialisers.find(({ node }) => node.type === 'base_field_initializer'))[0]
  return defaultOfField(base ? defaultOf(base, fieldAt(literal, 'name'), depth + 1) : { value: NONE }, field)
}

/** The part of a struct's default that belongs to one field. */
export function defaultOfField(whole: Default, field: Place): Default {
  if (whole.field) return whole.field(field)
  return { value: whole.value.kind === 'expression' ? asWritten(`${whole.value.text}.${nameOf(field)}`) : NONE }
}
