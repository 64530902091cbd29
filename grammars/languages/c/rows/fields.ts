import { splitName } from '../../../kit/names/qualified.js'
import type { Declaration, Member, Source, Value } from '../../../model/index.js'
import { asWritten, NONE } from '../../../model/values.js'
import { initialValue, withoutBraces } from '../declarations/constants.js'
import { declarationOf, includeGap, listedDocs, macroGap, memberOf } from '../declarations/facts.js'
import { meaningsOf } from '../declarations/symbols.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { scanOf } from '../preprocessor/scan.js'
import { spell } from '../preprocessor/tokens.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { outlineOf } from '../syntax/outline.js'
import { pathOf, type Scope } from '../syntax/scope.js'

/** The members of an unnamed union or struct belong to the enclosing type. */
const holderOf = (scope: Scope): Scope => (scope.transparent && scope.parent ? holderOf(scope.parent) : scope)

export function readFields(source: Source): Declaration[] {
  const { scopes } = source.memo(outlineOf)
  const isType = ({ kind, first }: Scope) =>
    (kind === 'record' || kind === 'interface') && conditionsOf(source, first?.guards ?? []) !== undefined
  const types = new Map<Scope, { declaration: Declaration; docs: Map<string, string> }>()
  for (const scope of scopes.filter((scope) => isType(scope) && !scope.transparent)) {
    const declaration = { ...declarationOf(source, scope, []), gaps: [] }
    types.set(scope, { declaration, docs: listedDocs(source.commentOn(scope.span)) })
  }

  for (const entity of source.memo(entitiesOf)) {
    const holder = entity.kind === 'variable' ? types.get(holderOf(entity.statement.scope)) : undefined
    const member = holder && memberOf(source, entity)
    if (!member) continue
    const initial = defaultOf(source, entity)
    const field: Member = {
      ...member,
      type: entity.type,
      modifiers: entity.specifiers.join(' '),
      expression: entity.initialiser && spell(entity.initialiser),
      default: initial,
      compute: () => initial ?? NONE,
      doc: holder.docs.get(member.name),
    }
    holder.declaration.members.push(field)
  }
  for (const scope of scopes.filter(isType)) {
    types.get(holderOf(scope))?.declaration.gaps?.push(...gapsIn(source, scope))
  }
  return [...types.values()].map(({ declaration }) => declaration)
}

/** In `Level level = kLow`, the name tells a reader more than its number. */
function defaultOf(source: Source, entity: Entity): Value | undefined {
  const { initialiser, type, name, statement } = entity
  const site = { source, at: name.at, guards: name.guards, scope: pathOf(statement.scope) }
  const isEnum = initialiser && meaningsOf(splitName(type.replace(/^(?:const |enum )+/, '')), site)[0]?.enumeration
  return isEnum ? asWritten(spell(withoutBraces(initialiser, type))) : initialValue(source, entity)
}

function gapsIn(source: Source, { unexpanded, span }: Scope) {
  const includes = source.memo(scanOf).includes.filter(({ at }) => at > span.startIndex && at < span.endIndex)
  return [
    ...unexpanded.filter(({ guards }) => conditionsOf(source, guards)).map((name) => macroGap(source, name)),
    ...includes.map((include) => includeGap(source, include)),
  ]
}
