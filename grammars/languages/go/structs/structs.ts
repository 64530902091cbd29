import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Declaration, Member, Place, Source } from '../../../model/index.js'
import { oneLine } from '../../../model/values.js'
import { packagePath } from '../constants.js'
import { definitionOf } from '../names/resolve.js'
import { core, namesOf, pathOf, visibilityOf } from '../nodes.js'
import { readTags, type Tags, toAttribute } from './tags.js'

const DEEPEST = 16

export interface Field extends Member {
  typeNode: Node
  tags: Tags
  embedded: boolean
}

export interface Struct extends Declaration {
  members: Field[]
}

function fieldsOf(source: Source, node: Node): Field[] {
  const typeNode = fieldOf(node, 'type')
  if (!typeNode) return []
  const tags = readTags(fieldOf(node, 'tag')?.text ?? '')
  const names = namesOf(node).map((name) => ({ name: name.text, nameAt: name.startIndex }))
  const embedded = names.length === 0
  // The `*` of an embedded pointer is outside the type's node.
  const written = source.text.slice(embedded ? node.startIndex : typeNode.startIndex, typeNode.endIndex)
  const shared = {
    source,
    node,
    typeNode,
    tags,
    embedded,
    type: oneLine(written.replace(/\bstruct\s*\{\s*[^\s}][\s\S]*/, 'struct')),
    modifiers: embedded ? 'embedded' : undefined,
    attributes: tags.map(toAttribute),
  }
  return (embedded ? [{ name: pathOf(typeNode)?.at(-1) ?? '' }] : names)
    .filter(({ name }) => name !== '_')
    .map((named) => ({ ...shared, ...named, visibility: visibilityOf(named.name) }))
}

/** The name of `type T struct`, `var v struct` or `v := struct{…}{}`. */
function nameOf(node: Node): string {
  let holder = node.parent
  while (holder && /^(?:composite_literal|unary_expression|expression_list)$/.test(holder.type)) holder = holder.parent
  if (!holder || !/^(?:type_spec|type_alias|var_spec|short_var_declaration)$/.test(holder.type)) return ''
  return (fieldOf(holder, 'name') ?? partsOf(fieldOf(holder, 'left'))[0])?.text ?? ''
}

const structs = () => new Map<number, Struct>()

function structAt(source: Source, node: Node): Struct {
  const kept = source.memo(structs)
  const found = kept.get(node.id)
  if (found) return found
  const name = nameOf(node)
  const members = partsOf(partsOf(node)[0]).flatMap((declaration) => fieldsOf(source, declaration))
  const struct = { name, path: [...packagePath(source), name], source, node, members, sealed: true }
  kept.set(node.id, struct)
  return struct
}

/** The named structs of a file, including those inside functions. */
export const structsIn = (source: Source): Struct[] =>
  source.root
    .descendantsOfType('struct_type')
    .map((node) => structAt(source, node))
    .filter(({ name }) => name !== '')

export const readFields = (source: Source): Declaration[] =>
  structsIn(source)
    .filter(({ node }) => !source.isLocal(node))
    .map((struct) => ({
      ...struct,
      members: struct.members.map((member) => ({ ...member, key: wireName(member), hidden: isSkipped(member) })),
    }))

const encodings = ({ tags }: Field) => tags.filter(([key]) => /^(?:json|yaml|toml|mapstructure|xml)$/.test(key))
const isSkipped = (member: Field) => encodings(member).length > 0 && encodings(member).every(([, text]) => text === '-')
const wireName = (member: Field) =>
  encodings(member)
    .map(([, text]) => (text === '-' ? '' : text.split(',')[0]))
    .find(Boolean)

/** Follows a type through names and pointers. A type that the project does not define stays a name. */
export function underlying({ source, node }: Place, depth = 0): Place {
  const inner = core(node)
  const definition = depth < DEEPEST ? definitionOf(source, inner) : undefined
  return definition?.kind === 'type' && definition.type
    ? underlying({ source: definition.source, node: definition.type }, depth + 1)
    : { source, node: inner }
}

export function structOf(type: Place | undefined): Struct | undefined {
  const found = type && underlying(type)
  return found?.node.type === 'struct_type' ? structAt(found.source, found.node) : undefined
}

export const typeOfField = ({ source, typeNode }: Field): Place => ({ source, node: typeNode })
