import type { Node } from 'web-tree-sitter'
import {
  type AbstractValue,
  type Callable,
  copyOf,
  isMade,
  nothing,
  oneOf,
  type Struct,
  unknown,
} from '../../../kit/flow/trace/abstract-values.js'
import { type Entry, recordOf } from '../../../kit/flow/trace/expressions.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Place } from '../../../model/index.js'
import { asWritten, known, plainText } from '../../../model/values.js'
import { methodsOf } from '../names/methods.js'
import { definitionOf, libraryName } from '../names/resolve.js'
import { core, elementsOf, pathOf } from '../nodes.js'
import { structOf, typeOfField, underlying } from '../structs/structs.js'
import { convert } from '../values/arithmetic.js'
import { basisOf } from '../values/types.js'

/** Structs that embed each other through pointers end here. */
const DEEPEST = 4

/**
 * What a variable or field of a type holds once it is given a thing. A struct is copied, and an untyped constant takes
 * the type: after `var share float64 = 1`, `share / 2` is 0.5.
 */
export function converted(thing: AbstractValue, type: Place | undefined): AbstractValue {
  if (thing.kind === 'struct' && thing.type && !isMade(thing)) {
    // A method's receiver may take the address of what it is called on, or copy what that points to.
    if (type?.node.type === 'pointer_type') return { ...thing, isValue: false }
    return copyOf(structOf(type) ? { ...thing, isValue: true } : thing)
  }
  const basis =
    type && thing.kind === 'scalar' && known(thing.value) && basisOf(type.source, pathOf(type.node) ?? [], type.node)
  const isExact = typeof basis === 'object' && (basis.kind === 'float' || basis.bits < 32)
  return isExact ? { ...thing, value: convert(thing.value, basis) ?? thing.value } : thing
}

/** A value of a type, as `var`, `new` and `make` give it. */
export function zeroOf(type: Place | undefined, at: Place, tracer: Tracer, code = at.node.text): AbstractValue {
  if (!type) return unknown(at, code)
  if (type.node.type === 'pointer_type') return structOf(type) ? tracer.struct(at, code, type) : nothing(at, code)
  const shape = underlying(type).node.type
  // `make([]string, 3)` has three items already.
  if (shape === 'slice_type' && !/^make\([^,]*,\s*(?!0\b)\S/.test(at.node.text)) return tracer.list(at, [], code)
  if (shape === 'map_type') return tracer.struct(at, code)
  const made = tracer.framework.create(libraryName(type.source, type.node) ?? '', at, tracer)
  return made ?? (structOf(type) ? tracer.struct(at, code, type) : unknown(at, code))
}

export function literalOf(at: Place, written: Node | undefined, tracer: Tracer): AbstractValue {
  const { source, node } = at
  if (!written) return tracer.code(at)
  const type = { source, node: core(written) }
  const made = tracer.framework.create(libraryName(source, type.node) ?? '', at, tracer)
  const shape = made ? type : underlying(type)
  const elementType = fieldOf(shape.node, shape.node.type === 'map_type' ? 'value' : 'element')
  // An element may leave out its type.
  const thingOf = ({ value }: Entry) =>
    value.type === 'literal_value'
      ? literalOf({ source, node: value }, shape.source === source ? elementType : undefined, tracer)
      : tracer.evaluate(value)
  const elements = elementsOf(node)
  if (shape.node.type === 'map_type') return recordOf(tracer, elements, tracer.struct(at), thingOf)
  if (elementType) {
    const list = tracer.list(at, elements.map(thingOf))
    const size = shape.node.type === 'array_type' && plainText(source.evaluate(fieldOf(shape.node, 'length') ?? node))
    // An index or a longer array leaves zeros between the items.
    if (elements.some(({ key }) => key) || (size && size !== String(elements.length))) tracer.forget(list, at)
    return list
  }
  const members = (made ? undefined : structOf(type)?.members) ?? []
  const entries = elements.map(({ key, value }, index) => ({ name: key?.text ?? members[index]?.name ?? '', value }))
  const struct = made ?? { ...tracer.struct(at, undefined, type), isValue: written.type !== 'pointer_type' }
  return recordOf(tracer, entries, struct, (entry) => {
    const field = members.find(({ name }) => name === entry.name)
    return converted(thingOf(entry), field && typeOfField(field))
  })
}

const embeddedIn = (self: Struct, tracer: Tracer, depth: number): Struct[] =>
  (depth < DEEPEST ? (structOf(self.type)?.members ?? []) : []).flatMap(({ name, embedded }) => {
    const thing = embedded ? (tracer.get(self, name) ?? fieldOfStruct(self, name, tracer, DEEPEST)) : undefined
    return thing?.kind === 'struct' ? thing : []
  })

/** A field of an embedded struct, or one that is not set. One of a struct type is known at least by that type. */
export function fieldOfStruct(self: Struct, name: string, tracer: Tracer, depth = 0): AbstractValue | undefined {
  const own = structOf(self.type)?.members.find((member) => member.name === name)
  if (own && structOf(typeOfField(own))) {
    const code = `${self.value.kind === 'expression' ? self.value.text : ''}.${name}`
    const inner = { ...tracer.struct(self.at, code, typeOfField(own)), guards: self.guards }
    tracer.path.apart(() => tracer.store(self, name, inner))
    return inner
  }
  const found = own ? [] : embeddedIn(self, tracer, depth)
  return found.map((inner) => tracer.get(inner, name) ?? fieldOfStruct(inner, name, tracer, depth + 1)).find(Boolean)
}

/** A function or a method, which each build may define differently. */
export function functionsAt(definitions: Place[], at: Place, name: string, tracer: Tracer, self?: Struct) {
  const value = asWritten(name)
  const guardsOf = ({ source }: Place) => tracer.language.guardsOf?.(source) ?? []
  const callable = (at: Place): Callable => ({ kind: 'function', at, value, self })
  const options = definitions.map((one) => ({ value: callable(one), guards: guardsOf(one) }))
  return oneOf(options, at, value)
}

export function methodOf(self: Struct, name: string, tracer: Tracer, _?: Place, depth = 0): AbstractValue | undefined {
  if (isMade(self)) return depth > 0 ? { kind: 'method', at: self.at, value: asWritten(name), self, name } : undefined
  const type = self.type && definitionOf(self.type.source, core(self.type.node))
  const own = type && functionsAt(methodsOf(type.source, type.name, name), self.at, name, tracer, self)
  if (own) return own
  const inherited = embeddedIn(self, tracer, depth).map((inner) => methodOf(inner, name, tracer, undefined, depth + 1))
  return inherited.find((one) => one && one.kind !== 'method') ?? inherited.find(Boolean)
}
