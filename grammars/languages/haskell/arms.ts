import type { Node } from 'web-tree-sitter'
import { type Choice, type Clause, choiceArms, readPattern } from '../../kit/flow/arms/functional.js'
import { codeOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { bodyOf, type Definition, definitionsOf } from './values.js'

/** An equation or an alternative. One under an `#if` holds in some builds only. */
function clauseOf(source: Source, node: Node, pattern: Node | undefined): Clause {
  const { conditions } = source.describe({ name: '', source, node })
  const isPlain = !fieldOf(fieldOf(node, 'match'), 'guards') && !fieldOf(node, 'binds') && !conditions?.length
  return { patterns: [readPattern(codeOf(source, pattern))], result: isPlain ? bodyOf(node) : undefined }
}

/** `f A = 1; f B = 2`, `f x = case x of …` or `f = \case …`. */
function choiceIn({ first: { source }, equations, type }: Definition): Choice[] {
  const nodes = equations.map(({ node }) => node)
  const [node] = nodes
  if (!node) return []
  const parameters = partsOf(fieldOf(node, 'patterns'))
  const body = bodyOf(node)
  const choosesAtOnce =
    body?.type === 'case'
      ? parameters.some(({ type, text }) => type === 'variable' && text === partsOf(body)[0]?.text)
      : body?.type === 'lambda_case'
  if (nodes.length > 1 || !choosesAtOnce) {
    if (parameters.length !== 1) return []
    return [{ node, type, clauses: nodes.map((one) => clauseOf(source, one, partsOf(fieldOf(one, 'patterns'))[0])) }]
  }
  if (fieldOf(fieldOf(node, 'match'), 'guards')) return []
  const clauses = partsOf(fieldOf(body, 'alternatives')).map((one) => clauseOf(source, one, fieldOf(one, 'pattern')))
  return [
    { node, type, clauses, binds: `${fieldOf(node, 'patterns')?.text ?? ''} ${fieldOf(node, 'binds')?.text ?? ''}` },
  ]
}

export const arms = choiceArms((source, name) => {
  const definitions = source.memo(definitionsOf).flatMap((scope) => scope.definitions)
  return definitions.filter(({ first }) => first.name === name).flatMap(choiceIn)
})
