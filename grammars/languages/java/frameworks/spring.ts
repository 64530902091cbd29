import type { Node } from 'web-tree-sitter'
import { type ClassType, hasModifier } from '../../../kit/names/class-rules.js'
import { isCustomised, opaque, type Property, unreadDefault } from '../../../kit/rows/bound-classes.js'
import { parameterDoc } from '../../../kit/rows/members.js'
import {
  annotatedDefault,
  annotationsOf,
  decapitalised,
  hasAnnotation,
  springDeclarations,
  springFacts,
  springValue,
  withoutIs,
  zeroOfPrimitive,
} from '../../../kit/rows/spring.js'
import { allDoubts } from '../../../kit/rows/vocabulary.js'
import { childrenOfType, partsOf } from '../../../kit/syntax/nodes.js'
import { textOf } from '../../../kit/syntax/places.js'
import type { Attribute, Declaration, Member, Place, Source } from '../../../model/index.js'
import { TYPES } from '../classes.js'
import { parametersOf } from '../enums.js'
import { modifiersOf, variablesOf } from '../members.js'
import {
  argumentsOfNew,
  fieldCreation,
  fieldDefault,
  inBody,
  initialiserDoubts,
  sentinelDoubts,
} from './field-defaults.js'

const nameOf = (node: Node) => node.childForFieldName('name')
const annotationsOn = (source: Source, node: Node) => source.attributes(node, nameOf(node)?.startIndex)
const instanceFields = (type: ClassType): Member[] =>
  type.source
    .memo(variablesOf)
    .filter(({ node }) => node.id === type.node.id)
    .flatMap(({ members }) => members.filter((member) => !hasModifier(member, 'static')))

function toProperty(member: Member, attributes: Attribute[], initial: Property['initial']): Property {
  const facts = springFacts(
    member,
    attributes,
    member.expression !== undefined || hasAnnotation(attributes, 'DefaultValue'),
  )
  const nests = hasAnnotation(attributes, 'NestedConfigurationProperty')
  const doubts = allDoubts(member.doubts, facts.doubts)
  return {
    member: { ...member, ...facts, doubts },
    nests,
    initial,
    creation: (made) => (made && isCustomised(made) ? opaque(made) : undefined),
  }
}

/**
 * The constructor with `@ConstructorBinding`, or the only constructor if it has parameters. For a record, the record
 * itself.
 */
function bindingConstructor(type: ClassType): Node | undefined {
  const all = inBody(type, 'constructor_declaration')
  const markedWith = (name: string) => all.find((node) => hasAnnotation(annotationsOn(type.source, node), name))
  const marked = markedWith('ConstructorBinding')
  if (marked || type.node.type === 'record_declaration') return marked ?? type.node
  const [only, ...more] = all.filter((node) => !modifiersOf(node).includes('private'))
  const hasSetters = inBody(type, 'method_declaration').some((node) => /^set[A-Z]/.test(nameOf(node)?.text ?? ''))
  // An object that its holder has already created is filled through its setters, whatever its constructor takes.
  const isMadeElsewhere = hasSetters && !hasAnnotation(annotationsOf(type), 'ConfigurationProperties')
  return only && more.length === 0 && parametersOf(only).length > 0 && !markedWith('Autowired') && !isMadeElsewhere
    ? only
    : undefined
}

function constructorProperties(type: ClassType, target: Node): Property[] {
  const { source } = type
  const fields = instanceFields(type)
  const nodes = childrenOfType(target.childForFieldName('parameters'), 'formal_parameter', 'spread_parameter')
  return parametersOf(target).map(({ name, type: written, variadic }, index) => {
    const node = nodes[index] ?? target
    const field = fields.find((candidate) => candidate.name === name)
    const doc = (field && source.commentOn(field.node)) || parameterDoc(source.commentOn(target), name)
    const replacing = inBody(type, 'compact_constructor_declaration').find(({ text }) =>
      text.split(/(?<![\w.])(\w+)\s*=(?!=)/).includes(name),
    )
    const member = {
      doubts: replacing && [unreadDefault({ source, node: replacing }, name)],
      name,
      source,
      node,
      nameAt: nameOf(node)?.startIndex,
      type: variadic ? `${written}[]` : written,
      doc,
    }
    // A record's component is both the parameter and the field.
    const onField = field && field.node.id !== node.id ? source.attributes(field.node, field.nameAt) : []
    const attributes = [...annotationsOn(source, node), ...onField]
    // A constructor's body may replace a zero with its own default.
    const hasBody = target !== type.node || inBody(type, 'compact_constructor_declaration').length > 0
    return toProperty(member, attributes, (made) => {
      const passed = hasBody ? undefined : argumentsOfNew(made)[index]
      if (passed) return springValue({ ...passed, type: member.type }, textOf(passed))
      if (isCustomised(made)) return undefined
      return annotatedDefault(member, attributes) ?? (hasBody ? undefined : zeroOfPrimitive(member))
    })
  })
}

/** The getters and setters of a type, by the name of their property. */
type Accessors = Map<string, { get?: Node; set?: Node }>

function accessorsOf(type: ClassType): Accessors {
  const accessors: Accessors = new Map()
  for (const node of inBody(type, 'method_declaration')) {
    const [, verb, rest = ''] = /^(get|is|set)(\p{Lu}.*)$/u.exec(nameOf(node)?.text ?? '') ?? []
    const isCandidate = !modifiersOf(node).some((word) => /^(?:private|protected|static|abstract)$/.test(word))
    if (!verb || !isCandidate || parametersOf(node).length !== (verb === 'set' ? 1 : 0)) continue
    const name = decapitalised(rest)
    accessors.set(name, { [verb === 'set' ? 'set' : 'get']: node, ...accessors.get(name) })
  }
  return accessors
}

/** Maps property names to fields. A field keeps its own name, unless only a getter with another name returns it. */
function fieldsByProperty(type: ClassType, accessors: Accessors): Map<string, Member> {
  const fields = instanceFields(type)
  const returned = (getter: Node | undefined) =>
    /^\{\s*return\s+(?:this\.)?(\w+);\s*\}$/.exec(getter?.childForFieldName('body')?.text ?? '')?.[1]
  const unbacked = [...accessors].filter(([name]) => !fields.some((field) => field.name === name))
  return new Map(
    fields.map((field) => {
      const renamed = accessors.has(field.name)
        ? undefined
        : unbacked.find(([, { get }]) => returned(get) === field.name)
      return [renamed?.[0] ?? field.name, field]
    }),
  )
}

/** Types that the container injects through a setter, and that no user can set. */
const INJECTED = /^(?:ClassLoader|ApplicationContext|BeanFactory|ResourceLoader)$/

function beanProperties(type: ClassType, lineage: ClassType[]): Property[] {
  const { source } = type
  const accessors = accessorsOf(type)
  const fields = fieldsByProperty(type, accessors)
  const onType = annotationsOf(type)
  return [...new Set([...fields.keys(), ...accessors.keys()])].flatMap((name) => {
    const [field, { get, set } = {}] = [fields.get(name), accessors.get(name)]
    const onField = field ? source.attributes(field.node, field.nameAt) : []
    const lombok = (...names: string[]) => {
      const nearest = [...onField, ...onType].find((attribute) => hasAnnotation([attribute], ...names))
      return (
        field !== undefined &&
        nearest !== undefined &&
        !nearest.args.some(({ text }) => /NONE|PRIVATE|PROTECTED/.test(text))
      )
    }
    const isFinal = field && hasModifier(field, 'final')
    const isConstructed =
      field?.expression === undefined &&
      (lombok('Value') || (isFinal && lombok('Data', 'RequiredArgsConstructor', 'AllArgsConstructor')))
    const isSettable = set !== undefined || isConstructed || (!isFinal && lombok('Data', 'Setter'))
    const node = field?.node ?? set ?? get
    if (!node || !(isSettable || (field && (get || lombok('Data', 'Getter'))))) return []
    const written = get?.childForFieldName('type')?.text ?? (set && parametersOf(set)[0]?.type) ?? field?.type
    if (INJECTED.test(written ?? '')) return []
    const member = {
      ...(field ?? { source, node, nameAt: nameOf(node)?.startIndex }),
      // Lombok's setter for `boolean isLatched` is `setLatched`.
      name: !set && !isConstructed && written === 'boolean' ? withoutIs(name) : name,
      type: written,
      doubts: field && [...sentinelDoubts(field, get, lineage), ...initialiserDoubts(field, lineage)],
    }
    const attributes = [...onField, ...[get, set].flatMap((method) => (method ? annotationsOn(source, method) : []))]
    return {
      ...toProperty(member, attributes, (made) => field && fieldDefault(field, lineage, made)),
      readOnly: !isSettable,
      creation: (made: Place | undefined) =>
        field ? fieldCreation(field, get, lineage, made) : opaque({ source, node }),
    }
  })
}

function properties(type: ClassType, lineage: ClassType[]): Property[] {
  if (!/^(?:class|record)_/.test(type.node.type)) return []
  const target = lineage[0] && bindingConstructor(lineage[0])
  if (!target) return beanProperties(type, lineage)
  return type === lineage[0] ? constructorProperties(type, target) : []
}

export const springSettings = (source: Source): Declaration[] =>
  springDeclarations(source, {
    types: TYPES,
    properties,
    mayHoldProperties: (base, { node }) =>
      partsOf(node.childForFieldName('superclass'))[0]?.text === base && base !== 'Object',
  })
