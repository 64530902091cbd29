import type { Declaration, Gap, Member, Source, Span, Value } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { integer, NONE } from '../../../model/values.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { type Include, scanOf } from '../preprocessor/scan.js'
import { type Call, spanOf, spell, type Token } from '../preprocessor/tokens.js'
import { entitiesIn } from '../syntax/entities.js'
import { outlineOf } from '../syntax/outline.js'
import { type Enumeration, pathOf, shortPathOf } from '../syntax/scope.js'
import { INT } from '../values/types.js'
import { type Site, valueAt } from '../values/value-at.js'
import { type Enumerator, readEntries } from './enumerators.js'
import { annotated, includeGap, listedDocs, macroGap } from './facts.js'

interface Listing {
  members: Member[]
  /** The token that names each member. */
  names: Map<Member, Token>
  gaps: Gap[]
  unreadable?: Span
}

export interface ReadEnum {
  enumeration: Enumeration
  declaration: Declaration
  listing(): Listing
}

export const readEnums = (source: Source): Declaration[] => source.memo(enumsIn).map(({ declaration }) => declaration)

export function enumsIn(source: Source): ReadEnum[] {
  const built = source.memo(outlineOf).enums.filter(({ open }) => conditionsOf(source, open.guards))
  return built.map((enumeration) => {
    const { scope, names, span } = enumeration
    const listing = lazy(() => list(source, enumeration))
    const aliases = [...enumeration.aliases, ...(source.memo(laterTypedefs).get(names.join('::')) ?? [])]
    const declaration: Declaration = {
      name: names.at(-1) ?? '',
      path: [...pathOf(scope), ...names],
      aliases: [[...shortPathOf(scope), ...names], ...aliases.map((alias) => [...pathOf(scope), alias])],
      source,
      node: source.root,
      span,
      implicit: 'successor',
      open: !enumeration.scoped,
      get members() {
        return listing().members
      },
      get gaps() {
        return listing().gaps
      },
      get unreadable() {
        return enumeration.unreadable ?? listing().unreadable
      },
    }
    return { enumeration, declaration, listing }
  })
}

/** The names that `typedef enum tag name;` gives to each tag. */
function laterTypedefs(source: Source): Map<string, string[]> {
  const aliases = new Map<string, string[]>()
  const typedefs = source.memo(outlineOf).statements.filter(({ tokens }) => tokens[0]?.text === 'typedef')
  for (const { type, names } of typedefs.filter(({ tokens }) => tokens[1]?.text === 'enum').flatMap(entitiesIn)) {
    const tag = type.slice('enum '.length)
    aliases.set(tag, [...(aliases.get(tag) ?? []), ...names])
  }
  return aliases
}

function list(source: Source, enumeration: Enumeration): Listing {
  const listing: Listing = { members: [], names: new Map(), gaps: [] }
  const entries = readEntries(source, enumeration.body)
  const includes = includesInside(source, enumeration)
  const docs = listedDocs(source.commentOn(enumeration.span))
  const entriesPerCall = new Map<Call | undefined, number>()
  for (const entry of entries) {
    if ('name' in entry) entriesPerCall.set(entry.name.call, (entriesPerCall.get(entry.name.call) ?? 0) + 1)
  }

  let knownGaps = 0
  const passIncludes = (at: number) => {
    while (includes[0] && includes[0].at < at) listing.gaps.push(includeGap(source, includes.shift() as Include))
  }
  for (const entry of entries) {
    if ('unreadable' in entry) listing.unreadable ??= entry.unreadable
    else if ('unexpanded' in entry) listing.gaps.push(macroGap(source, entry.unexpanded))
    else {
      passIncludes(entry.name.at)
      const call = entriesPerCall.get(entry.name.call) === 1 ? entry.name.call : undefined
      const member = toMember(source, enumeration, entry, call)
      member.doc = docs.get(member.name)
      // After unknown members, the count is lost until a member that is in every build sets it again.
      if (listing.gaps.length > knownGaps) member.compute ??= () => NONE
      if (entry.name.guards === enumeration.open.guards) knownGaps = listing.gaps.length
      listing.members.push(member)
      listing.names.set(member, entry.name)
    }
  }
  passIncludes(enumeration.end)
  return listing
}

const includesInside = (source: Source, { open, end }: Enumeration) =>
  source.memo(scanOf).includes.filter(({ at, guards }) => at > open.at && at < end && conditionsOf(source, guards))

function toMember(source: Source, enumeration: Enumeration, entry: Enumerator, call: Call | undefined): Member {
  const { name, initialiser, annotations } = entry
  const { underlying, names, scope } = enumeration
  const site: Site = { source, at: name.at, guards: name.guards, scope: [...pathOf(scope), ...names], enumeration }
  const member: Member = {
    name: name.text,
    source: name.source,
    node: name.source.root,
    span: extentOf(entry, call),
    nameAt: name.startIndex,
    conditions: conditionsOf(source, name.guards),
    ...annotated(source, annotations),
  }
  if (initialiser) {
    member.expression = spell(initialiser)
    member.compute = () => asInteger(valueAt(initialiser, site, underlying && spell(underlying)))
  }
  member.args = call?.args.map((tokens, index) => ({
    name: call.parameters[index],
    text: spell(tokens),
    get value() {
      return valueAt(tokens, site)
    },
  }))
  return member
}

const asInteger = (value: Value): Value => (value.kind === 'boolean' ? integer(Number(value.value), INT) : value)

/** The node that comments attach to: the member, or its entry in an X-macro list. */
function extentOf({ name, tokens }: Enumerator, call: Call | undefined): Span {
  if (call && call.startIndex < name.startIndex && name.endIndex < call.endIndex) {
    const before = name.source.text.slice(Math.max(0, call.startIndex - 200), call.startIndex)
    return { startIndex: call.startIndex - (/\w*[ \t]*$/.exec(before)?.[0].length ?? 0), endIndex: call.endIndex }
  }
  const isInOrder = (token: Token, index: number) =>
    token.source === name.source && token.startIndex >= (tokens[index - 1]?.endIndex ?? 0) && token.call === name.call
  return tokens.every(isInOrder) ? spanOf(tokens) : spanOf([name])
}
