import { valueOfName } from '../../kit/names/qualified.js'
import type { Binding, Place, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { TYPES, VARIABLES } from './classes.js'
import { BUILT_IN_NAMES, SCALARS } from './dialect.js'
import { isConstant } from './members.js'

const isReadable = ({ member }: Binding) =>
  isConstant(member) &&
  (Object.hasOwn(SCALARS, member.type ?? '') || /^(?:[bB]oolean|(?:java\.lang\.)?String)$/.test(member.type ?? ''))

function builtIn(path: string[]): Value | undefined {
  const name = path.join('.').replace(/^java\.lang\./, '')
  return Object.hasOwn(BUILT_IN_NAMES, name) ? BUILT_IN_NAMES[name] : undefined
}

export function resolve(path: string[], place: Place): Value | undefined {
  const definitions = VARIABLES.find(path, place)
  if (!definitions) return builtIn(path)
  const imported = TYPES.rules.imports(place.source, place.node).find(({ name }) => name === path.join('.'))
  const value = definitions.every(isReadable) ? valueOfName(definitions) : undefined
  // Never undefined, or a project's own `Character.SIZE` would fall back on the JDK's.
  return (
    value ?? (imported && definitions.length === 0 ? builtIn(imported.path) : undefined) ?? asWritten(path.join('.'))
  )
}
