import { dirname } from 'pathe'
import type { Node } from 'web-tree-sitter'
import type { Source } from '../../model/index.js'
import { type ClassRules, type ClassType, typePath } from './class-rules.js'
import { fileNamed, filesMatching, folderOfPackage, foldersInProjects, wordPattern } from './packages.js'

const DECLARES = String.raw`\b(?:class|interface|enum|record|struct|object|trait)\s+[@\x60]?`

/** A type with all that it inherits from, nearest first. */
export interface Lineage {
  types: ClassType[]
  /** The bases that could not be found, as written, each with the type that names it. */
  lost: { base: string; of: ClassType }[]
}

const lineages = () => new Map<ClassType, Lineage>()
const searches = () => new Map<string, ClassType | undefined>()

/** Finds the type that a name means: in the file, its folder, and the folders of the packages that it imports. */
export class TypeFinder {
  constructor(readonly rules: ClassRules) {}

  private readonly index = (source: Source) => {
    const byNode = new Map<number, ClassType>()
    const byPath = new Map<string, ClassType[]>()
    for (const node of source.root.descendantsOfType(this.rules.types)) {
      const type = { source, node, path: source.scopeOf(node.lastChild ?? node) }
      byNode.set(node.id, type)
      const key = type.path.join('.')
      if (!source.isLocal(node)) byPath.set(key, [...(byPath.get(key) ?? []), type])
    }
    return { byNode, byPath }
  }

  all(source: Source): ClassType[] {
    return [...source.memo(this.index).byNode.values()]
  }

  /** The types around a node, innermost first; the node itself too, if it is one. */
  around(source: Source, node: Node | null): ClassType[] {
    const { byNode } = source.memo(this.index)
    const types: ClassType[] = []
    for (let next = node; next; next = next.parent) {
      const type = byNode.get(next.id)
      if (type) types.push(type)
    }
    return types
  }

  packageAt(source: Source, node: Node): string[] {
    return source.scopeOf(this.around(source, node).at(-1)?.node ?? node)
  }

  /** All parts of a type in its folder, this one first. */
  parts(type: ClassType): ClassType[] {
    if (!this.rules.isPartial?.(type.node)) return [type]
    return [type, ...this.namesakes(type, this.rules.arity?.(type.node)).filter((part) => part !== type)]
  }

  /** The type that a declaration names, with its type arguments: `Options<int>`. */
  written(text: string, source: Source, node: Node, header?: ClassType): ClassType | undefined {
    const found = this.find(typePath(text), source, node, header)
    const arity = found && this.rules.arity?.(found.node)
    // An alias has a name of its own, and brings its arguments with it.
    if (!found || arity === undefined || found.path.at(-1) !== typePath(text).at(-1)) return found
    return arity === arityOf(text) ? found : this.namesakes(found, arityOf(text))[0]
  }

  private namesakes({ source, path }: ClassType, arity: number | undefined): ClassType[] {
    const files = [source, ...filesMatching(source, dirname(source.path), wordPattern(path.at(-1) ?? '', DECLARES))]
    return files.flatMap((file) => this.declaredIn(file, path)).filter(({ node }) => this.rules.arity?.(node) === arity)
  }

  lineage(type: ClassType): Lineage {
    const kept = type.source.memo(lineages)
    let lineage = kept.get(type)
    if (lineage) return lineage
    // Finding a base may ask for this very lineage, and then sees as much as is known.
    lineage = { types: this.parts(type), lost: [] }
    kept.set(type, lineage)
    for (const of of lineage.types) {
      for (const base of this.rules.bases(of.node)) {
        const found = this.written(base, of.source, of.node, of)
        if (!found) lineage.lost.push({ base, of })
        else if (!lineage.types.includes(found)) lineage.types.push(...this.parts(found))
      }
    }
    return lineage
  }

  /** The type that a name means at a node. The members of `header` are not in scope in its own list of bases. */
  find(path: string[], source: Source, node: Node, header?: ClassType): ClassType | undefined {
    const [first, ...rest] = path
    if (first === undefined) return undefined
    const around = this.around(source, node).filter((type) => type !== header)
    const outer = firstOf(around, (type) => this.nested(type, first)) ?? this.findOutside(first, source, node)
    if (outer) return this.descend(outer, rest)
    return rest.length > 0 ? firstOf(this.prefixes(source, node), this.qualifier(path, source, node)) : undefined
  }

  /** The type with this full name. */
  qualified(path: string[], source: Source, node: Node): ClassType | undefined {
    const kept = source.memo(searches)
    const key = path.join('.')
    if (!kept.has(key)) kept.set(key, this.declaredIn(source, path)[0] ?? this.search(path, source, node))
    return kept.get(key)
  }

  /** The folders that may hold a package: this file's own, and those that its name points to. */
  folders(target: string[], source: Source, node: Node): string[] {
    const own = this.packageAt(source, node)
    const named = folderOfPackage(source, own, target)
    const near = [...(this.rules.freeFileNames ? [dirname(source.path)] : []), ...(named ? [named] : [])]
    return [...new Set([...near, ...(this.rules.dottedProjects ? foldersInProjects(source, own, target) : [])])]
  }

  private search(path: string[], source: Source, node: Node): ClassType | undefined {
    const name = path.at(-1) ?? ''
    const inFile = (file: Source | undefined) => file && this.declaredIn(file, path)[0]
    const near = firstOf(this.folders(path.slice(0, -1), source, node), (folder) => {
      const scans = this.rules.freeFileNames || folder === dirname(source.path)
      return (
        inFile(fileNamed(source, folder, name)) ??
        (scans ? firstOf(filesMatching(source, folder, wordPattern(name, DECLARES)), inFile) : undefined)
      )
    })
    const found = near ?? firstOf(this.rules.farFiles?.(name, source) ?? [], (file) => inFile(source.open(file)))
    const mayBeNested = !found && /^\p{Lu}/u.test(path.at(-2) ?? '')
    const outer = mayBeNested ? this.qualified(path.slice(0, -1), source, node) : undefined
    return outer ? this.nested(outer, name) : found
  }

  private findOutside(name: string, source: Source, node: Node): ClassType | undefined {
    const imports = this.rules.imports(source, node)
    const named = imports.find((candidate) => candidate.name === name)
    if (named) return this.qualified(named.path, source, node)
    const wildcards = imports.filter((candidate) => !candidate.name).map(({ path }) => path)
    const packages = this.rules.nestedPackages ? this.prefixes(source, node) : [this.packageAt(source, node)]
    return firstOf([...packages, ...wildcards], this.qualifier([name], source, node))
  }

  private qualifier(path: string[], source: Source, node: Node) {
    return (prefix: string[]) => this.qualified([...prefix, ...path], source, node)
  }

  /** What may appear before a name that starts with a package's. */
  private prefixes(source: Source, node: Node): string[][] {
    const own = this.rules.nestedPackages ? this.packageAt(source, node) : []
    return [...own.map((_, index) => own.slice(0, own.length - index)), []]
  }

  private nested(outer: ClassType, name: string): ClassType | undefined {
    const inside = ({ source, path }: ClassType) => this.declaredIn(source, [...path, name])[0]
    return inside(outer) ?? firstOf(this.lineage(outer).types, inside)
  }

  private descend(outer: ClassType, path: string[]): ClassType | undefined {
    return path.reduce<ClassType | undefined>((type, name) => type && this.nested(type, name), outer)
  }

  private declaredIn(source: Source, path: string[]): ClassType[] {
    return source.memo(this.index).byPath.get(path.join('.')) ?? []
  }
}

/** How many type arguments the last part of a name has: 2 for `Pair<int, List<(int, int)>>`. */
function arityOf(written: string): number {
  let depth = 0
  let count = 0
  for (const character of written) {
    if ('<(['.includes(character)) depth++
    else if ('>)]'.includes(character)) depth--
    if (depth === 0 && character === '.') count = 0
    if (depth === 1 && (character === '<' || character === ',')) count++
  }
  return count
}

/** The first thing that `find` gives; later candidates, which may open files, are not tried. */
export function firstOf<T, R>(candidates: T[], find: (candidate: T) => R | undefined): R | undefined {
  for (const candidate of candidates) {
    const found = find(candidate)
    if (found !== undefined) return found
  }
  return undefined
}
