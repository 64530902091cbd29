// The standard library's `flag` and pflag. A flag's facts are kept in the fields that `flag.Flag` has for them.
import {
  type AbstractValue,
  type Call,
  isMade,
  isNothing,
  itemsOf,
  type Made,
  nothing,
  oneOf,
  scalar,
  takenFrom,
  text,
  textOf,
  truth,
  unknown,
} from '../../../../kit/flow/trace/abstract-values.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import type { Place, Value } from '../../../../model/index.js'
import { integer, known, plainText, string } from '../../../../model/values.js'
import { convert } from '../../values/arithmetic.js'
import { asDuration } from '../../values/duration.js'
import { BASES } from '../../values/standard.js'

const SCALARS = 'Bool|String|Duration|U?[Ii]nt(?:8|16|32|64)?|Float(?:32|64)|IP(?:Mask|Net)?'
const OTHERS = 'StringArray|StringTo(?:String|Int|Int64)|Bytes(?:Hex|Base64)|Count|Text|Time|(?:Bool)?Func'
/** `String`, `StringP`, `StringVar`, `StringVarP`; and `Var`, `VarP`, `VarPF` for a type of the program's own. */
export const DEFINER = new RegExp(`^(?:((?:${SCALARS})(?:Slice)?|${OTHERS})(Var)?|Var)(PF?)?$`)

/** Methods and functions. Any other may add flags. */
const METHODS = vocabulary('method of a flag set', {
  harmless: `Arg Args ArgsLenAtDash NArg NFlag Changed Parsed Name Output SetOutput ErrorHandling Get* Has* Usage
    PrintDefaults FlagUsages* SetInterspersed Visit UnquoteUsage ParseIPv4Mask NormalizedName ParseSkippedFlags`,
})

export const SET_FIELDS = vocabulary('field of a flag set', { harmless: 'Usage SortFlags ParseErrors*' })
export const FLAG_FIELDS = vocabulary('field of a flag', {
  harmless: 'Changed NoOptDefVal',
  changes: { Value: ['type', 'placeholder'] },
})

export const newSet = (at: Place, isPosix: boolean, tracer: Tracer, name = ''): Made =>
  tracer.make(isPosix ? 'pflag' : 'flag', at, ['flags'], { name: text(at, name) })

export const isSet = (thing: AbstractValue | undefined): thing is Made =>
  isMade(thing, 'pflag') || isMade(thing, 'flag')

export const flagNamed = (set: Made, name: string | undefined, tracer: Tracer, field = 'Name'): Made[] =>
  set.flags.flatMap(({ value }) => (name !== undefined && textOf(tracer.get(value, field)) === name ? value : []))

/** What a look-up gives. A flag whose name is not known may be any of the set's. */
export function lookUp(sets: Made[], { args, at, name }: Call, tracer: Tracer): AbstractValue {
  const wanted = textOf(args[0])
  const found = sets.flatMap((set) => flagNamed(set, wanted, tracer, name === 'ShorthandLookup' ? 'Shorthand' : 'Name'))
  const options = found.map((value) => ({ value, guards: value.guards }))
  return oneOf(options, at) ?? takenFrom(wanted === undefined ? sets[0] : undefined, at)
}

/** Sets a field of the flag that the call's first argument names. */
export function mark(set: Made, call: Call, field: string, thing: AbstractValue | undefined, tracer: Tracer): void {
  const name = textOf(call.args[0])
  if (name === undefined) tracer.changeFrom(takenFrom(set, call.at), field, call.at)
  for (const flag of flagNamed(set, name, tracer)) tracer.set(flag, field, thing ?? truth(call.at), call.at)
}

export function callOnSet(set: Made, call: Call, tracer: Tracer): AbstractValue | undefined {
  const { name, args, at } = call
  const [first, second] = args
  if (DEFINER.test(name) && args.length >= 2) return define(set, call, tracer)
  if (/^(?:Add(?:Go)?Flag(?:Set)?|CopyToGoFlagSet)$/.test(name)) {
    if (name.startsWith('Copy') && isSet(first)) adopt(first, set, at, tracer)
    else tracer.each(first ?? nothing(at), (other) => void adopt(set, other, at, tracer))
  } else if (name === 'Lookup' || name === 'ShorthandLookup') return lookUp([set], call, tracer)
  else if (name === 'MarkHidden') mark(set, call, 'Hidden', undefined, tracer)
  else if (name === 'MarkDeprecated') mark(set, call, 'Deprecated', second, tracer)
  else if (name === 'MarkShorthandDeprecated') mark(set, call, 'ShorthandDeprecated', second, tracer)
  else if (name === 'Set') tracer.unlessParsed(set, () => mark(set, call, 'DefValue', second, tracer))
  else if (name === 'Init' && first) tracer.store(set, 'name', first)
  else if (name === 'SetNormalizeFunc' && first) tracer.store(set, 'normalise', first)
  else if (name === 'SetAnnotation') {
    if (second && /OneRequiredFlag|one_required_flag/.test(plainText(second.value)))
      mark(set, call, 'Required', undefined, tracer)
  } else if (name === 'VisitAll' && first)
    tracer.eachItem(set.flags, (flag) => tracer.call(first, { ...call, args: [flag] }))
  else if (name === 'Parse' || name === 'ParseAll') parse(set, tracer)
  else if (name !== 'constructor') tracer.check(set, METHODS, [name], at)
  return undefined
}

/** After this, a variable holds what the user typed. */
export function parse(holder: Made, tracer: Tracer): void {
  tracer.parse(holder)
  const flags = isSet(holder) ? holder.flags.map(({ value }) => value) : tracer.made
  for (const flag of flags) tracer.forget(tracer.get(flag, 'variable'), flag.at)
}

/** Adds a flag, or the flags that another set has by now. One whose name is taken is skipped. */
function adopt(set: Made, other: AbstractValue, at: Place, tracer: Tracer): void {
  if (!isSet(other)) {
    if (!isNothing(other)) tracer.add(set, 'flags', other, at)
    return
  }
  other.parent ??= set
  set.gaps.flags.push(...other.gaps.flags)
  const taken = new Set(set.flags.map(({ value }) => textOf(tracer.get(value, 'Name'))))
  for (const { value, guards } of [...other.flags])
    if (!taken.has(textOf(tracer.get(value, 'Name')))) tracer.add(set, 'flags', value, at, guards)
}

function define(set: Made, { name: method, args, at }: Call, tracer: Tracer): AbstractValue | undefined {
  const [, kind = '', isVar, isShort] = DEFINER.exec(method) ?? []
  const rest = [...args]
  const [variable, name, short] = [isVar || !kind, true, isShort].map((isGiven) => (isGiven ? rest.shift() : undefined))
  const fallback = kind && !/Count|Func/.test(kind) ? rest.shift() : undefined
  const type = kind.replace(/^(?:IP|.)/, (start) => start.toLowerCase())
  const shown = kind === 'Count' ? integer(0) : fallback && shownDefault(fallback, type)
  const flag = tracer.make('option', at, [], {
    Name: name,
    Annotations: tracer.struct(at, ''),
    Shorthand: short,
    Usage: rest[kind === 'Time' ? 1 : 0],
    DefValue: shown && scalar(at, shown),
    type: text(at, type),
    library: text(at, set.role),
    variable: kind ? variable : undefined,
    value: kind ? undefined : variable,
  })
  if (variable?.kind === 'scalar')
    variable.cell?.set(fallback ?? unknown(variable.at, variable.at.node.text.slice(1)), tracer.path.guards)
  const isNamed = textOf(name) && (!short || textOf(short) !== undefined)
  tracer.add(set, 'flags', isNamed ? flag : undefined, at)
  return method === 'VarPF' ? flag : unknown(at)
}

/** As the flag's help gives it. */
function shownDefault(thing: AbstractValue, type: string): Value | undefined {
  const items = itemsOf(thing)?.map((item) => known(shownDefault(item, type.replace(/Slice$|Array$/, ''))))
  const texts = items?.flatMap((item) => (item && item.kind !== 'float' ? plainText(item) : []))
  if (texts && texts.length === items?.length && !texts.some((text) => /[",]/.test(text)))
    return string(`[${texts.join(',')}]`)
  if (isNothing(thing) && plainText(thing.value) === 'nil') return undefined
  const basis = BASES.get(type === 'duration' ? 'time.Duration' : type)
  const shown = (value: Value): Value => {
    if (value.kind === 'conditional') return { ...value, options: value.options.map(shown) }
    const converted = (basis && convert(value, basis)) || value
    return type === 'duration' ? asDuration(converted) : converted
  }
  return shown(thing.value)
}
