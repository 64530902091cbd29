import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Source } from '../../../model/index.js'
import type { Definition } from '../names/definitions.js'
import { definitionsAt, importedName, PREDECLARED } from '../names/resolve.js'
import { core, pathOf } from '../nodes.js'
import type { Basis } from './arithmetic.js'
import { BASES, standardConstants } from './standard.js'

/** The limit on chains of names, which also ends cycles. */
const DEEPEST = 200

export interface NamedType {
  /** The name as written at the use: `Mode`, `time.Duration`. */
  written: string
  /** The definition, if it is in the project. */
  definition?: Definition
  /** The import path and name, if another package defines the type. */
  imported?: string
}

/** A type's underlying basic type; undefined if the name is not known to have one. */
export function basisOf(source: Source, path: string[], node: Node, depth = 0): Basis | undefined {
  const definitions = definitionsAt(source, path, node)
  if (definitions.length === 0) return BASES.get(importedName(source, path, node) ?? path.join('.'))
  const bases = definitions.map(({ kind, source: home, type }) => {
    const inner = kind === 'type' && type && depth < DEEPEST ? pathOf(core(type)) : undefined
    return inner && type && basisOf(home, inner, type, depth + 1)
  })
  return new Set(bases).size === 1 ? bases[0] : undefined
}

/**
 * The type that a name refers to. The alias `type Old = New` is `New`, but `type Kind = string` stays `Kind`, since
 * some write enums that way.
 */
function namedType(source: Source, node: Node, depth = 0): NamedType | undefined {
  const path = pathOf(core(node))
  if (!path) return undefined
  const [definition] = definitionsAt(source, path, node, 1)
  const target = definition?.node.type === 'type_alias' ? definition.type : undefined
  const aliased = definition && target && depth < DEEPEST ? namedType(definition.source, target, depth + 1) : undefined
  if (aliased?.definition && !aliased.imported) return aliased
  return { written: path.join('.'), definition, imported: importedName(source, path, node) }
}

const inferred = () => new Map<Definition, NamedType | undefined>()

/** A constant's declared or inferred type; undefined if it is untyped. */
export function typeOfConstant(constant: Definition, depth = 0): NamedType | undefined {
  const { source, type, value } = constant
  const kept = source.memo(inferred)
  if (!kept.has(constant)) {
    kept.set(constant, undefined)
    kept.set(constant, type ? namedType(source, type) : typeOfExpression(source, value, depth + 1))
  }
  return kept.get(constant)
}

function typeOfExpression(source: Source, node: Node | undefined, depth: number): NamedType | undefined {
  if (!node || depth > DEEPEST) return undefined
  const inner = (part: Node | undefined) => typeOfExpression(source, part, depth + 1)
  switch (node.type) {
    case 'parenthesized_expression':
    case 'unary_expression':
      return inner(partsOf(node)[0])
    case 'binary_expression': {
      const operator = fieldOf(node, 'operator')?.type ?? ''
      if (/^(?:[=!]=|[<>]=?)$/.test(operator)) return undefined
      return inner(fieldOf(node, 'left')) ?? (/^(?:<<|>>)$/.test(operator) ? undefined : inner(fieldOf(node, 'right')))
    }
    case 'call_expression': {
      const callee = fieldOf(node, 'function')
      const name = callee?.text ?? ''
      if (name === 'len' || name === 'cap') return { written: 'int' }
      if (name.startsWith('unsafe.')) return { written: 'uintptr' }
      if (name === 'min' || name === 'max') return partsOf(fieldOf(node, 'arguments')).map(inner).find(Boolean)
      // Any other call in a constant expression is a conversion.
      return callee && !/^(?:real|imag|complex)$/.test(name) ? namedType(source, callee) : undefined
    }
    default:
      return typeOfName(source, node, depth)
  }
}

function typeOfName(source: Source, node: Node, depth: number): NamedType | undefined {
  const path = pathOf(node)
  if (!path) return undefined
  const [constant] = definitionsAt(source, path, node, 1)
  if (!constant) {
    const imported = source.memo(standardConstants).get(importedName(source, path, node) ?? '')?.type
    return imported ? { written: imported.replace(/.*\//, ''), imported } : undefined
  }
  const type = constant.kind === 'const' ? typeOfConstant(constant, depth) : undefined
  if (!type || path.length === 1 || type.imported || PREDECLARED.test(type.written)) return type
  const qualified = [path[0] ?? '', type.written]
  return { ...type, written: qualified.join('.'), imported: importedName(source, qualified, node) }
}
