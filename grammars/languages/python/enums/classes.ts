import { gapAt } from '../../../kit/rows/vocabulary.js'
import type { Gap } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { asWritten, known, plainText } from '../../../model/values.js'
import { argumentsAt, calledName } from '../calls.js'
import { type Ancestor, ancestryAt, attributeOf, lineageOf } from '../classes.js'
import { itemsOf } from '../collections.js'
import { at, boundOf, classOf, meaningAt, type Site, siteIn } from '../names.js'
import { rowOf } from '../rows.js'
import type { Bound, Scope } from '../scopes.js'
import { calleeOf, decoratorsOf, written } from '../syntax.js'
import { stringAt, unpackedFrom, valueOfBound } from '../values.js'
import { type EnumMember, enumMembers, type Written } from './members.js'
import { type Rules, rulesOf } from './rules.js'

/** Calls whose result is not a member when assigned in an enum. */
const NO_MEMBER =
  /^(?:(?:a?enum\.)?(?:nonmember|property|skip|constant)|classmethod|staticmethod|functools\.(?:cached_property|partialmethod)|types\.DynamicClassAttribute)$/
const MEMBER = /^(?:a?enum\.)?member$/

export interface EnumClass {
  rules: Rules
  members: EnumMember[]
  byBound: Map<Bound, EnumMember>
  gaps: Gap[]
  /** False for an alias, whose `.name` is that of the first member with the same value. */
  isFirstOfValue(member: EnumMember): boolean
}

const enums = () => new Map<Scope, EnumClass | undefined>()

export function enumOf(scope: Scope): EnumClass | undefined {
  const kept = scope.source.memo(enums)
  if (!kept.has(scope)) kept.set(scope, undefined).set(scope, readEnum(scope))
  return kept.get(scope)
}

function readEnum(scope: Scope): EnumClass | undefined {
  const rules = rulesOf([...lineageOf(scope), ...simpleEnumBase(scope)])
  if (!rules) return undefined
  const ignored = ignoredNames(scope)
  const found = scope.bounds.flatMap((bound) => {
    const member = isReserved(bound.name) || ignored?.has(bound.name) ? undefined : writtenMember(bound)
    return member ? { bound, member } : []
  })
  const all = found.map(({ member }) => member)
  const members = enumMembers(all, rules)
  const firsts = lazy(() => firstOfEachValue(members))
  const gaps = dynamicMemberGaps(scope)
  if (!ignored) gaps.push(gapAt(scope, `"_ignore_" of "${scope.path.at(-1)}" is computed`))
  return {
    rules,
    members,
    gaps,
    byBound: new Map(found.map(({ bound }, index) => [bound, members[index] as EnumMember])),
    isFirstOfValue: (member) => firsts().has(member),
  }
}

/** The standard library's `@_simple_enum(IntEnum)` makes an enum of a plain class. */
function simpleEnumBase(scope: Scope): Ancestor[] {
  const node = decoratorsOf(scope.definition?.node ?? scope.node).find((decorator) =>
    /\b_simple_enum$/.test(calleeOf(decorator).text),
  )
  if (!node) return []
  const site = siteIn(scope, node)
  const { positional, named } = argumentsAt(site)
  const base = positional[0] ?? named.get('etype')
  return base ? ancestryAt(base) : [{ name: 'enum.Enum', site }]
}

/** `__dunder__`, `__private` and `_sunder_`. A name with only a leading underscore is a member. */
const isReserved = (name: string) => name.startsWith('__') || /^_[^_](?:.*[^_])?_$/.test(name)

function ignoredNames(scope: Scope): Set<string | undefined> | undefined {
  const node = scope.names.get('_ignore_')?.at(-1)?.value
  if (!node) return new Set()
  const site = siteIn(scope, node)
  const names = stringAt(site)?.split(/[\s,]+/) ?? itemsOf(site)?.map(stringAt)
  return names && !names.includes(undefined) ? new Set(names) : undefined
}

function writtenMember(bound: Bound): Written | undefined {
  const { scope, value, guards, looped } = bound
  const member = (parts: Partial<Written>) => ({ row: rowOf(bound), guards, looped, ...parts })
  if (bound.inner) {
    const isMember = decoratorsOf(bound.node).some((node) => MEMBER.test(calledName(siteIn(scope, node))))
    return isMember ? member({ fixed: asWritten(bound.name) }) : undefined
  }
  const unpacked = unpackedFrom(bound)
  if (unpacked) {
    return member({ fixed: valueOfBound(bound) ?? asWritten(`${written(unpacked.whole)}[${unpacked.index}]`) })
  }
  if (bound.kind !== 'assignment' || !value || looped) return undefined
  const site = siteIn(scope, value)
  if (isDescriptor(site)) return undefined
  const isWrapped = value.type === 'call' && MEMBER.test(calledName(site))
  return member({ site: (isWrapped && argumentsAt(site).positional[0]) || site })
}

function isDescriptor(site: Site): boolean {
  const { node } = site
  if (node.type !== 'call') return node.type === 'lambda' || boundOf(meaningAt(site))?.kind === 'function'
  const made = classOf(meaningAt(at(site, calleeOf(node))))
  return made ? attributeOf(lineageOf(made), '__get__') !== undefined : NO_MEMBER.test(calledName(site))
}

/** Members that a loop, `vars()` or `extend_enum` adds. */
function dynamicMemberGaps(scope: Scope): Gap[] {
  const name = scope.path.at(-1)
  const making = scope.statements.find(
    ({ node, looped }) =>
      node.type === 'expression_statement' &&
      (looped || /^(?:(?:vars|locals)\(\)|exec\(|\w+\[|\w+\.update\()/.test(node.text)),
  )
  if (making) return [gapAt(siteIn(scope, making.node), `"${name}" creates members at run time`)]
  const extension = [...scope.source.memo(extensions)].find(([, extended]) => extended === name)
  if (!extension) return []
  const node = { startIndex: extension.index, endIndex: extension.index }
  return [{ source: scope.source, node, reason: `"extend_enum" adds members to "${name}"` }]
}

const extensions = ({ text }: { text: string }) => [...text.matchAll(/\bextend_enum\(\s*(\w+)/g)]

/** The members that are not aliases. After an unknown value, any member may be an alias. */
function firstOfEachValue(members: EnumMember[]): Set<EnumMember> {
  const firsts = new Map<string, EnumMember>()
  for (const member of members) {
    const value = known(member.value())
    if (!value || value.kind === 'conditional') break
    const key = value.kind === 'string' ? `"${value.value}` : plainText(value).replace(/\.0$/, '')
    if (!firsts.has(key)) firsts.set(key, member)
  }
  return new Set(firsts.values())
}
