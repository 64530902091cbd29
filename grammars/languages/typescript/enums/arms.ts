import { armsBy } from '../../../kit/flow/arms/arms.js'
import { type Entry, type Mapping, type Table, valuesByText } from '../../../kit/flow/arms/rules.js'
import { RETURN } from '../../../kit/flow/lower.js'
import { splitName } from '../../../kit/names/qualified.js'
import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Declaration, Place, Source } from '../../../model/index.js'
import { integer, string } from '../../../model/values.js'
import { classMembers } from '../classes.js'
import { propertiesOf } from '../names/collections.js'
import { follow, meaningOf, type Target } from '../names/follow.js'
import { listAt } from '../names/lists.js'
import { namesInPattern } from '../names/scopes.js'
import { classesIn, namedThings } from '../statements.js'
import { stepsOf } from '../steps.js'
import { argumentsOf, FUNCTIONS, is, unwrap } from '../syntax.js'
import { valueAt } from '../values/resolve.js'

const entry = (key: Entry['key'], value: Place | undefined): Entry => ({
  key,
  compute: value && (() => valueAt(value)),
})

/** An object's keys are texts, so `{ 1: … }` serves both `A = 1` and `B = '1'`. */
function objectTable(object: Target, declaration: Declaration): Table {
  const byText = valuesByText(declaration)
  const { properties, gaps } = propertiesOf(object)
  const all = [...properties.values()]
  const isComputed = (property: Place) => is(fieldAt(property, 'key'), 'computed_property_name')
  // `Record<keyof typeof E, string>` is keyed by the members' names.
  const isByName = !all.some((property) => isComputed(property) || byText.has(property.name))
  const entries = all.map(({ name, value, doubtful }) =>
    entry((!isByName && byText.get(name)) || string(name), doubtful ? undefined : value),
  )
  const unread = gaps.length > 0 && all.length > 0 ? [{}] : []
  return { ...object, entries: [...unread, ...entries], aspect: isByName ? 'name' : 'self' }
}

function tableOf(target: Target | undefined, declaration: Declaration): Table | undefined {
  if (!target || target.changedAt) return undefined
  if (is(target, 'object')) return objectTable(target, declaration)
  const isMap = textOf(fieldAt(target, 'constructor')) === 'Map'
  const list = listAt(isMap ? argumentsOf(target)[0] : target)
  if (!list || list.gaps.length > 0 || list.items.some(({ given }) => given)) return undefined
  const entries = list.items.map((item, index): Entry => {
    if (!isMap) return entry(integer(index), item)
    const [key, value, more] = listAt(item)?.items ?? []
    return key && !key.given && !more ? { ...entry(key.node, value), source: key.source } : {}
  })
  return { ...target, entries, size: entries.length, isList: !isMap, aspect: isMap ? 'self' : 'none' }
}

/** The member may be a parameter, or a field of one or of `this`: whichever the function switches on. */
function routineOf(callable: Place, { name }: Declaration): Mapping {
  const list = fieldAt(callable, 'parameters') ?? fieldAt(callable, 'parameter')
  const typed = partsAt(list).filter((one) => textOf(fieldAt(one, 'type')).split(/\W+/).includes(name))
  const parameters = (typed.length === 1 ? typed : [list])
    .flatMap((one) => namesInPattern(one))
    .map((one) => textOf(one.name))
  const body = fieldAt(callable, 'body')
  const switched = body?.node.descendantsOfType(['switch_statement', 'subscript_expression']).map((node) => {
    const subject = fieldAt({ ...callable, node }, 'value') ?? fieldAt({ ...callable, node }, 'index')
    return textOf(subject && unwrap(subject))
  })
  const isInput = (text: string) =>
    /^[\w$#.]+$/.test(text) && [...parameters, 'this'].includes(text.split('.')[0] ?? '')
  const subject = typed.length === 1 ? parameters[0] : (switched?.find(isInput) ?? parameters[0])
  const steps = stepsOf(body?.node, is(body, 'statement_block') ? undefined : RETURN)
  return { ...callable, subjects: subject ? [subject] : [], steps }
}

/** The definitions with this name beside the enum or in a namespace merged with it, else anywhere in the file. */
function candidates(source: Source, name: string, declaration: Declaration): Target[] {
  const path = splitName(name)
  const from = { source, node: source === declaration.source ? declaration.node : source.root }
  const near = [path, [declaration.name, ...path]].flatMap((names) => meaningOf(names, from, 'value'))
  if (near.length > 0) return near.filter((one) => source === declaration.source || one.source === source)
  const methods = classesIn(source)
    .filter((owner) => path.length === 1 || owner.name === path.at(-2))
    .flatMap(classMembers)
    .flatMap(({ at, row }) => (row.name === path.at(-1) ? (follow(fieldAt(at, 'value') ?? at) ?? []) : []))
  const inner = source
    .memo(namedThings)
    .filter((thing) => textOf(thing.name) === name)
    .flatMap((thing) => (thing.declarator ? meaningOf(path, thing.name, 'value') : (follow(thing.value) ?? [])))
  return [...methods, ...inner]
}

/** Members of two enums may have the same values, so labels such as `Other.A` show that a look-up is about another enum. */
function isAboutAnother(target: Place, { name, source, node }: Declaration): boolean {
  const labels = target.node.descendantsOfType(['switch_case', 'computed_property_name', 'array'])
  let hasOthers = false
  for (const label of node.type === 'type_alias_declaration' ? [] : labels) {
    const holder = follow(fieldAt(partsAt({ ...target, node: label })[0], 'object'))
    if (holder?.source === source && (holder.node.id === node.id || textOf(fieldAt(holder, 'name')) === name))
      return false
    hasOthers ||= holder !== undefined
  }
  return hasOthers
}

export const armsOf = armsBy({
  mappings: (source, name, declaration) =>
    candidates(source, name, declaration)
      .filter((target) => !isAboutAnother(target, declaration))
      .flatMap((target) =>
        is(target, ...FUNCTIONS) ? routineOf(target, declaration) : (tableOf(target, declaration) ?? []),
      ),
  tableAt: (source, code, declaration) =>
    'node' in code ? undefined : tableOf(follow({ source, node: code }), declaration),
  membersNamed(source, label, _, byName) {
    const member = 'node' in label ? undefined : follow({ source, node: label })?.binding?.member
    return member && byName.get(member.name)?.node.id === member.node.id ? member.name : undefined
  },
  isValue: () => true,
  needsResult: true,
  evaluate: (source, code) =>
    'node' in code ? source.evaluate(code.text, code.node) : valueAt({ source, node: code }),
})
