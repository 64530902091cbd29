import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten, either, known, NONE } from '../../model/values.js'
import { calledName } from './calls.js'
import { enumOf } from './enums/classes.js'
import { areExclusive } from './guards.js'
import { globalsNamed, siteIn } from './names.js'
import { declarationOf, rowOf, visibilityOf } from './rows.js'
import { type Bound, isInFunction, type Scope, scopesOf } from './scopes.js'
import { written } from './syntax.js'
import { reassignmentOf, unpackedFrom, valueOfBound } from './values.js'

const FINAL = /^["']?(?:\w+\.)?Final(?:\[(.*)\])?["']?$/s
const TYPE_VARIABLE = /^typing(?:_extensions)?\.(?:TypeVar|ParamSpec|TypeVarTuple)$/

export const isUpperCase = (name: string): boolean => /\p{Lu}/u.test(name) && !/\p{Ll}/u.test(name)

export function readConstants(source: Source): Declaration[] {
  return scopesOf(source)
    .filter((scope) => !isInFunction(scope))
    .map((scope) => declarationOf(scope, constantsOf(scope)))
    .filter(({ members }) => members.length > 0)
}

function constantsOf(scope: Scope): Member[] {
  const enumMembers = scope.kind === 'class' ? enumOf(scope)?.byBound : undefined
  const byName = new Map<string, Bound[]>()
  for (const bound of scope.bounds) {
    if (isConstant(bound) && !enumMembers?.has(bound))
      byName.set(bound.name, [...(byName.get(bound.name) ?? []), bound])
  }
  return [...byName.values()].flatMap(rowsOfName).sort((a, b) => (a.nameAt ?? 0) - (b.nameAt ?? 0))
}

function isConstant(bound: Bound): boolean {
  const { kind, name, value, annotation, node, scope } = bound
  if (node.type === 'type_alias_statement' || (kind !== 'assignment' && !unpackedFrom(bound))) return false
  if (!isUpperCase(name) && !FINAL.test(annotation?.text ?? '')) return false
  return value?.type !== 'call' || !TYPE_VARIABLE.test(calledName(siteIn(scope, value)))
}

/** A row for each `if` branch that defines the name, or a single row for a reassigned name. */
function rowsOfName(definitions: Bound[]): Member[] {
  const [{ scope, name }] = definitions as [Bound]
  const all = (scope.outer ? scope.names.get(name) : globalsNamed(scope.source, name)) ?? []
  const isSure = (bound: Bound) => bound.scope === scope && bound.guards.length === 0 && !bound.looped
  const last = all.findLast((bound) => isSure(bound) && bound.node.type !== 'global_statement' && !changes(bound))
  // An unconditional assignment replaces earlier ones, but a function may assign at any time.
  const live = all.filter((bound) => !last || bound.scope !== scope || bound.nameAt >= last.nameAt)
  const [first] = definitions.filter((bound) => live.includes(bound))
  if (!first || live.some((bound) => isSure(bound) && bound.node.type === 'delete_statement')) return []
  const distant = reassignmentOf(first)
  if (areExclusive(live) && !distant) {
    return definitions
      .filter((bound) => live.includes(bound))
      .map((bound) => constantRow(bound, () => shownValue(bound)))
  }
  const compute = () => {
    const values = live.map(shownValue)
    if (!distant && values.every(known)) return either(values)
    const later = live.filter((bound) => bound !== first).map((bound) => siteIn(bound.scope, bound.node))
    const statements = [...later, ...(distant ? [distant] : [])].map((site) => written(site).replace(/:\s.*/, ':'))
    return asWritten([initialiserOf(first), ...statements].join('; '))
  }
  return [constantRow(first, compute)]
}

const changes = (bound: Bound) => bound.kind === 'other' && !unpackedFrom(bound)

function initialiserOf(bound: Bound): string {
  if (bound.value) return written(siteIn(bound.scope, bound.value))
  const { whole, index = -1 } = unpackedFrom(bound) ?? {}
  return whole && index >= 0 ? `${written(whole)}[${index}]` : written(siteIn(bound.scope, bound.node))
}

const shownValue = (bound: Bound): Value =>
  bound.kind === 'import' ? NONE : (valueOfBound(bound) ?? asWritten(initialiserOf(bound)))

function constantRow(bound: Bound, compute: () => Value): Member {
  const row = rowOf(bound)
  const final = FINAL.exec(row.type ?? '')
  return { ...row, type: final ? final[1] : row.type, visibility: visibilityOf(bound.name), compute }
}
