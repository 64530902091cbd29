import type { Node } from 'web-tree-sitter'
import { gapAt } from '../../kit/rows/vocabulary.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { calledName } from './calls.js'
import { conditionsOf } from './guards.js'
import { importsOf } from './imports.js'
import { siteIn } from './names.js'
import { declarationOf, rowOf, visibilityOf } from './rows.js'
import { type Bound, isInFunction, moduleOf, type Scope, type Statement, scopesOf } from './scopes.js'
import { calleeOf, decoratorsOf, written } from './syntax.js'

const MODIFIER =
  /^(?:\w+\.)?(staticmethod|classmethod|property|cached_property|abstractmethod|overload|final|override|setter|deleter)$/

export function readFunctions(source: Source): Declaration[] {
  return scopesOf(source).flatMap((scope) => {
    const functions = isInFunction(scope) ? [] : scope.inners.filter(({ kind }) => kind === 'function')
    const rows = functions.flatMap((inner) => (inner.definition ? functionRow(inner.definition, inner) : []))
    // The engine skips syntax errors inside a function, which includes its signature.
    const broken = functions.filter(({ node, body }) =>
      node.children.some((part) => part.id !== body.id && part.hasError),
    )
    const gaps = broken.map((inner) => gapAt(inner, `The signature of "${inner.path.at(-1)}" has a syntax error`))
    return rows.length > 0 ? { ...declarationOf(scope, rows), gaps } : []
  })
}

function functionRow(bound: Bound, inner: Scope): Member {
  const text = (node: Node | undefined) => (node ? written(siteIn(inner, node)) : '')
  const { node } = inner
  const parameters = partsOf(fieldOf(node, 'parameters')).map(text).join(', ')
  const type = text(fieldOf(node, 'return_type'))
  const isAsync = node.firstChild?.type === 'async'
  const decorators = decoratorsOf(bound.node).flatMap((decorator) => {
    const name = calledName(siteIn(inner, decorator)) || calleeOf(decorator).text
    return MODIFIER.exec(name)?.[1] ?? []
  })
  const head = `${isAsync ? 'async ' : ''}def ${bound.name}${text(fieldOf(node, 'type_parameters'))}`
  return {
    ...rowOf(bound),
    parameters,
    type,
    signature: `${head}(${parameters})${type && ` -> ${type}`}`,
    modifiers: [...(isAsync ? ['async'] : []), ...decorators].join(' '),
    visibility: visibilityOf(bound.name),
  }
}

/** A row for each module that a statement imports from, wherever the statement appears. */
export function readImports(source: Source): Declaration[] {
  const rows = scopesOf(source).flatMap(({ statements }) => statements.flatMap(importRows))
  rows.sort((a, b) => a.node.startIndex - b.node.startIndex)
  return rows.length > 0 ? [declarationOf(moduleOf(source), rows)] : []
}

function importRows({ node, guards, scope: { source } }: Statement): Member[] {
  if (!/^(?:import|import_from|future_import)_statement$/.test(node.type)) return []
  const names = importsOf(node).map(({ level, module }) => '.'.repeat(level) + module.join('.'))
  const signature = written({ source, node })
  return [...new Set(node.type === 'future_import_statement' ? ['__future__'] : names)].map((name) => ({
    name,
    source,
    node,
    signature,
    conditions: conditionsOf(guards),
  }))
}
