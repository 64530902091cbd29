import { splitName } from '../../kit/names/qualified.js'
import { sumTypes, underTheirTypes } from '../../kit/rows/sums.js'
import { argumentsOf } from '../../kit/syntax/arguments.js'
import { codeOf, refine } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Gap, Member, Source } from '../../model/index.js'
import { withAttributes } from './attributes.js'

/** `module M : sig type t = A end = struct type t = A end` has one type, and its comments are in the signature. */
function once(declarations: Declaration[]): Declaration[] {
  const seen = new Set<string>()
  return declarations.filter(({ path, node, members }) => {
    const key = [...path, '', ...members.map(({ name }) => name)].join(' ')
    return members.length === 0 || node.parent?.parent?.type !== 'structure' || !seen.has(key) ? seen.add(key) : false
  })
}

export function readVariants(source: Source): Declaration[] {
  const own = sumTypes(source, (member) => {
    const payload = codeOf(source, member.node, { startIndex: member.captures?.name?.endIndex }).replace(/^\)\s*/, '')
    return {
      ...withAttributes(member),
      name: member.name.replace(/^`/, ''),
      ...(payload.startsWith(':')
        ? { parameters: '', type: payload.slice(1).trim() }
        : { parameters: payload.replace(/^of\s*/, '') }),
    }
  })
  const byNode = new Map(own.map((type) => [type.node.id, type]))
  const types: Declaration[] = []
  for (const type of source.captured('enum_variant')) types.push(withInherited(byNode.get(type.node.id) ?? type, types))
  return once(types)
}

/** ``[ colour | `Clear ]`` has the tags of `colour` too, which must be an earlier type of this file. */
function withInherited(type: Declaration, earlier: Declaration[]): Declaration {
  const { source, node } = type
  const body = fieldOf(node, 'body')
  if (body?.type !== 'polymorphic_variant_type') return type
  const own = new Map(type.members.map((member) => [member.node.id, member]))
  const gaps: Gap[] = []
  const members = partsOf(body).flatMap((part): Member[] => {
    const member = own.get(part.id)
    if (member || part.type === 'attribute') return member ? [member] : []
    const name = codeOf(source, part)
    const scope = source.scopeOf(node)
    const paths = [...scope, ''].map((_, depth) =>
      [...scope.slice(0, depth), ...splitName(name.split(' ').at(-1) ?? '')].join(),
    )
    const inherited = earlier.findLast(({ path }) => paths.includes(path.join()))
    gaps.push(...(inherited?.gaps ?? [{ reason: `"${name}" adds tags, but is not in this file`, source, node: part }]))
    return inherited?.members ?? []
  })
  return { ...type, members: [...new Map(members.map((member) => [member.name, member])).values()], gaps }
}

export function readFields(source: Source): Declaration[] {
  const records = refine(source.captured('field'), (member) => {
    const { attributes = [], span } = withAttributes(member)
    const [fallback] = argumentsOf(attributes, 'default')
    const type = codeOf(source, member.captures?.type)
    return { attributes, span, type, default: fallback && source.evaluate(fallback.text, member.node) }
  })
  return once(underTheirTypes(source, records))
}
