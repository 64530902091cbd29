import { fieldAt, parentOf, textOf } from '../../kit/syntax/places.js'
import type { Declaration, Member, Place, Source } from '../../model/index.js'
import { argumentsOf, is, keyFrom, part } from './syntax.js'

/** The module specifier of an `import`, an `export … from`, a `require()` or an `import()`. */
export function specifierOf(at: Place): Place | undefined {
  if (!is(at, 'call_expression')) return fieldAt(part(at, 'import_require_clause') ?? at, 'source')
  return /^(?:require|import)$/.test(textOf(fieldAt(at, 'function'))) ? argumentsOf(at)[0] : undefined
}

/**
 * The statement that wraps only this call, as in `const a = require('a')`. The import's comment is on that statement.
 */
function statementOf(at: Place): Place {
  const outer = parentOf(at)
  const isOnly = is(outer, 'lexical_declaration', 'variable_declaration') && outer?.node.namedChildCount === 1
  return outer && (isOnly || is(outer, 'variable_declarator', 'await_expression', 'expression_statement'))
    ? statementOf(outer)
    : at
}

export function readImports(source: Source): Declaration[] {
  const members: Member[] = []
  for (const node of source.root.descendantsOfType(['import_statement', 'export_statement', 'call_expression'])) {
    const at = { source, node }
    const specifier = specifierOf(at)
    if (!specifier) continue
    const isCall = is(at, 'call_expression')
    const modifiers = [
      is(at, 'export_statement') && 'export',
      /^\w+\s+type\s+(?!from\b)/.test(textOf(at)) && 'type',
      isCall && textOf(at).startsWith('import') && 'dynamic',
    ]
    members.push({
      ...(isCall ? statementOf(at) : at),
      name: keyFrom(specifier) ?? textOf(specifier),
      nameAt: specifier.node.startIndex,
      modifiers: modifiers.filter(Boolean).join(' '),
    })
  }
  return members.length > 0 ? [{ name: '', path: [], source, node: source.root, members, partial: true }] : []
}
