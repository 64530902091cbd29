import type { Node } from 'web-tree-sitter'
import { Variables, type Write } from '../../kit/names/script-variables.js'
import { type Branching, negation, perhaps } from '../../kit/syntax/guards.js'
import { ancestorsOf, fieldOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Place, Source, Value } from '../../model/index.js'

const BRANCHING: Branching = {
  and: '&&',
  not: negation('!'),
  guards(parent, child, source) {
    const test = parent.type === 'if_statement' ? fieldOf(parent, 'condition') : undefined
    if (!test) return /^(?:for|while)_statement$|^arguments$/.test(parent.type) ? perhaps(child) : []
    return [{ id: parent.id, holds: fieldOf(parent, 'alternative')?.id !== child.id, text: written(source, test) }]
  },
}

/** The name of the function called, without its package. */
export function calleeOf(call: Node | undefined): string {
  const callee = call?.type === 'call' ? fieldOf(call, 'function') : undefined
  return (callee?.type === 'namespace_operator' ? fieldOf(callee, 'rhs') : callee)?.text ?? ''
}

export const nameOf = (node: Node | undefined): string | undefined =>
  node?.type === 'identifier' || node?.type === 'string' ? node.text.replace(/^([`"'])(.*)\1$/s, '$2') : undefined

export const argumentsIn = (call: Node | undefined) =>
  (fieldOf(call, 'arguments')?.childrenForFieldName('argument') ?? []).map((node) => ({
    node,
    name: nameOf(fieldOf(node, 'name')),
    value: fieldOf(node, 'value'),
  }))

/** Whether an assignment here is to a local variable: in a function, in `local(…)`, or in any call but a few. */
const isInner = (node: Node) =>
  [...ancestorsOf(node)].some(
    (outer) =>
      outer.type === 'function_definition' ||
      (outer.type === 'call' && !/^(?:try|tryCatch|suppress\w+|invisible|switch)$/.test(calleeOf(outer))),
  )

/** The `x` of `x$a[1]` and `names(x)`. */
function baseOf(target: Node | undefined): string | undefined {
  let node = target
  while (node && nameOf(node) === undefined)
    node = node.type === 'call' ? argumentsIn(node)[0]?.value : (fieldOf(node, 'lhs') ?? fieldOf(node, 'function'))
  return nameOf(node)
}

const operatorOf = (node: Node | undefined) =>
  (node?.type === 'binary_operator' && /^(?:<?<-|->>?|=)$/.exec(fieldOf(node, 'operator')?.text ?? '')?.[0]) || ''

function writesOf(node: Node): Write[] {
  const operator = operatorOf(node)
  const [first, second] = calleeOf(node) === 'assign' ? argumentsIn(node) : []
  const sides = [fieldOf(node, 'lhs'), fieldOf(node, 'rhs')]
  let [target, value] = operator.startsWith('-') ? sides.reverse() : sides
  if (first?.value?.type === 'string') [target, value] = [first.value, second?.value]
  else if (node.type === 'for_statement') target = fieldOf(node, 'variable')
  else if (!operator) return []
  const name = baseOf(target)
  const isFar = operator.length === 3 || (first && argumentsIn(node).length > 2)
  const inner = isInner(node)
  if (name === undefined || (inner && !isFar)) return []
  while (/^(?:<|=)/.test(operatorOf(value))) value = fieldOf(value, 'rhs')
  const isChange = inner || !value || nameOf(target) === undefined || Boolean(first && isFar)
  return [{ path: [name], node, nameAt: target?.startIndex, value, isChange }]
}

export const variablesOf = (source: Source): Variables =>
  new Variables(
    source,
    source.root.descendantsOfType(['binary_operator', 'call', 'for_statement']).flatMap(writesOf),
    BRANCHING,
  )

export const resolve = (path: string[], { source, node }: Place): Value | undefined =>
  source.memo(variablesOf).valueOf(path, node)
