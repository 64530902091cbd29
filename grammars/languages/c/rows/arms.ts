import type { Arm, Declaration, Member, Source, Value } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { expandCode } from '../preprocessor/expand.js'
import { filesFor } from '../preprocessor/includes.js'
import type { Token } from '../preprocessor/tokens.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { namesIn } from '../syntax/pieces.js'
import { pathOf } from '../syntax/scope.js'
import { valueAt } from '../values/value-at.js'
import { type Case, elementsOf, keyedCases, switchCases } from './switches.js'

export function armsOf(name: string, declaration: Declaration): Arm[] | undefined {
  for (const source of filesFor(declaration.source)) {
    const named = source.memo(entitiesOf).filter(({ names }) => names.at(-1) === name)
    const found = named.map((entity) => armsIn(source, entity, declaration)).filter((arms) => arms !== undefined)
    // Two definitions for one enum are under different conditions.
    if (found.length > 0) return found.length === 1 ? found[0] : []
  }
  return undefined
}

const integerText = (value: Value) => (value.kind === 'integer' ? plainText(value) : undefined)

function armsIn(source: Source, entity: Entity, declaration: Declaration): Arm[] | undefined {
  const { statement, parameters = [], initialiser, name, names } = entity
  const code = expandCode(source, statement.body ?? initialiser ?? []) ?? []
  const scope = [...pathOf(statement.scope), ...names.slice(0, -1)]
  const evaluate = (tokens: Token[]) => {
    const { at, guards } = tokens[0] ?? name
    return valueAt(tokens, { source, at, guards, scope })
  }
  const numberOf = (member: Member) => integerText(member.source.valueOf({ declaration, member }))
  const cases = statement.body ? switchCases(code, parameters) : keyedCases(code)
  if (!cases) return statement.body ? undefined : positionalArms(elementsOf(code), declaration, numberOf, evaluate)

  const members = new Set(declaration.members.map((member) => member.name))
  const holders = [declaration.path, ...(declaration.aliases ?? [])].map((path) => path.at(-1))
  const byName = new Map<string, Case[]>()
  const byNumber = new Map<string | undefined, Case>()
  for (const each of cases) {
    if (!each.label || !conditionsOf(source, each.label[0]?.guards ?? [])) continue
    const [last = '', holder] = namesIn(each.label).reverse()
    const isMember = members.has(last) && (holder === undefined || declaration.open || holders.includes(holder))
    if (isMember) byName.set(last, [...(byName.get(last) ?? []), each])
    const number = integerText(evaluate(each.label))
    if (number !== undefined || !isMember) byNumber.set(number, each)
  }
  if (byName.size === 0 && declaration.implicit) return undefined

  function caseFor(member: Member): Case | undefined {
    const named = byName.get(member.name)
    if (named) return named.length === 1 ? named[0] : undefined
    const number = numberOf(member)
    if (number !== undefined && byNumber.has(number)) return byNumber.get(number)
    // A label or an alias whose value is unknown may be this member under another name.
    const isUnlabelled = !byNumber.has(undefined) && (number !== undefined || member.expression === undefined)
    return isUnlabelled && declaration.implicit ? cases?.find(({ label }) => !label) : undefined
  }

  const around = conditionsOf(source, name.guards) ?? []
  return declaration.members.map((member) => {
    const { label = [], result } = (declaration.implicit || byName.has(member.name) ? caseFor(member) : undefined) ?? {}
    // An arm under an `#if` answers only for a member that is under it too.
    const given = [...around, ...(member.conditions ?? [])]
    const isCertain = [label[0], result?.[0]].every((token) =>
      conditionsOf(source, token?.guards ?? [])?.every(({ test, holds }) =>
        given.some((own) => own.test === test && own.holds === holds),
      ),
    )
    return { covers: [member.name], result: result?.length && isCertain ? () => evaluate(result) : undefined }
  })
}

/** A plain array is indexed by the enum if it has an element for each member, a closing count aside. */
function positionalArms(
  elements: Token[][],
  { members }: Declaration,
  numberOf: (member: Member) => string | undefined,
  evaluate: (tokens: Token[]) => Value,
): Arm[] | undefined {
  const isDense = members.every((member, index) => numberOf(member) === String(index))
  const isFixed = elements.every(([first]) => first?.guards === elements[0]?.[0]?.guards && !first?.undecided)
  if (elements.length === 0 || !isDense || !isFixed || Math.abs(members.length - elements.length) > 1) return undefined
  return members.map(({ name }, index) => {
    const element = elements[index]
    return { covers: [name], result: element && (() => evaluate(element)) }
  })
}
