import type { Declaration, Source } from '../../../model/index.js'
import { siteIn } from '../names.js'
import { declarationOf } from '../rows.js'
import { type Bound, isInFunction, type Scope, scopesOf } from '../scopes.js'
import { enumOf } from './classes.js'
import { convertedEnum, functionalEnum } from './functional.js'
import { literalEnum } from './literals.js'

export function readEnums(source: Source): Declaration[] {
  return scopesOf(source)
    .filter((scope) => !isInFunction(scope))
    .flatMap((scope) => [...scope.bounds.flatMap((bound) => enumDeclaration(bound) ?? []), ...converted(scope)])
    .sort((a, b) => a.node.startIndex - b.node.startIndex)
}

/** The enum that a class statement or an assignment defines. */
export function enumDeclaration({ kind, inner, value, scope, name, node }: Bound): Declaration | undefined {
  if (kind === 'class' && inner) {
    const found = enumOf(inner)
    const rows = found?.members.map(({ row }) => row)
    return rows && { ...declarationOf(inner, rows), gaps: found?.gaps, sealed: true }
  }
  if (kind !== 'assignment' || !value) return undefined
  const content = functionalEnum(siteIn(scope, value)) ?? literalEnum(siteIn(scope, value))
  return content && { name, path: [...scope.path, name], source: scope.source, node, sealed: true, ...content }
}

function converted({ source, statements, path }: Scope): Declaration[] {
  if (path.length > 0 || !source.text.includes('._convert_(')) return []
  return statements.flatMap(({ node }) => {
    const found = node.firstNamedChild && convertedEnum({ source, node: node.firstNamedChild })
    return found ? { ...found, path: [found.name], source, node } : []
  })
}
