import { fieldAt, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Declaration, Member, Place, Source } from '../../model/index.js'
import { CLASSES, is, NAMESPACES, unwrap } from './syntax.js'

/** A declaration, and its whole statement including `export` and `declare`. */
export interface Statement extends Place {
  whole: Place
  exported: boolean
}

/** The statements directly in a file or block. */
export function statementsIn(block: Place | undefined): Statement[] {
  return partsAt(block).flatMap((whole) => {
    let at = whole
    const exported = is(whole, 'export_statement')
    if (exported) at = fieldAt(at, 'declaration') ?? at
    const isGlobal = is(at, 'ambient_declaration') && is(partsAt(at)[0], 'statement_block')
    if (is(at, 'ambient_declaration', 'expression_statement')) at = partsAt(at)[0] ?? at
    return isGlobal ? statementsIn(at) : { ...at, whole, exported }
  })
}

/** The statements of a file and of its namespaces, in source order. */
export function outerStatements(source: Source): Statement[] {
  const within = (block: Place | undefined): Statement[] =>
    statementsIn(block).flatMap((statement) =>
      is(statement, ...NAMESPACES) ? within(fieldAt(statement, 'body')) : statement,
    )
  return within({ source, node: source.root })
}

export const declaratorsOf = (statement: Place): Place[] =>
  is(statement, 'lexical_declaration', 'variable_declaration') ? partsAt(statement) : []

/** A named declaration: a statement, or one of its variables. */
export interface Named {
  name: Place
  /** The declaration itself, or a variable's initialiser. */
  value: Place
  statement: Statement
  declarator?: Place
}

export function namedThings(source: Source): Named[] {
  return source.memo(outerStatements).flatMap((statement): Named[] => {
    const own = fieldAt(statement, 'name')
    if (own) return [{ name: own, value: statement, statement }]
    const assigned = is(statement, 'assignment_expression') ? fieldAt(statement, 'left') : undefined
    if (/^(?:module\.)?exports\.[\w$]+$/.test(textOf(assigned))) {
      const [name, value] = [fieldAt(assigned, 'property'), fieldAt(statement, 'right')]
      return name && value ? [{ name, value, statement: { ...statement, exported: true } }] : []
    }
    return declaratorsOf(statement).flatMap((declarator) => {
      const [name, value] = [fieldAt(declarator, 'name'), fieldAt(declarator, 'value')]
      return name && value && is(name, 'identifier') ? { name, value, statement, declarator } : []
    })
  })
}

/** The value of `export default …` or `module.exports = …`. */
export function namelessExport(statement: Statement): Place | undefined {
  if (is(statement, 'export_statement')) return fieldAt(statement, 'value')
  const assigns = is(statement, 'assignment_expression') && textOf(fieldAt(statement, 'left')) === 'module.exports'
  return assigns ? fieldAt(statement, 'right') : undefined
}

/** The classes of a file, each with its name. */
export function classesIn(source: Source): (Place & { name: string })[] {
  const named = source.memo(namedThings).map(({ name, value }) => ({ ...unwrap(value), name: textOf(name) }))
  const nameless = source.memo(outerStatements).flatMap((statement) => {
    const value = namelessExport(statement)
    return value ? { ...value, name: textOf(fieldAt(value, 'name')) || 'default' } : []
  })
  return [...named, ...nameless].filter((at) => is(at, ...CLASSES))
}

/** The extent of a row. The comment above `const a = 1, b = 2` belongs to `a`. */
export function placeOf({ whole }: Statement, declarator?: Place): Pick<Member, 'source' | 'node' | 'span'> {
  const { source, node } = whole
  if (!declarator) return { source, node }
  const [before, after] = [declarator.node.previousSibling, declarator.node.nextSibling]
  if (before?.type === ',' || before?.type === 'comment') return declarator
  const span = { startIndex: node.startIndex, endIndex: declarator.node.endIndex }
  return after?.type === ',' ? { source, node, span } : { source, node }
}

/** The fields that every `Declaration` has. */
export const headOf = (
  { source, node }: Place,
  name: string,
): Pick<Declaration, 'name' | 'path' | 'source' | 'node'> => ({
  name,
  path: [...source.scopeOf(node), name],
  source,
  node,
})

/** Groups rows into one declaration for the file and one for each namespace. */
export function byNamespace(source: Source, members: Member[]): Declaration[] {
  const declarations = new Map<string, Declaration>()
  for (const member of members) {
    const path = source.scopeOf(member.node)
    const key = path.join('.')
    let node = member.node
    while (node.parent && !NAMESPACES.includes(node.type)) node = node.parent
    const declaration = declarations.get(key) ?? {
      name: path.at(-1) ?? '',
      path,
      source,
      node,
      members: [],
      partial: !key,
    }
    declaration.members.push(member)
    declarations.set(key, declaration)
  }
  return [...declarations.values()]
}

export const inSourceOrder = (declarations: Declaration[]): Declaration[] =>
  declarations.sort((a, b) => a.node.startIndex - b.node.startIndex)
