import type { Node } from 'web-tree-sitter'
import { branch } from '../../kit/syntax/conditions.js'
import { ancestorsOf } from '../../kit/syntax/nodes.js'
import type { Condition, Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'
import { nameNode, nameOf } from './names.js'

/** A type inside a function is local, unless the function returns a type, which is how generics are written. */
function isExposed(node: Node): boolean {
  const line = [node, ...ancestorsOf(node)]
  return line.every((outer, index) => {
    if (outer.type === 'test_declaration' || outer.type === 'comptime_declaration') return false
    if (outer.type !== 'function_declaration' || line[index - 1]?.type !== 'block') return true
    return outer.childForFieldName('type')?.text === 'type'
  })
}

/** The nodes of these types that code elsewhere can name. */
export const exposed = (source: Source, types: string[]): Node[] =>
  source.root.descendantsOfType(types).filter(isExposed)

/** The branches that lead to a type, as in `const E = switch (os) { .linux => enum { … }, … }`. */
function conditionsOn(source: Source, node: Node): Condition[] {
  const line = [node, ...ancestorsOf(node)]
  const text = (part: Node | null | undefined) => (part ? oneLine(source.slice(part)) : '')
  const conditions = line.slice(1).flatMap((outer, index): Condition[] => {
    const inner = line[index] as Node
    const mark = (type: string) => outer.children.find((child) => child.type === type)
    if (outer.type === 'switch_case') {
      const labels = source.text.slice(outer.startIndex, mark('=>')?.startIndex).replace(/,?\s*$/, '')
      return [branch(`${text(outer.parent?.firstNamedChild)}: ${oneLine(labels)}`, true)]
    }
    const test = /^if_(?:type_)?expression$/.test(outer.type) ? outer.firstNamedChild : null
    if (!test || test.id === inner.id) return []
    return [branch(text(test), inner.startIndex < (mark('else')?.startIndex ?? outer.endIndex))]
  })
  return conditions.reverse()
}

export function memberAt(source: Source, node: Node): Member {
  return { name: nameOf(node), nameAt: nameNode(node)?.startIndex, source, node }
}

/** A Zig type is anonymous, and takes the name of the constant, field, parameter or function that holds it. */
export function declarationAt(source: Source, node: Node, members: Member[]): Declaration {
  const path = source.scopeOf(node)
  const conditions = conditionsOn(source, node)
  return { name: path.at(-1) ?? '', path, source, node, members: members.map((member) => ({ ...member, conditions })) }
}
