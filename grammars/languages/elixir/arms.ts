import type { Node } from 'web-tree-sitter'
import { ANY, type Choice, choiceArms, type Pattern } from '../../kit/flow/arms/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { follow } from './constants.js'
import { type Definition, definitionsIn } from './functions.js'
import { argsOf, atomOf, blockOf, isOperator, modulesOf, option, wordOf } from './outline.js'

/** `:hot` and `{:hot, _}` are different values, so a pattern counts only for a member of its own shape. */
function patternOf(node: Node | undefined, { members }: Declaration): Pattern {
  const text = node?.text ?? ''
  if (node?.type === 'identifier') return { head: ANY, total: true, text }
  const [tag = node, ...payload] = node?.type === 'tuple' ? partsOf(node) : []
  const name = atomOf(tag)
  const shapes = members
    .filter((member) => member.name === name)
    .map(({ node, parameters }) => (parameters ? partsOf(node).length - 1 : 0))
  const variables = new Set(payload.map((part, index) => (part.text === '_' ? index : part.text)))
  const total =
    shapes.length === 1 && variables.size === payload.length && payload.every(({ type }) => type === 'identifier')
  return { head: name !== undefined && !shapes.includes(payload.length) ? text : name, total, text }
}

const only = (nodes: Node[]) => (nodes.length === 1 ? nodes[0] : undefined)

/** `def f(:a), do: 1` for each member, or `def f(x)` around one `case x do`. */
function choiceIn({ clauses: all }: Definition, declaration: Declaration): Choice[] {
  const clauses = all.flatMap((clause) => {
    const block = blockOf(clause.node)
    const inline = option(clause.args.slice(1), 'do')
    const isCertain = !clause.head.guarded && !clause.dynamic && clause.conditions.length === 0
    return block || inline ? { ...clause, body: isCertain ? (inline ?? only(partsOf(block))) : undefined } : []
  })
  const [first] = clauses
  if (!first) return []
  const { node, head, body } = first
  const names = head.args.map(({ text }) => text)
  if (clauses.length === 1 && body && wordOf(body) === 'case' && names.includes(argsOf(body)[0]?.text ?? '')) {
    const arms = partsOf(blockOf(body)).map((arm) => {
      const left = fieldOf(arm, 'left')
      const guarded = isOperator(left, 'when')
      const [pattern] = partsOf(guarded ? fieldOf(left, 'left') : left)
      return {
        patterns: [patternOf(pattern, declaration)],
        result: guarded ? undefined : only(partsOf(fieldOf(arm, 'right'))),
      }
    })
    return [{ node, clauses: arms, binds: names.join(' ') }]
  }
  if (names.length !== 1) return []
  return [
    {
      node,
      clauses: clauses.map((one) => ({ patterns: [patternOf(one.head.args[0], declaration)], result: one.body })),
    },
  ]
}

/** `@codes %{a: 1}`. Where a key is repeated, the later entry wins. */
function mapIn(node: Node | undefined, declaration: Declaration): Choice[] {
  if (node?.type !== 'map') return []
  const entries = partsOf(partsOf(node).at(-1)).flatMap((part) => (part.type === 'keywords' ? partsOf(part) : part))
  const clauses = entries.toReversed().map((entry) => {
    const [key, result] = partsOf(entry)
    return {
      patterns: [patternOf(entry.type === 'pair' || key?.type.endsWith('atom') ? key : undefined, declaration)],
      result,
    }
  })
  return [{ node, clauses }]
}

function choicesNamed(source: Source, name: string, declaration: Declaration): Choice[] {
  return source.memo(modulesOf).flatMap((module) => {
    const functions = [...definitionsIn(module).definitions].filter(([key]) => key.startsWith(`${name}/`))
    if (functions.length > 0) return functions.flatMap(([, definition]) => choiceIn(definition, declaration))
    const attributes = module.statements.filter(({ word }) => word === `@${name}`)
    return attributes.flatMap(({ args }) => mapIn(follow(source, args[0]), declaration))
  })
}

export const arms = choiceArms(choicesNamed, () => true)
