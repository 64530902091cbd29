import type { Node } from 'web-tree-sitter'
import type { Binding, Declaration, Place, Source } from '../../model/index.js'
import { childOfType } from '../syntax/nodes.js'
import { type ClassType, hasModifier, typePath } from './class-rules.js'
import { filesMatching, wordPattern } from './packages.js'
import { firstOf, type TypeFinder } from './types.js'

/** What is found for a name that is, or may be, something whose definition can't be read. */
const OUT_OF_SIGHT: Binding[] = []

const localNames = () => new Map<number, Set<string>>()

/** Finds the field, property or enum member that a name means. */
export class VariableFinder {
  constructor(readonly types: TypeFinder) {}

  private readonly enums = (source: Source) => indexed(this.types.rules.enums(source))
  private readonly variables = (source: Source) => indexed(this.types.rules.variables(source))

  /** The definitions of a name; nothing where the project's code does not seem to declare it. */
  find(path: string[], place: Place): Binding[] | undefined {
    const { source, node } = place
    const [first = '', ...rest] = path
    if (this.isLocal(first, place)) return OUT_OF_SIGHT
    if (rest.length === 0) return this.inScope(first, place)
    const name = path.at(-1) ?? ''
    const holder = path.slice(0, -1)
    const type = this.types.find(holder, source, node)
    return type ? (this.memberOf(type, name) ?? OUT_OF_SIGHT) : this.inPackage(holder, name, place)
  }

  /** A type's own or inherited member. */
  memberOf(type: ClassType, name: string): Binding[] | undefined {
    const inherited = (base: ClassType) => {
      const found = this.declaredBy(base, name)
      const isPrivate = found?.every(({ member }) => hasModifier(member, 'private'))
      return isPrivate && base.path.join() !== type.path.join() ? undefined : found
    }
    return this.declaredBy(type, name) ?? firstOf(this.types.lineage(type).types, inherited)
  }

  private inScope(name: string, place: Place): Binding[] | undefined {
    const { source, node } = place
    const { rules } = this.types
    let mayBeInherited = false
    for (const type of this.types.around(source, node)) {
      const found = this.memberOf(type, name)
      if (found) return mayBeInherited ? OUT_OF_SIGHT : found
      mayBeInherited ||= this.types.lineage(type).lost.some(({ base }) => !rules.isBare(typePath(base).at(-1) ?? ''))
    }
    const imports = rules.imports(source, node)
    const imported = (holder: string[], member: string) => {
      const type = this.types.qualified(holder, source, node)
      return type ? this.memberOf(type, member) : this.inPackage(holder, member, place)
    }
    const named = imports.find((candidate) => candidate.name === name)
    if (named) return imported(named.path.slice(0, -1), named.path.at(-1) ?? '') ?? OUT_OF_SIGHT
    const found =
      this.inPackage(this.types.packageAt(source, node), name, place) ??
      firstOf(imports, (candidate) => (candidate.name ? undefined : imported(candidate.path, name)))
    return found && mayBeInherited && !rules.topLevel ? OUT_OF_SIGHT : found
  }

  private inPackage(target: string[], name: string, { source, node }: Place): Binding[] | undefined {
    if (!this.types.rules.topLevel) return undefined
    const key = [...target, name].join('.')
    const visibleIn = (file: Source) => {
      const found = file.memo(this.variables).get(key)
      return found?.some(({ member }) => hasModifier(member, 'private')) && file !== source ? undefined : found
    }
    const declares = wordPattern(name, String.raw`\bva[lr]\s+`)
    return (
      visibleIn(source) ??
      firstOf(this.types.folders(target, source, node), (folder) =>
        firstOf(filesMatching(source, folder, declares), visibleIn),
      )
    )
  }

  private declaredBy({ source, path, node }: ClassType, name: string): Binding[] | undefined {
    const key = [...path, name].join('.')
    const isEnum = node.children.some(({ type }) => type === 'enum')
    return (isEnum ? source.memo(this.enums).get(key) : undefined) ?? source.memo(this.variables).get(key)
  }

  /** Whether the function around the place has a parameter or variable of this name, in whichever of its blocks. */
  private isLocal(name: string, { source, node, member }: Place): boolean {
    if (member) return false
    const { types, bodies, locals, identifiers } = this.types.rules
    let outermost: Node | undefined
    for (let next: Node | null = node; next?.parent; next = next.parent) {
      const holder = next.parent
      const isMember = bodies.includes(holder.type) || types.includes(holder.type) || !holder.parent
      if (isMember && !source.isLocal(next)) {
        outermost = next
        break
      }
    }
    if (!outermost || types.includes(outermost.type) || /^(?:field|property|enum)_/.test(outermost.type)) return false
    const kept = source.memo(localNames)
    const nameOf = (local: Node) =>
      (local.childForFieldName('name') ?? childOfType(local, ...identifiers) ?? local).text
    if (!kept.has(outermost.id)) kept.set(outermost.id, new Set(outermost.descendantsOfType(locals).map(nameOf)))
    return kept.get(outermost.id)?.has(name) === true
  }
}

function indexed(declarations: Declaration[]): Map<string, Binding[]> {
  const index = new Map<string, Binding[]>()
  for (const declaration of declarations) {
    for (const member of declaration.members) {
      const key = [...declaration.path, member.name].join('.')
      index.set(key, [...(index.get(key) ?? []), { declaration, member }])
    }
  }
  return index
}
