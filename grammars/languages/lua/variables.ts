import type { Node } from 'web-tree-sitter'
import { Variables, type Write } from '../../kit/names/script-variables.js'
import { DEEPEST } from '../../kit/rows/keys/data.js'
import { type Branching, inChain, negation, perhaps } from '../../kit/syntax/guards.js'
import { ancestorsOf, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Place, Source, Value } from '../../model/index.js'

/** The last part of a path whose key is computed: `Codes[name] = 1`. */
export const ANY_KEY = '[]'

const BRANCHING: Branching = {
  and: 'and',
  not: negation('not '),
  guards(parent, child, source) {
    if (parent.type !== 'if_statement') return /^(?:for|while)_statement$/.test(parent.type) ? perhaps(child) : []
    const clauses = [parent, ...parent.childrenForFieldName('alternative')]
    return inChain(clauses, child.type === 'block' ? parent : child, (clause) => {
      const test = fieldOf(clause, 'condition')
      return test && written(source, test)
    })
  },
}

const keyOf = (node: Node | undefined) =>
  node?.type === 'number' || node?.type === 'string' ? (fieldOf(node, 'content') ?? node).text : ANY_KEY

/** The parts of `a.b["c"]`; undefined if the path starts with a call. */
export function pathOf(target: Node | undefined): string[] | undefined {
  const path: string[] = []
  let node = target
  for (; node?.type.endsWith('_index_expression'); node = fieldOf(node, 'table')) {
    const key = fieldOf(node, 'field') ?? fieldOf(node, 'method')
    path.unshift(node.type.startsWith('bracket') ? keyOf(key) : (key?.text ?? ''))
  }
  if (node?.type !== 'identifier') return undefined
  return node.text === '_G' && path.length > 0 ? path : [node.text, ...path]
}

/** The scope of each name that is local to a function or block. */
function innerNames({ root }: Source): Map<string, [from: number, to: number][]> {
  const ranges = new Map<string, [number, number][]>()
  for (const node of root.descendantsOfType([
    'variable_declaration',
    'parameters',
    'for_numeric_clause',
    'for_generic_clause',
  ])) {
    const scope = node.parent
    if (!scope || scope.id === root.id) continue
    const list = /^(?:parameters|for_numeric_clause)$/.test(node.type)
      ? node
      : node.descendantsOfType('variable_list')[0]
    for (const { text } of list?.childrenForFieldName('name') ?? []) {
      if (!ranges.has(text)) ranges.set(text, [])
      ranges.get(text)?.push([node.endIndex, scope.endIndex])
    }
  }
  return ranges
}

const isInner = (source: Source, [name = '']: string[], { startIndex }: Node) =>
  source
    .memo(innerNames)
    .get(name)
    ?.some(([from, to]) => from <= startIndex && startIndex < to) ?? false

/** The table in `{…}`, and in `setmetatable({…}, …)`. */
export function tableIn(value: Node | undefined): Node | undefined {
  const isWrapped = value?.type === 'function_call' && fieldOf(value, 'name')?.text === 'setmetatable'
  const node = isWrapped ? partsOf(fieldOf(value, 'arguments'))[0] : value
  return node?.type === 'table_constructor' ? node : undefined
}

export const keyOfField = (field: Node): string | undefined =>
  field.firstChild?.type === '[' ? keyOf(fieldOf(field, 'name')) : fieldOf(field, 'name')?.text

/** A write, and one for each key of the table that it sets. */
function withFields(write: Write): Write[] {
  const { path, node, value, isChange, readyAt = node.endIndex } = write
  const fields = partsOf(path.length < DEEPEST ? tableIn(value) : undefined).flatMap((field) => {
    const key = keyOfField(field)
    return key === undefined
      ? []
      : withFields({ path: [...path, key], node: field, value: fieldOf(field, 'value'), isChange, readyAt })
  })
  return [write, ...fields]
}

function assignments(source: Source, statement: Node): Write[] {
  const [list, expressions] = partsOf(statement)
  const node = statement.parent?.type === 'variable_declaration' ? statement.parent : statement
  const isLocal = node !== statement
  if (isLocal && node.parent?.id !== source.root.id) return []
  const values = partsOf(expressions)
  return (list?.childrenForFieldName('name') ?? []).flatMap((target, index) => {
    const path = pathOf(target)
    if (!path || isInner(source, path, node)) return []
    const isDeclared = /^<\s*const\b/.test(target.nextNamedSibling?.text ?? '')
    const facts = { visibility: isLocal ? 'local' : undefined, modifiers: isDeclared ? 'const' : undefined }
    const isChange = source.isLocal(node)
    return withFields({ path, node, nameAt: target.startIndex, value: values[index], isChange, isDeclared, facts })
  })
}

/** The table that a file returns is named as `require` would name it. */
function returned(source: Source, node: Node): Write[] {
  const [value] = partsOf(partsOf(node)[0])
  const name = /([^/.]*)(?:\/init)?(?:\.[^/]*)?$/.exec(source.path)?.[1] ?? ''
  const isFiles = tableIn(value) && [...ancestorsOf(node)].length === 1
  return isFiles ? withFields({ path: [name], node, value }) : []
}

export function variablesOf(source: Source): Variables {
  const writes = source.root
    .descendantsOfType(['assignment_statement', 'return_statement'])
    .flatMap((node) => (node.type === 'return_statement' ? returned(source, node) : assignments(source, node)))
  const first = new Variables(source, writes, BRANCHING)
  // Replacing a table discards its keys.
  const replaced = writes.flatMap(({ path, node, isChange }): Write[] => {
    const holders = isChange
      ? []
      : path.slice(1).flatMap((_, index) => first.writesTo(path.slice(0, index + 1)).slice(-3))
    const later = holders.find((holder) => holder.isChange || holder.node.startIndex > node.startIndex)
    return later && later.node.type !== 'return_statement' ? [{ path, node: later.node, isChange: true }] : []
  })
  return new Variables(source, [...writes, ...replaced], BRANCHING)
}

export const resolve = (path: string[], { source, node }: Place): Value | undefined =>
  isInner(source, path, node) ? undefined : source.memo(variablesOf).valueOf(path, node)
