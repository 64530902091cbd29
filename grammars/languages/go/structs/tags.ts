import type { Argument, Attribute } from '../../../model/index.js'
import { string } from '../../../model/values.js'
import { unquote } from '../values/literals.js'

/** Each key of a struct tag with its text, in order. `reflect` sees only the first of a repeated key. */
export type Tags = [key: string, text: string][]

/** Tags of the form `name,option,option`. In others a comma is just text: `help:"Slow, but safe"`. */
const NAMES_FIRST = /^(?:json|yaml|toml|xml|mapstructure|koanf|env|bson|hcl|ini|db|form|query|url|msgpack|cbor)$/

export function readTags(literal: string): Tags {
  const body = literal.slice(1, -1)
  const text = literal.startsWith('`') ? body : (unquote(body) ?? '')
  // `json:"name" cmd`: a key, with or without a quoted value.
  const pairs = text.matchAll(/\s*([^\s:"]+)(?::"((?:[^"\\]|\\.)*)"|(?=\s|$))/gy)
  return [...pairs].map(([, key = '', value = '']) => [key, unquote(value) ?? value])
}

export const tag = (tags: Tags, key: string): string | undefined => tags.find(([name]) => name === key)?.[1]

/** The parts of `name,option,option`. */
export function listTag(tags: Tags, key: string): { name: string; options: string[] } {
  const [name = '', ...options] = (tag(tags, key) ?? '').split(',').map((part) => part.trim())
  return { name, options }
}

/** Each `name=value` of a `jsonschema` tag, in which a backslash escapes a comma. */
export const schemaOptions = (tags: Tags, name: string): string[] =>
  (tag(tags, 'jsonschema') ?? '')
    .split(/(?<!\\),/)
    .filter((option) => option.startsWith(`${name}=`))
    .map((option) => option.slice(name.length + 1).replaceAll('\\,', ','))

export function toAttribute([name, text]: Tags[number]): Attribute {
  if (text === '') return { name, args: [] }
  const items = text.split(',')
  const [first = '', ...options] = NAMES_FIRST.test(name) ? items : [text, ...items]
  const option = (item: string): Argument => {
    const [, key, value = item] = /^\s*([\w-]+)=(.*)$/s.exec(item) ?? []
    return { name: key, text: value, value: string(value) }
  }
  return { name, args: [{ text: first, value: first ? string(first) : { kind: 'none' } }, ...options.map(option)] }
}
