import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import type { Binding, Member, Place, Source, Value } from '../../model/index.js'
import { known } from '../../model/values.js'

/** A declaration or field of the project, or the dotted name of something in a package: `std.math.maxInt`. */
export type Meaning = { source: Source; node: Node } | string

const LONGEST_CHAIN = 32
const PATH = /^(?:@import\("([^"]*)"\)|(@This\(\)|\w+))((?:\.\w+)*)$/

export const isContainer = ({ type }: Node): boolean =>
  /^(?:source_file|(?:struct|enum|union|opaque)_declaration)$/.test(type)

export const unquoted = (name: string): string => name.replace(/^@"(.*)"$/, '$1')

export const nameNode = (node: Node): Node | undefined =>
  node.childForFieldName('name') ?? node.namedChildren.find(({ type }) => type === 'identifier')

export const nameOf = (node: Node): string => unquoted(nameNode(node)?.text ?? '_')

export function initialiserOf({ children }: Node): Node | undefined {
  const equals = children.findIndex(({ type }) => type === '=')
  return equals < 0 ? undefined : children.slice(equals + 1).find(({ type }) => type !== 'comment')
}

/** The parts of `a.b` or `@import("a.zig").b`; an imported path keeps its quotes. */
export function pathIn(text: string): string[] | undefined {
  const [, file, first = `"${file}"`, rest] = PATH.exec(text) ?? []
  return rest === undefined ? undefined : [first, ...rest.split('.').slice(1)]
}

const indexes = () => new Map<number, Map<string, Node>>()

function declaredIn(source: Source, holder: Node, name: string, asMember = false): Node | undefined {
  const kept = source.memo(indexes)
  let index = kept.get(holder.id)
  if (!index) {
    index = new Map()
    for (const child of holder.namedChildren) {
      if (child.type === 'container_field') index.set(`.${nameOf(child)}`, child)
      else if (/^(?:variable|function)_declaration$/.test(child.type)) index.set(nameOf(child), child)
    }
    kept.set(holder.id, index)
  }
  return index.get(name) ?? (asMember ? index.get(`.${name}`) : undefined)
}

/** Zig forbids shadowing, so parameters and captures need no look-up: no declaration shares their names. */
function firstPart(source: Source, from: Node, name: string): Meaning | undefined {
  if (name.startsWith('"')) {
    const path = name.slice(1, -1)
    const opened = path.endsWith('.zig') ? source.open(join(dirname(source.path), path)) : path
    return typeof opened === 'object' ? { source: opened, node: opened.root } : opened
  }
  for (let node: Node | null = from; node; node = node.parent) {
    if (!isContainer(node)) continue
    const found = name === '@This()' ? node : declaredIn(source, node, name)
    if (found) return { source, node: found }
  }
  return undefined
}

/** What a name means at a node, through imports and aliases such as `const Color = @import("a.zig").Color`. */
export function meaningOf(source: Source, from: Node, [first = '', ...rest]: string[], depth = 0): Meaning | undefined {
  let meaning = unaliased(firstPart(source, from, unquoted(first)), depth)
  for (const part of rest) {
    if (typeof meaning !== 'object') meaning &&= `${meaning}.${part}`
    else {
      const holder = isContainer(meaning.node) ? meaning.node : initialiserOf(meaning.node)
      const node = holder && isContainer(holder) && declaredIn(meaning.source, holder, unquoted(part), true)
      meaning = node ? unaliased({ source: meaning.source, node }, depth) : undefined
    }
  }
  return meaning
}

const aliases = () => new Map<number, Meaning | undefined>()

function unaliased(meaning: Meaning | undefined, depth: number): Meaning | undefined {
  if (typeof meaning !== 'object' || meaning.node.type !== 'variable_declaration') return meaning
  const { source, node } = meaning
  const kept = source.memo(aliases)
  if (!kept.has(node.id) && depth < LONGEST_CHAIN) {
    // Ends the recursion for a name that refers to itself.
    kept.set(node.id, undefined)
    const value = isConst(node) && !node.childForFieldName('type') ? initialiserOf(node) : undefined
    const path = value && !isContainer(value) ? pathIn(source.slice(value)) : undefined
    kept.set(node.id, path && meaningOf(source, node, path, depth + 1))
  }
  return kept.get(node.id) ?? meaning
}

export const isConst = ({ children }: Node): boolean => children.some(({ type }) => type === 'const')

function enumMembers(source: Source): Map<number, Binding> {
  const bind = (declaration: Binding['declaration']) =>
    declaration.members.map((member: Member) => [member.node.id, { declaration, member }] as const)
  return new Map(source.declarations('enum_variant').flatMap(bind))
}

/** The number behind an enum's member. */
export function tagValue(path: string[], { source, node }: Place): Value | undefined {
  const meaning = meaningOf(source, node, path)
  const binding = typeof meaning === 'object' ? meaning.source.memo(enumMembers).get(meaning.node.id) : undefined
  return binding && known(binding.member.source.valueOf(binding))
}

const values = () => new Map<number, Value | undefined>()

export function valueNamed(path: string[], place: Place): Value | undefined {
  const meaning = meaningOf(place.source, place.node, path)
  if (typeof meaning !== 'object' || meaning.node.type !== 'variable_declaration') return undefined
  const { source, node } = meaning
  const kept = source.memo(values)
  if (kept.has(node.id)) return kept.get(node.id)
  kept.set(node.id, undefined)
  const initialiser = isConst(node) ? initialiserOf(node) : undefined
  kept.set(node.id, initialiser && known(source.evaluate(initialiser, node, node.childForFieldName('type')?.text)))
  return kept.get(node.id)
}
