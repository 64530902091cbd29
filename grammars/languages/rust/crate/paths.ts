import { fieldAt, isSame, textOf } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { conditionsOn, exclude } from '../syntax/conditions.js'
import { childrenOf, nameOf, segmentsOf } from '../syntax/item.js'
import { openCrate, packageOf } from './manifest.js'
import { isModule, lineageOf, moduleAround, modulesOf, parentOf, rootOf } from './modules.js'
import { type Import, type Namespace, scopeOf } from './scope.js'

/** What a path refers to: an item, or the path of something outside the project. An empty path is unknown. */
export type Target = Place | { outside: string[] }

const UNKNOWN: Target = { outside: [] }
const STANDARD = /^(?:std|core|alloc|[iu](?:\d+|size)|f32|f64|char|bool|str)$/
const DEEPEST = 200

export const isItem = (target: Target | undefined): target is Place => target !== undefined && 'node' in target

const distinct = (targets: Target[]) => [
  ...new Map(
    targets.map((found) => [isItem(found) ? `${found.source.path} ${found.node.id}` : found.outside.join(), found]),
  ).values(),
]

const answers = () => new Map<string, Target[]>()

/** Everything that a path may refer to at a place. There are several targets where that depends on a `cfg`. */
export function resolvePath(path: string[], place: Place, namespace: Namespace): Target[] {
  // Siblings see the same names, so they share a cache entry. A recursive look-up gets `UNKNOWN`.
  const kept = place.source.memo(answers)
  const key = `${namespace} ${place.node.parent?.id} ${path}`
  if (!kept.has(key)) kept.set(key, [UNKNOWN]).set(key, new Search(place.source).path(path, place, namespace))
  const targets = kept.get(key) ?? []
  if (targets.length < 2) return targets
  const assumed = conditionsOn(place)
  return targets.filter((target) => !isItem(target) || !exclude(conditionsOn(target), assumed))
}

/** The item that a written path means in every build. */
export function resolveItem(text: string, place: Place, namespace: Namespace): Place | undefined {
  const [only, ...others] = resolvePath(segmentsOf(text), place, namespace)
  return others.length === 0 && isItem(only) ? only : undefined
}

export const implsIn = (source: Source): Place[] =>
  source.root.descendantsOfType('impl_item').map((node) => ({ source, node }))

export function lastSegment(item: Place | undefined): string | undefined {
  return item && segmentsOf(textOf(item)).at(-1)
}

/** The `impl` blocks of a type, in its own file and in `other`. */
export function implsOf(type: Place, other = type.source): Place[] {
  const name = nameOf(type)
  return [...new Set([type.source, other])]
    .flatMap((source) => source.memo(implsIn))
    .filter((impl) => {
      const written = fieldAt(impl, 'type')
      return written && lastSegment(written) === name && isSame(resolveItem(textOf(written), impl, 'type'), type)
    })
}

export function declaredIn(holder: Place, name: string, namespace: Namespace = 'value'): Place[] {
  const body = fieldAt(holder, 'body')
  return (body && scopeOf(body)[namespace].get(name)) ?? []
}

const MANY_GLOBS = 16

/** Indexes into a module's glob imports: those that provide each name, and (`open`) those that may provide any. */
interface GlobIndex {
  byName: Map<string, number[]>
  open: number[]
}

const globIndexes = () => new Map<number, GlobIndex | undefined>()

const isPublic = ({ node }: Place) => node.firstNamedChild?.type === 'visibility_modifier'

/** One path resolution. It remembers the look-ups in progress, since modules can import each other in cycles. */
class Search {
  private readonly asked = new Map<string, Target[]>()
  private depth = 0

  constructor(private readonly origin: Source) {}

  path(path: string[], place: Place, namespace: Namespace): Target[] {
    const [first, ...rest] = path
    if (first === undefined || this.depth > DEEPEST) return [UNKNOWN]
    this.depth++
    const at = (index: number) => (index === rest.length ? namespace : 'type')
    let targets = first === '' ? [] : this.first(first, place, at(0))
    for (const [index, name] of rest.entries()) {
      targets =
        first === '' && index === 0
          ? this.global(name, place, at(1))
          : targets.flatMap((target) => this.step(target, name, at(index + 1)))
    }
    this.depth--
    return distinct(targets)
  }

  private first(name: string, place: Place, namespace: Namespace): Target[] {
    const { source } = place
    if (name === 'self') return [moduleAround(place)]
    if (name === 'super') return [parentOf(moduleAround(place)) ?? UNKNOWN]
    if (name === 'crate') return [rootOf(moduleAround(place)) ?? UNKNOWN]
    for (let node = place.node.parent; node; node = node.parent) {
      const outer = { source, node }
      if (childrenOf(fieldAt(outer, 'type_parameters')).some((parameter) => nameOf(parameter) === name))
        return [UNKNOWN]
      if (name === 'Self') {
        if (/^(?:enum|struct)_item$/.test(node.type)) return [outer]
        const type = node.type === 'impl_item' && fieldAt(outer, 'type')
        if (type) return this.path(segmentsOf(textOf(type)), outer, 'type')
      } else if (node.type === 'block') {
        const found = this.inside(outer, name, namespace)
        if (found.length > 0) return found
      } else if (node.type === 'declaration_list' && isModule(outer)) break
    }
    if (name === 'Self') return [UNKNOWN]
    const module = moduleAround(place)
    const isStandard = STANDARD.test(name) && !scopeOf(module).type.has(name) && !scopeOf(module).imports.has(name)
    if (isStandard) return [{ outside: [name] }]
    const found =
      place.node.type === 'use_declaration' && isOldEdition(source) ? [] : this.inside(module, name, namespace)
    return found.length > 0 ? found : this.global(name, place, namespace)
  }

  /** Resolves a crate's name or, in the 2015 edition, an item of the crate's root. */
  private global(name: string, place: Place, namespace: Namespace): Target[] {
    if (STANDARD.test(name)) return [{ outside: [name] }]
    const root = isOldEdition(place.source) && rootOf(moduleAround(place))
    const found = root ? this.inside(root, name, namespace) : []
    if (found.length > 0) return found
    const source = namespace === 'type' && /^[a-z]/.test(name) && openCrate(place.source, name)
    return [source ? { source, node: source.root } : { outside: [name] }]
  }

  private step(target: Target, name: string, namespace: Namespace): Target[] {
    if (!isItem(target)) return [target.outside.length > 0 ? { outside: [...target.outside, name] } : UNKNOWN]
    const aliased = target.node.type === 'type_item' && fieldAt(target, 'type')
    if (aliased)
      return this.once(target, `alias ${name}`, () =>
        this.path([...segmentsOf(textOf(aliased)), name], target, namespace),
      )
    if (name === 'super') return [parentOf(target) ?? UNKNOWN]
    if (target.node.type.endsWith('_item')) return this.associated(target, name, namespace)
    return this.inside(target, name, namespace)
  }

  private associated(type: Place, name: string, namespace: Namespace): Target[] {
    const variants = type.node.type === 'enum_item' ? declaredIn(type, name) : []
    if (variants.length > 0) return variants
    const impls = implsOf(type, this.origin).filter((impl) => declaredIn(impl, name, namespace).length > 0)
    const inherent = impls.filter((impl) => !fieldAt(impl, 'trait'))
    const found = (inherent.length > 0 ? inherent : impls).flatMap((impl) => declaredIn(impl, name, namespace))
    // `impl Page<u8>` and `impl Page<u16>` may both have the name, and so may two traits.
    return found.length === 1 || (found.length > 1 && found.every(isGuarded)) ? found : [UNKNOWN]
  }

  /** Looks a name up in a module or block. For a glob import, only what `importer` can see is found. */
  private inside(holder: Place, name: string, namespace: Namespace, importer?: Place): Target[] {
    const seesAll = !importer || lineageOf(importer).some((outer) => isSame(outer, holder))
    return this.once(holder, `${name} ${namespace} ${seesAll}`, () => {
      const scope = scopeOf(holder)
      const isVisible = (item: Place) => seesAll || isPublic(item)
      const items = scope[namespace].get(name) ?? []
      const imports = scope.imports.get(name) ?? []
      const own = items.filter(isVisible).flatMap((item) => (item.node.type === 'mod_item' ? modulesOf(item) : [item]))
      if (items.some((item) => !isGuarded(item))) return own
      const imported = imports
        .filter(({ declaration }) => isVisible(declaration))
        .flatMap(({ path, declaration }) => this.path(path, declaration, namespace))
      // A module's own name shadows a glob's, but only in the builds that have it.
      if (imported.length > 0 && imports.some(({ declaration }) => !isGuarded(declaration)))
        return [...own, ...imported]
      const globs = this.globsFor(holder, name).filter(({ declaration }) => isVisible(declaration))
      return distinct([...own, ...imported, ...this.throughGlobs(globs, name, namespace)])
    })
  }

  /** The globs of a module that may bring in a name. A crate's root may have one for each of a thousand modules. */
  private globsFor(holder: Place, name: string): Import[] {
    const globs = scopeOf(holder).imports.get('*') ?? []
    if (globs.length < MANY_GLOBS) return globs
    const kept = holder.source.memo(globIndexes)
    // While the index is being built, the globs are searched one by one.
    if (!kept.has(holder.node.id))
      kept.set(holder.node.id, undefined).set(holder.node.id, this.indexGlobs(holder, globs))
    const index = kept.get(holder.node.id)
    return index
      ? [...(index.byName.get(name) ?? []), ...index.open].sort((a, b) => a - b).map((at) => globs[at] as Import)
      : globs
  }

  private indexGlobs(holder: Place, globs: Import[]): GlobIndex {
    const index: GlobIndex = { byName: new Map(), open: [] }
    const lineage = lineageOf(holder)
    for (const [at, glob] of globs.entries()) {
      const [origin, another] = this.originsOf(glob)
      const isPlain = !another && isItem(origin) && isModule(origin) && !lineage.some((outer) => isSame(outer, origin))
      const scope = isPlain ? scopeOf(origin) : undefined
      if (!scope || scope.imports.get('*')?.some(({ declaration }) => isPublic(declaration))) index.open.push(at)
      else {
        for (const name of new Set([...scope.type.keys(), ...scope.value.keys(), ...scope.imports.keys()]))
          if (!index.byName.get(name)?.push(at)) index.byName.set(name, [at])
      }
    }
    return index
  }

  private throughGlobs(globs: Import[], name: string, namespace: Namespace): Target[] {
    const results = globs.map((glob) => {
      const origins = this.originsOf(glob)
      const found = origins.filter(isItem).flatMap((origin) => {
        if (origin.node.type === 'enum_item') return declaredIn(origin, name)
        return this.inside(origin, name, namespace, moduleAround(glob.declaration))
      })
      return { found, isBlind: !origins.every(isItem), isGuarded: () => isGuarded(glob.declaration) }
    })
    const finders = results.filter(({ found }) => found.length > 0)
    // Under another `cfg`, the name may come from a glob that can't be followed.
    const mayDiffer =
      finders.length > 0 &&
      finders.every((result) => result.isGuarded()) &&
      results.some((result) => result.isBlind && result.isGuarded())
    return [...finders.flatMap(({ found }) => found), ...(mayDiffer ? [UNKNOWN] : [])]
  }

  /** Every look-up passes through the same globs, so their targets are cached with the file. */
  private originsOf({ path, declaration }: Import): Target[] {
    const kept = declaration.source.memo(answers)
    const key = `${declaration.node.id} ${path}`
    if (!kept.has(key)) {
      kept.set(key, [])
      kept.set(key, new Search(declaration.source).path(path, declaration, 'type'))
    }
    return kept.get(key) ?? []
  }

  private once({ source, node }: Place, question: string, find: () => Target[]): Target[] {
    const key = `${source.path} ${node.id} ${question}`
    if (!this.asked.has(key)) this.asked.set(key, []).set(key, find())
    return this.asked.get(key) ?? []
  }
}

const guards = () => new Map<number, boolean>()

function isGuarded(item: Place): boolean {
  const kept = item.source.memo(guards)
  if (!kept.has(item.node.id)) kept.set(item.node.id, conditionsOn(item).length > 0)
  return kept.get(item.node.id) === true
}

function isOldEdition(source: Source): boolean {
  const entries = source.memo(packageOf)?.entries
  return !!entries && !entries.has('package.edition.workspace') && (entries.get('package.edition') ?? '2015') === '2015'
}
