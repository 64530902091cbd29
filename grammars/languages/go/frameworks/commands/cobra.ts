import {
  type AbstractValue,
  type Call,
  isMade,
  type Made,
  takenFrom,
  textOf,
} from '../../../../kit/flow/trace/abstract-values.js'
import { Fields } from '../../../../kit/flow/trace/rows.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import type { Place } from '../../../../model/index.js'
import { proseOf } from '../../trace/built-ins.js'
import { callOnSet, lookUp, mark, newSet, parse } from './flags.js'

const METHODS = vocabulary('cobra method', {
  harmless: `AllChildCommandsHaveGroup ArgsLenAtDash CalledAs CommandPath* ContainsGroup Context DebugFlags DisplayName
    ErrOrStderr ErrPrefix FlagErrorFunc Gen* Get* GlobalNormalizationFunc Groups Has* Help* InOrStdin InitDefault* Is*
    MarkFlagCustom MarkFlagDirname MarkFlagFilename MarkFlags* MarkPersistentFlagDirname MarkPersistentFlagFilename
    MarkZshComp* Name* OutOr* Print* RegisterFlagCompletionFunc Runnable SetArgs SetCompletionCommandGroupID SetContext
    SetErr* SetFlagErrorFunc SetHelp* SetIn SetOut* SetUsage* SetVersionTemplate SuggestionsFor Usage* UseLine Validate*
    VersionTemplate ParseFlags Run RunE *PreRun *PreRunE *PostRun *PostRunE Args ValidArgsFunction constructor`,
})

export const COMMAND_FIELDS = vocabulary('field of cobra.Command', {
  harmless: `SuggestFor Example ValidArgs* Args ArgAliases BashCompletionFunction Annotations Version *Run *RunE
    FParseErrWhitelist CompletionOptions TraverseChildren Silence* Disable* SuggestionsMinimumDistance`,
})

export function newCommand(at: Place, tracer: Tracer): Made {
  const [local, persistent] = [newSet(at, true, tracer), newSet(at, true, tracer)]
  const command = tracer.make('command', at, ['flags', 'commands'], { local, persistent })
  for (const set of [local, persistent]) set.parent = command
  return command
}

export const setOf = (command: Made, which: 'local' | 'persistent'): Made =>
  command.fields.get(which)?.get([]).at(-1)?.value as Made

/** The first word of `Use`; the rest of it may well be computed. */
export function nameOf(command: Made): string | undefined {
  const names = new Fields(command)
    .all('Use')
    .map((use) => textOf(use)?.split(' ')[0] ?? /^([^\s`]+) /.exec(proseOf(use) ?? '')?.[1])
  return new Set(names).size === 1 ? names[0] : undefined
}

export function callOnCommand(command: Made, call: Call, tracer: Tracer): AbstractValue | undefined {
  const { name, args, at } = call
  const [local, persistent] = [setOf(command, 'local'), setOf(command, 'persistent')]
  // These merge the persistent flags into `Flags()`.
  if (/^(?:Local\w*|(?:Non)?Inherited|Parse)Flags$|^InitDefault\w+Flag$/.test(name))
    local.flags = [...new Set([...local.flags, ...persistent.flags])]
  if (name === 'Flags') return local
  if (/^(?:Local|NonInherited|LocalNonPersistent)Flags$/.test(name)) {
    // A copy, so a flag that is added to it is not the command's.
    const flags = local.flags.filter((entry) => !name.includes('Persistent') || !persistent.flags.includes(entry))
    return Object.assign(newSet(at, true, tracer), { flags, parent: command })
  }
  if (name === 'PersistentFlags') return persistent
  if (name === 'Flag') return lookUp([local, persistent], call, tracer)
  if (/^(?:Commands|Parent|Root|Find|Traverse|InheritedFlags)$/.test(name)) return takenFrom('any', at)
  // Before a run, neither set sees the other's flags, and cobra only returns an error.
  if (/^Mark(?:Persistent)?FlagRequired$/.test(name))
    mark(name.includes('Persistent') ? persistent : local, call, 'Required', undefined, tracer)
  else if (name === 'AddCommand')
    tracer.eachItem(tracer.itemsPassed(call), (child) => tracer.add(command, 'commands', child, at))
  else if (name === 'RemoveCommand') {
    tracer.remove(command, 'commands', (child) => args.includes(child))
    if (!args.every((one) => isMade(one))) tracer.doubt(command, at, 'it is not known which command is removed', [])
  } else if (name === 'ResetCommands') tracer.remove(command, 'commands', () => true)
  else if (name === 'ResetFlags') for (const set of [local, persistent]) tracer.remove(set, 'flags', () => true)
  else if (name === 'SetGlobalNormalizationFunc') callOnSet(persistent, { ...call, name: 'SetNormalizeFunc' }, tracer)
  else if (name === 'VisitParents' && args[0]) tracer.call(args[0], { ...call, args: [takenFrom('any', at)] })
  else if (name.startsWith('Execute')) parse(command, tracer)
  else if (name === 'AddGroup') {
    for (const group of args.filter((thing) => thing.kind === 'struct')) {
      const title = tracer.get(group, 'Title')
      if (title) tracer.store(command, `group ${textOf(tracer.get(group, 'ID'))}`, title)
    }
  } else tracer.check(command, METHODS, [name], at)
  return undefined
}
