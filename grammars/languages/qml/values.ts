import { fieldAt, parentOf, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Place, Value } from '../../model/index.js'
import { asWritten, fits, known, signed } from '../../model/values.js'
import { membersOfEnum } from '../typescript/names/enums.js'
import { oncePerNode } from '../typescript/once.js'
import { codeOf, is } from '../typescript/syntax.js'
import { GLOBAL_CONSTANTS } from '../typescript/values/built-ins.js'
import { toValue } from '../typescript/values/operators.js'
import { declaredIn, idOf, isComponent, isRoot, OBJECTS, objectsIn } from './objects.js'

export const modifiersOf = (property: Place): string[] =>
  partsAt(property).flatMap((at) => (is(at, 'ui_property_modifier') ? textOf(at) : []))

/** What is after a property's colon. */
export function bindingOf(property: Place): Place | undefined {
  const value = fieldAt(property, 'value')
  return is(value, 'expression_statement') ? partsAt(value)[0] : value
}

/** A property converts its value: an `int` can't hold `2.5`. Such a value is left as written. */
function isKept(value: Value, type: string): boolean {
  if (type === 'var' || type === 'variant') return true
  if (value.kind === 'integer' && type === 'int') return fits(value.value, signed(32))
  if (value.kind === 'integer' || value.kind === 'float') return type === 'real' || type === 'double'
  return value.kind === 'boolean' ? type === 'bool' : /^(?:string|url|color)$/.test(type)
}

export const valueOfProperty: (property: Place) => Value = oncePerNode(
  (property) => {
    const binding = bindingOf(property)
    if (is(binding, ...OBJECTS)) return asWritten(`${codeOf(fieldAt(binding, 'type_name'))} {…}`)
    const value = binding && known(property.source.evaluate(binding.node))
    return value && isKept(value, textOf(fieldAt(property, 'type'))) ? value : asWritten(codeOf(binding))
  },
  (property) => asWritten(codeOf(bindingOf(property))),
)

function objectRound(at: Place | undefined, test = (_: Place) => true): Place | undefined {
  let outer = at
  while (outer && !(is(outer, ...OBJECTS) && test(outer))) outer = parentOf(outer)
  return outer
}

/** Only a `readonly` property keeps the value that it starts with. */
function valueIn(object: Place, [name, ...rest]: string[]): Value | undefined {
  const property = declaredIn(object, 'ui_property').find((at) => textOf(fieldAt(at, 'name')) === name)
  const binding = property && modifiersOf(property).includes('readonly') ? bindingOf(property) : undefined
  if (!property || !binding) return undefined
  if (is(binding, ...OBJECTS)) return valueIn(binding, rest)
  return rest.length === 0 ? known(valueOfProperty(property)) : undefined
}

/** `Left` or `Turn.Left`, after the component's name. */
function enumValueIn(root: Place, path: string[]): Value | undefined {
  const [binding, another] = declaredIn(root, 'enum_declaration')
    .filter((at) => path.length === 1 || (path.length === 2 && textOf(fieldAt(at, 'name')) === path[0]))
    .flatMap((at) => membersOfEnum(at).get(path.at(-1) ?? '') ?? [])
  return binding && !another ? known(root.source.valueOf(binding)) : undefined
}

/** A bare name that an object does not declare may be inherited, so enclosing objects are not searched. */
export function resolveName(path: string[], place: Place): Value | undefined {
  const { source } = place
  const [first, ...rest] = path
  const objects = source.memo(objectsIn)
  const root = objects.find(({ node }) => isRoot(node))
  if (root && first === source.scopeOf(root.node)[0]) return enumValueIn(root, rest)
  const builtIn = GLOBAL_CONSTANTS.get(path.join('.'))
  if (builtIn !== undefined) return toValue(builtIn)
  const [named, namesake] = objects.filter(({ node }) => idOf(node) === first)
  const componentOf = (at: Place) => objectRound(at, ({ node }) => isComponent(node))?.node.id
  if (named) return namesake || componentOf(named) !== componentOf(place) ? undefined : valueIn(named, rest)
  const own = objectRound(place)
  return own && valueIn(own, path)
}
