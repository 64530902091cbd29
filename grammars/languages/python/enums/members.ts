import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Argument, Condition, Member, Value } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { asWritten, either, float, integer, known, plainText, string } from '../../../model/values.js'
import { asNumber, textOfValue } from '../builtins.js'
import { bindArguments, calledName, isStarred, parametersOf } from '../calls.js'
import { itemsOf } from '../collections.js'
import { follow, type Site } from '../names.js'
import type { Scope } from '../scopes.js'
import { bare, isTuple, pathOf, written } from '../syntax.js'
import { proseAt } from '../texts.js'
import { valueAt } from '../values.js'
import { automaticValues } from './automatic.js'
import { isEnumModule, type Rules } from './rules.js'

/** A member as written. With neither `site` nor `fixed`, its value is automatic. */
export interface Written {
  row: Member
  site?: Site
  fixed?: Value
  guards: Condition[]
  looped: boolean
}

export interface EnumMember {
  row: Member
  /** The value that the member's name has inside the class body. */
  assigned(): Value
  value(): Value
}

/** The standard library's `enum` module has enums of its own, for which `auto` is not an import. */
const isAuto = (site: Site) =>
  site.node.type === 'call' &&
  (/^(?:a?enum\.)?auto$/.test(calledName(site)) || (site.node.text === 'auto()' && isEnumModule(site.source)))

/** The constructor's arguments: a tuple's items, else the one value. */
function argumentsOf(site: Site): Site[] {
  const isName = pathOf(site.node) !== undefined
  const found = isName ? follow(site) : { ...site, node: bare(site.node) }
  return (isTuple(found.node) && itemsOf(found)) || [site]
}

export function enumMembers(all: Written[], rules: Rules, start?: bigint): EnumMember[] {
  const parts = all.map(({ site }) => (site ? argumentsOf(site) : []))
  const counted = all.map(({ row, guards, looped, site, fixed }, index) => {
    const items = parts[index] ?? []
    const autos = items.filter(isAuto).length
    const plain = rules.labelled && items.length === 2 ? items[0] : site
    return {
      name: row.name,
      guards,
      looped,
      explicit: () => fixed ?? (plain && autos !== 1 ? valueAt(plain) : undefined),
    }
  })
  const automatic = automaticValues(counted, rules, start)
  const names = parameterNames(rules)
  const firstUnsure = all.findIndex(({ guards, looped }) => guards.length > 0 || looped)

  return all.map(({ row, site, fixed }, index) => {
    const items = parts[index] ?? []
    const asIs = asWritten(row.expression ?? 'auto()')
    const isSingle = items.length < 2 && items[0] === site
    const valueOfItem = (item: Site) =>
      (isAuto(item) && items.filter(isAuto).length === 1 && automatic(index)) || valueAt(item)
    const values = lazy(() => (site ? items.map(valueOfItem) : [fixed ?? automatic(index) ?? asIs]))
    const label = rules.labelled && items.length > 1 ? items.at(-1) : undefined
    const hasLabel = label !== undefined && (proseAt(label) !== undefined || label.node.type === 'call')
    const compute = () => {
      const args = hasLabel ? values().slice(0, -1) : values()
      const count = firstUnsure < 0 || index < firstUnsure ? index : undefined
      return construct(args, isSingle || hasLabel, rules, count) ?? asIs
    }
    const member: Member = { ...row, type: undefined, compute }
    if (!isSingle || rules.new || rules.init) {
      member.args = items.map((item, position) => argumentOf(item, names[position], () => values()[position]))
    }
    if (rules.labelled) member.args = withLabel(member, hasLabel ? label : undefined, () => values()[0])
    const declaration = { name: '', path: [], source: row.source, node: row.node, members: [] }
    return {
      row: member,
      assigned: lazy(() => (isSingle && values()[0]) || asIs),
      value: () => row.source.valueOf({ declaration, member }),
    }
  })
}

/** The value is computed lazily, because it may name a member that is still being read. */
const argumentOf = (item: Site, name: string | undefined, value: () => Value | undefined): Argument => ({
  name,
  text: written(item),
  get value() {
    const prose = item.node.type === 'call' ? proseAt(item) : undefined
    return prose === undefined ? value() : string(prose)
  },
})

/** Django derives the label from the name if none is given. */
function withLabel(
  { name, args = [], expression = '' }: Member,
  label: Site | undefined,
  first: () => Value | undefined,
) {
  const made = name
    .replaceAll('_', ' ')
    .replace(/\p{L}+/gu, (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
  const value: Argument = {
    name: 'value',
    text: args[0]?.text ?? expression,
    get value() {
      return first()
    },
  }
  const own = label ? args.slice(0, -1) : args
  const labelled = label
    ? argumentOf(label, 'label', () => valueAt(label))
    : { name: 'label', text: made, value: string(made) }
  return [...(own.length > 1 ? own : [value]), labelled]
}

/** `__init__` often has the names where `__new__` has only `*args`. */
function parameterNames(rules: Rules): (string | undefined)[] {
  const [first = [], second = []] = [rules.new, rules.init].map((method) => {
    const parameters = method ? parametersOf(method).slice(1) : []
    const star = parameters.findIndex(isStarred)
    return parameters.slice(0, star < 0 ? undefined : star).map(({ name }) => (name === '_' ? undefined : name))
  })
  return Array.from({ length: Math.max(first.length, second.length) }, (_, index) => first[index] ?? second[index])
}

/** The member's `value`, as its class's constructors make it from the arguments. */
function construct(args: Value[], isSingle: boolean, rules: Rules, count: number | undefined): Value | undefined {
  const setter = [rules.init, rules.new].find((method) => method && /\._value_\s*=(?!=)/.test(method.body.text))
  if (setter) return assignedValue(setter, args, setter === rules.new ? count : undefined)
  const [only] = args
  if (!only || args.length > 1 || (!isSingle && !rules.type)) return undefined
  const options = (only.kind === 'conditional' ? only.options : [only]).map((option) => convert(option, rules))
  return options.every((option) => option !== undefined) ? either(options) : undefined
}

function assignedValue(method: Scope, args: Value[], count: number | undefined): Value | undefined {
  const setting = method.statements.filter(({ node }) =>
    fieldOf(node.firstNamedChild, 'left')?.text.endsWith('._value_'),
  )
  const [only] = setting
  const node = setting.length === 1 && !only?.guards.length && fieldOf(only?.node.firstNamedChild, 'right')
  if (!node) return undefined
  const given = bindArguments(method, { positional: args }, 1)
  const [cls, first] = parametersOf(method)
  const written = follow({ source: method.source, node }).node.text
  if (first && isStarred(first) && written === `${first.name}[0]`) return args[0]
  if (cls && count !== undefined) given.set(cls, integer(count))
  return known(valueAt({ source: method.source, node, given }))
}

function convert(value: Value, { type, counts }: Rules): Value | undefined {
  // The value of a negative flag differs between Python versions.
  if (type === 'unknown' || (counts === 'bits' && value.kind === 'integer' && value.value < 0n)) return undefined
  if (!type || value.kind === 'expression') return value
  const number = asNumber(value)
  const text = textOfValue(value)
  if (type === 'str') return text === undefined ? undefined : string(text)
  if (type === 'int') return number.kind === 'integer' ? integer(number.value) : undefined
  return number.kind === 'string' ? undefined : float(Number(plainText(number)))
}
