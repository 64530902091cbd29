// Vue props declared at run time: `props: { size: { type: Number, default: 2 } }`, or a list of names.

import { allDoubts, doubtAt, doubtsAbout, vocabulary } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Doubt, Member, Place, Source } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { boolean } from '../../../../model/values.js'
import type { Property } from '../../names/collections.js'
import { changes, objectAt, propertiesOf } from '../../names/collections.js'
import { follow } from '../../names/follow.js'
import { listAt } from '../../names/lists.js'
import type { Candidate, Shape } from '../../object-shape.js'
import { unknownShape } from '../../object-shape.js'
import { namelessExport, outerStatements } from '../../statements.js'
import { argumentsOf, codeOf, FUNCTIONS, gapAt, is, resultOf, unwrap } from '../../syntax.js'
import { valuesOf } from '../../types/objects.js'
import { textsOf, valueAt } from '../../values/resolve.js'
import { shapeFrom, shown } from './shapes.js'

const PROP_OPTION = vocabulary('prop option', {
  modelled: 'type required default validator',
  harmless: 'skipCheck skipFactory local get set',
  otherwise: ['default', 'required', 'choices'],
})

export const propDoubts = (options: Map<string, Property> | undefined): Doubt[] | undefined =>
  allDoubts(doubtsAbout(PROP_OPTION, [...(options?.values() ?? [])]))

/** `T` in `String as PropType<T>` and `Object as () => T`. */
function castType(type: Place | undefined): Place | undefined {
  const cast = is(type, 'as_expression') ? partsAt(type)[1] : undefined
  return partsAt(fieldAt(cast, 'type_arguments'))[0] ?? fieldAt(cast, 'return_type')
}

/** The list in `validator: (value) => ['a', 'b'].includes(value)`. */
function validatedChoices(validator: Place | undefined): string[] | undefined {
  const callee = fieldAt(resultOf(follow(validator) ?? validator), 'function')
  return textOf(fieldAt(callee, 'property')) === 'includes' ? textsOf(listAt(fieldAt(callee, 'object'))) : undefined
}

function propRow({ source, node, name, value }: Property): Member {
  const options = objectAt(value)
  const declared = options ? options.get('type')?.value : value
  const bare = declared && unwrap(declared)
  const constructors = (is(bare, 'array') ? partsAt(bare) : bare ? [bare] : [])
    .map(textOf)
    .filter((text) => text !== 'null')
  const row = { source, node, name }
  if (!options && !constructors.every((text) => /^[A-Z]\w*$/.test(text)))
    return {
      ...row,
      doubts: [
        doubtAt(row, `the options of the prop "${name}" are computed`, ['type', 'default', 'required', 'choices']),
      ],
    }
  const [given, demanded] = ['default', 'required'].map((option) => options?.get(option)?.value)
  const required = demanded && valueAt(demanded)
  const isRequired = required?.kind === 'boolean' && required.value
  // Vue calls a function default, unless the prop itself is a function.
  const made = given && constructors.join() !== 'Function' && is(given, ...FUNCTIONS) ? resultOf(given) : undefined
  const absent = constructors.includes('Boolean') && !isRequired ? boolean(false) : undefined
  return {
    ...row,
    type: codeOf(castType(declared)) || constructors.join(' | '),
    required: isRequired,
    default: given ? shown(made ? unwrap(made) : given) : absent,
    choices: valuesOf(castType(declared)) ?? validatedChoices(options?.get('validator')?.value),
    doubts: allDoubts(
      propDoubts(options),
      demanded && required?.kind !== 'boolean' && doubtAt(demanded, '"required" is computed', ['required']),
    ),
  }
}

export function runtimeProps(declared: Place): Shape {
  const list = listAt(declared)
  const names = textsOf(list)
  if (list && names)
    return shapeFrom(
      declared,
      list.items.map(({ source, node }, index) => ({ source, node, name: names[index] ?? '' })),
    )
  const object = follow(declared)
  if (!object || !is(object, 'object')) return unknownShape(declared)
  const { properties, gaps } = propertiesOf(object)
  return { ...shapeFrom(declared, [...properties.values()].map(propRow)), gaps: [...gaps, ...changes(object)] }
}

/** The props in `export default { props }`, with or without `defineComponent` or `Vue.extend`. */
export function optionsProps(source: Source): Candidate[] {
  const [exported] = source.memo(outerStatements).flatMap((statement) => namelessExport(statement) ?? [])
  const value = follow(exported)
  const isWrapped = /^(?:define(?:Nuxt)?Component|Vue\.extend)$/.test(textOf(fieldAt(value, 'function')))
  const component = isWrapped ? follow(argumentsOf(value).at(-1)) : source.path.endsWith('.vue') ? value : undefined
  if (!component || !is(component, 'object')) return []
  const { properties, gaps } = propertiesOf(component)
  const declared = properties.get('props')?.value
  const inherited = ['mixins', 'extends']
    .flatMap((name) => properties.get(name) ?? [])
    .map((option) => gapAt(option, 'may add more props'))
  if (!declared) return []
  const shape = lazy(() => {
    const own = runtimeProps(declared)
    return { ...own, gaps: [...own.gaps, ...gaps, ...inherited] }
  })
  return [{ at: declared, name: 'props', shape }]
}
