import { fieldAt } from '../../kit/syntax/places.js'
import type { Declaration, Member, Place, Source } from '../../model/index.js'
import { memberRow } from '../typescript/classes.js'
import { factsOf } from '../typescript/functions.js'
import { enumAt } from '../typescript/names/enums.js'
import { codeOf, is } from '../typescript/syntax.js'
import { declaredIn, isComponent, nameOfObject, OBJECTS, objectsIn } from './objects.js'
import { bindingOf, modifiersOf, valueOfProperty } from './values.js'

export const readEnums = (source: Source): Declaration[] =>
  source.root.descendantsOfType('enum_declaration').map((node) => enumAt({ source, node }))

/** A declaration for each object that has rows. */
function byObject(source: Source, types: string[], read: (at: Place, row: Member) => Member | []): Declaration[] {
  return source.memo(objectsIn).flatMap((object) => {
    const members = declaredIn(object, ...types).flatMap((at) => read(at, memberRow(at, fieldAt(at, 'name') ?? at)))
    if (members.length === 0 && !isComponent(object.node)) return []
    const path = [...source.scopeOf(object.node), ...nameOfObject(object.node)]
    return { ...object, name: path.at(-1) ?? '', path, members }
  })
}

const propertyRow = (at: Place, row: Member): Member => ({
  ...row,
  type: codeOf(fieldAt(at, 'type')),
  modifiers: modifiersOf(at).join(' '),
})

/** What an inner object declares is not a component's own property, so it is listed only when `symbol` names it. */
export const readFields = (source: Source): Declaration[] =>
  byObject(source, ['ui_property'], (at, row) => ({
    ...propertyRow(at, row),
    required: modifiersOf(at).includes('required'),
    default: bindingOf(at) && valueOfProperty(at),
  })).map((declaration) => ({ ...declaration, nested: !isComponent(declaration.node) }))

export const readConstants = (source: Source): Declaration[] =>
  byObject(source, ['ui_property'], (at, row) => {
    const [binding, property] = [bindingOf(at), propertyRow(at, row)]
    if (!binding || is(binding, ...OBJECTS) || property.type === 'alias' || !modifiersOf(at).includes('readonly'))
      return []
    return { ...property, expression: codeOf(binding), compute: () => valueOfProperty(at) }
  })

export const readFunctions = (source: Source): Declaration[] =>
  byObject(source, ['function_declaration', 'generator_function_declaration', 'ui_signal'], (at, row) => ({
    ...row,
    ...factsOf(at, at),
    ...(is(at, 'ui_signal') && { modifiers: 'signal' }),
  }))
