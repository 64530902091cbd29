import type { Node } from 'web-tree-sitter'
import { branch } from '../../kit/syntax/conditions.js'
import type { Condition } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

/** The `when` conditions that enclose a node; undefined if one can never hold, like `when false:`. */
export function conditionsOn(node: Node): Condition[] | undefined {
  const conditions: Condition[] = []
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.type !== 'when' && outer.type !== 'conditional_declaration') continue
    const taken = inner.type.endsWith('_branch') ? inner : outer
    const passed = [outer, ...outer.childrenForFieldName('alternative')].filter(
      ({ startIndex }) => startIndex <= taken.startIndex,
    )
    for (const arm of passed.reverse()) {
      const test = oneLine(arm.childForFieldName('condition')?.text ?? 'true')
      const holds = arm.id === taken.id
      if (test === String(!holds)) return undefined
      const positive = /^not ([\w.]+(?:\([^()]*\))?)$/.exec(test)?.[1]
      if (test !== String(holds)) conditions.unshift(branch(positive ?? test, positive ? !holds : holds, 'not '))
    }
  }
  return conditions
}
