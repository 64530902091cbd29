import { changesTo } from '../../kit/names/changes.js'
import { hasModifier, typePath } from '../../kit/names/class-rules.js'
import { valueOfName } from '../../kit/names/qualified.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Binding, IntegerType, Member, Place, ScalarType, Source, Value } from '../../model/index.js'
import { asWritten, integer } from '../../model/values.js'
import { TYPES, VARIABLES } from './classes.js'
import { isConstant } from './members.js'
import { BUILT_IN_NAMES, isPrimitive, PRIMITIVES } from './primitives.js'

/** Operators keep an enum's type where they would widen its underlying one: `~Flag` of a `byte` enum is a byte. */
export const isEnumType = (type: ScalarType): boolean => 'enumeration' in type

function enumType(underlying = 'int'): IntegerType | undefined {
  const type = PRIMITIVES[typePath(underlying).join('.')]
  return type?.kind === 'integer' ? Object.assign({ enumeration: true }, type) : undefined
}

/** The scalar type behind a nullable number or an enum. */
export function scalarTypeNamed(written: string, { source, node }: Place): ScalarType | undefined {
  const name = written.replace(/\?$/, '')
  if (isPrimitive(name)) return PRIMITIVES[name]
  if (/^(?:string|bool|object|decimal|nu?int)$|[<[]/.test(name)) return undefined
  const type = TYPES.find(typePath(name), source, node)
  if (type?.node.type !== 'enum_declaration') return undefined
  return enumType(partsOf(childOfType(type.node, 'base_list'))[0]?.text)
}

const staticConstructors = ({ root }: Source) =>
  root
    .descendantsOfType('constructor_declaration')
    .filter((node) => childrenOfType(node, 'modifier').some(({ text }) => text === 'static'))

/** Whether a static constructor may reassign a `static readonly` field. */
function isReassigned(member: Member): boolean {
  const { source, node, name, expression } = member
  if (expression === undefined || !hasModifier(member, 'readonly')) return false
  const [type] = TYPES.around(source, node)
  const constructors = (type ? TYPES.parts(type) : []).flatMap((part) =>
    part.source
      .memo(staticConstructors)
      .filter((candidate) => candidate.parent?.parent?.id === part.node.id)
      .map(({ startIndex, endIndex }) => ({ source: part.source, startIndex, endIndex })),
  )
  return constructors.some((inside) => {
    const means = (use: Place) => inside.startIndex < use.node.startIndex && use.node.startIndex < inside.endIndex
    return changesTo({ source: inside.source, name, isField: true, means }).length > 0
  })
}

export const isFixed = (member: Member): boolean => isConstant(member) && !isReassigned(member)

/** A constant's row. */
export function asConstant(member: Member): Member | undefined {
  if (!isConstant(member)) return undefined
  return { ...member, ...(isReassigned(member) && { compute: () => asWritten(member.expression ?? '') }) }
}

/** A `static readonly` field is still zero while the initialisers above it run. */
function isSetBefore({ declaration, member }: Binding, place: Place): boolean {
  if (hasModifier(member, 'const') || !place.member) return true
  const isSibling = declaration.path.join() === place.declaration?.path.join()
  return !isSibling || (member.source === place.source && (member.nameAt ?? 0) < (place.member.nameAt ?? 0))
}

/** Any other type may be converted from its initialiser, and may overload operators. */
const isPlainType = ({ member: { type = '', source, node } }: Binding) =>
  isPrimitive(type) ||
  /^(?:System\.)?(?:string|bool|boolean)$/i.test(type) ||
  (!type.endsWith('?') && scalarTypeNamed(type, { source, node }))

/** The value of a name. An enum member keeps its name, except inside a constant or where a number is wanted. */
export function valueOfPath(written: string[], place: Place, wantsNumber: boolean): Value | undefined {
  const path = typePath(written.join('.'))
  const isBuiltIn = Object.hasOwn(BUILT_IN_NAMES, path.join('.'))
  const definitions = isBuiltIn && /^[a-z]/.test(path[0] ?? '') ? undefined : VARIABLES.find(path, place)
  if (!definitions) return isBuiltIn ? BUILT_IN_NAMES[path.join('.')] : undefined
  const [first] = definitions
  const isEnumMember = first?.declaration.implicit !== undefined
  const isReadable = (found: Binding) => isFixed(found.member) && isPlainType(found) && isSetBefore(found, place)
  const value = isEnumMember || definitions.every(isReadable) ? valueOfName(definitions) : undefined
  if (!isEnumMember && !(value?.kind === 'integer' && value.type && isEnumType(value.type))) return value
  if (!place.member && !wantsNumber) return undefined
  const isInEnum = place.declaration?.implicit !== undefined
  if (value?.kind !== 'integer') return isInEnum ? value : undefined
  const type = isEnumMember ? enumType(first.declaration.type) : value.type
  return type && integer(value.value, isInEnum ? { kind: 'integer', bits: type.bits, signed: type.signed } : type)
}
