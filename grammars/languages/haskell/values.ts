import type { Node } from 'web-tree-sitter'
import { codeOf, initialisedBy } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { bare, visibility } from './exports.js'

/** A name's signature and its equations, in order, within one scope. */
export interface Definition {
  first: Member
  signature?: Node
  equations: Member[]
  parameters: string[]
  type?: string
}

const inner = (node: Node) => (node.type === 'pattern_synonym' ? (partsOf(node)[0] ?? node) : node)

function typesIn(source: Source, signature: Node | undefined): Pick<Definition, 'parameters' | 'type'> {
  const parameters: string[] = []
  let type = fieldOf(signature, 'type')
  while (type && /^(?:forall|context|function|linear_function)$/.test(type.type)) {
    if (type.type.endsWith('function')) parameters.push(codeOf(source, fieldOf(type, 'parameter')))
    type = fieldOf(type, 'result') ?? fieldOf(type, 'type')
  }
  return { parameters, type: codeOf(source, type) || undefined }
}

export const definitionsOf = (source: Source): { scope: Declaration; definitions: Definition[] }[] =>
  source.captured('values').map((scope) => {
    const byName = new Map<string, Definition>()
    for (const found of scope.members) {
      const member = { ...found, name: bare(found.name) }
      const definition = byName.get(member.name) ?? { first: member, equations: [], parameters: [] }
      const node = inner(member.node)
      if (node.type !== 'signature') definition.equations.push(member)
      else if (!definition.signature) Object.assign(definition, { signature: node }, typesIn(source, node))
      byName.set(member.name, definition)
    }
    return { scope, definitions: [...byName.values()] }
  })

export const bodyOf = (equation: Node): Node | undefined => fieldOf(fieldOf(equation, 'match'), 'expression')

/** A name with no arguments is a constant, unless it is a method, an action or a lambda. */
function isConstant({ equations, parameters, type = '' }: Definition, scope: Declaration): boolean {
  const isValue = ({ node }: Member) => node.type !== 'function' && !/^(?:lambda|do)/.test(bodyOf(node)?.type ?? '')
  const isAction = /^(?:IO|[a-z]\w*) /.test(type)
  return scope.name === '' && equations.length > 0 && parameters.length === 0 && !isAction && equations.every(isValue)
}

/** A `-- ^` at the end of a signature describes the result. Only one on its own line describes the function. */
function commentOf({ first, signature, equations, parameters }: Definition): string {
  const { source, node, captures } = first
  const next = source.text.slice(node.endIndex, node.endIndex + node.startPosition.column + 3)
  const isWhole = parameters.length === 0 || /^\n *--$/.test(next)
  const head = { startIndex: node.startIndex, endIndex: (isWhole ? node : (captures?.name ?? node)).endIndex }
  return source.commentOn(head) || (signature && equations[0] ? source.commentOn(equations[0].node) : '')
}

function rowOf(definition: Definition, scope: Declaration): Member {
  const { first, type } = definition
  const exported = scope.node.type === 'instance' ? 'public' : visibility(first.source, first.name, scope.name)
  return { ...first, type, visibility: exported, doc: commentOf(definition) }
}

function initialiser({ source, node }: Member, type?: string): Partial<Member> {
  if (node.type === 'pattern_synonym') return initialisedBy(source, fieldOf(inner(node), 'pattern'), type)
  // One name of `(a, b) = …` has no expression of its own.
  if (!fieldOf(node, 'name')) return {}
  const match = fieldOf(node, 'match')
  if (!fieldOf(node, 'binds') && !fieldOf(match, 'guards')) return initialisedBy(source, bodyOf(node), type)
  const expression = codeOf(source, node, { startIndex: match?.startIndex }).replace(/^= /, '')
  return { expression, compute: () => asWritten(expression) }
}

const reader = (rows: (definition: Definition, scope: Declaration) => Member[]) => (source: Source) =>
  source.memo(definitionsOf).flatMap(({ scope, definitions }): Declaration[] => {
    const members = definitions.flatMap((definition) => rows(definition, scope))
    return members.length > 0 ? [{ ...scope, members }] : []
  })

/** Several equations of a constant are the branches of an `#if`, and each is a row. */
export const readConstants = reader((definition, scope) =>
  isConstant(definition, scope)
    ? definition.equations.map((equation) => ({
        ...rowOf(definition, scope),
        ...initialiser(equation, definition.type),
        node: equation.node,
        nameAt: equation.nameAt,
      }))
    : [],
)

export const readFunctions = reader((definition, scope) => {
  if (isConstant(definition, scope)) return []
  const { source, node } = definition.first
  if (definition.signature) {
    const signature = codeOf(source, definition.signature)
    return [{ ...rowOf(definition, scope), signature, parameters: definition.parameters.join(', ') }]
  }
  const signature = codeOf(source, node, { endIndex: fieldOf(node, 'match')?.startIndex })
  const infix = partsOf(fieldOf(node, 'parens') ?? node).find(({ type }) => type === 'infix')
  const operands = ['left_operand', 'right_operand'].flatMap((side) => fieldOf(infix, side) ?? [])
  const parameters = [...operands, ...partsOf(fieldOf(node, 'patterns'))].map((pattern) => codeOf(source, pattern))
  return [{ ...rowOf(definition, scope), signature, parameters: parameters.join(', ') }]
})
