import type { Node } from 'web-tree-sitter'
import { typePath } from '../../kit/names/class-rules.js'
import { wordPattern } from '../../kit/names/packages.js'
import { valueOfName } from '../../kit/names/qualified.js'
import { firstOf } from '../../kit/names/types.js'
import { childrenOfType } from '../../kit/syntax/nodes.js'
import type { Binding, Place, Source, Value } from '../../model/index.js'
import { enumOf } from './cases.js'
import { declarationOf, type Property, propertiesOf } from './properties.js'
import { rawStructOf } from './raw-values.js'
import { allParts, isFilePrivate, moduleFiles, type Part, partsNamed } from './types.js'

const nonEmpty = <T>(list: T[]) => (list.length > 0 ? list : undefined)

/** The scopes to search for a name, innermost first. */
const outwards = (scope: string[]) => [...scope.map((_, index) => scope.slice(0, scope.length - index)), []]

/** Whether the enclosing function has a parameter or variable of this name, in any block. */
function isLocal(name: string, source: Source, node: Node): boolean {
  let outermost = node
  while (outermost.parent && source.isLocal(outermost)) outermost = outermost.parent
  if (outermost.id === node.id) return false
  return (outermost.parent?.type.endsWith('_declaration') ? outermost.parent : outermost)
    .descendantsOfType(['pattern', 'parameter', 'lambda_parameter'])
    .some((binder) => childrenOfType(binder, 'simple_identifier').some(({ text }) => text === name))
}

/** Looks a name up in a type or, with an empty path, in the module. Other files are read only if this file lacks it. */
function declared(source: Source, path: string[], inPart: (part: Part) => Binding[], name: string) {
  const elsewhere = () =>
    path.length > 0
      ? allParts(source, path)
      : moduleFiles(source, wordPattern(name, String.raw`\b(?:let|var)\s+`)).flatMap((file) => partsNamed(file, []))
  const isVisible = ({ member }: Binding) => member.source === source || !isFilePrivate(member.node)
  return nonEmpty(partsNamed(source, path).flatMap(inPart)) ?? nonEmpty(elsewhere().flatMap(inPart).filter(isVisible))
}

/** A type's own property, or one of a class or protocol of the module that it inherits from. */
function propertyOf(source: Source, start: string[], name: string): Binding[] | undefined {
  const inPart = (part: Part) =>
    propertiesOf(part).flatMap((member) =>
      member.name === name ? { declaration: declarationOf(part, []), member } : [],
    )
  const paths = new Map([[start.join(), start]])
  for (const path of paths.values()) {
    const found = declared(source, path, inPart, name)
    if (found || path.length === 0) return found
    for (const base of allParts(source, path).flatMap(({ bases }) => bases.map(typePath)))
      if (base.length > 0) paths.set(base.join(), base)
  }
  return undefined
}

function caseOf(source: Source, path: string[], name: string): Binding[] | undefined {
  const inPart = (part: Part) => {
    const declaration = enumOf(part) ?? rawStructOf(part)
    return declaration?.members.flatMap((member) => (member.name === name ? { declaration, member } : [])) ?? []
  }
  return path.length > 0 ? declared(source, path, inPart, name) : undefined
}

export function resolve(written: string[], { source, node }: Place): Value | undefined {
  const isRaw = written.length > 1 && written.at(-1) === 'rawValue'
  const path = isRaw ? written.slice(0, -1) : written
  const [first = ''] = path
  if (isLocal(first, source, node)) return undefined
  const scope = source.scopeOf(node)
  const [holder, name] = [path.slice(0, -1), path.at(-1) ?? '']
  const find = (type: string[]) => (isRaw ? caseOf : propertyOf)(source, type, name)
  const isSelf = first === 'Self' || first === 'self'
  const found =
    holder.length === 0
      ? firstOf(outwards(scope), find)
      : firstOf(
          isSelf ? [[...scope, ...holder.slice(1)]] : outwards(scope).map((outer) => [...outer, ...holder]),
          (type) =>
            partsNamed(source, type).length > 0 || allParts(source, type).length > 0 ? (find(type) ?? []) : undefined,
        )
  return found && (isRaw || found.every(({ member }) => (member as Property).isLet)) ? valueOfName(found) : undefined
}
