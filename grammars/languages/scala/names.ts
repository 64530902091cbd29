import type { Node } from 'web-tree-sitter'
import { hasModifier, typePath } from '../../kit/names/class-rules.js'
import { valueOfName } from '../../kit/names/qualified.js'
import type { Binding, Place, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { VARIABLES } from './classes.js'
import { SCALARS } from './literals.js'
import { isConstant } from './members.js'

const isInMethod = (node: Node | null): boolean =>
  node !== null && (node.type === 'function_definition' || isInMethod(node.parent))

/** A `val` is still zero or null while the initialisers above it run, unless it is lazy or the compiler inlines it. */
function isSetBefore({ member }: Binding, { source, node }: Place): boolean {
  const { endIndex, parent } = member.node
  if (member.source !== source || endIndex <= node.startIndex || (parent?.startIndex ?? 0) > node.startIndex)
    return true
  const isLiteral = /^(?:[^\p{L}_"]|(?<=\d\w*)\w|"[^"]*")*$/u.test(member.expression ?? '')
  const isInlined = hasModifier(member, 'inline') || (hasModifier(member, 'final') && !member.type && isLiteral)
  return isInlined || hasModifier(member, 'lazy') || isInMethod(node)
}

/** Arithmetic on `val A: BigInt = 1` is not that of an `Int`. */
const isPlain = ({ member: { type } }: Binding) =>
  !type || Object.hasOwn(SCALARS, type) || /^(?:String|Boolean)$/.test(type)

export function resolve(written: string[], place: Place): Value | undefined {
  const path = typePath(written.join('.'))
  const definitions = VARIABLES.find(path, place)
  if (!definitions) return undefined
  const isReadable = definitions.every(
    (found) => isConstant(found.member) && isPlain(found) && isSetBefore(found, place),
  )
  return (isReadable ? valueOfName(definitions) : undefined) ?? asWritten(path.join('.'))
}
