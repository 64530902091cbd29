import { basename, dirname } from 'pathe'
import { isMade, type Made, textOf, unknown } from '../../../../kit/flow/trace/abstract-values.js'
import type { Framework } from '../../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Doubt, Place } from '../../../../model/index.js'
import { known } from '../../../../model/values.js'
import { packagePath } from '../../constants.js'
import { resultOf } from '../../names/methods.js'
import { inSamePackage } from '../../names/packages.js'
import { libraryName } from '../../names/resolve.js'
import { core } from '../../nodes.js'
import { structOf } from '../../structs/structs.js'
import { COMMAND_FIELDS, callOnCommand, nameOf, newCommand } from './cobra.js'
import { callOnSet, FLAG_FIELDS, isSet, mark, newSet, SET_FIELDS } from './flags.js'

/** Code with none of this defines no flag and no command by itself. */
export const WIRES = /(?:flag|\bcobra)\.[A-Z]|Flags\(\)|\bAddCommand\(|\bFlagSet\b|\.Hidden = /

const FACTS = vocabulary('field', {
  changes: {
    Name: ['name', 'key', 'flag', 'long'],
    'Shorthand ShorthandDeprecated': ['flag', 'short'],
    Usage: ['doc', 'placeholder'],
    DefValue: ['default'],
    Deprecated: ['deprecated'],
    'Required Annotations Mark*FlagRequired()': ['required'],
    Use: ['name', 'key', 'signature'],
    'Short Long Aliases': ['doc'],
    GroupID: ['section'],
    'Hidden RemoveCommand() ResetCommands() ResetFlags()': [],
  },
  harmless: '*',
})

/** flag, pflag and cobra, for one reading of a program. */
export class GoCommands implements Framework {
  readonly adds = WIRES
  readonly facts = FACTS
  readonly reads =
    /^(?:(?:fmt|log|cobra|doc|viper|fang|ff|posflag|envy|reflect)\.|(?:\w+(?:\(\))?\.)*(?:Execute|Run|Bind|Parse|Print|Gen[A-Z])|(?:len|copy|panic|new)$)/
  /** The sets that the packages' own functions, such as `flag.Int`, add to. */
  readonly commandLines = new Map<string, Made>()
  /** The flags of commands that were not found, as in `cmd.Parent().Flags()`. */
  readonly straySets: Made[] = []
  readonly strayCommands: Doubt[] = []

  fields = (role: string) => (role === 'command' ? COMMAND_FIELDS : role === 'option' ? FLAG_FIELDS : SET_FIELDS)

  /** Following every call would read the whole program. */
  isWorthFollowing: Framework['isWorthFollowing'] = ({ at: { source, node } }, caller) => {
    const isEntry = /^(?:Execute|Main)/.test(fieldOf(node, 'name')?.text ?? '')
    if (isEntry || WIRES.test(node.text) || (inSamePackage(source, caller) && WIRES.test(source.text))) return true
    // A constructor of options gives the defaults, and the type whose methods add the flags.
    const result = resultOf(node)
    return !!result && /Opt|Flag|Conf|Command|Cmd/i.test(result.text) && !!structOf({ source, node: result })
  }

  global(name: string, at: Place, tracer: Tracer): Made | undefined {
    const [, library] = /^(p?flag)\.CommandLine$/.exec(name) ?? []
    if (library && !this.commandLines.has(library)) {
      // The go command names a program after its folder.
      const set = tracer.path.apart(() => newSet(at, library === 'pflag', tracer, basename(dirname(at.source.path))))
      set.aliases.push([library, 'CommandLine'], packagePath(at.source))
      this.commandLines.set(library, set)
    }
    return this.commandLines.get(library ?? '')
  }

  create(name: string, at: Place, tracer: Tracer): Made | undefined {
    if (name === 'cobra.Command') return newCommand(at, tracer)
    if (/^p?flag\.Flag$/.test(name)) return tracer.make('option', at)
    return /^p?flag\.FlagSet$/.test(name) ? newSet(at, name.startsWith('p'), tracer) : undefined
  }

  call: Framework['call'] = (call, tracer) => {
    const [, library, name = ''] = /^(p?flag)\.(\w+)$/.exec(call.name) ?? []
    const [first, ...rest] = call.args
    if (name === 'NewFlagSet') return newSet(call.at, library === 'pflag', tracer, textOf(first))
    if (name === 'PFlagFromGoFlag') return first
    if (call.name === 'cobra.MarkFlagRequired' && isSet(first))
      mark(first, { ...call, args: rest }, 'Required', undefined, tracer)
    const addsToGlobal = call.name === 'klog.InitFlags' && !isSet(first)
    const set = this.global(`${addsToGlobal ? 'flag' : library}.CommandLine`, call.at, tracer)
    if (set && !library) tracer.giveAway(set, call.at, `"${call.name}" adds flags, and is not in this module`)
    return set && library ? (callOnSet(set, { ...call, name }, tracer) ?? unknown(call.at)) : undefined
  }

  method: Framework['method'] = (self, call, tracer) => {
    if (self.role.endsWith('flag')) return callOnSet(self, call, tracer)
    if (self.role === 'command') return callOnCommand(self, call, tracer)
    // A computed value is the user's own, as from the environment, and the help goes on showing the default.
    const [given] = call.args
    const flag = self.proxyFor
    if (flag && given && known(given.value) && call.name === 'Set')
      tracer.unlessParsed(flag, () => tracer.set(flag, 'DefValue', given, call.at))
    return undefined
  }

  field: Framework['field'] = (self, name, at, tracer) =>
    // `flag.Value.Set("x")` changes the default as the set's `Set` does.
    self.role === 'option' && name === 'Value'
      ? Object.assign(tracer.make('value', at), { proxyFor: self, parent: self })
      : undefined

  stray: Framework['stray'] = ({ name, args, at }, _, tracer) => {
    if (name === 'AddCommand' && args.some((one) => isMade(one) && nameOf(one)))
      this.strayCommands.push({ ...at, reason: 'a command is added to a command that was not found', fields: [] })
    if (args.length > 0 || !/^(?:Persistent|Local)?Flags$/.test(name)) return undefined
    this.straySets.push(newSet(at, true, tracer))
    return this.straySets.at(-1)
  }

  /** With no caller, a parameter that is a command or a set of flags is one of its own, named after the function. */
  borrow: Framework['borrow'] = ({ whole: node }, callable, tracer) => {
    const type = fieldOf(node, 'type')
    const made = type && this.create(libraryName(callable.source, core(type)) ?? '', { ...callable, node }, tracer)
    const path = tracer.language.pathOf(callable)
    made?.aliases.push(...(path.length > 2 ? [path.slice(0, 2)] : []), path)
    return made
  }
}
