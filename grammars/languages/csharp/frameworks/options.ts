import { type ClassType, hasModifier, typePath } from '../../../kit/names/class-rules.js'
import { type Binder, optionsDeclarations, type Property } from '../../../kit/rows/bound-classes.js'
import type { Vocabulary } from '../../../kit/rows/vocabulary.js'
import { allDoubts, doubtsAbout } from '../../../kit/rows/vocabulary.js'
import { argumentsOf, isNamed } from '../../../kit/syntax/arguments.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Attribute, Declaration, Doubt, Member, Place, Source } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { TYPES } from '../classes.js'
import { parameterDoc } from '../fields.js'
import { variablesOf } from '../members.js'
import {
  accessorOf,
  constructorsOf,
  creationOf,
  defaultOf,
  getterOf,
  parametersOf,
  storageOf,
  unreadDefaultOf,
} from './option-defaults.js'
import { CLASS_ATTRIBUTE, PROPERTY_ATTRIBUTE, SERIALISER_ARGUMENT } from './vocabularies.js'

/** Attributes that rename a property, each with the argument that holds the name. The first one present wins. */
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

/** `[JsonIgnore(Condition = WhenWritingNull)]` affects only writing, and hides no key. */
const isIgnored = (attribute: Attribute) =>
  isNamed(attribute, 'YamlIgnore') ||
  (isNamed(attribute, 'JsonIgnore') && attribute.args.every(({ text }) => /\b(?:Always|WhenReading)$/.test(text)))

const attributesOfType = ({ source, node }: Place) => source.attributes(node, fieldOf(node, 'name')?.startIndex)

function attributeDoubts(known: Vocabulary, { source, node }: Place, attributes: Attribute[]): Doubt[] {
  const names = attributes.map(({ name }) => name.replace(/^.*\./, ''))
  const named = ['JsonProperty', 'JsonObject', 'YamlMember']
    .flatMap((name) => argumentsOf(attributes, name))
    // Only `Populate` makes `[DefaultValue]` take effect.
    .flatMap(({ name, text }) => (name === 'DefaultValueHandling' && !text.includes('Populate') ? [] : (name ?? [])))
  // A bare `[DataMember]` renames nothing.
  const isBare = (name: string) =>
    name === 'DataMember' && !argumentsOf(attributes, name).some((given) => given.name === 'Name')
  return [
    ...doubtsAbout(
      known,
      names.filter((name) => !isBare(name)).map((name) => ({ name, source, node })),
    ),
    ...doubtsAbout(
      SERIALISER_ARGUMENT,
      named.map((name) => ({ name, source, node })),
    ),
  ]
}

/** `Jars => _jars`: the binder fills the field's collection or object, unless the property's type is read-only. */
function exposesField(member: Member, type: ClassType): boolean {
  const isFixedType = /^(?:[\w.]+\.)?(?:I?ReadOnly|I?Immutable|Frozen|IEnumerable)|\[\]\??$/.test(member.type ?? '')
  return (
    getterOf(member) !== undefined && !isFixedType && storageOf(member, type)?.member.node.type === 'field_declaration'
  )
}

/** The name that a JSON converter takes for an enum's member. System.Text.Json's own converter ignores `[EnumMember]`. */
function wireName(choice: Member, onProperty: Attribute[]): string {
  const { source, node, nameAt } = choice
  const own = source.attributes(node, nameAt)
  const holder = node.parent?.parent
  const converters = argumentsOf(
    [...onProperty, ...(holder ? attributesOfType({ source, node: holder }) : [])],
    'JsonConverter',
  )
  const readsEnumMember = converters.some(({ text }) => /\bStringEnumConverter\b|EnumMemberConverter/.test(text))
  const [given] = [
    ...argumentsOf(own, 'JsonStringEnumMemberName'),
    ...(readsEnumMember ? argumentsOf(own, 'EnumMember') : []),
  ]
  return given ? plainText(source.evaluate(given.text, node)) : choice.name
}

function toProperty(member: Member, type: ClassType, lineage: ClassType[]): Property[] {
  const { source, node, name } = member
  const isStored =
    node.type === 'parameter' || node.childForFieldName('accessors') !== null || exposesField(member, type)
  if (!isStored || member.visibility !== 'public' || hasModifier(member, 'static')) return []
  const setter = accessorOf(member, /^(?:set|init)$/)
  const attributes = source.attributes(node, member.nameAt)
  const has = (attribute: string) => attributes.some((present) => isNamed(present, attribute))
  const isSettable =
    setter !== undefined && (has('JsonInclude') || !partsOf(setter).some((part) => part.type === 'modifier'))
  const constructors = [...constructorsOf(type), ...(parametersOf(type.node).length > 0 ? [type.node] : [])].map(
    parametersOf,
  )
  const isPassed =
    constructors.every(({ length }) => length > 0) &&
    constructors
      .flat()
      .some((parameter) => parameter.childForFieldName('name')?.text.toLowerCase() === name.toLowerCase())
  const hasRequiredAttribute = has('Required') || has('JsonRequired')
  // Json.NET refuses a document without the key, whatever the default.
  const isRequiredByJsonNet = argumentsOf(attributes, 'JsonProperty').some(
    ({ name, text }) => name === 'Required' && /\.(?:Always|AllowNull)$/.test(text),
  )
  const allowed = argumentsOf(attributes, 'AllowedValues').map(({ text }) => plainText(source.evaluate(text, node)))
  const hasDefault =
    member.expression !== undefined && !/^(?:(?:null|default)!?|[sS]tring\.Empty|"")$/.test(member.expression)
  const property = {
    ...member,
    key: has('JsonExtensionData') ? '<name>' : keyOf(member, attributes),
    choices: allowed.length > 0 ? allowed : undefined,
    doubts: allDoubts(
      attributeDoubts(PROPERTY_ATTRIBUTE, member, attributes),
      attributeDoubts(CLASS_ATTRIBUTE, type, attributesOfType(type)),
      unreadDefaultOf(member, lineage),
    ),
    doc: parameterDoc(member, type.node),
    hidden: attributes.some(isIgnored) || undefined,
    required:
      hasModifier(member, 'required') ||
      isRequiredByJsonNet ||
      (!hasDefault && (hasRequiredAttribute || node.type === 'parameter')),
  }
  return [
    {
      member: property,
      readOnly: !isSettable && !isPassed,
      initial: (made) => defaultOf(property, lineage, made),
      creation: (made) => creationOf(property, lineage, made),
      choiceFor: (choice) => wireName(choice, attributes),
    },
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
