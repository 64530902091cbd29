import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { fileDeclaration, packagePath } from './constants.js'
import { receiverType, specsOf, visibilityOf } from './nodes.js'

/** A method is listed under its receiver's type. */
export function readFunctions(source: Source): Declaration[] {
  const byParent = new Map<string, Declaration>()
  for (const scope of source.captured('function')) {
    for (const member of scope.members) {
      // A method of an anonymous interface, as in a parameter's type, has no parent and no row.
      if (member.node.type === 'method_elem' && member.node.parent?.parent?.id !== scope.node.id) continue
      const name = receiverType(member.node) ?? scope.name
      const path = [...packagePath(source), name].filter(Boolean)
      const declaration = byParent.get(name) ?? { ...scope, name, path, members: [], partial: true }
      declaration.members.push({ ...member, visibility: visibilityOf(member.name) })
      byParent.set(name, declaration)
    }
  }
  return [...byParent.values()]
}

export function readImports(source: Source): Declaration[] {
  const statements = source.root.namedChildren.filter(({ type }) => type === 'import_declaration')
  const members = statements.flatMap((statement) =>
    specsOf(statement).map(
      (spec): Member => ({
        name: fieldOf(spec, 'path')?.text.slice(1, -1) ?? '',
        modifiers: fieldOf(spec, 'name')?.text,
        nameAt: spec.startIndex,
        source,
        node: spec.parent?.id === statement.id ? statement : spec,
      }),
    ),
  )
  return members.length > 0 ? [fileDeclaration(source, members)] : []
}
