import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../model/index.js'
import { core, receiverType } from '../nodes.js'
import type { Definition } from './definitions.js'
import { packageWhere } from './packages.js'
import { definitionOf } from './resolve.js'

function indexMethods({ root }: Source): Map<string, Node> {
  const methods = root.namedChildren.filter(({ type }) => type === 'method_declaration')
  return new Map(methods.map((node) => [`${receiverType(node)}.${fieldOf(node, 'name')?.text}`, node]))
}

const answers = () => new Map<string, Place[]>()

/** A type's method, from any file of its package. Files for different builds may each define it. */
export function methodsOf(home: Source, type: string, name: string): Place[] {
  const key = `${type}.${name}`
  const kept = home.memo(answers)
  const declares = new RegExp(String.raw`\b${type}(?:\[.*\])?\s*\)\s*${name}\b`)
  const found =
    kept.get(key) ??
    packageWhere(home, (text) => text.includes(name) && declares.test(text), type).flatMap((source) => {
      const node = source.memo(indexMethods).get(key)
      return node ? { source, node } : []
    })
  kept.set(key, found)
  return found
}

const DEEPEST = 8

/** The type of `&T{}`, `new(T)`, a function's result, or a variable declared as one of these. */
export function typeOfValue(source: Source, written: Node, depth = 0): Place | undefined {
  const node = core(written)
  const located = (home: Source, type: Node | undefined) => type && { source: home, node: type }
  if (node.type === 'composite_literal') return located(source, fieldOf(node, 'type'))
  if (node.type === 'call_expression') {
    const callee = fieldOf(node, 'function')
    if (callee?.text === 'new') return located(source, partsOf(fieldOf(node, 'arguments'))[0])
    const called = definitionOf(source, callee)
    return called && located(called.source, resultOf(called.node))
  }
  const variable: Definition | undefined = depth < DEEPEST ? definitionOf(source, node) : undefined
  if (variable?.type) return located(variable.source, variable.type)
  return variable?.value && typeOfValue(variable.source, variable.value, depth + 1)
}

/** The type of a function's first result. */
export function resultOf(func: Node): Node | undefined {
  const result = fieldOf(func, 'result')
  return result?.type === 'parameter_list' ? fieldOf(partsOf(result)[0], 'type') : result
}
