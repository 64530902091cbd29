import type { Node } from 'web-tree-sitter'
import { branch } from '../../kit/syntax/conditions.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Condition, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

export const SCOPES = ['struct', 'union', 'class', 'interface', 'template', 'mixin_template'].map(
  (kind) => `${kind}_declaration`,
)
export const VISIBILITY = /^(?:private|package|protected|public|export)\b/
const ATTRIBUTE =
  /^(?:private|package|protected|public|export|static|final|abstract|override|synchronized|const|immutable|shared|gshared|extern|nothrow|pure|ref|auto|scope|storage_class|type_ctor|\w+_attribute)$/

/** What a declaration inherits from its enclosing labels, blocks and conditions. */
interface Context {
  /** The enclosing struct, class or template, or else the file. An unnamed union does not count. */
  holder: Node
  attributes: Node[]
  conditions: Condition[]
}

export interface Item extends Context {
  node: Node
}

export const isAttribute = ({ type }: Node): boolean => ATTRIBUTE.test(type)

/**
 * Every declaration outside function bodies. A query can't give these: `private:` and `version (A):` reach to the end
 * of their block, and the grammar has no node for `private { … }`.
 */
export function outlineOf(source: Source): Item[] {
  const items: Item[] = []

  function walk(children: Node[], outer: Context): void {
    const enclosing: Context[] = []
    let context = outer
    let pending: Node[] = []
    for (const node of children) {
      const here = pending.length > 0 ? { ...context, attributes: [...context.attributes, ...pending] } : context
      if (node.type === 'comment') continue
      if (isAttribute(node)) {
        pending.push(node)
        continue
      }
      pending = []
      if (node.type === '{') enclosing.push(context)
      if (node.type === '{' || node.type === ':') context = here
      else if (node.type === '}') context = enclosing.pop() ?? outer
      else if (node.type === 'attribute_declaration') {
        context = { ...here, attributes: [...here.attributes, ...node.namedChildren] }
      } else if (node.isNamed) visit(node, here)
    }
  }

  function visit(node: Node, context: Context): void {
    if (node.type === 'module_def' || node.type === 'pragma_declaration') walk(node.children, context)
    else if (node.type === 'conditional_declaration') branches(node, context)
    else items.push({ ...context, node })
    if (!SCOPES.includes(node.type)) return
    const body = childOfType(node, 'aggregate_body')?.children ?? node.children.slice(node.children.findIndex(isBrace))
    walk(
      body,
      childOfType(node, 'identifier') ? { holder: node, attributes: [], conditions: context.conditions } : context,
    )
  }

  function branches({ children }: Node, context: Context): void {
    const start = children.findIndex(({ type }) => type === 'condition')
    const otherwise = children.findIndex(({ type }) => type === 'else')
    const test = testOf(source, children[start] as Node)
    const attributes = [...context.attributes, ...children.slice(0, start).filter(isAttribute)]
    for (const holds of otherwise < 0 ? [true] : [true, false]) {
      if (test === !holds) continue
      const conditions = typeof test === 'string' ? [...context.conditions, branch(test, holds)] : context.conditions
      const side = holds
        ? children.slice(start + 1, otherwise < 0 ? undefined : otherwise)
        : children.slice(otherwise + 1)
      walk(side, { ...context, attributes, conditions })
    }
  }

  walk(source.root.children, { holder: source.root, attributes: [], conditions: [] })
  return items
}

const isBrace = ({ type }: Node) => type === '{'

function testOf(source: Source, condition: Node): string | boolean {
  const written = oneLine(source.slice(condition))
  const test = /^static\s+if\s*\(\s*(.*?)\s*\)$/.exec(written)?.[1] ?? written.replace(/\s/g, '')
  if (/^(?:version\(none\)|false|0)$/.test(test)) return false
  return /^(?:version\(all\)|true|1)$/.test(test) || test
}
