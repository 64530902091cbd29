import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../../kit/syntax/nodes.js'
import type { Place } from '../../../../model/index.js'
import { known } from '../../../../model/values.js'
import { packagePath } from '../../constants.js'
import { type Definition, definitionIn } from '../../names/definitions.js'
import { definitionOf, libraryName } from '../../names/resolve.js'
import { changesOf } from '../../names/uses.js'
import { core, elementsOf } from '../../nodes.js'
import { structOf, typeOfField, underlying } from '../../structs/structs.js'
import type { Scope } from '../../values/dialect.js'
import { call, initialise } from './calls.js'
import { newCommand } from './cobra.js'
import {
  type Frame,
  type Instance,
  newFlagSet,
  proseOf,
  type Thing,
  textOf,
  unknown,
  valueIn,
  wiredIn,
} from './things.js'
import { enter, type Wiring } from './wiring.js'

/** What is known of an expression. Calls in it are followed, once. */
export function thingOf(wiring: Wiring, written: Node, frame: Frame): Thing {
  const { source } = frame
  const node = core(written)
  switch (node.type) {
    case 'identifier':
    case 'selector_expression':
      return named(wiring, node, frame) ?? scalar(wiring, written, frame)
    case 'composite_literal':
      return literal(wiring, node, fieldOf(node, 'type'), frame)
    case 'func_literal':
      return { kind: 'closure', source, node, frame }
    case 'call_expression':
      return call(wiring, node, frame) ?? scalar(wiring, written, frame)
    case 'binary_expression':
      return operation(wiring, node, frame)
    default:
      return scalar(wiring, written, frame)
  }
}

/** A constant expression, in which variables of a known value may stand too. */
function scalar(wiring: Wiring, node: Node, frame: Frame): Thing {
  const { source } = frame
  const scope: Scope = {
    source,
    node,
    variable(definition, path) {
      const member = (thing: Thing | undefined, name: string) =>
        thing && 'fields' in thing ? thing.fields.get(name) : undefined
      return known(valueIn(path.reduce(member, variable(wiring, definition, frame))))
    },
  }
  return { kind: 'scalar', value: source.evaluate(node, scope) }
}

function operation(wiring: Wiring, node: Node, frame: Frame): Thing {
  const whole = scalar(wiring, node, frame)
  if (known(valueIn(whole))) return whole
  const sides = partsOf(node).map((side) => thingOf(wiring, side, frame))
  const isText = (side: Thing) => textOf(side) !== undefined || (side.kind === 'scalar' && side.prose !== undefined)
  if (fieldOf(node, 'operator')?.type !== '+' || !sides.some(isText)) return whole
  return { ...unknown(frame.source.slice(node)), prose: sides.map(proseOf).join('') }
}

function named(wiring: Wiring, node: Node, frame: Frame): Thing | undefined {
  const { source } = frame
  const definition = definitionOf(source, node)
  if (definition) return variable(wiring, definition, frame)
  const [, library] = /^(p?flag)\.CommandLine$/.exec(libraryName(source, node) ?? '') ?? []
  if (library) return wiring.commandLine(library, { source, node })
  const operand = fieldOf(node, 'operand')
  const holder = operand && thingOf(wiring, operand, frame)
  const name = fieldOf(node, 'field')?.text ?? ''
  if (holder?.kind === 'flag' && name === 'Name')
    return { kind: 'scalar', value: { kind: 'string', value: holder.member.name } }
  return holder?.kind === 'instance'
    ? instanceField(holder, name)
    : holder?.kind === 'command'
      ? holder.fields.get(name)
      : undefined
}

/** A field, the struct's own or an embedded struct's. One of a struct type is known at least by that type. */
export function instanceField(instance: Instance, name: string, depth = 0): Thing | undefined {
  const fields = structOf(instance.type)?.members ?? []
  const own = fields.find((member) => member.name === name)
  if (own && !instance.fields.has(name) && structOf(typeOfField(own)))
    instance.fields.set(name, {
      kind: 'instance',
      type: typeOfField(own),
      fields: new Map(),
      written: `${instance.written}.${name}`,
    })
  if (own || instance.fields.has(name) || depth > 4) return instance.fields.get(name)
  const inner = embeddedIn(instance).map((thing) =>
    thing.kind === 'instance'
      ? instanceField(thing, name, depth + 1)
      : thing.kind === 'command'
        ? thing.fields.get(name)
        : undefined,
  )
  return inner.find(Boolean)
}

export const embeddedIn = (instance: Instance): Thing[] =>
  (structOf(instance.type)?.members ?? []).flatMap(
    ({ name, embedded }) => (embedded && instanceField(instance, name)) || [],
  )

export const isGlobal = (definition: Definition): boolean =>
  definitionIn(definition.source, definition.name) === definition

export function variable(wiring: Wiring, definition: Definition, frame: Frame): Thing | undefined {
  const { source, node, kind, name } = definition
  if (kind === 'func') return { kind: 'closure', source, node, frame: enter(source) }
  if (kind !== 'var' && kind !== 'parameter') return undefined
  if (!isGlobal(definition)) return frame.variables.get(definition)
  if (!wiring.globals.has(definition)) {
    wiring.globals.set(definition, unknown(name))
    const thing = initial(wiring, definition, enter(source))
    if (thing.kind !== 'scalar' || (known(thing.value) && changesOf(definition).length === 0))
      wiring.globals.set(definition, thing)
    if (wiredIn(thing).length > 0) initialise(wiring, source)
  }
  return wiring.globals.get(definition)
}

/** What a variable holds as it is declared. */
export function initial(wiring: Wiring, definition: Definition, frame: Frame): Thing {
  const { source, value, type, name } = definition
  const thing = value ? thingOf(wiring, value, frame) : zero(wiring, type && { source, node: type }, name)
  return giveName(thing, [...packagePath(source), name])
}

export function giveName(thing: Thing, path: string[]): Thing {
  if (thing.kind === 'command' || thing.kind === 'flags') thing.aliases.push(path)
  return thing
}

/** A value of a type, of which nothing else is known. */
export function zero(wiring: Wiring, type: Place | undefined, written: string): Thing {
  if (type?.node.type === 'slice_type') return { kind: 'list', items: [], written }
  const [, library] = /^(p?flag)\.FlagSet$/.exec((type && libraryName(type.source, type.node)) ?? '') ?? []
  if (type && library) return found(wiring, newFlagSet(type, written, library === 'pflag'))
  return structOf(type) ? { kind: 'instance', type, fields: new Map(), written } : unknown(written)
}

export function found<T extends Wiring['found'][number]>(wiring: Wiring, thing: T): T {
  wiring.found.push(thing)
  return thing
}

function literal(wiring: Wiring, node: Node, typeNode: Node | undefined, frame: Frame): Thing {
  const { source } = frame
  const written = source.slice(node)
  if (!typeNode) return unknown(written)
  const type = { source, node: core(typeNode) }
  const library = libraryName(source, type.node)
  if (library?.endsWith('flag.FlagSet')) return zero(wiring, type, '')
  const shape = library === 'cobra.Command' ? type : underlying(type)
  if (shape.node.type === 'map_type') return unknown(written)
  const element = fieldOf(shape.node, 'element')
  const inner = (value: Node) =>
    value.type === 'literal_value'
      ? literal(wiring, value, shape.source === source ? element : undefined, frame)
      : thingOf(wiring, value, frame)
  const elements = elementsOf(node)
  if (element)
    return {
      kind: 'list',
      items: elements.map(({ value }) => inner(value)),
      written,
      open: elements.some(({ key }) => key),
    }
  const nameAt = (index: number) => structOf(type)?.members[index]?.name ?? ''
  const fields = new Map(elements.map(({ key, value }, index) => [key?.text ?? nameAt(index), inner(value)]))
  return library === 'cobra.Command'
    ? found(wiring, newCommand({ source, node }, fields))
    : { kind: 'instance', type, fields, written }
}
