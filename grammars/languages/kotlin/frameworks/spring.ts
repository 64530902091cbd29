import { type ClassType, hasModifier } from '../../../kit/names/class-rules.js'
import { behindName } from '../../../kit/names/named-defaults.js'
import { wordPattern } from '../../../kit/names/packages.js'
import {
  initialiserOf,
  isCustomised,
  NAMES_ITS_VALUES,
  opaque,
  type Property,
  unreadDefault,
} from '../../../kit/rows/bound-classes.js'
import { parameterDoc } from '../../../kit/rows/members.js'
import {
  annotatedDefault,
  hasAnnotation,
  springDeclarations,
  springFacts,
  springValue,
  withoutIs,
} from '../../../kit/rows/spring.js'
import { allDoubts } from '../../../kit/rows/vocabulary.js'
import { childOfType, childrenOfType, partsOf } from '../../../kit/syntax/nodes.js'
import type { Declaration, Member, Place, Source } from '../../../model/index.js'
import { supertypesOf, TYPES, VARIABLES } from '../classes.js'
import { bodyOf } from '../enums.js'
import { getterOf, isConstant, variablesOf } from '../members.js'

const argumentsIn = ({ node }: Place) => partsOf(childOfType(childOfType(node, 'call_suffix'), 'value_arguments'))

/** Anything but `Mail()` and `Mail(port = 25)`. */
const hidesValues = (made: Place | undefined) =>
  made !== undefined &&
  isCustomised(made) &&
  !(
    NAMES_ITS_VALUES.test(made.node.text) &&
    made.node.text.endsWith(')') &&
    argumentsIn(made).every(({ text }) => /^\w+\s*=/.test(text))
  )

function namedArgument(made: Place, name: string): Place | undefined {
  const argument = hidesValues(made)
    ? undefined
    : argumentsIn(made).find(({ text }) => /^(\w+)\s*=/.exec(text)?.[1] === name)
  const node = partsOf(argument).at(-1)
  return node && { source: made.source, node }
}

function toProperty(member: Member, type: ClassType): Property {
  const { source, node, name, expression } = member
  const attributes = source.attributes(node, member.nameAt)
  const isParameter = node.type === 'class_parameter'
  const hasDefault = expression !== undefined || hasAnnotation(attributes, 'DefaultValue')
  // The setter of `var isLit` is `setLit`. A constructor's parameter keeps its name.
  const facts = springFacts({ ...member, name: isParameter ? name : withoutIs(name) }, attributes, hasDefault)
  const changer = childrenOfType(bodyOf(type.node), 'anonymous_initializer').find(({ text }) =>
    wordPattern(name).test(text),
  )
  // `val mail = Mail()` declares no type.
  const written = member.type ?? /^([A-Z][\w.]*)\(/.exec(expression ?? '')?.[1]
  const assigns = changer?.text.split(/(?<![\w.])(?:this\.)?(\w+)\s*[-+*]?=(?!=)/).includes(name)
  const unread = getterOf(node) ?? childOfType(node, 'property_delegate') ?? (assigns ? changer : undefined)
  return {
    member: {
      ...member,
      ...facts,
      doubts: allDoubts(
        facts.doubts,
        unread && hasModifier(member, 'var') && unreadDefault({ source, node: unread }, name),
      ),
      type: written,
      doc: source.commentOn(node) ? undefined : parameterDoc(source.commentOn(type.node), name),
      required: facts.required || (isParameter && !hasDefault && !written?.endsWith('?')),
    },
    readOnly: !isParameter && !hasModifier(member, 'var'),
    nests: hasAnnotation(attributes, 'NestedConfigurationProperty'),
    creation(made) {
      const code = getterOf(node) ?? changer
      if (made && hidesValues(made)) return opaque(made)
      return code ? opaque({ source, node: code }) : ((made && namedArgument(made, name)) ?? initialiserOf(member))
    },
    initial(made) {
      const passed = made && namedArgument(made, name)
      if (passed) return springValue({ ...passed, type: written }, passed.node.text)
      if (hidesValues(made) || (changer && hasModifier(member, 'var')) || getterOf(node)) return undefined
      const given = expression && behindName(expression, member, VARIABLES, isConstant)
      return annotatedDefault(member, attributes) ?? (given ? springValue(member, given) : undefined)
    },
  }
}

/** The parameters of the primary constructor or, without one, the properties in the body. */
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
