import type { Node } from 'web-tree-sitter'
import { armsBy } from '../../kit/flow/arms/arms.js'
import { at, type Found } from '../../kit/flow/arms/rules.js'
import { lowering, sequence } from '../../kit/flow/lower.js'
import { type Case, ifStep, nodeOf, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration } from '../../model/index.js'
import { outlineOf } from './outline.js'

const statementsIn = (node: Node | undefined) =>
  partsOf(node).filter(({ type }) => /_statement$|_declaration$/.test(type))

function casesIn(node: Node): Case[] {
  if (node.type !== 'case_statement') return statementsIn(node).flatMap(casesIn)
  const steps = sequence(stepsOf, statementsIn(node))
  const labels = childOfType(node, 'default') ? 'default' : partsOf(childOfType(node, 'expression_list'))
  // `case A: .. case C:` is a range, which is not read.
  return [labels.length > 0 ? { labels, steps, fallsThrough: true } : { labels: 'any', guard: true, steps }]
}

const stepsOf = lowering((lower) => ({
  'function_body block_statement scope_statement final_switch_statement with_statement': (node) =>
    sequence(lower, statementsIn(node)),
  'expression expression_list': (node, give) =>
    partsOf(node).length === 1 ? lower(partsOf(node)[0], give) : undefined,
  break_statement: (node) => (/^break\s*;$/.test(node.text) ? { kind: 'break' } : UNKNOWN),
  if_statement: (node) => {
    const [yes = [], no] = ['consequence', 'alternative'].map((name) => lower(fieldOf(node, name)))
    return ifStep(partsOf(childOfType(node, 'if_condition'))[0], yes, no)
  },
  switch_statement: (node) => {
    return { kind: 'switch', subject: childOfType(node, 'expression'), cases: casesIn(node), breaks: true }
  },
}))

function routineOf(node: Node, { name }: Declaration): Found {
  const subjects = partsOf(childOfType(node, 'parameters')).flatMap(({ text }) => {
    const [subject = '', type] = text.split(/[\s.]+/).reverse()
    return type === name ? subject : []
  })
  return { subjects, steps: stepsOf(childOfType(node, 'function_body')), type: childOfType(node, 'type')?.text }
}

/** An array literal keyed by members. */
function tableOf(variable: Node, { name }: Declaration): Found | undefined {
  const literal = childOfType(variable, 'array_literal')
  const [keys = [], values = []] = ['key', 'value'].map((field) => literal?.childrenForFieldName(field))
  const isOurs = keys.length === values.length && keys.some(({ text }) => text.split('.').at(-2) === name)
  return isOurs ? { entries: keys.map((key, index) => ({ key, value: values[index] })) } : undefined
}

export const armsOf = armsBy({
  mappings: (source, name, declaration) =>
    source.memo(outlineOf).flatMap(({ node }) => {
      const holder = node.namedChildren.find(({ type }) => type.endsWith('declarator')) ?? node
      if (childOfType(holder, 'identifier')?.text !== name) return []
      const found = node.type === 'function_declaration' ? routineOf(node, declaration) : tableOf(holder, declaration)
      return at(source, node, found)
    }),
  isValue: () => true,
  hasReferences: true,
  evaluate: (source, code, type) => source.evaluate(code.text, nodeOf(code), type),
})
