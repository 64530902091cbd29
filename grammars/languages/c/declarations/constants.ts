import type { Binding, Declaration, Member, Source, Value } from '../../../model/index.js'
import { asWritten, boolean, known, NONE } from '../../../model/values.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { filesFor } from '../preprocessor/includes.js'
import { type Definition, type Macro, scanOf } from '../preprocessor/scan.js'
import { inside, spell, splitAt, type Token } from '../preprocessor/tokens.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { outlineOf } from '../syntax/outline.js'
import { pathOf } from '../syntax/scope.js'
import { BOOL, CHAR } from '../values/types.js'
import { type Site, valueAt } from '../values/value-at.js'
import { byScope, declarationOf, memberOf } from './facts.js'
import { scalarTypeAt } from './names.js'

/** `const char *`, `wchar_t[]`, `std::string_view`, `NSString *`, `auto`. */
const STRING_TYPE = /\bw?char\w*(?: const)? ?[*[]|string(?:_view)?$|\bNS\w+|String|^auto\b/

export function readConstants(source: Source): Declaration[] {
  const declarations = new Set([...source.memo(constantsIn).values()].map(({ declaration }) => declaration))
  const top = [...declarations].filter(({ path }) => path.length === 0)
  const members = [...macroMembers(source), ...top.flatMap((declaration) => declaration.members)]
  members.sort((a, b) => (a.nameAt ?? 0) - (b.nameAt ?? 0))
  const file = members.length > 0 ? [declarationOf(source, source.memo(outlineOf).file, members)] : []
  return [...file, ...[...declarations].filter((declaration) => !top.includes(declaration))]
}

const keyOf = ({ statement, names }: Entity) => [...pathOf(statement.scope), ...names].join('::')

/** The `const` and `constexpr` variables. A declaration is left out where the file has the definition too. */
export function constantsIn(source: Source): Map<Entity, Binding> {
  const constants = source.memo(entitiesOf).filter(({ kind }) => kind === 'constant')
  const defined = new Set(constants.filter(({ initialiser }) => initialiser).map(keyOf))
  const rows = constants.flatMap((entity): [Entity, Member][] => {
    const member = entity.initialiser || !defined.has(keyOf(entity)) ? memberOf(source, entity) : undefined
    return member ? [[entity, { ...member, ...initialised(source, entity) }]] : []
  })
  const holders = byScope(source, rows)
  return new Map(rows.map(([entity, member]) => [entity, { declaration: holders.get(entity) as Declaration, member }]))
}

function initialised(source: Source, entity: Entity): Partial<Member> {
  const { initialiser, type, specifiers } = entity
  return {
    type: /[*[]/.test(type) ? type : type.replace(/^const | const$/, ''),
    modifiers: specifiers.join(' '),
    expression: initialiser && spell(initialiser),
    compute: () => initialValue(source, entity) ?? externValue(source, entity) ?? NONE,
  }
}

/** The value of an `extern const` in the file that defines it, if every build has the same definition. */
function externValue(source: Source, declared: Entity): Value | undefined {
  const [only, second] = [...filesFor(source)].flatMap((file) =>
    (file.memo(definitionsIn).get(keyOf(declared)) ?? []).map((entity) => ({ file, entity })),
  )
  const isCertain = only && !second && conditionsOf(only.file, only.entity.name.guards)?.length === 0
  return isCertain ? initialValue(only.file, only.entity) : undefined
}

function definitionsIn(source: Source): Map<string, Entity[]> {
  const definitions = new Map<string, Entity[]>()
  for (const entity of source.memo(entitiesOf)) {
    if (entity.kind !== 'constant' || !entity.initialiser || entity.specifiers.includes('static')) continue
    definitions.set(keyOf(entity), [...(definitions.get(keyOf(entity)) ?? []), entity])
  }
  return definitions
}

/** A variable's initialiser, converted to its type. With a type that can't be found, the conversion isn't known. */
export function initialValue(source: Source, { initialiser, name, names, type, statement }: Entity): Value | undefined {
  if (!initialiser) return undefined
  const scope = [...pathOf(statement.scope), ...names.slice(0, -1)]
  const site: Site = { source, at: name.at, guards: name.guards, scope }
  const tokens = withoutBraces(initialiser, type)
  const scalar = scalarTypeAt(type, site)
  const value = known(valueAt(tokens, site, scalar === BOOL ? undefined : type))
  const written = asWritten(spell(initialiser))
  if (!value) return written
  if (scalar === BOOL) return value.kind === 'integer' ? boolean(value.value !== 0n) : value
  if (scalar === CHAR && value.kind === 'integer') {
    const character = tokens.length === 1 && tokens[0]?.kind === 'character'
    return value.value < 0n ? written : { ...value, type: { ...CHAR, character } }
  }
  const isString = (value.kind === 'conditional' ? value.options[0] : value)?.kind === 'string'
  return (
    isString
      ? STRING_TYPE.test(type) || tokens[0]?.text.startsWith('@')
      : scalar || /^(?:const )?auto(?: const)?$/.test(type)
  )
    ? value
    : written
}

/** `int size{4}` is 4, but `int sizes[] = {4}` is a list. */
export function withoutBraces(initialiser: Token[], type: string): Token[] {
  if (initialiser[0]?.text !== '{' || type.includes('[')) return initialiser
  const [only, ...others] = splitAt(inside(initialiser, 0), ',')
  return only?.length && others.length === 0 ? only : initialiser
}

/** The object-like macros that a file leaves defined. A macro that is later undefined or replaced has no row. */
function macroMembers(source: Source): Member[] {
  const later = new Map<string, Definition[]>()
  const members: Member[] = []
  for (const definition of source.memo(scanOf).definitions.toReversed()) {
    const { name, macro, guards } = definition
    const conditions = conditionsOf(source, guards)
    if (!conditions) continue
    const followers = later.get(name) ?? []
    const isReplaced = followers.some((follower) =>
      conditionsOf(source, follower.guards)?.every(({ test, holds }) =>
        conditions.some((own) => own.test === test && own.holds === holds),
      ),
    )
    if (!isReplaced) later.set(name, [...followers, definition])
    if (macro && !macro.parameters && !isReplaced) members.push({ ...macroMember(macro, definition), conditions })
  }
  return members
}

/** A macro's body is evaluated where the macro is used, which is after the whole header. */
function macroMember({ name, body, span }: Macro, { guards }: Definition): Member {
  const { source } = name
  const site: Site = { source, at: source.text.length + 1, guards, scope: [] }
  return {
    name: name.text,
    source,
    node: source.root,
    span,
    nameAt: name.startIndex,
    expression: spell(body),
    // In `#define LAST (LAST - 1)`, the second `LAST` is not a macro.
    compute: () =>
      body.length > 0
        ? valueAt(
            body.map((token) => ({ ...token, ancestry: { name: name.text } })),
            site,
          )
        : NONE,
  }
}
