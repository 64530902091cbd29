import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { valueOfName } from '../../kit/names/qualified.js'
import { visibleUnder } from '../../kit/syntax/conditions.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Binding, Condition, Place, ScalarType, Source, Value } from '../../model/index.js'
import { signed, unsigned } from '../../model/values.js'
import { type Item, outlineOf, SCOPES } from './outline.js'
import { TYPES } from './types.js'

const LONGEST_CHAIN = 8

/** Opens a module by name. This file's own module name shows how far below the source root it is. */
function openModule(source: Source, name: string): Source | undefined {
  const depth = source.scopeOf(source.root).length - (source.path.endsWith('/package.d') ? 0 : 1)
  const path = join(dirname(source.path), '../'.repeat(Math.max(0, depth)), ...name.split('.'))
  return source.open(`${path}.d`) ?? source.open(`${path}/package.d`)
}

const importsOf = (source: Source) =>
  source.memo(outlineOf).filter(({ node, holder }) => node.type === 'import_declaration' && !holder.parent)

const isPublic = ({ node, attributes }: Item) => [...attributes, ...node.children].some(({ type }) => type === 'public')

/** The results of `find` in the modules that a file imports, and in their public imports. */
function inImports<T>(source: Source, name: string, given: Condition[], find: (module: Source) => T[]): T[] {
  const seen = new Set([source])
  const search = (importer: Source): T[] =>
    importer.memo(importsOf).flatMap((item) => {
      const { node, conditions } = item
      const binds = node.namedChildren.filter(({ type }) => type === 'import_bind')
      // An import that only some builds have may give a different value in each.
      const isCertain = conditions.every(({ test, holds }) =>
        given.some((own) => own.test === test && own.holds === holds),
      )
      if (!isCertain || (importer !== source && !isPublic(item)) || childOfType(node, 'static')) return []
      if (binds.length > 0 && !binds.some(({ text }) => text === name)) return []
      return node.namedChildren.flatMap((imported) => {
        const module =
          imported.type === 'imported' && !imported.text.includes('=') && openModule(importer, imported.text)
        if (!module || seen.has(module)) return []
        seen.add(module)
        const found = module.text.includes(name) ? find(module) : []
        return found.length > 0 ? found : search(module)
      })
    })
  return search(source)
}

function holdersOf(node: Node): Node[] {
  const holders: Node[] = []
  for (let outer = node.parent; outer; outer = outer.parent) if (SCOPES.includes(outer.type)) holders.push(outer)
  return holders
}

/** In `struct Box(int size)`, `size` shadows the module's `size`. */
const isParameter = (holders: Node[], name: string) =>
  holders.some((holder) => childOfType(holder, 'template_parameters')?.text.split(/\W+/).includes(name))

function definitionsOf(path: string[], { source, node, declaration, member }: Place): Binding[] {
  const [name = ''] = path
  const holders = holdersOf(node)
  if (isParameter(holders, name)) return []
  const scope = declaration?.path ?? source.scopeOf(node)
  // `enum Local { a = a }` takes its value from outside.
  const own = source.lookup(path, scope).filter((binding) => binding.member !== member)
  const top = source.scopeOf(source.root)
  if (own.some((binding) => binding.declaration.path.length - path.length >= top.length)) return own
  // A base class's member hides the module's.
  const base = holders.map((holder) => childOfType(holder, 'base_class')).find(Boolean)
  const inherited = base ? source.lookup([base.text, ...path], scope) : []
  if (inherited.length + own.length > 0) return inherited.length > 0 ? inherited : own
  return inImports(source, name, member?.conditions ?? [], (module) =>
    module.lookup(path, module.scopeOf(module.root)).filter((binding) => binding.member.visibility !== 'private'),
  )
}

export const valueNamed = (path: string[], place: Place): Value | undefined =>
  valueOfName(visibleUnder(definitionsOf(path, place), place.member?.conditions))

/** What each `alias` of a module refers to, and each enum's base type. */
function typeNames(source: Source): Map<string, string[]> {
  const names = new Map<string, string[]>()
  for (const { node, holder } of source.memo(outlineOf)) {
    const written = /^(?:alias|enum)_declaration$/.test(node.type) ? node.text : ''
    const [, name, type] = /\b(?:alias|enum)\s+(\w+)\s*[=:]\s*([^;{]*?)\s*[;{]/.exec(written) ?? []
    const [, oldType = type, oldName = name] = /\balias\s+(\w+)\s+(\w+)\s*;/.exec(written) ?? []
    const prefix = node.type === 'enum_declaration' ? 'enum ' : ''
    if (oldName && oldType) names.set(oldName, [...(names.get(oldName) ?? []), holder.parent ? '' : prefix + oldType])
  }
  return names
}

/** `isEnum` is set where the name leads through an enum, whose `max` is a member's and not its base type's. */
export function typeNamed(name: string, place: Place, depth = 0): (ScalarType & { isEnum?: boolean }) | undefined {
  if (Object.hasOwn(TYPES, name)) return TYPES[name]
  if (name.startsWith('enum ')) {
    const base = typeNamed(name.slice('enum '.length), place, depth)
    return base && { ...base, isEnum: true }
  }
  if (depth > LONGEST_CHAIN || !/^\w+$/.test(name) || /^(?:[wd]?string|bool|real)$/.test(name)) return undefined
  if (isParameter(holdersOf(place.node), name)) return undefined
  const find = (source: Source) => (source.memo(typeNames).get(name) ?? []).map((type) => ({ source, type }))
  const own = find(place.source)
  const [first, ...others] = own.length > 0 ? own : inImports(place.source, name, place.member?.conditions ?? [], find)
  // An alias may differ from one `version` to another.
  if (!first || others.some(({ type }) => type !== first.type)) return fixedWidth(name)
  return typeNamed(first.type, { source: first.source, node: first.source.root }, depth + 1) ?? fixedWidth(name)
}

/** The types of `core.stdc.stdint` that are the same on every target. */
function fixedWidth(name: string): ScalarType | undefined {
  const [, u, bits] = /^(u?)int(?:_least)?(8|16|32|64)_t$/.exec(name) ?? []
  return bits ? (u ? unsigned : signed)(Number(bits)) : undefined
}
