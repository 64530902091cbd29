import type { Node } from 'web-tree-sitter'
import { codeOf, initialisedBy } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Gap, Member, Source } from '../../model/index.js'
import { schemaFields } from './fields.js'
import { entriesOf, typeIn } from './lists.js'
import { atomOf, isOperator, type Module, modulesOf, option } from './outline.js'

/** The atoms and tagged tuples of a union, through the module's other types. */
function alternatives(source: Source, name: string, types: Map<string, Node>) {
  const members = new Map<string, Member>()
  const gaps: Gap[] = []
  const entered = new Set([name])
  const pending = [types.get(name)]
  for (let node = pending.pop(); node; node = pending.pop()) {
    const [tag, ...payload] = node.type === 'tuple' ? partsOf(node) : [node]
    const atom = atomOf(tag)
    const other = node.text.replace(/\(\)$/, '')
    if (atom !== undefined) {
      const parameters = payload.map((part) => codeOf(source, part)).join(', ')
      const signature = codeOf(source, node)
      members.set(signature, { name: atom, source, node, parameters, signature })
    } else if (isOperator(node, '|') || node.type === 'block') pending.push(...partsOf(node).reverse())
    else if (isOperator(node, '::')) pending.push(fieldOf(node, 'right'))
    else if (!types.has(other))
      gaps.push({ reason: `"${codeOf(source, node).slice(0, 60)}" is not an atom`, source, node })
    else if (!entered.has(other)) {
      entered.add(other)
      pending.push(types.get(other))
    }
  }
  return { members: [...members.values()], gaps }
}

/** `String.t() | nil` and `{:ok, t} | {:error, e}` are not enums, and are listed only when `symbol` names them. */
function unionsIn({ declaration: { source, path }, statements }: Module): Declaration[] {
  const found = statements.flatMap((statement) => {
    const type = typeIn(statement)
    return type ? { ...type, node: statement.node } : []
  })
  const types = new Map(found.map(({ name, body }) => [name, body]))
  return found.flatMap(({ name, node, body }) => {
    const { members, gaps } = alternatives(source, name, types)
    const hasAtom = members.some((member) => member.node.type.endsWith('atom'))
    const nested = gaps.length > 0 || !hasAtom || types.has(body.text.replace(/\(\)$/, ''))
    return members.length > 0 ? { name, path: [...path, name], source, node, members, gaps, nested, sealed: true } : []
  })
}

/** Ecto stores a bare atom as its name. */
function ectoEnumsIn(module: Module): Declaration[] {
  const { source, path } = module.declaration
  return schemaFields(module).flatMap(({ node, args }): Declaration[] => {
    const name = atomOf(args[0])
    if (name === undefined || !/\bEcto\.Enum\b/.test(args[1]?.text ?? '')) return []
    const { members, gaps } = entriesOf(source, option(args, 'values') ?? args.at(-1))
    const valued = members.map(({ given, ...member }) => ({ ...member, ...initialisedBy(source, given) }))
    return [{ name, path: [...path, name], source, node, members: valued, gaps, implicit: 'name', sealed: true }]
  })
}

/** A `@type` that repeats a field's values under its name is the same enum, and Ecto's has the stored values. */
export const readEnums = (source: Source): Declaration[] =>
  source.memo(modulesOf).flatMap((module) => {
    const fields = ectoEnumsIn(module)
    const unions = unionsIn(module).filter(({ name }) => !fields.some((other) => other.name === name))
    return [...unions, ...fields].sort((a, b) => a.node.startIndex - b.node.startIndex)
  })
