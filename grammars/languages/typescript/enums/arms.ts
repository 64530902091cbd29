import { splitName } from '../../../kit/names/qualified.js'
import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Arm, Declaration, Place, Value } from '../../../model/index.js'
import { known, plainText } from '../../../model/values.js'
import { classMembers } from '../classes.js'
import { propertiesOf } from '../names/collections.js'
import { follow, meaningOf, type Target } from '../names/follow.js'
import { listAt } from '../names/lists.js'
import { namesInPattern } from '../names/scopes.js'
import { changeTo } from '../names/writes.js'
import { classesIn, namedThings } from '../statements.js'
import { argumentsOf, FUNCTIONS, is, unwrap } from '../syntax.js'
import { valueAt } from '../values/resolve.js'

/** A `case` or an entry. With neither `label` nor `key` it takes all that is left. */
interface Branch {
  label?: Place
  key?: string
  result?: Place
}

/** The statements of a block, or of a `case` that may hold one. */
const flatten = (statements: Place[]): Place[] =>
  statements.flatMap((at) => (is(at, 'statement_block') ? flatten(partsAt(at)) : at))

const returned = (statement: Place | undefined) =>
  is(statement, 'return_statement') ? partsAt(statement)[0] : undefined

function switchBranches(statement: Place, next: Place | undefined): Branch[] {
  const branches: Branch[] = []
  let rest: Branch = { result: returned(next) }
  let result = rest.result
  // Backwards, because an empty case falls into the one below it.
  for (const clause of partsAt(fieldAt(statement, 'body')).reverse()) {
    const label = fieldAt(clause, 'value')
    const [first] = flatten(partsAt(clause).slice(label ? 1 : 0))
    if (first) result = returned(is(first, 'break_statement') && partsAt(first).length === 0 ? next : first)
    if (label) branches.push({ label, result })
    else rest = { result }
  }
  return [...branches.reverse(), rest]
}

function functionBranches(callable: Place): Branch[] | undefined {
  const body = fieldAt(callable, 'body')
  const [first, next] = is(body, 'statement_block') ? partsAt(body) : []
  const parameters = namesInPattern(fieldAt(callable, 'parameters') ?? fieldAt(callable, 'parameter'))
  const isInput = (subject: Place | undefined) => {
    const [root = '', ...rest] = textOf(subject && unwrap(subject)).split('.')
    const parameter = parameters.find(({ name }) => textOf(name) === root)
    const isKept = parameter ? !changeTo(root, parameter.name) : root === 'this'
    return isKept && rest.every((name) => /^#?[\w$]+$/.test(name))
  }
  if (first && is(first, 'switch_statement'))
    return isInput(fieldAt(first, 'value')) ? switchBranches(first, next) : undefined
  const lookup = first ? returned(first) : body
  const table =
    is(lookup, 'subscript_expression') && isInput(fieldAt(lookup, 'index')) && follow(fieldAt(lookup, 'object'))
  return table && is(table, 'object') ? branchesOf(table) : undefined
}

function branchesOf(target: Target): Branch[] | undefined {
  if (is(target, ...FUNCTIONS)) return functionBranches(target)
  if (target.changedAt) return undefined
  if (is(target, 'object')) {
    return [...propertiesOf(target).properties.values()].map(({ name, value, doubtful, ...entry }) => ({
      key: name,
      label: is(fieldAt(entry, 'key'), 'computed_property_name') ? partsAt(fieldAt(entry, 'key'))[0] : undefined,
      result: doubtful ? undefined : value,
    }))
  }
  const entries = textOf(fieldAt(target, 'constructor')) === 'Map' ? listAt(argumentsOf(target)[0]) : undefined
  const pairs = entries?.items.map((entry) => (entry.given ? [] : (listAt(entry)?.items ?? [])))
  if (!pairs || entries?.gaps.length || pairs.some((pair) => pair.length !== 2 || pair.some(({ given }) => given)))
    return undefined
  return pairs.map(([label, result]) => ({ label, result })).reverse()
}

/** What has this name beside the enum or in a namespace merged with it, else anywhere in the file. */
function candidates(name: string, { source, node, name: own }: Declaration): Target[] {
  const path = splitName(name)
  const near = [path, [own, ...path]].flatMap((names) => meaningOf(names, { source, node }, 'value'))
  if (near.length > 0) return near
  const methods = classesIn(source)
    .filter((owner) => path.length === 1 || owner.name === path.at(-2))
    .flatMap(classMembers)
    .flatMap(({ at, row }) => (row.name === path.at(-1) ? (follow(fieldAt(at, 'value') ?? at) ?? []) : []))
  const inner = source
    .memo(namedThings)
    .flatMap((thing) =>
      textOf(thing.name) === name
        ? thing.declarator
          ? meaningOf(path, thing.name, 'value')
          : (follow(thing.value) ?? [])
        : [],
    )
  return [...methods, ...inner]
}

/** Members of two enums may have the same values, so labels such as `Other.A` show that it is not about this one. */
function isAboutAnother(branches: Branch[], { name, source, node }: Declaration): boolean {
  const holders = branches.flatMap(({ label }) => follow(fieldAt(label, 'object')) ?? [])
  const isOwn = (holder: Place) =>
    holder.source === source && (holder.node.id === node.id || textOf(fieldAt(holder, 'name')) === name)
  return node.type !== 'type_alias_declaration' && holders.length > 0 && !holders.some(isOwn)
}

function toArms(branches: Branch[], declaration: Declaration): Arm[] {
  const strictly = (value: Value) => `${value.kind} ${plainText(value)}`
  const byKey = new Map<string, string[]>()
  const byValue = new Map<string, string[]>()
  const uncomputed: string[] = []
  for (const member of declaration.members) {
    const value = known(member.source.valueOf({ declaration, member }))
    if (!value) uncomputed.push(member.name)
    else {
      byKey.set(plainText(value), [...(byKey.get(plainText(value)) ?? []), member.name])
      byValue.set(strictly(value), [...(byValue.get(strictly(value)) ?? []), member.name])
    }
  }
  // `Record<keyof typeof E, string>` is keyed by the members' names.
  const isByName = !branches.some(({ key = '', label }) => label || byKey.has(key))
  const arms = branches.flatMap(({ key, label, result }): Arm[] => {
    const outcome = result && (() => valueAt(result))
    if (key !== undefined) return [{ covers: isByName ? [key] : (byKey.get(key) ?? []), result: outcome }]
    if (!label) return [{ covers: uncomputed }, { covers: 'rest', result: outcome }]
    const value = known(valueAt(label))
    if (value) return [{ covers: byValue.get(strictly(value)) ?? [], result: outcome }]
    const member = follow(label)?.binding?.member
    return [member ? { covers: [member.name], result: outcome } : { covers: 'rest' }]
  })
  const names = new Set(declaration.members.map(({ name }) => name))
  return arms.some(({ covers, result }) => (covers === 'rest' ? !result : covers.some((name) => names.has(name))))
    ? arms
    : []
}

export function armsOf(name: string, declaration: Declaration): Arm[] | undefined {
  const fitting = candidates(name, declaration)
    .map((target) => branchesOf(target) ?? [])
    .map((branches) => (isAboutAnother(branches, declaration) ? [] : toArms(branches, declaration)))
    .filter((arms) => arms.length > 0)
  return fitting.length === 1 ? fitting[0] : undefined
}
