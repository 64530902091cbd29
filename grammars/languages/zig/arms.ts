import type { Node } from 'web-tree-sitter'
import { armsBy } from '../../kit/flow/arms/arms.js'
import { definitions, type Found } from '../../kit/flow/arms/rules.js'
import { assignment, ifByPosition, lowering, operatorOf } from '../../kit/flow/lower.js'
import { type Case, nodeOf, UNKNOWN } from '../../kit/flow/steps.js'
import { childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration } from '../../model/index.js'
import { nameOf, unquoted } from './names.js'

const stepsOf = lowering((lower) => ({
  'block_expression labeled_statement': (node, give) =>
    partsOf(node).length === 1 ? lower(partsOf(node)[0], give) : undefined,
  // The grammar takes `a = 1;` for a declaration too.
  variable_declaration: (node) =>
    assignment(lower, partsOf(node)[0], partsOf(node).at(-1), { operator: operatorOf(node) }),
  'if_statement if_expression': (node, give) =>
    childOfType(node, 'payload') ? UNKNOWN : ifByPosition(lower, node, give),
  switch_expression: (node, give) => {
    const [subject, ...prongs] = partsOf(node)
    const cases = prongs.map((prong): Case => {
      const arrow = prong.children.find(({ type }) => type === '=>')?.startIndex ?? 0
      const labels = partsOf(prong).filter(({ startIndex }) => startIndex < arrow)
      const steps = childOfType(prong, 'payload') ? [UNKNOWN] : lower(partsOf(prong).at(-1), give)
      return { labels: labels.length > 0 ? labels : 'default', steps }
    })
    return { kind: 'switch', subject, cases }
  },
}))

/** A method of the enum, or a function with a parameter of its type. */
function routineOf(node: Node, declaration: Declaration): Found {
  const subjects = partsOf(childOfType(node, 'parameters')).flatMap((parameter) => {
    const type = /[\w@()]+$/.exec(fieldOf(parameter, 'type')?.text ?? '')?.[0]
    const isSelf = node.parent?.id === declaration.node.id && (type === '@This()' || type === 'Self')
    return isSelf || type === declaration.name ? nameOf(parameter) : []
  })
  return { subjects, steps: stepsOf(fieldOf(node, 'body')), type: fieldOf(node, 'type')?.text }
}

export const armsOf = armsBy({
  mappings: definitions(['function_declaration'], nameOf, routineOf),
  membersNamed(_, { text }) {
    const name = /\.(\w+|@"[^"]*")$/.exec(text)?.[1]
    return name === undefined ? undefined : [unquoted(name)]
  },
  evaluate: (source, code, type) => source.evaluate(code.text, nodeOf(code), type),
})
