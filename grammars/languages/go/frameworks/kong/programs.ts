import type { Node } from 'web-tree-sitter'
import type { Command } from '../../../../kit/rows/commands.js'
import { doubtsAbout } from '../../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Gap, Member, Source } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { stringOf } from '../../../../model/values.js'
import { libraryCalls, passedFor } from '../../names/calls.js'
import { mayDependOn, requiredVersion } from '../../names/imports.js'
import { typeOfValue } from '../../names/methods.js'
import { libraryName } from '../../names/resolve.js'
import { argumentsOf, elementsOf, isExported } from '../../nodes.js'
import { type Field, type Struct, structOf, structsIn, typeOfField } from '../../structs/structs.js'
import { tag } from '../../structs/tags.js'
import { KONG_OPTION, KONG_TAG_KEY, tagDoubts } from '../tags.js'
import type { Context } from './flags.js'
import { flagOf, has, rowOf, tagsOf } from './flags.js'

export const KONG_TAG = /[`\s](?:kong|help|cmd|arg|embed):\\?"|`(?:cmd|arg)\b/
/** These use `help` and `arg` too, with other meanings. */
const OTHER_LIBRARIES = /"github\.com\/(?:alexflint\/go-arg|jessevdk\/go-flags)"/

/** The structs that are passed to kong, then the structs with kong tags that are not another's subcommand. */
export function kongPrograms(files: Source[]): { command: Command; embedded: boolean }[] {
  if (files.some(({ text }) => OTHER_LIBRARIES.test(text))) return []
  const calls = files.flatMap((file) =>
    file.text.includes('kong') ? libraryCalls(file, /^kong\.(?:Parse|New|Must)$/) : [],
  )
  // Programs give `help` tags meanings of their own.
  if (calls.length === 0 && !files.some((file) => mayDependOn(file, 'alecthomas/kong'))) return []
  const parsed = new Map(
    calls.flatMap((call) =>
      passedFor({ source: call.source, node: argumentsOf(call.node)[0] ?? call.node }, files).map(
        ({ source, node }) => [structOf(typeOfValue(source, node)), call] as const,
      ),
    ),
  )
  const structs = files.flatMap(structsIn).filter((struct) => parsed.has(struct) || KONG_TAG.test(struct.node.text))
  const all = new Set([...parsed.keys(), ...structs].filter((struct) => struct !== undefined))
  const held = (test: (member: Field) => boolean) =>
    new Set(
      [...all].flatMap((struct) =>
        fieldsDeep(struct)
          .filter(test)
          .map((member) => structOf(typeOfField(member))),
      ),
    )
  const [commands, embedded] = [held(isCommand), held(isEmbedded)]
  return [...all]
    .filter((struct) => parsed.has(struct) || !commands.has(struct))
    .map((struct) => ({
      command: program(struct, parsed.get(struct) ?? calls[0], parsed.has(struct)),
      embedded: !parsed.has(struct) && embedded.has(struct),
    }))
}

/** A struct's fields, including those of inline struct types. */
const fieldsDeep = ({ members }: Struct): Field[] =>
  members.flatMap((member) => {
    const inner = member.typeNode.type === 'struct_type' ? structOf(typeOfField(member)) : undefined
    return inner ? [member, ...fieldsDeep(inner)] : member
  })

function program(struct: Struct, call: { source: Source; node: Node } | undefined, isRoot: boolean): Command {
  // Options are often collected in a slice first, so all of the file is searched.
  const options = call ? libraryCalls(call.source, /^kong\./) : []
  const text = (name: string) => {
    const option = options.find((found) => found.name === `kong.${name}`)
    return option && (stringOf(argumentsOf(option.node).map((node) => option.source.evaluate(node))[0]) ?? '<prefix>')
  }
  const entries = (type: string) => {
    const source = call?.source ?? struct.source
    const literals = source.root
      .descendantsOfType('composite_literal')
      .filter((node) => libraryName(source, fieldOf(node, 'type')) === type)
    const pairs = literals
      .flatMap(elementsOf)
      .map(({ key, value }) => [key, value].map((node) => node && stringOf(source.evaluate(node))))
    return new Map(pairs.map(([key = '', value]) => [key, value]))
  }
  const context = {
    variables: entries('kong.Vars'),
    groupTitles: entries('kong.Groups'),
    doubts: doubtsAbout(
      KONG_OPTION,
      options.map((option) => ({ ...option, name: option.name.slice('kong.'.length) })),
    ),
    prefix: '',
    envPrefix: '',
    defaultEnv: text('DefaultEnvars'),
    outers: [],
    keepsNested: /^v(?:0\.|1\.[0-3]\.)/.test(requiredVersion(struct.source, 'github.com/alecthomas/kong') ?? ''),
  }
  const name = (isRoot && text('Name')?.replace('<prefix>', '')) || struct.name
  const command = commandOf({ name, key: name, source: struct.source, node: struct.node }, struct, context)
  const gaps = (pattern: RegExp): Gap[] =>
    options
      .filter((option) => isRoot && pattern.test(option.name))
      .map(({ name, source, node }) => ({ reason: `${name} changes the flags or commands at run time`, source, node }))
  const plus = <T extends { gaps?: Gap[] }>(found: T, pattern: RegExp) => ({
    ...found,
    gaps: [...(found.gaps ?? []), ...gaps(pattern)],
  })
  return {
    ...command,
    flags: () => plus(command.flags(), /\.(?:Embed|FlagNamer|IgnoreFields)$/),
    subcommands: () => plus(command.subcommands(), /\.(?:DynamicCommand|Embed|FlagNamer|IgnoreFields)$/),
  }
}

const isEmbedded = (member: Field) => member.embedded || has(member, 'embed')
const isCommand = (member: Field) => has(member, 'cmd')

function flatten(struct: Struct, outer: Context, gaps: Gap[]): { member: Field; context: Context }[] {
  return struct.members.flatMap((member) => {
    if (has(member, '-')) return []
    const tags = tagsOf(member)
    const sets = tags.filter(([key]) => key === 'set').map(([, text]) => text.split(/=(.*)/s))
    const context: Context = {
      ...outer,
      outers: [...outer.outers, struct],
      variables: new Map([...outer.variables, ...sets.map(([key = '', value]) => [key, value] as const)]),
      prefix: outer.prefix + (tag(tags, 'prefix') ?? ''),
      envPrefix: outer.envPrefix + (tag(tags, 'envprefix') ?? ''),
      group: tag(tags, 'group') || outer.group,
      doubts: [
        ...outer.doubts,
        ...tagDoubts(
          KONG_TAG_KEY,
          member,
          tags.map(([key]) => key.trim()),
        ),
      ],
    }
    if (!isEmbedded(member)) return isExported(member.name) ? [{ member, context }] : []
    const inner = structOf(typeOfField(member))
    if (inner) return context.outers.includes(inner) ? [] : flatten(inner, context, gaps)
    gaps.push({
      reason: `"${member.type}" is embedded, but is not a struct of this module`,
      source: member.source,
      node: member.node,
    })
    return []
  })
}

function commandOf(member: Member, struct: Struct | undefined, outer: Context): Command {
  const read = lazy(() => {
    const gaps: Gap[] = struct
      ? []
      : [{ reason: `"${member.type}" is not in this module`, source: member.source, node: member.node }]
    const members: Member[] = []
    const commands: Command[] = []
    const fields = struct && !outer.outers.includes(struct) ? flatten(struct, outer, gaps) : []
    const siblings = fields.map((field) => field.member)
    for (const { member: inner, context } of fields) {
      const held = structOf(typeOfField(inner))
      // A struct marked `arg` with an `arg` field of its own is a branch: `user <id> delete`.
      const branches = has(inner, 'arg') && held?.members.some((first) => has(first, 'arg'))
      if (!isCommand(inner) && !branches) members.push(flagOf(inner, context, siblings))
      else {
        const row = rowOf(inner, context, context.variables)
        const named = { ...row, key: branches ? `<${row.key}>` : row.key }
        commands.push(commandOf(named, held, { ...context, prefix: '', envPrefix: '', group: undefined }))
      }
    }
    return { members, commands, gaps }
  })
  return { member, aliases: struct?.name ? [struct.path] : [], flags: read, subcommands: read }
}
