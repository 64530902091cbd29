import type { Write } from '../../../../kit/flow/cell.js'
import {
  type AbstractValue,
  idOf,
  isNothing,
  itemsOf,
  type Made,
  OTHERS,
  proseIn,
  textOf,
} from '../../../../kit/flow/trace/abstract-values.js'
import { C_WORDS, conditionsIn, Fields, gapsOf, hasRows } from '../../../../kit/flow/trace/rows.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { type Command, optionFacts } from '../../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Doubt, Gap, Member } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { plainText, string, stringOf } from '../../../../model/values.js'
import { methodsOf, typeOfValue } from '../../names/methods.js'
import { definitionOf } from '../../names/resolve.js'
import { core } from '../../nodes.js'
import { proseOf } from '../../trace/built-ins.js'
import { nameOf, setOf } from './cobra.js'
import type { GoCommands } from './framework.js'

/** The names of values that the help shows in place of a type's. Both packages show none for a switch. */
const PLACEHOLDERS: Record<string, string> = {
  ...{ bool: '', boolFunc: '', float64: 'float', int64: 'int', uint64: 'uint' },
  ...{ stringSlice: 'strings', intSlice: 'ints', uintSlice: 'uints', boolSlice: 'bools' },
}

export const lastName = ({ aliases }: Made): string => aliases.at(-1)?.at(-1) ?? ''

/** The first pair of backquotes names the flag's value. An empty pair says that it has no name, and is not shown. */
const usageOf = (thing: AbstractValue) => textOf(thing)?.replace(/^([^`]*)``/, '$1') ?? proseOf(thing)

const mayRequire = (annotations: AbstractValue) =>
  annotations.kind === 'struct'
    ? [...annotations.fields.keys()].some((key) => key === OTHERS || key.includes('required'))
    : !isNothing(annotations)

/**
 * Makes the rows of one reading. A flag that one line gives to several sets is one row, so sets of one name list it
 * once.
 */
export class Rows {
  private readonly members = new Map<string, Member>()

  constructor(
    private readonly tracer: Tracer,
    private readonly framework: GoCommands,
  ) {}

  ofSet(set: Made): Command {
    const name = textOf(new Fields(set).only('name')) || lastName(set)
    return {
      member: { name, key: name, ...set.at },
      aliases: set.aliases,
      flags: lazy(() => this.flagsIn([set], this.tracer.strays.flags)),
      subcommands: () => ({ commands: [] }),
    }
  }

  ofCommand(command: Made, parent?: Made, entry?: Write<Made>): Command {
    const fields = new Fields(command, entry?.guards)
    const name = nameOf(command) ?? lastName(command)
    const aliases = itemsOf(fields.only('Aliases'))?.map(proseOf).join(', ')
    const persistent = setOf(command, 'persistent')
    // cobra gives a root the flags of pflag's own command line.
    const global = parent || !fields.isSet('Use') ? undefined : this.framework.commandLines.get('pflag')
    const group = parent && new Fields(parent).only(`group ${textOf(fields.only('GroupID'))}`)
    return {
      member: {
        ...{ name, key: name, ...command.at },
        doc: fields.text('Short', proseOf) ?? fields.text('Long', proseOf) ?? '',
        signature: fields.text('Use', proseOf),
        hidden: fields.always('Hidden'),
        deprecated: fields.text('Deprecated', proseOf) || undefined,
        section: textOf(group)?.replace(/:$/, '') ?? '',
        attributes: aliases ? [{ name: 'aliases', args: [{ text: aliases, value: string(aliases) }] }] : [],
        conditions: parent && entry && conditionsIn(entry, parent, C_WORDS),
        doubts: allDoubts(command.doubts, parent?.doubts, this.strayDoubts(), this.framework.strayCommands),
      },
      aliases: command.aliases,
      flags: lazy(() => {
        const gaps = [...gapsOf(command, 'flags', this.tracer), ...this.strayGaps()]
        return this.flagsIn([persistent, setOf(command, 'local'), ...(global ? [global] : [])], gaps, command)
      }),
      subcommands: lazy(() => {
        const nameless = command.commands.filter(({ value }) => nameOf(value) === undefined)
        const named = command.commands.filter(({ value }) => nameOf(value) !== undefined)
        const computed = nameless.map(({ value }) => ({ ...value.at, reason: 'The name of a command is computed' }))
        return {
          commands: named.map((child) => this.ofCommand(child.value, command, child)),
          gaps: [...gapsOf(command, 'commands', this.tracer), ...computed],
        }
      }),
    }
  }

  /** Any command may be the one that was given these. */
  private readonly strayGaps = lazy((): Gap[] => {
    const stray = this.framework.straySets.find(hasRows)
    return stray ? [{ ...stray.at, reason: 'Flags are added to a command that was not found' }] : []
  })

  private readonly strayDoubts = lazy((): Doubt[] => [
    ...this.tracer.strays.doubts,
    ...this.framework.straySets.flatMap(({ doubts }) => doubts),
  ])

  private flagsIn(sets: Made[], gaps: Gap[], command?: Made): ReturnType<Command['flags']> {
    const members = sets.flatMap((set, index) => {
      // One flag may be in both of a command's sets.
      const seen = new Set(sets.slice(0, index).flatMap(({ flags }) => flags.map(({ value }) => value)))
      const modifiers = command && index === 0 ? 'persistent' : undefined
      return set.flags
        .filter(({ value }) => !seen.has(value))
        .map((entry) => this.flagRow(entry, command ?? set, sets[0]?.role === 'pflag', modifiers))
    })
    const renames = sets.flatMap((set) => this.renaming(set, members))
    return {
      members: members.filter(({ name }) => name),
      gaps: [
        ...gaps,
        ...sets.flatMap((set) => set.gaps.flags),
        ...members.flatMap((row) => (row.name ? [] : { ...row, reason: 'The name of a flag is computed' })),
      ],
      doubts: allDoubts(
        command?.doubts.filter(({ fields }) => fields === 'all'),
        ...sets.map(({ doubts }) => doubts),
        this.strayDoubts(),
        renames,
      ),
    }
  }

  /** The usual normalising function turns `_` into `-` or back, or serves an old name. Others may rename any flag. */
  private renaming(set: Made, members: Member[]): Doubt[] {
    let normaliser = new Fields(set).only('normalise')
    for (let up = set.parent, depth = 0; up && !normaliser && depth < 32; up = up.parent, depth++)
      if (up.role === 'command') normaliser = new Fields(setOf(up, 'persistent')).only('normalise')
    if (!normaliser) return []
    const { text } = normaliser.at.node
    const replaced = text.match(/(?<=(?:Replace\w*\((?:\w+,\s*)?|case\s+|==\s*)")[^"]+/g) ?? []
    const suspects = normaliser.kind === 'function' && replaced.length > 0 ? replaced : ['_', '.']
    const isAffected = ({ name }: Member) =>
      /[A-Z]/.test(name) || suspects.some((from) => (from.length > 1 ? name === from : name.includes(from)))
    const reason = 'a normalising function may rename a flag'
    return members.some(isAffected) ? [doubtAt(normaliser.at, reason, ['flag', 'long', 'key', 'name'])] : []
  }

  private flagRow(entry: Write<Made>, holder: Made, isPosix: boolean, modifiers?: string): Member {
    const { value: flag, guards } = entry
    const conditions = conditionsIn(entry, holder, C_WORDS)
    const fields = new Fields(flag, guards)
    const [name = '', kind = '', library] = ['Name', 'type', 'library'].map((field) => textOf(fields.only(field)))
    // A flag of the standard library gets pflag's spelling when pflag takes it in.
    const short = isPosix && library === 'flag' && name.length === 1 ? name : fields.text('Shorthand', textOf)
    const isShown = short && !fields.always('ShorthandDeprecated', (note) => textOf(note) !== '')
    const placeholder = this.placeholderOf(fields, kind, library === 'flag')
    const isAnnotated = fields.all('Annotations').some(mayRequire)
    const member: Member = {
      ...{ name, ...flag.at, ...optionFacts(isShown ? [`-${short}`] : [], [`${isPosix ? '--' : '-'}${name}`]) },
      type: /^$|[fF]unc|text/.test(kind) ? undefined : kind,
      default: fields.value('DefValue', 'nil'),
      doc: fields.text('Usage', usageOf),
      placeholder: placeholder || undefined,
      hidden: fields.always('Hidden') || undefined,
      deprecated: fields.text('Deprecated', proseOf),
      required: fields.always('Required') || undefined,
      ...{ section: '', conditions, modifiers },
      doubts: allDoubts(
        flag.doubts,
        fields.unsettled('Required', ['required']),
        isAnnotated && doubtAt(flag.at, 'an annotation may make the flag required', ['required']),
        placeholder === undefined && doubtAt(flag.at, "the name of the flag's value is computed", ['placeholder']),
      ),
    }
    const { flag: spelling, default: value, doc, hidden, deprecated, required } = member
    const facts = [spelling, value && plainText(value), doc, hidden, deprecated, required, conditions, modifiers]
    const key = JSON.stringify([idOf(flag.at), ...facts])
    if (!this.members.has(key) || flag.doubts.length > 0) this.members.set(key, member)
    return this.members.get(key) as Member
  }

  /** As the help shows it; empty for a switch, and nothing where it is not known. */
  private placeholderOf(fields: Fields, kind: string, isStandard: boolean): string | undefined {
    const usage = fields.only('Usage')
    const quoted = /`([^`]*)`/.exec(textOf(usage) ?? '')?.[1]
    if (quoted !== undefined) return quoted
    // A part that is computed is taken to hold no backquotes, but a text that is all code may.
    if (usage && proseIn(usage) === undefined) return undefined
    if (kind) return PLACEHOLDERS[kind] ?? (isStandard && /^(?:func|text)$/.test(kind) ? 'value' : kind)
    // The `Type` method of a type of the program's own names its values.
    const value = fields.only('value')
    const declared = value?.kind === 'struct' ? value.type : value && typeOfValue(value.at.source, value.at.node)
    const own = declared && definitionOf(declared.source, core(declared.node))
    const method = (name: string) => own && methodsOf(own.source, own.name, name)[0]
    if (isStandard) return own && !method('IsBoolFlag') ? 'value' : undefined
    const at = method('Type')
    const written = /^\{\s*return\s+(.+?)\s*\}$/s.exec(fieldOf(at?.node, 'body')?.text ?? '')?.[1]
    const type = at && written ? stringOf(at.source.evaluate(written, at.node)) : undefined
    return type === undefined ? undefined : (PLACEHOLDERS[type] ?? type)
  }
}
