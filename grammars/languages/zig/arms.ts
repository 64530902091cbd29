import type { Node } from 'web-tree-sitter'
import { armsBy } from '../../kit/flow/arms/arms.js'
import { at, type Found } from '../../kit/flow/arms/rules.js'
import { assignment, lowering, operatorOf } from '../../kit/flow/lower.js'
import { type Case, nodeOf } from '../../kit/flow/steps.js'
import { childOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration } from '../../model/index.js'
import { nameOf, unquoted } from './names.js'

const stepsOf = lowering((lower) => ({
  'block_expression labeled_statement': (node, give) =>
    partsOf(node).length === 1 ? lower(partsOf(node)[0], give) : undefined,
  // The grammar takes `a = 1;` for a declaration too.
  variable_declaration: (node) =>
    assignment(lower, partsOf(node)[0], partsOf(node).at(-1), { operator: operatorOf(node) }),
  'if_statement if_expression': (node, give) => {
    const [test, yes, no] = partsOf(node)
    return test && !childOfType(node, 'payload')
      ? { kind: 'if', test, yes: lower(yes, give), no: lower(no, give) }
      : { kind: 'unknown' }
  },
  switch_expression: (node, give) => {
    const [subject, ...prongs] = partsOf(node)
    const cases = prongs.map((prong): Case => {
      const arrow = prong.children.find(({ type }) => type === '=>')?.startIndex ?? 0
      const labels = partsOf(prong).filter(({ startIndex }) => startIndex < arrow)
      const steps = childOfType(prong, 'payload') ? [{ kind: 'unknown' as const }] : lower(partsOf(prong).at(-1), give)
      return { labels: labels.length > 0 ? labels : 'default', steps }
    })
    return { kind: 'switch', subject, cases }
  },
}))

/** A method of the enum, or a function with a parameter of its type. */
function routineOf(node: Node, declaration: Declaration): Found | undefined {
  const subjects = partsOf(childOfType(node, 'parameters')).flatMap((parameter) => {
    const type = /[\w@()]+$/.exec(fieldOf(parameter, 'type')?.text ?? '')?.[0]
    const isSelf = node.parent?.id === declaration.node.id && (type === '@This()' || type === 'Self')
    return isSelf || type === declaration.name ? nameOf(parameter) : []
  })
  return subjects.length === 1
    ? { subjects, steps: stepsOf(fieldOf(node, 'body')), type: fieldOf(node, 'type')?.text }
    : undefined
}

export const armsOf = armsBy({
  mappings: (source, name, declaration) =>
    source.root
      .descendantsOfType('function_declaration')
      .flatMap((node) => (nameOf(node) === name ? at(source, node, routineOf(node, declaration)) : [])),
  membersNamed(_, { text }) {
    const name = /\.(\w+|@"[^"]*")$/.exec(text)?.[1]
    return name === undefined ? undefined : [unquoted(name)]
  },
  evaluate: (source, code, type) => source.evaluate(code.text, nodeOf(code), type),
})
