import type { Argument, ScalarType, Source, Value } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { asWritten, known, NONE, plainText } from '../../model/values.js'
import { type Code, typePath } from '../names/class-rules.js'

export interface Parameter {
  name: string
  type: string
  variadic?: boolean
  /** The parameter is never passed by position. */
  byName?: boolean
  /** The parameter may be omitted even without a `fallback`. */
  optional?: boolean
  fallback?: Code
}

/** An argument at the call site. */
export interface Passed extends Code {
  name?: string
}

export interface Constructor {
  source: Source
  parameters: Parameter[]
  /** Calls name their constructor, so there are no overloads: the first of a list is the one that is called. */
  isChosen?: boolean
  /** The arguments of the constructor's `this(…)` call. */
  delegates?: Passed[]
}

interface Given extends Passed {
  source: Source
  /** The type of the parameter that the argument has already passed through. */
  via?: string
}

/** A constructor, with the arguments bound to each parameter. */
interface Call {
  target: Constructor
  slots: { parameter: Parameter; given: Given[] }[]
}

const textOf = ({ source, node, span }: Given) => source.slice(span ?? node)

function apply(target: Constructor, given: Given[]): Call | undefined {
  const slots = target.parameters.map((parameter) => ({ parameter, given: [] as Given[] }))
  let position = 0
  for (const argument of given) {
    const slot = argument.name ? slots.find(({ parameter }) => parameter.name === argument.name) : slots[position]
    if (!slot || (slot.parameter.byName && !argument.name)) return undefined
    slot.given.push(argument)
    if (!slot.parameter.variadic && !slot.parameter.byName) position++
  }
  const isFilled = slots.every(
    ({ parameter, given }) => given.length > 0 || parameter.variadic || parameter.optional || parameter.fallback,
  )
  return isFilled ? { target, slots } : undefined
}

function widens(from: ScalarType, to: ScalarType): boolean {
  if (to.kind === 'float') return from.kind === 'integer' || from.bits < to.bits
  return from.kind === 'integer' && !to.character && from.bits < to.bits
}

/** Whether an argument fits a parameter's type, judging by its value. */
function suits({ source, node }: Given, written: string): 'exactly' | 'maybe' | 'not' {
  const type = typePath(written).join('.')
  const scalar = source.language.dialect?.types?.[type]
  const plainKind = /^boolean$/i.test(type) ? 'boolean' : type === 'String' ? 'string' : undefined
  const value = known(source.evaluate(node))
  if (!value) {
    const isObject = /^new\s+(?!String\b)|\.class$|::class(?:\.java)?$/.test(node.text)
    return isObject && (scalar || plainKind) ? 'not' : 'maybe'
  }
  if (!scalar && !plainKind)
    return /^(?:Object|Any|CharSequence|Number|Comparable|Serializable|[A-Z])$/.test(type) ? 'maybe' : 'not'
  if (value.kind !== 'integer' && value.kind !== 'float') return value.kind === plainKind ? 'exactly' : 'not'
  if (!scalar || !value.type) return 'not'
  if (value.type === scalar) return 'exactly'
  // Not only widening: Kotlin narrows an integer literal to the parameter's type.
  return widens(value.type, scalar) || (value.kind === 'integer' && scalar.kind === 'integer') ? 'maybe' : 'not'
}

/** The overloads that the compiler may have chosen. */
function candidates(constructors: Constructor[], given: Given[]): Call[] {
  const overloads = constructors[0]?.isChosen ? constructors.slice(0, 1) : constructors
  const calls = overloads.flatMap((target) => apply(target, given) ?? [])
  if (calls.length < 2) return calls
  const verdicts = ({ slots }: Call) =>
    slots.flatMap(({ parameter, given }) => given.map((argument) => suits(argument, parameter.type)))
  const possible = calls.filter((call) => !verdicts(call).includes('not'))
  const isPlain = ({ slots }: Call) => slots.every(({ parameter, given }) => given.length === 1 && !parameter.variadic)
  const best = possible.filter((call) => isPlain(call) && verdicts(call).every((verdict) => verdict === 'exactly'))
  return best.length === 1 ? best : possible
}

function toArgument(given: Given[], parameter?: Parameter): Argument {
  const value = lazy((): Value => {
    const values = given.map((argument) => {
      const type = argument.via ?? parameter?.type
      return argument.source.evaluate(textOf(argument), argument.node, type && typePath(type).join('.'))
    })
    return values.length > 1 ? asWritten(values.map(plainText).join(', ')) : (values[0] ?? NONE)
  })
  return {
    name: parameter?.name ?? given[0]?.name,
    text: given.map(textOf).join(', '),
    get value() {
      return value()
    },
  }
}

/** What `this(…)` passes on, with the constructor's own parameters replaced by their arguments. */
function delegated({ target, slots }: Call): Given[] | undefined {
  return target.delegates?.map((passed) => {
    const slot = slots.find(({ parameter }) => parameter.name === textOf({ ...passed, source: target.source }))
    const [only] = slot?.given.length === 1 ? slot.given : []
    return only ? { ...only, name: passed.name, via: slot?.parameter.type } : { ...passed, source: target.source }
  })
}

function bind(constructors: Constructor[], given: Given[]): Argument[] {
  const [call, ...rivals] = candidates(constructors, given)
  if (!call) return given.map((argument) => toArgument([argument]))
  if (rivals.length > 0) {
    // Use only the names and types that all possible overloads agree on.
    return given.map((argument) => {
      const [first, ...others] = [call, ...rivals].map(
        ({ slots }) => slots.find((slot) => slot.given.includes(argument))?.parameter,
      )
      if (!first || others.some((other) => other?.name !== first.name)) return toArgument([argument])
      return toArgument(
        [argument],
        others.every((other) => other?.type === first.type) ? first : { ...first, type: '' },
      )
    })
  }
  const own = call.slots.map(({ parameter, given }) => {
    const { fallback } = parameter
    return toArgument(given.length === 0 && fallback ? [{ ...fallback, source: call.target.source }] : given, parameter)
  })
  const passedOn = delegated(call)
  const others = constructors.filter((other) => other !== call.target)
  const further = passedOn ? bind(others, passedOn) : []
  return [...own, ...further.filter(({ name }) => name && !own.some((argument) => argument.name === name))]
}

/** A call's arguments under the names of the parameters, then those of the constructor that it delegates to. */
export const constructorArguments = (constructors: Constructor[], source: Source, passed: Passed[]): Argument[] =>
  bind(
    constructors,
    passed.map((argument) => ({ ...argument, source })),
  )
