import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine, stringOf } from '../../model/values.js'
import { optionsOf } from './options.js'

/** The declarations of a query file, each member with its options and with what `add` reads from it. */
const reader = (file: string, add: (member: Member) => Partial<Member>) => (source: Source) =>
  source.captured(file).map((declaration): Declaration => {
    const members = declaration.members.map((found) => {
      const member = { ...found, attributes: optionsOf(source, found.node) }
      return { ...member, ...add(member) }
    })
    return { ...declaration, members, sealed: true }
  })

/** The grammar has no node for `-1`, only for the `1`. */
export const readEnums = reader('enum_variant', ({ source, node }) => {
  const number = node.children.filter(({ type }) => type === '-' || type === 'int_lit')
  return { expression: number.map((part) => source.slice(part)).join('') }
})

const readMessages = reader('field', ({ source, node, name: written, nameAt, attributes }) => {
  const option = (wanted: string) => attributes?.find(({ name }) => name === wanted)?.args[0]?.text
  const [, label, type] =
    /^(?:(optional|required|repeated)\s+)?(.*)$/.exec(oneLine(source.text.slice(node.startIndex, nameAt))) ?? []
  const isGroup = node.type === 'group'
  const name = isGroup ? written.toLowerCase() : written
  const [fallback, jsonName] = [option('default'), option('json_name')].map((text) =>
    text === undefined ? undefined : source.evaluate(text),
  )
  const oneof = node.type === 'oneof_field' ? node.parent?.firstNamedChild?.text : undefined
  return {
    name,
    type: `${label === 'repeated' ? 'repeated ' : ''}${isGroup ? written : type?.replace(/ ?([<>]) ?| (,)/g, '$1$2')}`,
    modifiers: oneof ? `oneof ${oneof}` : label,
    required: label === 'required' || option('features.field_presence') === 'LEGACY_REQUIRED',
    default: fallback,
    key: stringOf(jsonName) ?? name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase()),
  }
})

/**
 * A group is both a message and a field of the enclosing message. The query takes it for a field of the group itself.
 */
export function readFields(source: Source): Declaration[] {
  const messages = readMessages(source)
  for (const [index, group] of messages.entries()) {
    if (group.node.type !== 'group') continue
    const outer = messages.slice(0, index).findLast(({ node }) => node.endIndex >= group.node.endIndex)
    outer?.members.push(...group.members.splice(0, 1))
    outer?.members.sort((a, b) => a.node.startIndex - b.node.startIndex)
  }
  // `extend Job` adds to a message from outside, so it must not be taken for a second `Job`.
  return messages.map((message) =>
    message.node.type === 'extend'
      ? { ...message, path: [...source.scopeOf(message.node), `extend ${message.name}`] }
      : message,
  )
}

export const readMethods = reader('function', ({ source, node }) => {
  const end = node.children.findLast(({ type }) => type === ')')?.endIndex ?? node.endIndex
  const signature = oneLine(source.text.slice(node.startIndex, end))
  const [parameters, type] = [...signature.matchAll(/\(\s*(.*?)\s*\)/g)].map(([, inside]) => inside)
  return { signature, parameters, type }
})
