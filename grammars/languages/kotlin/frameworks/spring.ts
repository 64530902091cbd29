import { type ClassType, hasModifier } from '../../../kit/names/class-rules.js'
import { behindName } from '../../../kit/names/named-defaults.js'
import { wordPattern } from '../../../kit/names/packages.js'
import { isCustomised, type Property } from '../../../kit/rows/bound-classes.js'
import { parameterDoc } from '../../../kit/rows/members.js'
import {
  annotatedDefault,
  hasAnnotation,
  springDeclarations,
  springFacts,
  springValue,
} from '../../../kit/rows/spring.js'
import { childrenOfType } from '../../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../../model/index.js'
import { supertypesOf, TYPES, VARIABLES } from '../classes.js'
import { bodyOf } from '../enums.js'
import { getterOf, isConstant, variablesOf } from '../members.js'

function toProperty(member: Member, type: ClassType): Property {
  const { source, node, name, expression } = member
  const attributes = source.attributes(node, member.nameAt)
  const isParameter = node.type === 'class_parameter'
  const hasDefault = expression !== undefined || hasAnnotation(attributes, 'DefaultValue')
  const facts = springFacts(member, attributes, hasDefault)
  const isChanged = childrenOfType(bodyOf(type.node), 'anonymous_initializer').some(({ text }) =>
    wordPattern(name).test(text),
  )
  // `val mail = Mail()` declares no type.
  const written = member.type ?? /^([A-Z][\w.]*)\(/.exec(expression ?? '')?.[1]
  return {
    member: {
      ...member,
      ...facts,
      type: written,
      doc: source.commentOn(node) ? undefined : parameterDoc(source.commentOn(type.node), name),
      required: facts.required || (isParameter && !hasDefault && !written?.endsWith('?')),
    },
    readOnly: !isParameter && !hasModifier(member, 'var'),
    nests: hasAnnotation(attributes, 'NestedConfigurationProperty'),
    initial(made) {
      if (isCustomised(made) || (isChanged && hasModifier(member, 'var')) || getterOf(node)) return undefined
      const given = expression && behindName(expression, member, VARIABLES, isConstant)
      return annotatedDefault(member, attributes) ?? (given ? springValue(member, given) : undefined)
    },
  }
}

/** The parameters of the primary constructor; with none, the properties of the body. */
function properties(type: ClassType, lineage: ClassType[]): Property[] {
  const membersOf = ({ source, node }: ClassType) =>
    source.memo(variablesOf).flatMap((found) => (found.node.id === node.id ? found.members : []))
  const parameters = (lineage[0] ? membersOf(lineage[0]) : []).filter(({ node }) => node.type === 'class_parameter')
  if (!type.node.children.some((child) => child.type === 'class') || bodyOf(type.node)?.type === 'enum_class_body')
    return []
  if (parameters.length > 0) return type === lineage[0] ? parameters.map((member) => toProperty(member, type)) : []
  return membersOf(type)
    .filter(({ node, visibility }) => node.parent?.id === bodyOf(type.node)?.id && visibility === 'public')
    .map((member) => toProperty(member, type))
}

export const springSettings = (source: Source): Declaration[] =>
  springDeclarations(source, {
    types: TYPES,
    properties,
    mayHoldProperties: (base, { node }) => supertypesOf(node).some(({ name, passed }) => name === base && passed),
  })
