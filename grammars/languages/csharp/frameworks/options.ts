import { type ClassType, hasModifier, typePath } from '../../../kit/names/class-rules.js'
import { type Binder, optionsDeclarations, type Property } from '../../../kit/rows/bound-classes.js'
import { argumentsOf, isNamed } from '../../../kit/syntax/arguments.js'
import { partsOf } from '../../../kit/syntax/nodes.js'
import type { Attribute, Declaration, Member, Source } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { TYPES } from '../classes.js'
import { parameterDoc } from '../fields.js'
import { variablesOf } from '../members.js'
import { accessorOf, constructorsOf, defaultOf, parametersOf } from './option-defaults.js'

/** Attributes that rename a property, each with the argument that may hold the name; the first that is there wins. */
const RENAMERS = {
  ConfigurationKeyName: 'name',
  JsonPropertyName: 'name',
  JsonProperty: 'PropertyName',
  YamlMember: 'Alias',
}

function keyOf({ source, node, name }: Member, attributes: Attribute[]): string {
  const [renamed] = Object.entries(RENAMERS).flatMap(([attribute, parameter]) =>
    argumentsOf(attributes, attribute).filter(
      (given) => !given.name || given.name.toLowerCase() === parameter.toLowerCase(),
    ),
  )
  return renamed ? plainText(source.evaluate(renamed.text, node)) : name
}

/** `[JsonIgnore(Condition = WhenWritingNull)]` only thins out what is written. */
const isIgnored = (attribute: Attribute) =>
  isNamed(attribute, 'YamlIgnore') ||
  (isNamed(attribute, 'JsonIgnore') && attribute.args.every(({ text }) => /\b(?:Always|WhenReading)$/.test(text)))

function toProperty(member: Member, type: ClassType, lineage: ClassType[]): Property[] {
  const { source, node, name } = member
  const isStored = node.type === 'parameter' || node.childForFieldName('accessors') !== null
  if (!isStored || member.visibility !== 'public' || hasModifier(member, 'static')) return []
  const setter = accessorOf(member, /^(?:set|init)$/)
  const isSettable = setter !== undefined && !partsOf(setter).some((part) => part.type === 'modifier')
  const constructors = [...constructorsOf(type), ...(parametersOf(type.node).length > 0 ? [type.node] : [])].map(
    parametersOf,
  )
  const isPassed =
    constructors.every(({ length }) => length > 0) &&
    constructors
      .flat()
      .some((parameter) => parameter.childForFieldName('name')?.text.toLowerCase() === name.toLowerCase())
  const attributes = source.attributes(node, member.nameAt)
  const isDemanded = attributes.some(
    (attribute) => isNamed(attribute, 'Required') || isNamed(attribute, 'JsonRequired'),
  )
  const hasDefault =
    member.expression !== undefined && !/^(?:(?:null|default)!?|[sS]tring\.Empty|"")$/.test(member.expression)
  const property = {
    ...member,
    key: keyOf(member, attributes),
    doc: parameterDoc(member, type.node),
    hidden: attributes.some(isIgnored) || undefined,
    required: hasModifier(member, 'required') || (!hasDefault && (isDemanded || node.type === 'parameter')),
  }
  return [
    { member: property, readOnly: !isSettable && !isPassed, initial: (made) => defaultOf(property, lineage, made) },
  ]
}

const BINDER: Binder = {
  types: TYPES,
  properties: (type, lineage) =>
    type.source
      .memo(variablesOf)
      .filter(({ node }) => node.id === type.node.id)
      .flatMap(({ members }) => members.flatMap((member) => toProperty(member, type, lineage))),
  mayHoldProperties: (base) => !/^(?:object|Object)$/.test(typePath(base).at(-1) ?? ''),
}

/** Every class, struct and record with a property that can be bound. */
export function optionsOf(source: Source): Declaration[] {
  const isOptions = (type: ClassType) =>
    !/^(?:enum|interface)_/.test(type.node.type) &&
    TYPES.parts(type).every((part) => part.source !== source || part.node.startIndex >= type.node.startIndex) &&
    TYPES.lineage(type).types.some((part) => BINDER.properties(part, [part]).length > 0)
  return optionsDeclarations(TYPES.all(source).filter(isOptions), BINDER)
}
