import type { Node } from 'web-tree-sitter'
import { nameAt } from '../../kit/rows/tables.js'
import { type Branching, inChain, negation, perhaps } from '../../kit/syntax/guards.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Source } from '../../model/index.js'

export const methodOf = (call: Node | undefined): string =>
  (call?.type === 'call' && fieldOf(call, 'method')?.text) || ''
export const argumentsIn = (call: Node | undefined): Node[] => partsOf(fieldOf(call, 'arguments'))

/** The calls of these methods that have no receiver, such as a class's macros. */
export const callsOf = (source: Source, method: RegExp): Node[] =>
  source.root.descendantsOfType('call').filter((call) => method.test(methodOf(call)) && !fieldOf(call, 'receiver'))

/** The call in `Point = Struct.new(…)` and the like, which declare a class. */
export function classMadeBy(assignment: Node): Node | undefined {
  const call = fieldOf(assignment, 'right')
  const maker = `${fieldOf(call, 'receiver')?.text}.${methodOf(call)}`
  const isNamed = fieldOf(assignment, 'left')?.type === 'constant'
  return isNamed && /^(?:::)?(?:(?:Struct|Class|Module)\.new|Data\.define)$/.test(maker) ? call : undefined
}

/** Strips the calls that leave a value unchanged: `.freeze`, `T.let(…)`. */
export function bare(node: Node): Node {
  for (let inner: Node | undefined = node; inner; ) {
    node = inner
    const receiver = fieldOf(node, 'receiver')
    if (/^(?:freeze|dup|with_indifferent_access)$/.test(methodOf(node))) inner = receiver
    else inner = methodOf(node) === 'let' && receiver?.text === 'T' ? argumentsIn(node)[0] : undefined
  }
  return node
}

/** The text of a symbol, a string or a key. */
export function wordOf(source: Source, node: Node | undefined): string | undefined {
  if (node?.type === 'simple_symbol') return node.text.slice(1)
  if (node && /^(?:hash_key_symbol|bare_symbol|bare_string|delimited_symbol)$/.test(node.type))
    return /\\|#[{$@]/.test(node.text) ? undefined : (node.firstNamedChild ?? node).text
  return nameAt(source, node)
}

export const optionOf = (source: Source, call: Node, name: string): Node | undefined =>
  fieldOf(
    argumentsIn(call).find((pair) => pair.type === 'pair' && wordOf(source, fieldOf(pair, 'key')) === name),
    'value',
  )

export const BRANCHING: Branching = {
  and: '&&',
  not: negation('!'),
  guards(parent, child, source) {
    const { type, id } = parent
    if (/^(?:(?:if|unless)(?:_modifier)?|elsif|conditional)$/.test(type)) {
      const test = fieldOf(parent, 'condition')
      if (!test || test.id === child.id) return []
      const holds = (fieldOf(parent, 'alternative')?.id === child.id) === type.startsWith('unless')
      return [{ id, holds, text: written(source, test) }]
    }
    if (type === 'case') {
      const subject = fieldOf(parent, 'value')
      const clauses = partsOf(parent).filter((part) => part.id !== subject?.id)
      return inChain(clauses, child, (clause) => {
        const tests = clause.childrenForFieldName('pattern').map((pattern) => written(source, pattern))
        return (
          tests.map((test) => (subject ? `${test} === ${written(source, subject)}` : test)).join(' || ') || undefined
        )
      })
    }
    if (type === 'begin' && child.type !== 'ensure') {
      const rescues = partsOf(parent).filter((part) => part.type === 'rescue')
      const label = (rescue: Node) => `rescue ${fieldOf(rescue, 'exceptions')?.text ?? ''}`.trim()
      if (child.type === 'rescue') return inChain(rescues, child, label)
      return rescues.map((rescue) => ({ id: rescue.id, holds: false, text: '' }))
    }
    return /^(?:while|until|for|case_match|binary)/.test(type) ? perhaps(child) : []
  },
}
