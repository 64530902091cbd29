import type { Node } from 'web-tree-sitter'
import { optionFacts } from '../../../../kit/rows/commands.js'
import type { Member, Value } from '../../../../model/index.js'
import { integer, known, plainText, string } from '../../../../model/values.js'
import { convert } from '../../values/arithmetic.js'
import { asDuration } from '../../values/duration.js'
import { BASES } from '../../values/standard.js'
import { type Flag, type FlagSet, type Frame, flagsIn, proseOf, type Thing, textOf, valueIn } from './things.js'

const SCALARS = 'Bool|String|Duration|U?[Ii]nt(?:8|16|32|64)?|Float(?:32|64)|IP(?:Mask|Net)?'
const OTHERS = 'StringArray|StringTo(?:String|Int|Int64)|Bytes(?:Hex|Base64)|Count|Text|Time|(?:Bool)?Func'
/** `String`, `StringP`, `StringVar`, `StringVarP`; and `Var`, `VarP`, `VarPF` for a type of the program's own. */
const DEFINER = new RegExp(`^(?:((?:${SCALARS})(?:Slice)?|${OTHERS})(Var)?|Var)(PF?)?$`)

/** A call on a set of flags, from the standard library's `flag` or from pflag. */
export function callOnFlags(set: FlagSet, method: string, args: Thing[], node: Node, frame: Frame): Thing | undefined {
  const [first, second] = args
  const miss = (reason: string) => void set.gaps.push({ reason, source: frame.source, node })
  if (DEFINER.test(method) && args.length >= 2) {
    const member = define(set, method, args, node, frame)
    if (frame.looping) return miss('Flags are added in a loop')
    if (!member) return miss('The name of a flag is computed')
    const flag: Flag = { kind: 'flag', member }
    set.entries.push(flag)
    return method === 'VarPF' ? flag : undefined
  }
  if (/^Add(?:Go)?Flag(?:Set)?$/.test(method)) {
    if (first?.kind !== 'flags' && first?.kind !== 'flag')
      return miss('Flags are added from something that was not found')
    if (first.kind === 'flags') first.adopted = true
    set.entries.push(first)
    return undefined
  }
  const flag = lookUp(set, first)
  if (flag && method === 'MarkHidden') flag.member.hidden = true
  if (flag && method === 'MarkDeprecated') flag.member.deprecated = proseOf(second) ?? ''
  if (flag && method === 'Set') flag.member.default = valueIn(second)
  return method === 'Lookup' ? flag : undefined
}

export const lookUp = (set: FlagSet, name: Thing | undefined): Flag | undefined =>
  flagsIn(set).find(({ member }) => member.name === textOf(name))

function define(set: FlagSet, method: string, args: Thing[], node: Node, frame: Frame): Member | undefined {
  const [, kind, variable, shorthand] = DEFINER.exec(method) ?? []
  const rest = args.slice(variable || !kind ? 1 : 0)
  const name = textOf(rest.shift())
  const short = shorthand ? textOf(rest.shift()) : ''
  if (!name || short === undefined) return undefined
  const takesDefault = kind !== undefined && !/Count|Func/.test(kind)
  const fallback = takesDefault ? rest.shift() : undefined
  const type =
    kind === undefined || /Func|Text/.test(kind) ? undefined : kind.replace(/^(?:IP|.)/, (start) => start.toLowerCase())
  return {
    name,
    source: frame.source,
    node,
    ...optionFacts(short ? [`-${short}`] : [], [`${set.posix ? '--' : '-'}${name}`]),
    type,
    default: kind === 'Count' ? integer(0) : fallback && shownDefault(fallback, type),
    doc: usageOf(kind === 'Time' ? rest[1] : rest[0]),
    section: '',
    conditions: frame.conditions,
  }
}

/** The first pair of backquotes names the flag's value. An empty pair says that it has no name, and is not shown. */
const usageOf = (thing: Thing | undefined) => textOf(thing)?.replace(/^([^`]*)``/, '$1') ?? proseOf(thing)

/** As the flag's help gives it. */
function shownDefault(thing: Thing, type = ''): Value | undefined {
  if (thing.kind === 'list' && !thing.open) {
    const items = thing.items.map((item) => known(shownDefault(item, type.replace(/Slice$|Array$/, ''))))
    const texts = items.flatMap((item) => (item && item.kind !== 'float' ? plainText(item) : []))
    if (texts.length === items.length && !texts.some((text) => /[",]/.test(text))) return string(`[${texts.join(',')}]`)
  }
  const value = valueIn(thing)
  if (!value || plainText(value) === 'nil') return value?.kind === 'string' ? value : undefined
  const basis = BASES.get(type === 'duration' ? 'time.Duration' : type)
  const converted = (basis && convert(value, basis)) || value
  return type === 'duration' ? asDuration(converted) : converted
}

/** `flags.Lookup("x").Hidden = true` */
export function setOnFlag({ member }: Flag, name: string, thing: Thing): void {
  const value = valueIn(thing)
  const short = name === 'Shorthand' && textOf(thing)
  if (name === 'Hidden' && value?.kind === 'boolean') member.hidden = value.value
  if (name === 'Deprecated') member.deprecated = proseOf(thing)
  if (name === 'Usage') member.doc = usageOf(thing)
  if (name === 'DefValue') member.default = value
  if (short) Object.assign(member, optionFacts([`-${short}`], [`--${member.name}`]))
}
