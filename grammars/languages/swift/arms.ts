import type { Node } from 'web-tree-sitter'
import { type ArmRules, at, type Found, namesEnum, subjectsAmong } from '../../kit/flow/arms/rules.js'
import { declaring, type Give, lowering, RETURN } from '../../kit/flow/lower.js'
import { type Case, ifStep, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { conditionsAt } from './directives.js'
import { getterStatements, isStatic, type Property, plainName, propertiesOf } from './properties.js'
import { modifiersOf, type Part, partsIn } from './types.js'

/** A lone expression is the value of its block. */
const blockSteps = (statements: Node[], give?: Give): Step[] =>
  statements.flatMap((node) => stepsOf(node, statements.length === 1 ? give : undefined))

const stepsOf = lowering((lower) => ({
  statements: (node, give) => blockSteps(partsOf(node), give),
  switch_statement: (node, give) => ({
    kind: 'switch',
    subject: fieldOf(node, 'expr') ?? node,
    cases: childrenOfType(node, 'switch_entry').flatMap((entry) => casesOf(entry, give)),
    breaks: true,
  }),
  control_transfer_statement: (node) => {
    if (node.text === 'break') return { kind: 'break' }
    return node.firstChild?.type === 'return' ? lower(fieldOf(node, 'result'), RETURN) : UNKNOWN
  },
  property_declaration: (node) => declaring(lower, childOfType(node, 'pattern'), fieldOf(node, 'value')),
  'if_statement guard_statement': (node, give) => {
    const { children, startIndex, text } = node
    const [open, otherwise] = ['{', 'else'].map((mark) => children.findIndex(({ type }) => type === mark))
    const isGuard = node.type === 'guard_statement'
    const end = children[(isGuard ? otherwise : open) ?? 0]?.startIndex ?? startIndex
    const test = { text: text.slice(isGuard ? 5 : 2, end - startIndex).trim(), node }
    const bodies = childrenOfType(node, 'statements', 'if_statement')
    const elseAt = children[otherwise ?? -1]?.startIndex ?? Infinity
    const [yes, no] = [true, false].map((isBefore) => bodies.find((body) => body.startIndex < elseAt === isBefore))
    // A comma joins tests, of which only one can be read.
    return test.text.includes(',') ? UNKNOWN : ifStep(test, lower(yes, give), lower(no, give))
  },
}))

/** `.a(let x)` and `.a(_, _)` fit every `a`, but `.a(0)` does not. */
const BINDS_ALL = /^(?:\s*(?:\w+\s*:\s*)?(?:_|(?:let|var)\s+\w+)\s*,?)*$/
const NAMES_ONLY = /^(?:\s*(?:\w+\s*:\s*)?(?!true\b|false\b|nil\b)[A-Za-z_]\w*\s*(?:,|$))*$/

function casesOf(entry: Node, give: Give | undefined): Case[] {
  const statements = partsOf(childOfType(entry, 'statements'))
  const fallsThrough = statements.at(-1)?.text === 'fallthrough'
  const steps = blockSteps(fallsThrough ? statements.slice(0, -1) : statements, fallsThrough ? undefined : give)
  // Each pattern has its own `where`, so each is a case that falls into the statements.
  const heads = childrenOfType(entry, 'switch_pattern').map((node): Case => {
    const [, binds, text = node.text, payload = ''] =
      /^((?:let|var)\s+)?([\w.`]*\.[\w`]+)(?:\(([\s\S]*)\))?$/.exec(node.text) ?? []
    const isTotal = (binds ? NAMES_ONLY : BINDS_ALL).test(payload) && node.nextNamedSibling?.type !== 'where_keyword'
    return {
      labels: text === '_' ? 'any' : [{ text, node }],
      guard: !isTotal || undefined,
      steps: [],
      fallsThrough: true,
    }
  })
  return [...heads, { labels: heads.length > 0 ? [] : 'default', steps, fallsThrough }]
}

function propertyMapping(property: Property, isOurs: boolean, declaration: Declaration): Found | undefined {
  const { getter, captures, isLet, type = '' } = property
  const subjects = isOurs && !isStatic(property) ? ['self'] : []
  if (getter) return { subjects, steps: blockSteps(getterStatements(getter), RETURN), type }
  const literal = captures?.value
  const [, key, value] = /^\[\s*([\w.]+)\s*:\s*(.*?)\s*\]$/.exec(type) ?? []
  if (!isLet || literal?.type !== 'dictionary_literal') return undefined
  const [keys, values] = [literal.childrenForFieldName('key'), literal.childrenForFieldName('value')]
  const keyType = key ?? keys[0]?.text.replace(/\.\w+$/, '')
  if (keys.length !== values.length || !(namesEnum(keyType, declaration) || (isOurs && keyType === 'Self')))
    return undefined
  return { entries: values.map((node, index) => ({ key: keys[index], value: node })), type: value }
}

function functionMapping(node: Node, isOurs: boolean, declaration: Declaration): Found | undefined {
  const parameters = childrenOfType(node, 'parameter').map((one) => ({
    name: childrenOfType(one, 'simple_identifier').at(-1)?.text,
    type: isOurs && one.lastNamedChild?.text === 'Self' ? declaration.name : one.lastNamedChild?.text,
  }))
  const subjects = isOurs && !modifiersOf(node).includes('static') ? ['self'] : subjectsAmong(parameters, declaration)
  const steps = stepsOf(childOfType(childOfType(node, 'function_body'), 'statements'), RETURN)
  const type = node.children.find((child) => child.type === '->')?.nextSibling?.text
  return { subjects, steps, type }
}

function mappingsIn(source: Source, part: Part, name: string, declaration: Declaration) {
  const isOurs = part.path.join() === declaration.path.join()
  const isNamed = (node: Node) =>
    node.type === 'function_declaration' && plainName(fieldOf(node, 'name') ?? node) === name
  return [
    ...propertiesOf(part)
      .filter((property) => property.name === name)
      .map((property) => ({ node: property.node, mapping: propertyMapping(property, isOurs, declaration) })),
    ...part.items.filter(isNamed).map((node) => ({ node, mapping: functionMapping(node, isOurs, declaration) })),
  ].flatMap(({ node, mapping }) => (node.hasError ? [] : at(source, node, mapping)))
}

export const ARM_RULES: ArmRules = {
  mappings: (source: Source, name, declaration) =>
    partsIn(source).flatMap((part) => mappingsIn(source, part, name, declaration)),
  conditionsAt,
  // Two static values of a struct are equal where their raw values are.
  isValue: ({ members }) => members[0]?.node.type !== 'enum_entry',
}
