import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Source } from '../../../model/index.js'
import { namesOf } from '../nodes.js'
import { type Definition, definedBy } from './definitions.js'

interface Local {
  definition: Definition
  /** The offsets between which the name is in scope. */
  from: number
  to: number
}

const PARAMETERS = ['parameter_declaration', 'variadic_parameter_declaration']
const DECLARATIONS = ['const_declaration', 'var_declaration', 'type_declaration']
const STATEMENTS = ['short_var_declaration', 'range_clause', 'receive_statement', 'type_switch_statement']
const SCOPE = /^(?:block|(?:if|for|\w+_switch)_statement|\w+_case|source_file)$/

const topLevel = ({ root }: Source) =>
  root.namedChildren.map((node) => ({ node, end: node.endIndex, locals: undefined as Local[] | undefined }))

/** The local definition that a name refers to at an offset. */
export function localAt(source: Source, name: string, at: number): Definition | undefined {
  const tops = source.memo(topLevel)
  let [low, high] = [0, tops.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((tops[middle]?.end ?? 0) <= at) low = middle + 1
    else high = middle
  }
  const top = tops[low]
  if (!top) return undefined
  top.locals ??= top.node
    .descendantsOfType([...PARAMETERS, ...DECLARATIONS, ...STATEMENTS])
    .flatMap((node) => (node.id === top.node.id ? [] : localsOf(source, node)))
  const visible = top.locals.filter(({ definition, from, to }) => definition.name === name && from <= at && at < to)
  // `a, err := f()` assigns to an existing `a` of the same scope, and declares no new variable.
  const innermost = Math.min(...visible.map(({ to }) => to))
  return visible.find(({ to }) => to === innermost)?.definition
}

function localsOf(source: Source, node: Node): Local[] {
  const define = (name: Node, rest: Pick<Definition, 'kind' | 'type' | 'value'>): Definition => ({
    name: name.text,
    nameAt: name.startIndex,
    source,
    node,
    ...rest,
  })
  if (PARAMETERS.includes(node.type)) {
    const body = fieldOf(node.parent?.parent ?? undefined, 'body')
    if (!body) return []
    return namesOf(node).map((name) => ({
      definition: define(name, { kind: 'parameter', type: fieldOf(node, 'type') }),
      from: body.startIndex,
      to: body.endIndex,
    }))
  }
  let scope = node
  while (scope.parent && !SCOPE.test(scope.type)) scope = scope.parent
  const to = scope.endIndex
  if (DECLARATIONS.includes(node.type))
    return definedBy(source, node).map((definition) => ({ definition, from: definition.node.endIndex, to }))
  if (!node.children.some(({ type }) => type === ':=')) return []
  const values = node.type === 'short_var_declaration' ? partsOf(fieldOf(node, 'right')) : []
  const from = (node.type === 'type_switch_statement' ? fieldOf(node, 'value') : undefined)?.endIndex ?? node.endIndex
  return partsOf(fieldOf(node, 'left') ?? fieldOf(node, 'alias')).map((name, index) => ({
    definition: define(name, { kind: 'var', value: values[index] }),
    from,
    to,
  }))
}
