import type { Doubt, Gap, Place, Value } from '../../../model/index.js'
import { asWritten, boolean, known, plainText, string, stringOf } from '../../../model/values.js'
import type { Cell, Write } from '../cell.js'
import type { Guard } from '../guards.js'

/** An abstract value: what the tracer knows of an expression. */
export type AbstractValue = Scalar | List | Struct | Callable | Either

interface Known {
  /** The expression that it comes from. */
  at: Place
  /** As a cell would show it. For all but a known scalar, this is code. */
  value: Value
}

/** A number, a text or the like, or anything of which only the code is known. */
export interface Scalar extends Known {
  kind: 'scalar'
  /** A text that is known in part, with the rest formatted as code. */
  prose?: string
  /** A null, or an argument that is left out. */
  isNothing?: boolean
  /** Its outcome as a test, where that is known and its value is not. */
  truth?: boolean
  /** Its name in a library: `argparse.SUPPRESS`. */
  library?: string
  /** For `&x`: the variable. */
  cell?: Cell<AbstractValue>
  /** It was taken out of this command or flag in a way that is not modelled, so changing it may change that. */
  from?: Origin
  /** It is a member of a framework's object that is not modelled, and so may be a method: `add := flags.String`. */
  memberOf?: { self: Made; name: string }
}

type Origin = Made | 'any' | undefined

export interface List extends Known {
  kind: 'list'
  /** An item under a guard that repeats stands for any number of unknown ones. */
  items: Write<AbstractValue>[]
  guards: Guard[]
  isFrozen?: boolean
}

/** An object, a struct or a map with texts for keys. */
export interface Struct extends Known {
  kind: 'struct'
  fields: Map<string, Cell<AbstractValue>>
  /** The guards in force where it was created. */
  guards: Guard[]
  /** Its class or type. Without one it is a literal, and has no fields but those listed and perhaps `OTHERS`. */
  type?: Place
  isFrozen?: boolean
  /** Assigning it makes a copy, as for a Go struct that is not behind a pointer. */
  isValue?: boolean
}

/** The field that says that a literal may have others. */
export const OTHERS = '\0others'

export type Rows = 'flags' | 'commands'

/** One of a framework's objects: a command, a flag, a group. What rows say of it is kept in its fields. */
export interface Made extends Struct, Record<Rows, Write<Made>[]> {
  role: string
  /** What can be added to it, and so may be missing once it is given to unknown code. */
  holds: Rows[]
  /** What it was added to, or is a part of. */
  parent?: Made
  /** What is added to it is really added to this, as for a group of a parser. */
  proxyFor?: Made
  gaps: Record<Rows, Gap[]>
  doubts: Doubt[]
  /** The variables, functions and classes by which it is known. */
  aliases: string[][]
  /** Set once the command line is parsed. Later gaps wait here, and are reported if it is parsed again. */
  late?: (() => void)[]
}

export interface Callable extends Known {
  kind: 'function' | 'class' | 'method'
  /** The variables that a function literal sees. */
  frame?: Frame
  self?: AbstractValue
  /** For a function, the class that defines it. */
  owner?: Place
  /** For a framework's method that is kept in a variable. */
  name?: string
  /** Arguments that are given in advance, as by Python's `partial`. */
  given?: Pick<Call, 'args' | 'named' | 'isOpen'>
}

/** It depends on tests that are not decided. Later options win over earlier ones. */
export interface Either extends Known {
  kind: 'either'
  options: Write<AbstractValue>[]
}

/** The variables of one call of a function. */
export interface Frame {
  at: Place
  variables: Map<unknown, Cell<AbstractValue>>
  outer?: Frame
  /** It is the top level of a file. */
  isTop?: boolean
  self?: AbstractValue
  owner?: Place
  results: Cell<AbstractValue>
  /** The results after the first, where they hold one of the framework's objects. */
  others: Cell<AbstractValue>[]
}

export interface Call {
  /** The method, or the full name of a library's function. */
  name: string
  args: AbstractValue[]
  named: Map<string, AbstractValue>
  /** It spreads something whose content is not known. */
  isOpen: boolean
  at: Place
  callee: Place
}

export const idOf = ({ source, node }: Place): string => `${source.path}:${node.id}`

export const scalar = (at: Place, value: Value): Scalar => ({ kind: 'scalar', at, value })
export const unknown = (at: Place, text = at.source.slice(at.node)): Scalar => scalar(at, asWritten(text))
export const nothing = (at: Place, word = ''): Scalar => ({ ...unknown(at, word), isNothing: true })
export const text = (at: Place, value: string): Scalar => scalar(at, string(value))
export const truth = (at: Place, value = true): Scalar => scalar(at, boolean(value))
export const takenFrom = (from: Origin, at: Place): Scalar => ({ ...unknown(at), from })

/** One of several things, such as the definitions of a function for different builds. */
export function oneOf(
  options: Write<AbstractValue>[],
  at: Place,
  value = unknown(at).value,
): AbstractValue | undefined {
  return options.length > 1 ? { kind: 'either', at, value, options } : options[0]?.value
}

export const isMade = (thing: AbstractValue | undefined, role?: string): thing is Made =>
  thing !== undefined && 'role' in thing && (role === undefined || thing.role === role)

/** A map or an object literal whose keys are all known. */
export const isMap = (thing: AbstractValue | undefined): thing is Struct & { type: undefined } =>
  thing?.kind === 'struct' && !thing.type && !isMade(thing) && !thing.fields.has(OTHERS)

export const isNothing = (thing: AbstractValue | undefined): boolean =>
  !thing || (thing.kind === 'scalar' && thing.isNothing === true)
/** JavaScript gives a default in place of `undefined`, but not of `null`. */
export const isLeftOut = (thing: AbstractValue): boolean =>
  isNothing(thing) && /^(?:undefined)?$/.test(plainText(thing.value))
export const libraryOf = (thing: AbstractValue | undefined): string => (thing?.kind === 'scalar' && thing.library) || ''
export const textOf = (thing: AbstractValue | undefined): string | undefined => stringOf(thing?.value)
/** A text that is known at least in part. */
export const proseIn = (thing: AbstractValue | undefined): string | undefined =>
  textOf(thing) ?? (thing?.kind === 'scalar' ? thing.prose : undefined)

export const optionsOf = (thing: AbstractValue): AbstractValue[] =>
  thing.kind === 'either' ? thing.options.flatMap(({ value }) => optionsOf(value)) : [thing]

/** The items of a list that is fully known. */
export const itemsOf = (thing: AbstractValue | undefined): AbstractValue[] | undefined =>
  thing?.kind === 'list' && thing.items.every(({ guards }) => guards.length === 0)
    ? thing.items.map(({ value }) => value)
    : undefined

/** The text of each item, where all are known. */
export function textsOf(thing: AbstractValue | undefined): string[] | undefined {
  const values = itemsOf(thing)?.map(({ value }) => known(value))
  return values?.every((value) => value !== undefined) ? values.map(plainText) : undefined
}

/** The framework's objects that a thing is or holds. */
export function madeIn(thing: AbstractValue | undefined, depth = 0): Made[] {
  if (!thing || isMade(thing)) return thing ? [thing] : []
  if (thing.kind === 'either') return optionsOf(thing).flatMap((option) => madeIn(option, depth))
  if (thing.kind === 'method') return madeIn(thing.self)
  if (depth >= 2 || (thing.kind !== 'list' && thing.kind !== 'struct')) return []
  const inner = thing.kind === 'list' ? thing.items : [...thing.fields.values()].flatMap((cell) => cell.get([]))
  return inner.flatMap(({ value }) => madeIn(value, depth + 1))
}

/** What assigning a thing stores. */
export function copyOf(thing: AbstractValue): AbstractValue {
  if (thing.kind !== 'struct' || !thing.isValue) return thing
  return { ...thing, fields: new Map([...thing.fields].map(([name, cell]) => [name, cell.copy(copyOf)])) }
}

/** The command or flag that an unknown part of a thing may belong to. */
export const originOf = (thing: AbstractValue): Origin =>
  thing.kind === 'scalar' ? thing.from : isMade(thing) ? thing : madeIn(thing)[0] && 'any'
