import { attributeOf } from '../../kit/markup/html.js'
import { typePath } from '../../kit/names/class-rules.js'
import type { Place } from '../../model/index.js'
import { TYPES } from './classes.js'

const INHERITDOC = /<inheritdoc(\s[^<>]*?)\/?>(?:\s*<\/inheritdoc>)?/
/** Comments may inherit from each other in a cycle. */
const MOST_STEPS = 8

/** The comment with its `<inheritdoc cref="…"/>` filled in. Undefined if it has none, or the target is not found. */
export function inheritedDoc(place: Place, steps = 0): string | undefined {
  const { source, node } = place
  if (steps > MOST_STEPS || !source.memo(inherits)) return undefined
  const comment = source.commentOn(node)
  const cref = attributeOf(INHERITDOC.exec(comment)?.[1], 'cref')
  const target = cref && !comment.includes('<summary') ? targetOf(cref, place) : undefined
  const doc = target && (inheritedDoc(target, steps + 1) ?? target.source.commentOn(target.node))
  // The first of a repeated section wins, so the member's own sections come first.
  return doc ? `${comment.replace(INHERITDOC, '')}\n${doc}`.trim() : undefined
}

const inherits = ({ text }: Place['source']) => text.includes('<inheritdoc ')

/** The member or type that a `cref` names. An overloaded name gives undefined. */
function targetOf(cref: string, { source, node }: Place): Place | undefined {
  const path = typePath(cref.replace(/^[A-Z]:|\{[^{}]*\}|\(.*/g, ''))
  const named = path.length > 1 ? TYPES.find(path.slice(0, -1), source, node) : undefined
  const holders = path.length > 1 ? (named ? [named] : []) : TYPES.around(source, node)
  for (const type of holders.flatMap((holder) => TYPES.lineage(holder).types)) {
    const members = ['enum_variant', 'field', 'function']
      .flatMap((file) => type.source.captured(file))
      .filter((declaration) => declaration.path.join('.') === type.path.join('.'))
      .flatMap((declaration) => declaration.members.filter(({ name }) => name === path.at(-1)))
    if (members.length > 0) return members.length === 1 ? members[0] : undefined
  }
  return TYPES.find(path, source, node)
}
