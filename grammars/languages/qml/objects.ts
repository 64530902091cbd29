import type { Node } from 'web-tree-sitter'
import { fieldAt, partsAt } from '../../kit/syntax/places.js'
import type { Place, Source } from '../../model/index.js'
import { is } from '../typescript/syntax.js'

export const OBJECTS = ['ui_object_definition', 'ui_object_definition_binding']

const holderOf = ({ parent }: Node) => (parent?.type.startsWith('ui_annotated') ? parent.parent : parent)

export const isRoot = (object: Node): boolean => holderOf(object)?.type === 'program'

/** Whether other files can instantiate the object: the file's root object, or `component Knob: Item {}`. */
export const isComponent = (object: Node): boolean => isRoot(object) || holderOf(object)?.type === 'ui_inline_component'

export function idOf(object: Node): string | undefined {
  const isId = (node: Node) => node.type === 'ui_binding' && node.childForFieldName('name')?.text === 'id'
  const binding = object.childForFieldName('initializer')?.namedChildren.find(isId)
  return binding?.childForFieldName('value')?.firstNamedChild?.text
}

/** An inner object is known by the component or property that it defines, else by its `id`, else by its type. */
export function nameOfObject(object: Node): string[] {
  if (isRoot(object)) return []
  const holder = holderOf(object)
  const defined = /^ui_(?:inline_component|property)$/.test(holder?.type ?? '') && holder?.childForFieldName('name')
  return [(defined ? defined.text : idOf(object)) ?? object.childForFieldName('type_name')?.text ?? '']
}

export const objectsIn = (source: Source): Place[] =>
  source.root.descendantsOfType(OBJECTS).map((node) => ({ source, node }))

/** An object's own declarations of these node types. */
export const declaredIn = (object: Place, ...types: string[]): Place[] =>
  partsAt(fieldAt(object, 'initializer'))
    .map((at) => fieldAt(at, 'definition') ?? at)
    .filter((at) => is(at, ...types))
