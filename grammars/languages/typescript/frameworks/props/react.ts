// Reads a React component's defaults, which are not in its props type but in a destructuring or in `defaultProps`.

import { doubtAt } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, isSame, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place, Source } from '../../../../model/index.js'
import { NONE, plainText } from '../../../../model/values.js'
import { objectAt } from '../../names/collections.js'
import { follow, followType } from '../../names/follow.js'
import type { Shape } from '../../object-shape.js'
import { mapKeys, withFacts } from '../../object-shape.js'
import { declaratorsOf, namedThings, namelessExport, outerStatements } from '../../statements.js'
import { annotationOf, argumentsOf, CLASSES, FUNCTIONS, is, part, unwrap } from '../../syntax.js'
import { operandsOf } from '../../types/operands.js'
import { defaultsIn, shown } from './shapes.js'

interface Component {
  name: string
  /** The props type, as written. */
  type: Place
  defaults: Map<string, Place>
}

const typeArgumentsOf = (place: Place | undefined) => partsAt(fieldAt(place, 'type_arguments'))

/** `Props` in `Readonly<PropsWithChildren<Props>>`, and each side of `Props & Other`. */
function namedTypes(type: Place): Place[] {
  return operandsOf(type, 'intersection_type').flatMap((operand) => {
    const name = fieldAt(operand, 'name')
    const [inner] = /\b(?:Readonly|PropsWith\w+)$/.test(textOf(name)) ? typeArgumentsOf(operand) : []
    return inner ? namedTypes(inner) : is(operand, 'generic_type') && name ? name : operand
  })
}

/** The function inside `memo(forwardRef(…))`, and the props type among the wrapper's type arguments. */
function unwrapped(value: Place): { callable: Place; type?: Place } {
  const call = unwrap(value)
  const wrapper = /\b(forwardRef|memo|observer)$/.exec(textOf(fieldAt(call, 'function')))?.[1]
  const [argument] = wrapper ? argumentsOf(call) : []
  if (!argument) return { callable: call }
  const inner = unwrapped(is(argument, 'identifier') ? (follow(argument) ?? argument) : argument)
  return { ...inner, type: inner.type ?? typeArgumentsOf(call)[wrapper === 'forwardRef' ? 1 : 0] }
}

/** The defaults of a destructured parameter, or of `const { … } = props` in the function's own body. */
function destructured(callable: Place, parameter: Place | undefined): [string, Place][] {
  const pattern = fieldAt(parameter, 'pattern') ?? parameter
  const inBody = partsAt(fieldAt(callable, 'body'))
    .flatMap(declaratorsOf)
    .filter((declarator) => textOf(unwrap(fieldAt(declarator, 'value') ?? declarator)) === textOf(pattern))
  return [pattern, ...inBody.map((declarator) => fieldAt(declarator, 'name'))].flatMap((target) => [
    ...defaultsIn(target),
  ])
}

function defaultProps(name: string, component: Place): [string, Place][] {
  const assigned = component.source
    .memo(outerStatements)
    .find((statement) => textOf(fieldAt(statement, 'left')) === `${name}.defaultProps`)
  const field = partsAt(fieldAt(component, 'body')).find((member) => textOf(fieldAt(member, 'name')) === 'defaultProps')
  const properties = objectAt(fieldAt(assigned, 'right') ?? fieldAt(field, 'value'))
  return [...(properties?.values() ?? [])].flatMap(({ name: prop, value }): [string, Place][] =>
    value ? [[prop, value]] : [],
  )
}

function componentsIn(source: Source): Component[] {
  if (!/\.[jt]sx$/.test(source.path) && !/["']p?react["']/.test(source.text)) return []
  const named = source
    .memo(namedThings)
    .map(({ name, value, declarator }) => ({ name: textOf(name), value, declarator }))
  const nameless = source.memo(outerStatements).flatMap((statement) => namelessExport(statement) ?? [])
  const all = [...named, ...nameless.map((value) => ({ name: 'Default', value, declarator: undefined }))]
  return all.flatMap(({ name, value, declarator }) => {
    const { callable, type: wrapped } = unwrapped(value)
    if (!/^\p{Lu}/u.test(name) || !is(callable, ...FUNCTIONS, ...CLASSES)) return []
    const parameter = partsAt(fieldAt(callable, 'parameters'))[0] ?? fieldAt(callable, 'parameter')
    const annotation = declarator && annotationOf(declarator)
    const heritage = part(part(callable, 'class_heritage'), 'extends_clause')
    const declared = typeArgumentsOf(annotation ?? heritage)[
      /ForwardRefRenderFunction\b/.test(textOf(annotation)) ? 1 : 0
    ]
    const type = (parameter && annotationOf(parameter)) ?? wrapped ?? declared
    // React applies `defaultProps` before the function sees its props.
    const defaults = new Map([...destructured(callable, parameter), ...defaultProps(name, callable)])
    return type ? { name, type, defaults } : []
  })
}

/** A type's keys with the defaults that the file's components give them. `Badge` takes precedence for `BadgeProps`. */
export function withComponentDefaults(shape: Shape, declaration: Place, name: string): Shape {
  const takesIt = ({ type }: Component) =>
    namedTypes(type).some((named) => followType(named).some((found) => isSame(found, declaration)))
  const all = declaration.source.memo(componentsIn).filter(takesIt)
  const own = all.filter((component) => `${component.name}Props` === name)
  const components = own.length > 0 ? own : all
  if (components.length === 0) return shape
  return mapKeys(shape, (key) => {
    const given = components.map(({ defaults }) => defaults.get(key.member.name))
    const first = given.find(Boolean)
    if (!first) return key
    const texts = new Set(given.map((value) => plainText(shown(value) ?? NONE)))
    if (texts.size === 1) return withFacts(key, { default: shown(first) ?? key.member.default })
    return withFacts(key, {
      doubts: [doubtAt(first, `components give "${key.member.name}" different defaults`, ['default'])],
    })
  })
}
