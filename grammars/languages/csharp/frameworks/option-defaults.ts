import type { Node } from 'web-tree-sitter'
import { type ClassType, hasModifier, typePath } from '../../../kit/names/class-rules.js'
import { wordPattern } from '../../../kit/names/packages.js'
import type { Creation } from '../../../kit/rows/bound-classes.js'
import {
  initialiserOf,
  isCustomised,
  NAMES_ITS_VALUES,
  opaque,
  unreadDefault,
} from '../../../kit/rows/bound-classes.js'
import { doubtAt } from '../../../kit/rows/vocabulary.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import { partsAt } from '../../../kit/syntax/places.js'
import type { Doubt, Member, Place, Value } from '../../../model/index.js'
import { asWritten, boolean } from '../../../model/values.js'
import { TYPES, VARIABLES } from '../classes.js'
import { initialValue } from '../fields.js'
import { isFixed } from '../names.js'
import { isPrimitive } from '../primitives.js'

export const constructorsOf = ({ node }: ClassType): Node[] =>
  childrenOfType(node.childForFieldName('body'), 'constructor_declaration').filter(
    (found) => !childrenOfType(found, 'modifier').some(({ text }) => text === 'static'),
  )

export const parametersOf = (node: Node): Node[] => childrenOfType(childOfType(node, 'parameter_list'), 'parameter')

export const accessorOf = ({ node }: Member, kind: RegExp): Node | undefined =>
  partsOf(node.childForFieldName('accessors')).find((accessor) =>
    kind.test(accessor.childForFieldName('name')?.text ?? ''),
  )

/** The body of `get { … }` or `get => …`, or what follows the property's own `=>`. */
export function getterOf(property: Member): Node | undefined {
  const { value } = property.captures ?? {}
  return value?.type === 'arrow_expression_clause' ? value : fieldOf(accessorOf(property, /^get$/), 'body')
}

/**
 * Where a property's value is stored: the property itself, or the field that its getter returns. In `day ?? Usual`,
 * `Usual` is the `fallback`.
 */
export function storageOf(property: Member, type: ClassType): { member: Member; fallback?: Node } | undefined {
  const getter = getterOf(property)
  if (!getter) return { member: property }
  const [only, ...more] = partsOf(getter)
  const result = only?.type === 'return_statement' ? partsOf(only)[0] : only
  const falls = /^\?\?=?$/.test(fieldOf(result, 'operator')?.text ?? '')
  const name =
    more.length === 0 && /^(?:this\.)?(\w+)$/.exec((falls ? fieldOf(result, 'left') : result)?.text ?? '')?.[1]
  const member = name === 'field' ? property : name ? VARIABLES.memberOf(type, name)?.[0]?.member : undefined
  // A getter that returns another computed property has no visible storage.
  if (!member || (member !== property && getterOf(member))) return undefined
  return { member, fallback: falls ? fieldOf(result, 'right') : undefined }
}

function zeroOf({ source, node, type = '' }: Member): Value | undefined {
  if (type === 'bool') return boolean(false)
  if (isPrimitive(type) && type !== 'char') return source.evaluate('0', node, type)
  const held = /^[A-Z][\w.]*$/.test(type) ? TYPES.find(typePath(type), source, node) : undefined
  const declaration = held?.source.declarations('enum_variant').find((found) => found.node.id === held.node.id)
  const zero = declaration?.members.find((member) => {
    const value = member.source.valueOf({ declaration, member })
    return value.kind === 'integer' && value.value === 0n
  })
  return zero && asWritten(zero.name)
}

const assignedBy = (assignment: Node | undefined, names: string[]): Node | undefined => {
  const [left, right] = assignment?.childForFieldName('operator')?.text === '=' ? partsOf(assignment) : []
  return left && names.includes(left.text.replace(/^this\./, '')) ? right : undefined
}

/**
 * The value that the constructor called by a binder assigns to a property, or else whether it may change the property.
 */
function constructed(type: ClassType, names: string[]): Node | 'untouched' | 'unknown' {
  const all = constructorsOf(type)
  const called = all.filter((candidate) => parametersOf(candidate).length === 0)
  let outcome: Node | 'untouched' | 'unknown' = 'untouched'
  for (const candidate of called.length > 0 ? called : all) {
    if (/^:\s*this\b/.test(childOfType(candidate, 'constructor_initializer')?.text ?? '')) outcome = 'unknown'
    for (const statement of partsOf(candidate.childForFieldName('body'))) {
      const expression = statement.type === 'expression_statement' ? partsOf(statement)[0] : statement
      const value = assignedBy(expression, names)
      const callsOwnMethod = /^(?:this\.)?\w+\s*\(/.test(statement.text) && expression?.type === 'invocation_expression'
      if (value) outcome = called.length > 0 ? value : 'unknown'
      else if (
        callsOwnMethod ||
        names.some((name) => wordPattern(name, '(?<![\\w.])(?:this\\.)?').test(statement.text))
      )
        outcome = 'unknown'
    }
  }
  return outcome
}

/**
 * A property's value in a new object. The object initialiser wins over constructors, which win over the property's
 * initialiser.
 */
export function defaultOf(property: Member, lineage: ClassType[], made: Place | undefined): Value | undefined {
  const evaluate = ({ source }: { source: Member['source'] }, node: Node) =>
    initialValue({ ...property, source, node }, source.slice(node))
  if (made && isCustomised(made)) {
    const entries = partsOf(childOfType(made.node, 'initializer_expression'))
    const given = entries.map((entry) => assignedBy(entry, [property.name])).find(Boolean)
    if (given) return evaluate(made, given)
    if (entries.length === 0 || partsOf(childOfType(made.node, 'argument_list')).length > 0) return undefined
  }
  const { member: storage, fallback } = (lineage[0] && storageOf(property, lineage[0])) ?? {}
  if (!storage) return undefined
  for (const type of lineage) {
    const outcome = constructed(type, [property.name, storage.name])
    if (outcome !== 'untouched') return outcome === 'unknown' ? undefined : evaluate(type, outcome)
  }
  if (fallback && isUnset(storage))
    return fallback.type === 'throw_expression' ? undefined : evaluate(property, fallback)
  if (storage.expression !== undefined && storage.expression !== 'default')
    return initialValue(storage, storage.expression)
  return property.required || property.node.type === 'parameter' || hasModifier(property, 'abstract')
    ? undefined
    : zeroOf(storage)
}

/** The doubt for a computed getter, or for a parameterless constructor that may set the property through other code. */
export function unreadDefaultOf(property: Member, lineage: ClassType[]): Doubt | undefined {
  const getter = getterOf(property)
  // A property that is inherited is stored in the class that declares it.
  const storage = lineage.map((type) => storageOf(property, type)).find(Boolean)?.member
  if (!storage) return getter && unreadDefault({ source: property.source, node: getter }, property.name)
  for (const type of lineage) {
    const outcome = constructed(type, [property.name, storage.name])
    if (outcome === 'untouched') continue
    const node = constructorsOf(type).find((candidate) => parametersOf(candidate).length === 0)
    const reason = 'the constructor runs code that may set defaults'
    return outcome === 'unknown' && node ? doubtAt({ source: type.source, node }, reason, ['default']) : undefined
  }
  return undefined
}

const isUnset = ({ expression = 'null' }: Member) => /^(?:null|default)!?$/.test(expression)

/** The expression that creates a property's object, in the same order of precedence as `defaultOf`. */
export function creationOf(property: Member, lineage: ClassType[], made: Place | undefined): Creation | undefined {
  if (made && isCustomised(made)) {
    const entries = partsOf(childOfType(made.node, 'initializer_expression'))
    const node = entries.map((entry) => assignedBy(entry, [property.name])).find(Boolean)
    if (node) return behindStatic({ source: made.source, node })
    if (!NAMES_ITS_VALUES.test(made.node.text)) return opaque(made)
  }
  const { source } = property
  const { member: storage, fallback } = (lineage[0] && storageOf(property, lineage[0])) ?? {}
  if (!storage) return opaque({ source, node: getterOf(property) ?? property.node })
  for (const type of lineage) {
    const outcome = constructed(type, [property.name, storage.name])
    if (outcome === 'unknown') return opaque({ source: type.source, node: constructorsOf(type)[0] ?? type.node })
    if (outcome !== 'untouched') return behindStatic({ source: type.source, node: outcome })
  }
  const initialiser = fallback && isUnset(storage) ? { source, node: fallback } : initialiserOf(storage)
  return initialiser && behindStatic(initialiser)
}

/** The initialiser of `Boarding.Usual`, if that is a static member that can't be reassigned. */
function behindStatic(place: Place): Place {
  const [found, ...more] = /^[\w.]+$/.test(place.node.text)
    ? (VARIABLES.find(typePath(place.node.text), place) ?? [])
    : []
  if (!found || more.length > 0) return place
  const { member } = found
  const isGetOnly =
    hasModifier(member, 'static') && member.node.type === 'property_declaration' && !accessorOf(member, /^set$/)
  const value = isGetOnly || isFixed(member) ? initialiserOf(member) : undefined
  return value?.node.type === 'arrow_expression_clause' ? (partsAt(value)[0] ?? place) : (value ?? place)
}
