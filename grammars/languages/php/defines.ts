import type { Node } from 'web-tree-sitter'
import { childOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Condition, Gap, Member, Source } from '../../model/index.js'
import { oneLine, stringOf } from '../../model/values.js'

/** A condition as it reads without its parentheses. */
function tested(node: Node | null, holds: boolean): Condition {
  const inner = node?.type === 'parenthesized_expression' ? partsOf(node)[0] : node
  return { test: oneLine(inner?.text ?? ''), holds }
}

/** What must hold for `inner`, a child of `outer`, to run. */
function conditionsOn(outer: Node, inner: Node): Condition[] {
  const field = (name: string) => outer.childForFieldName(name)
  if (outer.type === 'binary_expression' && field('right')?.id === inner.id)
    return [tested(field('left'), /^(?:&&|and)$/i.test(field('operator')?.text ?? ''))]
  if (outer.type === 'case_statement' || outer.type === 'default_statement') {
    const subject = tested(outer.parent?.parent?.childForFieldName('condition') ?? null, true).test
    return [{ test: `${subject} == ${field('value')?.text ?? 'default'}`, holds: true }]
  }
  if (outer.type !== 'if_statement' || field('condition')?.id === inner.id) return []
  const branches = [outer, ...outer.childrenForFieldName('alternative')]
  const taken = branches.findLastIndex(({ startIndex }) => startIndex <= inner.startIndex)
  return branches
    .slice(0, taken + 1)
    .flatMap((branch, index) =>
      branch.type === 'else_clause' ? [] : tested(branch.childForFieldName('condition'), index === taken),
    )
}

/** The `if`, `switch`, `||` and `&&` around a node, outermost first. */
export function conditionsAt(node: Node): Condition[] {
  const conditions: Condition[] = []
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent)
    conditions.unshift(...conditionsOn(outer, inner))
  return conditions
}

/** In `if (!defined('A')) { define('A', 1); }` the comment often appears above the `if`. */
export function guardComment(source: Source, statement: Node): string | undefined {
  const block = statement.parent
  const guard = block?.namedChildCount === 1 ? block.parent : block
  const isGuard = guard?.type === 'if_statement' && !guard.childForFieldName('alternative')
  return (isGuard && !source.commentOn(statement) && source.commentOn(guard)) || undefined
}

/** `define()` makes a global constant wherever it is called. */
export function readDefines(source: Source): { members: Member[]; gaps: Gap[] } {
  const members: Member[] = []
  const gaps: Gap[] = []
  const calls = /\bdefine\s*\(/i.test(source.text) ? source.root.descendantsOfType('function_call_expression') : []
  for (const call of calls) {
    if (!/^\\?define$/i.test(call.firstChild?.text ?? '')) continue
    const passed = partsOf(childOfType(call, 'arguments'))
    const [key, value] = ['constant_name', 'value'].map((label, index) =>
      partsOf(passed.find((node) => node.childForFieldName('name')?.text === label) ?? passed[index]).at(-1),
    )
    // Evaluating any other name would recurse into these same constants.
    const isPlain = key && /^(?:__NAMESPACE__\s*\.\s*)?(?:'[^']*'|"[^"]*")$/.test(key.text)
    const name = isPlain ? stringOf(source.evaluate(key))?.replace(/^\\/, '') : undefined
    if (!key || !value || !name) {
      gaps.push({ reason: 'A constant is defined under a name that is computed', source, node: call })
      continue
    }
    let node = call
    while (node.parent?.type.endsWith('expression')) node = node.parent
    if (node.parent?.type === 'expression_statement') node = node.parent
    const [nameAt, expression] = [key.startIndex, source.slice(value)]
    members.push({
      name,
      nameAt,
      source,
      node,
      expression,
      conditions: conditionsAt(call),
      doc: guardComment(source, node),
    })
  }
  return { members, gaps }
}
