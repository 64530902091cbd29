import type { Node } from 'web-tree-sitter'
import type { Condition, Gap, Member, Place, Source, Value } from '../../../../model/index.js'
import { asWritten } from '../../../../model/values.js'
import type { Definition } from '../../names/definitions.js'

/** What the reader knows of an expression, as it follows the statements that put a command line together. */
export type Thing = Scalar | List | Instance | Closure | CobraCommand | FlagSet | Flag

export interface Scalar {
  kind: 'scalar'
  value: Value
  /** A text that is known in part, with the rest as code. */
  prose?: string
}

export interface List {
  kind: 'list'
  items: Thing[]
  written: string
  /** It may hold more than `items`. */
  open?: boolean
}

/** A struct of the project's. A field that is not listed is unknown. */
export interface Instance {
  kind: 'instance'
  type?: Place
  fields: Map<string, Thing>
  written: string
}

export interface Closure extends Place {
  kind: 'closure'
  frame: Frame
}

export interface Flag {
  kind: 'flag'
  member: Member
}

export interface FlagSet extends Place {
  kind: 'flags'
  name: string
  /** pflag's `--name`, and not the standard library's `-name`. */
  posix: boolean
  entries: (Flag | FlagSet)[]
  gaps: Gap[]
  aliases: string[][]
  /** It is part of a command or of another set. */
  adopted?: boolean
}

export interface CobraCommand extends Place {
  kind: 'command'
  fields: Map<string, Thing>
  flags: FlagSet
  persistent: FlagSet
  children: { command: CobraCommand; conditions: Condition[] }[]
  childGaps: Gap[]
  groups: Map<string, string>
  aliases: string[][]
  adopted?: boolean
}

/** Where the reader stands. */
export interface Frame {
  source: Source
  variables: Map<Definition, Thing>
  /** The tests that decide whether this statement is reached. */
  conditions: Condition[]
  /** In a loop whose turns can't be counted. */
  looping: boolean
  /** The functions being followed, outermost first. */
  stack: Node[]
}

export const unknown = (text: string): Scalar => ({ kind: 'scalar', value: asWritten(text) })

export const textOf = (thing: Thing | undefined): string | undefined =>
  thing?.kind === 'scalar' && thing.value.kind === 'string' ? thing.value.value : undefined

export function valueIn(thing: Thing | undefined): Value | undefined {
  if (thing?.kind === 'scalar') return thing.value
  return thing && 'written' in thing ? asWritten(thing.written) : undefined
}

export function proseOf(thing: Thing | undefined): string | undefined {
  const value = valueIn(thing)
  if (thing?.kind === 'scalar' && thing.prose !== undefined) return thing.prose
  if (value?.kind === 'expression') return value.text.includes('`') ? `\`\` ${value.text} \`\`` : `\`${value.text}\``
  return value && 'value' in value ? String(value.value) : undefined
}

/** The commands and sets of flags that a thing is or holds. */
export function wiredIn(thing: Thing | undefined, depth = 0): (CobraCommand | FlagSet)[] {
  if (thing?.kind === 'command' || thing?.kind === 'flags') return [thing]
  const inner = thing?.kind === 'list' ? thing.items : thing?.kind === 'instance' ? [...thing.fields.values()] : []
  return depth < 2 ? inner.flatMap((item) => wiredIn(item, depth + 1)) : []
}

export const newFlagSet = ({ source, node }: Place, name: string, posix: boolean): FlagSet => ({
  kind: 'flags',
  source,
  node,
  name,
  posix,
  entries: [],
  gaps: [],
  aliases: [],
})

/** A set, and the sets that were added to it. */
export function setsIn(root: FlagSet): FlagSet[] {
  const sets = new Set([root])
  for (const { entries } of sets) for (const entry of entries) if (entry.kind === 'flags') sets.add(entry)
  return [...sets]
}

export const flagsIn = (set: FlagSet): Flag[] =>
  setsIn(set).flatMap(({ entries }) => entries.filter((entry) => entry.kind === 'flag'))
