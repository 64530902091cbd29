// The row that kong makes of one field's tags.

import { optionFacts, positionalFacts } from '../../../../kit/rows/commands.js'
import { type Affected, allDoubts, doubtAt } from '../../../../kit/rows/vocabulary.js'
import type { Doubt, Member } from '../../../../model/index.js'
import { asWritten, string } from '../../../../model/values.js'
import { methodsOf } from '../../names/methods.js'
import { definitionOf, libraryName } from '../../names/resolve.js'
import { core, pathOf } from '../../nodes.js'
import type { Field, Struct } from '../../structs/structs.js'
import { typeOfField, underlying } from '../../structs/structs.js'
import type { Tags } from '../../structs/tags.js'
import { tag } from '../../structs/tags.js'

/** What a field inherits from the options of `kong.Parse` and from its enclosing fields. */
export interface Context {
  /** A variable with a computed value maps to `undefined`. */
  variables: Map<string, string | undefined>
  prefix: string
  envPrefix: string
  group?: string
  groupTitles: Map<string, string | undefined>
  /** The prefix of `kong.DefaultEnvars`. */
  defaultEnv?: string
  outers: Struct[]
  /** Doubts about the options and about the tags of enclosing fields. */
  doubts: Doubt[]
  /** Before version 1.4, `${default}` and `${enum}` in a help text keep the variables that their tags hold. */
  keepsNested: boolean
}

/** All of a field's settings may appear in one tag: `kong:"short='v',help='Say more'"`. */
export function tagsOf({ tags }: Field): Tags {
  const items = tag(tags, 'kong')?.matchAll(/([^,=]+)(?:=(?:'((?:\\'|[^'])*)'|([^,]*)))?/g)
  return items
    ? [...items].map(([, key = '', quoted, bare = '']) => [key, quoted?.replaceAll("\\'", "'") ?? bare])
    : tags
}

export const has = (member: Field, key: string) => tag(tagsOf(member), key) !== undefined

/** Digits are a word of their own: `S3Bucket` is `s-3-bucket`. */
const wordsOf = (name: string) => name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+|[^\p{L}\d]+/gu) ?? []

const listOf = (text = '') => text.split(/[, ]+/).filter(Boolean)

/** `${name}` and `${name=fallback}`. An unknown variable stays as written. */
const interpolate = (text: string | undefined, variables: Context['variables']) =>
  text?.replace(/\$\$|\$\{(\w+)(?:=([^}]+))?\}/g, (whole, name?: string, fallback?: string) =>
    name === undefined ? '$' : ((variables.has(name) ? variables.get(name) : fallback) ?? whole),
  )

/** A type's `Signature()` method returns default tags for every field of that type. */
function signatureDoubts(member: Field): Doubt[] {
  const type = definitionOf(member.source, core(member.typeNode))
  return (type ? methodsOf(type.source, type.name, 'Signature') : []).flatMap((method) =>
    (['all', ['key', 'flag']] satisfies Affected[]).map((fields) =>
      doubtAt(method, 'the tags of "Signature" are not read', fields),
    ),
  )
}

export function rowOf(member: Field, context: Context, variables: Context['variables']): Member & { key: string } {
  const tags = tagsOf(member)
  return {
    ...member,
    key: context.prefix + (tag(tags, 'name') || wordsOf(member.name).join('-').toLowerCase()),
    doc: interpolate(tag(tags, 'help'), variables),
    hidden: has(member, 'hidden'),
    doubts: allDoubts(context.doubts, signatureDoubts(member)),
    section:
      context.groupTitles
        .get(context.group ?? '')
        ?.trim()
        .split('\n')[0] ??
      context.group ??
      '',
  }
}

const andGroupsOf = (member: Field) => tagsOf(member).flatMap(([key, text]) => (key === 'and' ? listOf(text) : []))

/** `siblings` are all the fields of the command: one `required` flag makes its whole `and` group required. */
export function flagOf(member: Field, context: Context, siblings: Field[]): Member {
  const tags = tagsOf(member)
  const isRequired =
    has(member, 'required') ||
    andGroupsOf(member).some((group) =>
      siblings.some((other) => has(other, 'required') && andGroupsOf(other).includes(group)),
    )
  // From version 1.13 a variable may hold another.
  const variables = new Map([...context.variables].map(([name, text]) => [name, interpolate(text, context.variables)]))
  const [fallback, allowed] = ['default', 'enum'].map((key) => interpolate(tag(tags, key), variables))
  const { key } = rowOf(member, context, context.variables)
  const envs = envsOf(member, key, context)
  const own = context.keepsNested ? [tag(tags, 'default'), tag(tags, 'enum')] : [fallback, allowed]
  const inHelp = new Map([...variables, ['default', own[0] ?? ''], ['enum', own[1] ?? ''], ['env', envs[0] ?? '']])
  const row = rowOf(member, context, inHelp)
  const shared = {
    ...row,
    env: envs.join(', '),
    default: fallback === undefined ? undefined : fallback.includes('${') ? asWritten(fallback) : string(fallback),
    choices: allowed?.split(',').map((choice) => choice.trim() || '""'),
  }
  if (has(member, 'arg'))
    return { ...shared, placeholder: key, ...positionalFacts(key, !has(member, 'optional') && fallback === undefined) }
  const short = tag(tags, 'short')
  const negation = has(member, 'negatable') ? [tag(tags, 'negatable') || `no-${key}`] : []
  const longs = [key, ...listOf(tag(tags, 'aliases')), ...negation].map((name) => `--${name}`)
  return {
    ...shared,
    ...optionFacts(short ? [`-${short}`] : [], longs),
    placeholder: isSwitch(member)
      ? undefined
      : interpolate(tag(tags, 'placeholder'), inHelp)?.replace(/^<([^<>]*)>$/, '$1') ||
        usualPlaceholder(member, key, fallback),
    // In an `xor` group, `required` asks for any one flag of the group.
    required: isRequired && !has(member, 'xor') && fallback === undefined,
  }
}

function isSwitch(member: Field): boolean {
  const { source, node } = underlying(typeOfField(member))
  return (
    node.text === 'bool' ||
    libraryName(source, node) === 'kong.VersionFlag' ||
    tag(tagsOf(member), 'type') === 'counter'
  )
}

/** The help shows a flag's default as its value, or else the name of its type, or else the flag's name. */
function usualPlaceholder(member: Field, key: string, fallback: string | undefined): string {
  const basis = underlying(typeOfField(member)).node
  const isPointer = member.typeNode.type === 'pointer_type'
  if (fallback !== undefined) return basis.text === 'string' && !isPointer ? JSON.stringify(fallback) : fallback
  if (basis.type === 'map_type') return 'KEY=VALUE'
  const typeName = isPointer ? undefined : pathOf(member.typeNode)?.at(-1)
  return (typeName ? wordsOf(typeName).join('-') : key).toUpperCase()
}

function envsOf(member: Field, key: string, { variables, envPrefix, defaultEnv }: Context): string[] {
  const written = tagsOf(member).flatMap(([name, text]) => (name === 'env' ? listOf(interpolate(text, variables)) : []))
  if (written.length > 0) return written.filter((name) => name !== '-').map((name) => envPrefix + name)
  if (defaultEnv === undefined || has(member, 'arg')) return []
  const words = wordsOf(key).filter((word) => /[\p{L}\d]/u.test(word))
  return [[defaultEnv, ...words].filter(Boolean).join('_').toUpperCase().replace('<PREFIX>', '<prefix>')]
}
