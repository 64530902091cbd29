import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Condition, Facts, Gap } from '../../../../model/index.js'
import { objectAt } from '../../names/collections.js'
import { follow } from '../../names/follow.js'
import { gapAt, is } from '../../syntax.js'
import { proseAt } from '../../values/resolve.js'
import { choicesIn, codeAt, descriptionIn, hides, isOn, isParser, shownText, stringIn, valueIn } from './arguments.js'
import { type Call, type CommandThing, type FlagThing, type Guard, isFlag, type Thing } from './things.js'

/** What stands round a call but not round the making of what it is called on. */
const doubts = (guards: Guard[], thing: { guards: Guard[] }) => guards.filter((guard) => !thing.guards.includes(guard))

const gapFor = ({ at, method }: Call, says: string): Gap => gapAt(at, says, method)

/** Of `--level <${names}>` only the placeholder is computed, and no cell shows it. */
function knownStart(thing: Thing | undefined): string | undefined {
  const at = codeAt(thing)
  const isJoined = is(at, 'template_string') || textOf(fieldAt(at, 'operator')) === '+'
  return isJoined ? /^["'`](-[\w,| .-]+) [<[]/.exec(textOf(at))?.[1] : undefined
}

export function newFlag(kind: FlagThing['kind'], { args, at, guards }: Call): FlagThing {
  return {
    kind,
    at,
    guards,
    spelling: stringIn(args[0]) ?? knownStart(args[0]),
    facts: { doc: descriptionIn(args[1]) },
    gaps: [],
  }
}

function flagFacts({ method, args: [first] }: Call): Facts | undefined {
  switch (method) {
    case 'default':
      return { default: valueIn(first) }
    case 'choices':
      return { choices: choicesIn(first) }
    case 'env':
      return { env: shownText(first) }
    case 'helpGroup':
      return { section: shownText(first) }
    case 'hideHelp':
      return { hidden: isOn(first) }
    case 'makeOptionMandatory':
      return { required: isOn(first) }
    case 'argRequired':
    case 'argOptional':
      return { required: method === 'argRequired' }
    default:
      return undefined
  }
}

export function callFlag(flag: FlagThing, call: Call): void {
  const facts = flagFacts(call)
  if (facts && doubts(call.guards, flag).length > 0) flag.gaps.push(gapFor(call, 'changes a flag on some runs only'))
  else Object.assign(flag.facts, facts)
}

/** The conditions under which a row is added; nothing, and a gap, where that can't be said. */
function admit(command: CommandThing, call: Call, name: string | undefined, gaps: Gap[]): Condition[] | undefined {
  const conditions = doubts(call.guards, command).map(({ condition }) => condition)
  if (call.at.node.hasError) gaps.push(gapFor(call, 'has a syntax error'))
  else if (!conditions.every((condition) => condition !== undefined))
    gaps.push(gapFor(call, 'is added in a loop or a callback'))
  else if (name === undefined) gaps.push(gapFor(call, "adds something whose name can't be computed"))
  else return conditions
  return undefined
}

function addFlag(command: CommandThing, flag: Thing | undefined, call: Call): void {
  const conditions = admit(command, call, isFlag(flag) ? flag.spelling : undefined, command.flagGaps)
  if (!conditions || !isFlag(flag)) return
  if (flag.kind === 'option') flag.facts.section ??= command.optionsGroup
  flag.facts.conditions = conditions
  command.flags.push(flag)
}

function addChild(command: CommandThing, child: Thing | undefined, call: Call, options: Thing | undefined): void {
  const conditions = admit(command, call, child?.kind === 'command' ? child.name : undefined, command.childGaps)
  if (child?.kind !== 'command') return
  child.parent = command
  child.facts.section ??= command.commandsGroup
  child.facts.hidden ||= hides(options)
  child.facts.conditions = conditions
  if (conditions) command.children.push(child)
}

function addArguments(command: CommandThing, spellings: string | undefined, call: Call): void {
  for (const spelling of spellings?.split(/ +/).filter(Boolean) ?? [undefined])
    addFlag(command, { ...newFlag('argument', call), spelling, facts: {} }, call)
}

/** `command('add <file>')` gives the new command; with a description it names another program, and gives this one. */
export function addSubcommand(
  command: CommandThing,
  call: Call,
  create: (name?: string) => CommandThing,
): CommandThing {
  const [spelling, second, third] = call.args
  const [, name, rest] = /([^ ]+) *(.*)/.exec(stringIn(spelling) ?? '') ?? []
  const isExecutable =
    second !== undefined &&
    !is(follow(codeAt(second)), 'object') &&
    shownText(second) !== '' &&
    valueIn(second) !== undefined
  const child = create(name)
  addArguments(child, rest ?? '', call)
  addChild(command, child, call, isExecutable ? third : (third ?? second))
  if (!isExecutable) return child
  child.facts.doc = descriptionIn(second)
  child.flagGaps.push(gapFor(call, 'is a program of its own, whose flags are in its own file'))
  return command
}

/** All other methods give their command back. */
const GETTERS = /^(?:opts|optsWithGlobals|getOptionValue\w*|helpInformation|parseOptions)$/

/** Applies a method of commander's `Command`, and gives what it returns. */
export function callCommand(command: CommandThing, call: Call): Thing | undefined {
  const { method, args } = call
  const [first, second, third, fourth] = args
  switch (method) {
    case 'option':
    case 'requiredOption':
    case 'argument': {
      const flag = newFlag(method === 'argument' ? method : 'option', call)
      flag.facts.default = valueIn(fourth || isParser(third) ? fourth : third)
      if (method === 'requiredOption') flag.facts.required = true
      addFlag(command, flag, call)
      return command
    }
    case 'arguments':
      addArguments(command, stringIn(first), call)
      return command
    case 'addOption':
    case 'addArgument':
      addFlag(command, first, call)
      return command
    case 'addCommand':
      addChild(command, first, call, second)
      return command
    case 'parse':
    case 'parseAsync':
      command.parses = true
      return command
    case 'createOption':
    case 'createArgument':
      return newFlag(method === 'createOption' ? 'option' : 'argument', call)
    case 'version': {
      if (!first) return undefined
      const flag = newFlag('option', call)
      flag.spelling = valueIn(second) ? stringIn(second) : '-V, --version'
      flag.facts.doc = descriptionIn(third) ?? 'output the version number'
      addFlag(command, flag, call)
      return command
    }
    default:
      if (first) configure(command, call, first)
      return GETTERS.test(method) || (!first && /^(?:name|description|summary|alias|aliases|usage)$/.test(method))
        ? undefined
        : command
  }
}

function configure(command: CommandThing, { method, args }: Call, first: Thing): void {
  if (method === 'name') command.name = stringIn(first)
  else if (method === 'summary') command.summary = descriptionIn(first)
  else if (method === 'helpGroup') command.facts.section = shownText(first)
  else if (method === 'optionsGroup' || method === 'commandsGroup') command[method] = shownText(first)
  else if (method === 'description') {
    command.facts.doc = descriptionIn(first)
    // The old way to describe arguments: `description('Copy', { source: 'What to copy' })`.
    for (const [name, { value }] of objectAt(codeAt(args[1])) ?? []) {
      const argument = command.flags.find(
        ({ kind, spelling }) => kind === 'argument' && spelling?.replace(/^[<[]|(?:\.\.\.)?[>\]]$/g, '') === name,
      )
      if (argument) argument.facts.doc ??= proseAt(value)
    }
  }
}
