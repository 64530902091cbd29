import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { known, plainText } from '../../model/values.js'
import { conditionsAt } from './directives.js'
import { getterStatements, isStatic, type Property, plainName, propertiesOf } from './properties.js'
import { modifiersOf, type Part, partsIn } from './types.js'

const FAILS = /^(?:fatalError|preconditionFailure)\s*\(/

/** `isValue` is set where a lone expression is the result. */
function stepsOf(statements: Node[], isValue: boolean): Step[] {
  return statements.flatMap((node): Step[] => {
    const givesValue = isValue && statements.length === 1
    if (node.type === 'switch_statement') {
      const cases = childrenOfType(node, 'switch_entry').flatMap((entry) => casesOf(entry, givesValue))
      return [{ kind: 'switch', subject: node.childForFieldName('expr')?.text ?? '', cases }]
    }
    if (node.text === 'fallthrough') return []
    if (node.text === 'break') return [{ kind: 'break' }]
    const result = node.firstChild?.type === 'return' && node.childForFieldName('result')
    if (result) return stepsOf([result], true)
    if (node.type === 'assignment' && node.childForFieldName('operator')?.text === '=') {
      const [variable, value] = partsOf(node)
      return variable && value ? [{ kind: 'assign', variable: variable.text, node: value }] : [UNKNOWN]
    }
    if (node.type === 'property_declaration') {
      const value = node.childForFieldName('value')
      return value ? [{ kind: 'assign', variable: childOfType(node, 'pattern')?.text ?? '', node: value }] : []
    }
    return givesValue && !node.type.endsWith('_statement') && !FAILS.test(node.text)
      ? [{ kind: 'result', node }]
      : [UNKNOWN]
  })
}

/** `.a(let x)` and `.a(_, _)` fit every `a`, but `.a(0)` does not. */
const BINDS_ALL = /^(?:\s*(?:\w+\s*:\s*)?(?:_|(?:let|var)\s+\w+)\s*,?)*$/
const NAMES_ONLY = /^(?:\s*(?:\w+\s*:\s*)?(?!true\b|false\b|nil\b)[A-Za-z_]\w*\s*(?:,|$))*$/

const labelOf = (written: string) => (written === '_' ? ANY : written.replace(/^(?:Self)?\./, ''))

function casesOf(entry: Node, isValue: boolean): Case[] {
  const statements = partsOf(childOfType(entry, 'statements'))
  const fallsThrough = statements.at(-1)?.text === 'fallthrough'
  const steps = stepsOf(statements, isValue)
  const patterns = childrenOfType(entry, 'switch_pattern').map(({ text, nextNamedSibling }) => {
    const [, binds, name = text, payload = ''] =
      /^((?:let|var)\s+)?([\w.`]*\.[\w`]+)(?:\(([\s\S]*)\))?$/.exec(text) ?? []
    const isTotal = (binds ? NAMES_ONLY : BINDS_ALL).test(payload) && nextNamedSibling?.type !== 'where_keyword'
    return { label: labelOf(name), isTotal }
  })
  const labels = (total: boolean) => patterns.filter(({ isTotal }) => isTotal === total).map(({ label }) => label)
  // `case _ where x` may take any member, whatever the cases below say.
  const partial = labels(false).map((label) => (label === ANY ? '?' : label))
  return [
    { labels: partial, guarded: true, steps: [], fallsThrough: true },
    { labels: patterns.length > 0 ? labels(true) : [ANY], steps, fallsThrough },
  ]
}

function propertyMapping(property: Property, isOurs: boolean, declaration: Declaration): Mapping | undefined {
  const { getter, captures, isLet, type = '' } = property
  if (getter)
    return isOurs && !isStatic(property)
      ? { subjects: ['self'], steps: stepsOf(getterStatements(getter), true), type }
      : undefined
  const literal = captures?.value
  const [, key, value] = /^\[\s*([\w.]+)\s*:\s*(.*?)\s*\]$/.exec(type) ?? []
  if (!isLet || literal?.type !== 'dictionary_literal') return undefined
  const [keys, values] = [literal.childrenForFieldName('key'), literal.childrenForFieldName('value')]
  const keyType = key ?? keys[0]?.text.replace(/\.\w+$/, '')
  if (keys.length !== values.length || !(namesEnum(keyType, declaration) || (isOurs && keyType === 'Self')))
    return undefined
  const cases = values.map(
    (node, index): Case => ({ labels: [labelOf(keys[index]?.text ?? '')], steps: [{ kind: 'result', node }] }),
  )
  return { subjects: ['key'], steps: [{ kind: 'switch', subject: 'key', cases }], type: value }
}

function functionMapping(node: Node, isOurs: boolean, declaration: Declaration): Mapping | undefined {
  const takesMember = (type?: string) => namesEnum(type, declaration) || (isOurs && type === 'Self')
  const parameters = childrenOfType(node, 'parameter').filter((parameter) =>
    takesMember(parameter.lastNamedChild?.text),
  )
  const isMethod = isOurs && !modifiersOf(node).includes('static')
  const subjects = isMethod
    ? ['self']
    : parameters.map((one) => childrenOfType(one, 'simple_identifier').at(-1)?.text ?? '')
  const steps = stepsOf(partsOf(childOfType(childOfType(node, 'function_body'), 'statements')), true)
  const type = node.children.find((child) => child.type === '->')?.nextSibling?.text
  return subjects.length === 1 ? { subjects, steps, type } : undefined
}

function mappingsIn(part: Part, name: string, declaration: Declaration) {
  const isOurs = part.path.join() === declaration.path.join()
  const isNamed = (node: Node) =>
    node.type === 'function_declaration' && plainName(node.childForFieldName('name') ?? node) === name
  return [
    ...propertiesOf(part)
      .filter((property) => property.name === name)
      .map((property) => ({ node: property.node, mapping: propertyMapping(property, isOurs, declaration) })),
    ...part.items.filter(isNamed).map((node) => ({ node, mapping: functionMapping(node, isOurs, declaration) })),
  ].flatMap(({ node, mapping }) => (mapping && !node.hasError ? { node, mapping } : []))
}

export const ARM_RULES: ArmRules = {
  mappings: (source: Source, name, declaration) =>
    partsIn(source).flatMap((part) => mappingsIn(part, name, declaration)),
  conditionsAt,
  /** Two static values of a struct are equal where their raw values are. */
  identity(member, declaration) {
    if (member.node.type === 'enum_entry') return member.name
    const value = known(member.source.valueOf({ declaration, member }))
    return value && plainText(value)
  },
}
