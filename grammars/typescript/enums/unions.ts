import { known, plainText, string } from '../../kit/values.js'
import type { Binding, Member } from '../../model/index.js'
import { followAll, followType, type Target } from '../names/follow.js'
import { oncePerNode } from '../once.js'
import { type At, codeOf, field, gapAt, is, part, parts, textOf } from '../syntax.js'
import { unreadable } from '../values/collections.js'
import { enumAt } from './declared.js'
import { collectionRows, literalRow, type Rows } from './objects.js'

/** The values that a type allows. */
export interface Literals extends Rows {
  /** It also allows what is no literal, such as `number`. Each such part has a gap. */
  mixed?: boolean
  /** `string & {}` admits any other string, while editors still offer the literals. */
  open?: boolean
}

export const REFERENCES = ['type_identifier', 'nested_type_identifier']

export const bareType = (type: At): At =>
  is(type, 'parenthesized_type', 'readonly_type') ? bareType(parts(type)[0] as At) : type

/** The operands of a chain of `|` or `&`, which the grammar nests as deep as the chain is long. */
export function operandsOf(type: At, chain: 'union_type' | 'intersection_type'): At[] {
  const operands: At[] = []
  const pending = [type]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const bare = bareType(next)
    if (is(bare, chain)) pending.push(...parts(bare).reverse())
    else operands.push(bare)
  }
  return operands
}

export const isNullish = (type: At): boolean =>
  is(type, 'literal_type', 'predefined_type') && /^(?:null|undefined|never)$/.test(textOf(type))

const unknown = (type: At): Literals => ({ members: [], gaps: [unreadable(type)] })
const mixed = (type: At): Literals => ({ members: [], gaps: [gapAt(type, 'is no list of literals')], mixed: true })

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
  }
}

export const literalsOf: (type: At) => Literals = oncePerNode(
  (type) => merge(operandsOf(type, 'union_type').map(alternative)),
  unknown,
)

function alternative(type: At): Literals {
  if (isNullish(type)) return { members: [], gaps: [] }
  if (is(type, 'literal_type')) return { members: [literalRow(type)], gaps: [] }
  if (is(type, ...REFERENCES)) return referenced(type)
  if (is(type, 'template_literal_type')) return templated(type)
  if (is(type, 'generic_type')) return filtered(type)
  if (is(type, 'index_type_query', 'lookup_type', 'type_query')) return derived(type)
  const isOpen = /^(?:string|number) ?& ?(?:\{ ?\}|Record<never, ?never>)$/.test(codeOf(type))
  return isOpen ? { members: [], gaps: [], open: true } : mixed(type)
}

const enumRow = (binding: Binding): Member => ({
  ...binding.member,
  compute: () => binding.member.source.valueOf(binding),
})

export function enumRows(halves: At[]): Member[] {
  const declarations = halves.filter((half) => is(half, 'enum_declaration')).map(enumAt)
  return declarations.flatMap((declaration) => declaration.members.map((member) => enumRow({ declaration, member })))
}

function referenced(type: At): Literals {
  const targets = followType(type)
  const [first] = targets
  if (!first || first.external) return unknown(type)
  if (first.binding) return { members: [{ ...enumRow(first.binding), ...commented(type, first.binding) }], gaps: [] }
  if (targets.some((target) => is(target, 'enum_declaration'))) return { members: enumRows(targets), gaps: [] }
  const aliased = is(first, 'type_alias_declaration') && field(first, 'value')
  return aliased ? literalsOf(aliased) : mixed(type)
}

/** A comment in the union wins over the one in the enum. */
const commented = ({ source, node }: At, { member }: Binding) =>
  source.commentOn(node) || !member.source.commentOn(member.node) ? { source, node } : {}

/** Plain text, or `${Colour}`: the values of one other type, as strings. */
function templated(type: At): Literals {
  const slot = part(type, 'template_type')
  if (!slot) return { members: [literalRow(type)], gaps: [] }
  const inner = parts(type).length === 1 ? literalsOf(parts(slot)[0] as At) : undefined
  const isText = (member: Member) => computed(member)?.kind === 'string'
  return inner?.members.every(isText) ? inner : mixed(type)
}

/** `Exclude<A, B>` and `Extract<A, B>`. */
function filtered(type: At): Literals {
  const name = field(type, 'name') as At
  const [all, some] = parts(field(type, 'type_arguments'))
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

/** What `typeof X` is taken of. */
function queried(type: At | undefined): Target[] {
  const bare = type && bareType(type)
  return bare && is(bare, 'type_query') ? followAll(parts(bare)[0] as At, 'value') : []
}

function rowsOf(targets: Target[]): Rows | undefined {
  const [first] = targets
  if (is(first, 'enum_declaration')) return { members: enumRows(targets), gaps: [] }
  return first && is(first, 'object', 'array') ? collectionRows(first) : undefined
}

/** `keyof typeof X`, `typeof X[keyof typeof X]`, `typeof LIST[number]` and `typeof CONSTANT`. */
function derived(type: At): Literals {
  const [holder, index] = parts(type)
  if (is(type, 'type_query')) {
    const [target] = queried(type)
    return is(target, 'string', 'number') && target && !target.external && isLiteralConstant(target)
      ? { members: [literalRow(target)], gaps: [] }
      : mixed(type)
  }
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

/** Under `const A: Record<string, number> = {…}`, the type of A says nothing of the keys written there. */
function isAnnotated({ node }: At): boolean {
  let outer = node.parent
  while (outer && /expression|arguments/.test(outer.type)) outer = outer.parent
  return outer?.type === 'variable_declarator' && outer.childForFieldName('type') !== null
}

const isLiteralConstant = (target: Target) =>
  !isAnnotated(target) && (target.fixed || target.node.parent?.parent?.childForFieldName('kind')?.type === 'const')
