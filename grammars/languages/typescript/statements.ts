import type { Declaration, Member, Source } from '../../model/index.js'
import { type At, CLASSES, field, is, NAMESPACES, parts, textOf, unwrap } from './syntax.js'

/** A declaration, with the whole statement that `export` and `declare` make of it. */
export interface Statement extends At {
  whole: At
  exported: boolean
}

/** The statements directly in a file or block. */
export function statementsIn(block: At | undefined): Statement[] {
  return parts(block).flatMap((whole) => {
    let at = whole
    const exported = is(whole, 'export_statement')
    if (exported) at = field(at, 'declaration') ?? at
    const isGlobal = is(at, 'ambient_declaration') && is(parts(at)[0], 'statement_block')
    if (is(at, 'ambient_declaration', 'expression_statement')) at = parts(at)[0] ?? at
    return isGlobal ? statementsIn(at) : { ...at, whole, exported }
  })
}

/** The statements of a file and of its namespaces, in source order. */
export function outerStatements(source: Source): Statement[] {
  const within = (block: At | undefined): Statement[] =>
    statementsIn(block).flatMap((statement) =>
      is(statement, ...NAMESPACES) ? within(field(statement, 'body')) : statement,
    )
  return within({ source, node: source.root })
}

export const declaratorsOf = (statement: At): At[] =>
  is(statement, 'lexical_declaration', 'variable_declaration') ? parts(statement) : []

/** A statement, or one of its variables, that gives a name to something. */
export interface Named {
  name: At
  /** The declaration itself, or a variable's initialiser. */
  value: At
  statement: Statement
  declarator?: At
}

export function namedThings(source: Source): Named[] {
  return source.memo(outerStatements).flatMap((statement): Named[] => {
    const own = field(statement, 'name')
    if (own) return [{ name: own, value: statement, statement }]
    const assigned = is(statement, 'assignment_expression') ? field(statement, 'left') : undefined
    if (/^(?:module\.)?exports\.[\w$]+$/.test(textOf(assigned))) {
      const [name, value] = [field(assigned, 'property'), field(statement, 'right')]
      return name && value ? [{ name, value, statement: { ...statement, exported: true } }] : []
    }
    return declaratorsOf(statement).flatMap((declarator) => {
      const [name, value] = [field(declarator, 'name'), field(declarator, 'value')]
      return name && value && is(name, 'identifier') ? { name, value, statement, declarator } : []
    })
  })
}

/** What `export default` or `module.exports =` gives without a name. */
export function namelessExport(statement: Statement): At | undefined {
  if (is(statement, 'export_statement')) return field(statement, 'value')
  const assigns = is(statement, 'assignment_expression') && textOf(field(statement, 'left')) === 'module.exports'
  return assigns ? field(statement, 'right') : undefined
}

/** The classes of a file, each with its name. */
export function classesIn(source: Source): (At & { name: string })[] {
  const named = source.memo(namedThings).map(({ name, value }) => ({ ...unwrap(value), name: textOf(name) }))
  const nameless = source.memo(outerStatements).flatMap((statement) => {
    const value = namelessExport(statement)
    return value ? { ...value, name: textOf(field(value, 'name')) || 'default' } : []
  })
  return [...named, ...nameless].filter((at) => is(at, ...CLASSES))
}

/** Where a row stands. The comment above `const a = 1, b = 2` is that of `a`. */
export function placeOf({ whole }: Statement, declarator?: At): Pick<Member, 'source' | 'node' | 'span'> {
  const { source, node } = whole
  if (!declarator) return { source, node }
  const [before, after] = [declarator.node.previousSibling, declarator.node.nextSibling]
  if (before?.type === ',' || before?.type === 'comment') return declarator
  const span = { startIndex: node.startIndex, endIndex: declarator.node.endIndex }
  return after?.type === ',' ? { source, node, span } : { source, node }
}

/** What every declaration has, for a thing with this name. */
export const headOf = ({ source, node }: At, name: string): Pick<Declaration, 'name' | 'path' | 'source' | 'node'> => ({
  name,
  path: [...source.scopeOf(node), name],
  source,
  node,
})

/** Rows of the file and of its namespaces, a declaration for each. */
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

/** Each declaration where its first row stands. */
export const inSourceOrder = (declarations: Declaration[]): Declaration[] =>
  declarations.sort((a, b) => a.node.startIndex - b.node.startIndex)
