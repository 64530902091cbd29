import { hasModifier, typePath } from '../../kit/names/class-rules.js'
import { valueOfName } from '../../kit/names/qualified.js'
import type { Binding, Place, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { VARIABLES, withoutCompanion } from './classes.js'
import { isConstant } from './members.js'

/** A `val` that is not `const` is still zero or null while the initialisers above it run. */
const isSetBefore = ({ member }: Binding, { source, node }: Place) =>
  hasModifier(member, 'const') || member.source !== source || member.node.endIndex <= node.startIndex

export function resolve(written: string[], place: Place): Value | undefined {
  const path = withoutCompanion(typePath(written.join('.')))
  const definitions = VARIABLES.find(path, place)
  if (!definitions) return undefined
  const isReadable = definitions.every((found) => isConstant(found.member) && isSetBefore(found, place))
  // Never undefined, or a project's own `Char.MAX_VALUE` would fall back on the built-in constant.
  return (isReadable ? valueOfName(definitions) : undefined) ?? asWritten(path.join('.'))
}
