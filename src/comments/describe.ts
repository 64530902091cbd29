import type { Argument, Attribute, Doc, Facts, Member, Value } from '../../grammars/model/index.js'
import { plainText, stringOf } from '../../grammars/model/values.js'
import { readDoc } from './doc.js'
import { isMemberIgnored } from './ignored.js'

export const HIDING_TAGS = ['internal', 'hidden', 'hide', 'ignore', 'private', 'nodoc']

const descriptions = () => new Map<Member, { member: Member; doc: Doc }>()

export const describeMember = (member: Member): Member => descriptionOf(member).member
export const docOf = (member: Member): Doc => descriptionOf(member).doc

export const valueOfArgument = (member: Member, { text, value }: Argument): Value =>
  value ?? member.source.evaluate(text, member.node)

/** What the member's reader set wins over what its attributes say, and that over its doc tags. */
function descriptionOf(member: Member) {
  const { source } = member
  const kept = source.memo(descriptions)
  let description = kept.get(member)
  if (description) return description

  const span = member.span ?? member.node
  const attributes = [...source.attributes(span, member.nameAt), ...(member.attributes ?? [])]
  const described: Member = overlay(
    deprecation(member, attributes),
    source.language.describe?.(member, attributes),
    member,
  )
  const doc = readDoc(
    described.doc ?? source.commentOn(span),
    source.language.comments.markup,
    described.doc !== undefined,
  )
  described.attributes = attributes
  described.deprecated ||= doc.tags.get('deprecated') ?? described.deprecated
  described.since ??= doc.tags.get('since')
  described.hidden ??= doc.tags.size > 0 && HIDING_TAGS.some((tag) => doc.tags.has(tag))
  described.hidden ||= isMemberIgnored(member, described.doc)
  description = { member: described, doc }
  kept.set(member, description).set(described, description)
  return description
}

/** Each layer's facts over those before it, but for what it leaves undefined. */
function overlay(...layers: [Facts, Facts | undefined, Member]): Member {
  const result: Record<string, unknown> = {}
  for (const layer of layers as unknown as (Record<string, unknown> | undefined)[])
    for (const key in layer) result[key] = layer[key] ?? result[key]
  return result as unknown as Member
}

function deprecation(member: Member, attributes: Attribute[]): Facts {
  const attribute = attributes.find(({ name }) => /(?:^|[.:\\])(?:deprecated|obsolete)(?:Attribute)?$/i.test(name))
  if (!attribute) return {}
  const note = attribute.args.find(({ name }) => name === undefined || /^(?:note|reason|message)$/.test(name))
  const value = note && valueOfArgument(member, note)
  if (value?.kind === 'boolean') return value.value ? { deprecated: '' } : {}
  return { deprecated: stringOf(value) ?? (value ? plainText(value) : '') }
}
