import type { Setting } from '../../../../kit/rows/setting.js'
import { settingsDeclarations } from '../../../../kit/rows/settings.js'
import { allDoubts, doubtAt } from '../../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Declaration, Gap, Member, Place, Source } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { plainText } from '../../../../model/values.js'
import { methodsOf } from '../../names/methods.js'
import { definitionOf, libraryName } from '../../names/resolve.js'
import { core, isExported } from '../../nodes.js'
import { type Field, type Struct, structOf, structsIn, typeOfField, underlying } from '../../structs/structs.js'
import { tag } from '../../structs/tags.js'
import { isReadAsYaml } from './decoders.js'
import { elementFor, literalOf, namedDefault, presetDoubt, presetOf, shownDefault } from './defaults.js'
import { keyLosers } from './embedding.js'
import { type Environment, environmentOf } from './environment.js'
import { FORMATS, type Format, keyOf, UNTAGGED, usesOf, YAML } from './formats.js'
import { markedFacts } from './markers.js'
import { constraintsOf, describedBy, schemaChoices, taggedDefault, unknownTagDoubts } from './tagged-facts.js'

/** The rules that the outermost struct sets for its nested structs. */
interface Rules {
  format: Format
  environment?: Environment
}

interface GoSetting extends Setting {
  rules: Rules
  /** The literal that gives the nested struct's defaults. */
  literal?: Place
  /** The struct that declares the field. */
  owner: Struct
}

/** Embedded for their methods; they have no exported fields. */
const KEYLESS = /^(?:sync|atomic|context|io|fmt)\./

export function readSettings(source: Source): Declaration[] {
  const structs = structsIn(source)
  const rules = new Map(structs.map((struct) => [struct, lazy(() => rulesOf(struct))]))
  const declarations = settingsDeclarations(structs, (type, via) => {
    const outers = via as GoSetting[]
    const struct = type as Struct
    return settingsOf(struct, outers[0]?.rules ?? rules.get(struct)?.() ?? rulesOf(struct), outers)
  })
  // In a file with tagged structs, a struct without any tags is internal, and is listed only when `symbol` names it.
  const isTagged = (struct: Struct) => fieldsWithin(struct).some(({ tags }) => tags.length > 0)
  const anyTagged = structs.some(({ members }) => members.some(({ tags }) => tags.length > 0))
  for (const [index, struct] of structs.entries()) {
    const declaration = declarations[index]
    if (declaration && anyTagged && !isTagged(struct)) Object.defineProperty(declaration, 'nested', { value: true })
  }
  return declarations
}

interface Held {
  type: Struct
  as: 'object' | 'list' | 'map'
  /** The field's type, and that of its elements. */
  written: Place[]
}

function heldBy(member: Field): Held | undefined {
  const outer = underlying(typeOfField(member))
  const element = fieldOf(outer.node, 'element')
  const value = outer.node.type === 'map_type' ? fieldOf(outer.node, 'value') : undefined
  const inner = { source: outer.source, node: element ?? value ?? outer.node }
  const type = structOf(inner)
  return type && { type, as: element ? 'list' : value ? 'map' : 'object', written: [typeOfField(member), inner] }
}

const isReachable = ({ name, embedded }: Field) => embedded || isExported(name)

function fieldsWithin(root: Struct): Field[] {
  const structs = new Set([root])
  for (const { members } of structs)
    for (const member of members.filter(isReachable)) structs.add(heldBy(member)?.type ?? root)
  return [...structs].flatMap(({ members }) => members)
}

function rulesOf(root: Struct): Rules {
  const all = fieldsWithin(root)
  const commonest = (fields: Field[]) =>
    FORMATS.filter((format) => usesOf(format, fields) > 0).sort((a, b) => usesOf(b, fields) - usesOf(a, fields))[0]
  const tagged = commonest(root.members) ?? commonest(all) ?? UNTAGGED
  const isYaml = (tagged === UNTAGGED || tagged.tag === 'json') && isReadAsYaml(root, tagged !== UNTAGGED)
  return { format: isYaml ? YAML : tagged, environment: environmentOf(root, all) }
}

/** A struct that parses itself from text, as a URL does, is one setting. So is a named list type that parses itself. */
function readsItself({ type: struct, written }: Held, { format, environment }: Rules): boolean {
  if (usesOf(format, struct.members) > 0 || struct.members.some(({ tags }) => tag(tags, 'env'))) return false
  const byEnvironment = environment && format === UNTAGGED ? ['Decode', 'Set', 'UnmarshalBinary'] : []
  const methods = ['UnmarshalText', format.method ?? [], byEnvironment].flat()
  const types = [struct, ...written.flatMap(({ source, node }) => definitionOf(source, core(node)) ?? [])]
  return types.some(({ source, name }) => name && methods.some((method) => methodsOf(source, name, method).length > 0))
}

function settingsOf(struct: Struct, rules: Rules, via: GoSetting[]): { settings: GoSetting[]; gaps: Gap[] } {
  const { format, environment } = rules
  const literal = presetOf(struct, format) ?? (via.length === 0 ? namedDefault(struct) : via.at(-1)?.literal)
  const prefix = via.length === 0 ? (environment?.prefix ?? '') : ''
  const lifts = via.slice(via.findLastIndex(({ holds }) => holds?.as !== 'flat') + 1)
  const losesKey = lifts[0] && keyLosers(lifts[0].owner, format)
  const gaps: Gap[] = []
  const settings = struct.members.filter(isReachable).flatMap((member): GoSetting[] => {
    const { key, skipped, lifted } = keyOf(format, member)
    const { innerPrefix = '', nests, ...variable } = environment?.read(member) ?? {}
    const facts: Partial<Member> = variable
    const held = heldBy(member)
    const onlyEnvironment = environment !== undefined && format === UNTAGGED
    const holds =
      held && !readsItself(held, rules) && !(onlyEnvironment && facts.env && held.as !== 'object') ? held : undefined
    const basis = underlying(typeOfField(member))
    const foreign = libraryName(basis.source, basis.node)
    const isMap = basis.node.type === 'map_type'
    if (!holds && (!isExported(member.name) || (member.embedded && KEYLESS.test(foreign ?? '')))) return []
    const flat = lifted && (holds?.as === 'object' || isMap || (!held && isUnresolved(basis)))
    if (flat && !holds && !isMap) {
      if (!skipped)
        gaps.push({
          reason: `"${member.type}" is embedded, but is not in this module`,
          source: member.source,
          node: member.node,
        })
      return []
    }
    if (nests && !held && isUnresolved(basis))
      gaps.push({
        reason: `"${member.type}" holds variables, but is not in this module`,
        source: member.source,
        node: member.node,
      })
    if (onlyEnvironment && (holds ? innerPrefix === false : !facts.env && !facts.hidden)) return []
    if (!flat && losesKey?.(member, lifts.length)) return []

    const preset = elementFor(literal, member)
    const marked = markedFacts(member)
    const fallback =
      facts.default ?? taggedDefault(member) ?? marked.default ?? (preset && shownDefault(preset, member))
    const checks = constraintsOf(member)
    const row: Field = {
      ...member,
      // With `json:"-"`, only its variable can set it.
      key: skipped && facts.env ? '' : flat && isMap ? '<name>' : key,
      env: facts.env && prefix + facts.env,
      default: fallback,
      required: facts.required || ((checks.required || marked.required) && !fallback),
      choices: checks.choices ?? schemaChoices(member) ?? marked.choices,
      hidden: onlyEnvironment ? facts.hidden : skipped && !facts.env,
      doc: member.source.commentOn(member.node) ? undefined : describedBy(member),
    }
    const inner = holds && preset && literalOf(preset)
    row.doubts = allDoubts(
      facts.doubts,
      marked.doubts,
      unknownTagDoubts(row, struct, format, holds !== undefined, environment?.ownTags),
      preset && presetDoubt(preset, holds?.as === 'object' && !inner && !presetOf(holds.type, format)),
      holds?.as === 'object' &&
        marked.default &&
        plainText(marked.default) !== '{}' &&
        doubtAt(member, 'a marker gives the whole object a default', ['default']),
    )
    if (!holds) return [{ member: row, rules, owner: struct }]
    const envPrefix = holds.as === 'object' && !facts.hidden && innerPrefix !== false ? prefix + innerPrefix : false
    const optional =
      !onlyEnvironment &&
      !checks.required &&
      !marked.required &&
      (holds.as !== 'object' || member.typeNode.type === 'pointer_type' || (!flat && marked.required === false))
    const as = flat && !isMap ? 'flat' : holds.as
    return [
      {
        member: row,
        rules,
        owner: struct,
        literal: inner,
        holds: { type: holds.type, as, envPrefix, optional },
      },
    ]
  })
  return { settings, gaps }
}

const isUnresolved = ({ node }: Place) =>
  node.type === 'qualified_type' || (node.type === 'type_identifier' && isExported(node.text))
