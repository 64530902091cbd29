import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Binding, Member, Place } from '../../../model/index.js'
import { known, plainText, string } from '../../../model/values.js'
import { unreadable } from '../names/collections.js'
import { enumRow, enumRows } from '../names/enums.js'
import { followAll, followType, type Target } from '../names/follow.js'
import { oncePerNode } from '../once.js'
import { annotationOf, codeOf, gapAt, is } from '../syntax.js'
import { decodeTemplate } from '../values/dialect.js'
import { toPrimitive } from '../values/operators.js'
import { collectionRows, literalRow, type Rows } from '../values/rows.js'
import { keysOfType } from './objects.js'
import { bareType, isNullish, operandsOf, REFERENCES } from './operands.js'

/** The values that a type allows. */
export interface Literals extends Rows {
  /** The type also allows a non-literal, such as `number`. Each such part has a gap. */
  mixed?: boolean
  /** `string & {}` admits any other string, while editors still offer the literals. */
  open?: boolean
  /** The type also allows `null` or `undefined`, which have no row. */
  nullish?: boolean
}

/** The compiler's own limit for a template type. */
const MOST_TEXTS = 100_000

const unknown = (type: Place): Literals => ({ members: [], gaps: [unreadable(type)] })
const mixed = (type: Place): Literals => ({
  members: [],
  gaps: [gapAt(type, 'is not a list of literals')],
  mixed: true,
})

const computed = (member: Member) => member.compute?.()
const identity = (member: Member) => {
  const value = known(computed(member))
  return value ? `${value.kind} ${plainText(value)}` : member.name
}

function merge(all: Literals[]): Literals {
  const members = new Map<string, Member>()
  for (const member of all.flatMap(({ members }) => members))
    if (!members.has(identity(member))) members.set(identity(member), member)
  return {
    members: [...members.values()],
    gaps: [...new Set(all.flatMap(({ gaps }) => gaps))],
    mixed: all.some((literals) => literals.mixed),
    open: all.some((literals) => literals.open),
    nullish: all.some((literals) => literals.nullish),
  }
}

export const literalsOf: (type: Place) => Literals = oncePerNode(
  (type) => merge(operandsOf(type, 'union_type').map(alternative)),
  unknown,
)

function alternative(type: Place): Literals {
  if (isNullish(type)) return { members: [], gaps: [], nullish: true }
  if (is(type, 'literal_type')) return { members: [literalRow(type)], gaps: [] }
  if (is(type, ...REFERENCES)) return referenced(type)
  if (is(type, 'template_literal_type')) return templated(type)
  if (is(type, 'generic_type')) return filtered(type)
  if (is(type, 'index_type_query', 'lookup_type', 'type_query')) return derived(type)
  const isOpen = /^(?:string|number) ?& ?(?:\{ ?\}|Record<never, ?never>)$/.test(codeOf(type))
  return isOpen ? { members: [], gaps: [], open: true } : mixed(type)
}

function referenced(type: Place): Literals {
  const targets = followType(type)
  const [first] = targets
  if (!first || first.external) return unknown(type)
  if (first.binding) return { members: [{ ...enumRow(first.binding), ...commented(type, first.binding) }], gaps: [] }
  if (targets.some((target) => is(target, 'enum_declaration'))) return { members: enumRows(targets), gaps: [] }
  const aliased = is(first, 'type_alias_declaration') && fieldAt(first, 'value')
  return aliased ? literalsOf(aliased) : mixed(type)
}

/** A comment in the union wins over the enum member's comment. */
const commented = ({ source, node }: Place, { member }: Binding) =>
  source.commentOn(node) || !member.source.commentOn(member.node) ? { source, node } : {}

const isText = (member: Member) => computed(member)?.kind === 'string'

/** Every string that a template type can produce. A lone string slot, `${Colour}`, keeps its names and comments. */
function templated(type: Place): Literals {
  let texts = ['']
  for (const piece of partsAt(type)) {
    const slot = is(piece, 'template_type') ? partsAt(piece)[0] : undefined
    const inner = slot && literalsOf(slot)
    if (inner && partsAt(type).length === 1 && inner.members.every(isText)) return inner
    // `null` in a slot produces the string "null".
    if (inner && (inner.gaps.length > 0 || inner.open || inner.nullish)) return mixed(type)
    const tails = inner?.members.map((member) => toPrimitive(computed(member))) ?? [decodeTemplate(textOf(piece))]
    if (tails.includes(undefined) || texts.length * tails.length > MOST_TEXTS) return mixed(type)
    texts = texts.flatMap((head) => tails.map((tail) => head + tail))
  }
  return { members: texts.map((text) => literalRow({ ...type, given: string(text) })), gaps: [] }
}

/** `keyof Options` and `Options['kind']`. */
function ofProperties(type: Place, holder: Place, index: Place | undefined): Literals {
  const members = keysOfType(holder)?.map(({ member }) => member)
  if (!members) return mixed(type)
  if (!index)
    return {
      members: members.map(({ source, node, name }) => ({ source, node, name, compute: () => string(name) })),
      gaps: [],
    }
  const names = literalsOf(index)
  const types = names.members.flatMap(({ name }) => {
    const member = members.find((candidate) => candidate.name === name)
    // A key that two intersected types share has neither's declared type.
    const declared = member && is(member, 'property_signature') ? annotationOf(member) : undefined
    return declared && codeOf(declared) === member?.type ? declared : []
  })
  const isWhole = names.gaps.length === 0 && types.length === names.members.length
  return isWhole ? merge(types.map(literalsOf)) : mixed(type)
}

/** `Exclude<A, B>` and `Extract<A, B>`. */
function filtered(type: Place): Literals {
  const name = fieldAt(type, 'name') as Place
  const [all, some] = partsAt(fieldAt(type, 'type_arguments'))
  const isBuiltIn = /^(?:Exclude|Extract)$/.test(textOf(name)) && followType(name).length === 0
  if (!isBuiltIn || !all || !some) return mixed(type)
  const [from, named] = [literalsOf(all), literalsOf(some)]
  if (named.gaps.length > 0 || named.open) return from.mixed ? mixed(type) : unknown(type)
  const names = new Set(named.members.map(identity))
  return {
    ...from,
    members: from.members.filter((member) => names.has(identity(member)) === (textOf(name) === 'Extract')),
  }
}

/** The targets of `X` in `typeof X`. */
function queried(type: Place | undefined): Target[] {
  const bare = type && bareType(type)
  return bare && is(bare, 'type_query') ? followAll(partsAt(bare)[0] as Place, 'value') : []
}

function rowsOf(targets: Target[]): Rows | undefined {
  const [first] = targets
  if (is(first, 'enum_declaration')) return { members: enumRows(targets), gaps: [] }
  return first && is(first, 'object', 'array') ? collectionRows(first) : undefined
}

/** `keyof typeof X`, `typeof X[keyof typeof X]`, `typeof LIST[number]` and `typeof CONSTANT`. */
function derived(type: Place): Literals {
  const [holder, index] = partsAt(type)
  if (is(type, 'type_query')) {
    const [target] = queried(type)
    return is(target, 'string', 'number') && target && !target.external && isLiteralConstant(target)
      ? { members: [literalRow(target)], gaps: [] }
      : mixed(type)
  }
  if (holder && !is(bareType(holder), 'type_query')) return ofProperties(type, holder, index)
  const targets = queried(holder)
  const rows = rowsOf(targets)
  const isArray = is(targets[0], 'array')
  if (!rows || !targets[0] || isAnnotated(targets[0])) return mixed(type)
  if (!index) {
    const keys = rows.members.map((member) => ({
      ...member,
      expression: undefined,
      compute: () => string(member.name),
    }))
    return isArray ? mixed(type) : { members: keys, gaps: rows.gaps }
  }
  const isEvery = isArray ? textOf(index) === 'number' : codeOf(index) === `keyof ${codeOf(holder && bareType(holder))}`
  const keepsLiterals = targets[0].fixed || is(targets[0], 'enum_declaration')
  return isEvery && keepsLiterals ? rows : mixed(type)
}

/** In `const A: Record<string, number> = {…}`, the annotation hides the literal's keys from `typeof A`. */
function isAnnotated({ node }: Place): boolean {
  let outer = node.parent
  while (outer && /expression|arguments/.test(outer.type)) outer = outer.parent
  return outer?.type === 'variable_declarator' && outer.childForFieldName('type') !== null
}

const isLiteralConstant = (target: Target) =>
  !isAnnotated(target) && (target.fixed || target.node.parent?.parent?.childForFieldName('kind')?.type === 'const')
