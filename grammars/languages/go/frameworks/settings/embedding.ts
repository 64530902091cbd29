import { isExported } from '../../nodes.js'
import type { Field, Struct } from '../../structs/structs.js'
import { structOf, typeOfField } from '../../structs/structs.js'
import { listTag } from '../../structs/tags.js'
import type { Format } from './formats.js'
import { keyOf, UNTAGGED } from './formats.js'

/** How far each key of a struct is embedded, and whether a tag names it. */
interface Candidate {
  member: Field
  key: string
  depth: number
  isTagged: boolean
}

/** Embedding multiplies where types share others, and real programs stay far below this. */
const DEEPEST = 8

function candidatesIn(struct: Struct, format: Format, outers: Struct[] = []): Candidate[] {
  return struct.members.flatMap((member) => {
    const { key, skipped, lifted } = keyOf(format, member)
    const inner = lifted && !skipped ? structOf(typeOfField(member)) : undefined
    if (inner)
      return outers.includes(inner) || outers.length >= DEEPEST ? [] : candidatesIn(inner, format, [...outers, struct])
    const isTagged = listTag(member.tags, format.tag).name !== ''
    return skipped || lifted || !isExported(member.name) ? [] : { member, key, depth: outers.length, isTagged }
  })
}

/**
 * Decides whether a field of an embedded struct loses its key. A shallower field with the same key hides it. For JSON
 * and TOML, fields at the same depth all lose a shared key, unless exactly one of them is tagged.
 */
export function keyLosers(outermost: Struct, format: Format): (member: Field, depth: number) => boolean {
  const all = format === UNTAGGED ? [] : candidatesIn(outermost, format)
  return (member, depth) => {
    const own = all.find((candidate) => candidate.member === member && candidate.depth === depth)
    const rivals = all.filter((candidate) => candidate !== own && candidate.key === own?.key)
    if (rivals.some((rival) => rival.depth < depth)) return true
    return !format.lift && rivals.some((rival) => rival.depth === depth && (rival.isTagged || !own?.isTagged))
  }
}
