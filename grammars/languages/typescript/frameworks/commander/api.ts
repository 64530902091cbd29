// commander's `Command`, `Option` and `Argument`. Facts are kept in the fields that commander has for them.

import {
  type AbstractValue,
  type Call,
  isMade,
  isNothing,
  type Made,
  nothing,
  proseIn,
  text,
  textOf,
  textsOf,
  truth,
  unknown,
} from '../../../../kit/flow/trace/abstract-values.js'
import { truthOf } from '../../../../kit/flow/trace/operations.js'
import { Fields } from '../../../../kit/flow/trace/rows.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { fieldAt } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { known, plainText } from '../../../../model/values.js'
import { isParser } from './parsers.js'

/** The methods that only set a field. With no argument, a switch is turned on and any other field is read. */
const FLAG_SETTERS: Record<string, string> = {
  ...{ default: 'defaultValue', choices: 'argChoices', env: 'envVar', helpGroup: 'helpGroupHeading' },
  ...{ hideHelp: 'hidden', makeOptionMandatory: 'mandatory' },
}
const COMMAND_SETTERS: Record<string, string> = {
  ...{ name: '_name', description: '_description', summary: '_summary', helpGroup: '_helpGroupHeading' },
  ...{ optionsGroup: '_defaultOptionGroup', commandsGroup: '_defaultCommandGroup' },
}

const FLAG_METHODS = vocabulary('method of a commander option', { harmless: 'preset conflicts implies argParser' })
const FLAG_GETTERS = /^(?:name|attributeName|is|isBoolean)$/
const COMMAND_METHODS = vocabulary('commander method', {
  harmless: `action addHelpCommand addHelpOption addHelpText alias aliases allowExcessArguments allowUnknownOption
    combineFlagAndOptionalValue configureHelp configureOutput copyInheritedSettings enablePositionalOptions error
    executableDir exitOverride help helpCommand helpOption hook missing* optionMissingArgument outputHelp
    passThroughOptions restoreStateBeforeParse saveStateBeforeParse showHelpAfterError showSuggestionAfterError
    storeOptionsAsProperties unknownCommand unknownOption usage on once off emit *Listener *Listeners then catch finally`,
  changes: { nameFromFilename: ['name', 'key'] },
})
const COMMAND_GETTERS = /^(?:opts|optsWithGlobals|getOptionValue\w*|helpInformation|parseOptions|createHelp)$/

/** Where a call's row is: at its arguments, since a call in a chain starts where the chain does. */
export const listOf = (call: Place): Place => fieldAt(call, 'arguments') ?? call

/** Of `--level <${names}>` only the placeholder is computed. */
export function spellingOf(thing: AbstractValue | undefined): string | undefined {
  return textOf(thing) ?? /^(-[\w,| .-]+ [<[])/.exec(proseIn(thing) ?? '')?.[1]
}

export function callOnFlag(flag: Made, { name, args: [first, second], at, isOpen }: Call, tracer: Tracer) {
  if (name === 'constructor') {
    tracer.store(flag, 'flags', first ?? unknown(at))
    if (second || isOpen) tracer.store(flag, 'description', second ?? unknown(at))
  } else if (name === 'choices' && first) {
    // commander keeps a copy.
    const texts = textsOf(tracer.iterated(first)) ?? [plainText(first.value)]
    tracer.set(flag, 'argChoices', tracer.texts(at, texts), at)
  } else if (Object.hasOwn(FLAG_SETTERS, name)) {
    const given = first && isNothing(first) && /^(?:hideHelp|make)/.test(name) ? undefined : first
    tracer.set(flag, FLAG_SETTERS[name] as string, given ?? (name === 'default' ? nothing(at) : truth(at)), at)
  } else if (name === 'argRequired' || name === 'argOptional')
    tracer.set(flag, 'required', truth(at, name === 'argRequired'), at)
  else if (FLAG_GETTERS.test(name)) return undefined
  else tracer.check(flag, FLAG_METHODS, [name], at)
  return flag
}

type Given = AbstractValue | undefined

/** Makes an option, argument or command as commander does: through a method that a subclass may override. */
function create(command: Made, what: string, args: Given[], call: Call, tracer: Tracer): Made | undefined {
  const given = args.filter((one) => one !== undefined)
  const made = tracer.callMethod(command, { ...call, name: `create${what}`, args: given })
  return isMade(made) ? Object.assign(made, { at: listOf(call.at) }) : undefined
}

/** A row with no heading of its own gets the one that its command gives by default. */
function inheritGroup(row: Made, field: string, group: Given, tracer: Tracer): void {
  if (group && isNothing(tracer.get(row, field))) tracer.store(row, field, group)
}

function addFlag(command: Made, flag: Given, { at }: Call, tracer: Tracer): void {
  tracer.each(flag ?? unknown(at), (one) => {
    if (isMade(one, 'option')) inheritGroup(one, 'helpGroupHeading', tracer.get(command, '_defaultOptionGroup'), tracer)
    const isComputed = isMade(one) && spellingOf(tracer.get(one, 'flags')) === undefined
    tracer.add(command, 'flags', isComputed ? undefined : one, listOf(at))
  })
}

function addArguments(command: Made, spellings: string | undefined, call: Call, tracer: Tracer): void {
  if (spellings === undefined) tracer.add(command, 'flags', undefined, listOf(call.at))
  for (const spelling of spellings?.split(/ +/).filter(Boolean) ?? [])
    addFlag(command, create(command, 'Argument', [text(call.at, spelling)], call, tracer), call, tracer)
}

function addChild(command: Made, thing: Given, options: Given, { at }: Call, tracer: Tracer): void {
  const hiding = ['hidden', 'noHelp'].flatMap((name) => (options?.kind === 'struct' && tracer.get(options, name)) || [])
  tracer.each(thing ?? unknown(at), (child) => {
    if (isMade(child)) {
      child.parent = command
      inheritGroup(child, '_helpGroupHeading', tracer.get(command, '_defaultCommandGroup'), tracer)
      for (const hidden of hiding) if (truthOf(tracer, hidden) !== false) tracer.store(child, '_hidden', hidden)
    }
    const isComputed = isMade(child) && textOf(tracer.get(child, '_name')) === undefined
    tracer.add(command, 'commands', isComputed ? undefined : child, listOf(at))
  })
}

/** `command('add <file>')` gives the new command; with a description it names another program, and gives this one. */
function addSubcommand(command: Made, call: Call, tracer: Tracer): Given {
  const [spelling, second, third] = call.args
  const [, name, rest = ''] = /([^ ]+) *(.*)/.exec(textOf(spelling) ?? '') ?? []
  const isExecutable = !isNothing(second) && second?.kind !== 'struct' && textOf(second) !== ''
  const child = create(command, 'Command', [name ? text(call.at, name) : unknown(call.at)], call, tracer)
  if (child) addArguments(child, rest, call, tracer)
  addChild(command, child, isExecutable ? third : (third ?? second), call, tracer)
  if (!isExecutable || !child || !second) return child
  tracer.store(child, '_description', second)
  tracer.miss(child, 'flags', child.at, `"${name}" is a program of its own, whose flags are in its own file`)
  return command
}

function addOption(command: Made, call: Call, tracer: Tracer): void {
  const { name, args, at, isOpen } = call
  const [spelling, description, third, fourth] = args
  const flag = create(command, name === 'argument' ? 'Argument' : 'Option', [spelling, description], call, tracer)
  if (flag) {
    const verdict = fourth || isOpen ? true : third && isParser(third)
    const fallback = verdict ? fourth : third
    if (fallback) tracer.store(flag, 'defaultValue', fallback)
    if (isOpen) tracer.doubt(flag, at, 'the arguments are spread from a list that is not known', ['default', 'doc'])
    else if (third && verdict === undefined)
      tracer.doubt(flag, at, `it is not known whether "${plainText(third.value)}" is a parser or a default`, [
        'default',
      ])
    if (name === 'requiredOption') tracer.store(flag, 'mandatory', truth(at))
  }
  addFlag(command, flag, call, tracer)
}

export function callOnCommand(command: Made, call: Call, tracer: Tracer): AbstractValue | undefined {
  const { name, args, at } = call
  const [first, second, third] = args
  if (name === 'command') return addSubcommand(command, call, tracer)
  if (/^create(?:Command|Option|Argument)$/.test(name))
    return tracer.framework.call({ ...call, name: `commander.${name}` }, tracer)
  if (COMMAND_GETTERS.test(name) || (!first && /^(?:name|description|summary|alias|aliases|usage|version)$/.test(name)))
    return name === 'name' ? tracer.get(command, '_name') : undefined
  if (/^(?:option|requiredOption|argument)$/.test(name)) addOption(command, call, tracer)
  else if (name === 'arguments') addArguments(command, textOf(first), call, tracer)
  else if (name === 'addOption' || name === 'addArgument') addFlag(command, first, call, tracer)
  else if (name === 'addCommand') addChild(command, first, second, call, tracer)
  else if (name === 'version') {
    const spelling = isNothing(second) ? text(at, '-V, --version') : second
    const description = isNothing(third) ? text(at, 'output the version number') : third
    addFlag(command, create(command, 'Option', [spelling, description], call, tracer), call, tracer)
  } else if (name === 'parse' || name === 'parseAsync') {
    tracer.store(command, 'parses', truth(at))
    tracer.parse(command)
  } else if (name.startsWith('setOptionValue')) tracer.unlessParsed(command, () => setValue(command, call, tracer))
  else if (name === 'constructor' || Object.hasOwn(COMMAND_SETTERS, name)) {
    if (first) tracer.set(command, COMMAND_SETTERS[name === 'constructor' ? 'name' : name] as string, first, at)
    // The old way to describe arguments: `description('Copy', { source: 'What to copy' })`.
    if (second) tracer.store(command, '_argsDescription', second)
  } else tracer.check(command, COMMAND_METHODS, [name], at)
  return command
}

/** The name of the property that gets an option's value: `dryRun` for `--dry-run` and for `--no-dry-run`. */
export const attributeName = (key: string): string =>
  key.replace(/^no-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())

/** A value that is set before parsing is the option's default. */
function setValue(command: Made, { args: [key, value], at }: Call, tracer: Tracer): void {
  if (!key || !known(key.value)) tracer.doubt(command, at, "it is not known which option's value is set", ['default'])
  for (const { value: flag } of command.flags) {
    const spelling = spellingOf(new Fields(flag).only('flags')) ?? ''
    const long = spelling.match(/(?<=(?:^|[ ,|])--?)\w[\w-]*/g)?.at(-1)
    if (value && flag.role === 'option' && long && attributeName(long) === textOf(key))
      tracer.set(flag, 'defaultValue', value, at)
  }
}
