import { fieldAt, parentOf, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { string } from '../../../../model/values.js'
import { classMembers } from '../../classes.js'
import { specifierOf } from '../../imports.js'
import { follow } from '../../names/follow.js'
import { argumentsOf, CLASS_FIELDS, CLASSES, FUNCTIONS, gapAt, hasToken, is, part } from '../../syntax.js'
import { addSubcommand, callCommand, callFlag, newFlag } from './api.js'
import { codeAt, stringIn } from './arguments.js'
import { commanderName, thingAt } from './expressions.js'
import { bind, forEachOf, readImported, readModule, readStatement } from './statements.js'
import { addGap, type Call, type CommandThing, isFlag, type Thing } from './things.js'
import { ADDS_ROWS, concernsCommands, idOf, type Trace } from './trace.js'

/** Functions that call each other twice over multiply the work. */
const MOST_STEPS = 500_000
const DEEPEST = 24

/** Reads a function as if it were called. */
export function enter(
  trace: Trace,
  callable: Place,
  args: (Thing | undefined)[],
  self = trace.self,
  owner = trace.owner,
): Thing | undefined {
  const id = idOf(callable)
  if (trace.open.has(id) || trace.open.size > DEEPEST || trace.steps > MOST_STEPS) {
    giveAway(args, callable)
    return undefined
  }
  const outer = { self: trace.self, owner: trace.owner, returned: trace.returned }
  const returned: Trace['returned'] = []
  Object.assign(trace, { self, owner, returned })
  trace.open.add(id)
  trace.entered.add(id)
  const single = fieldAt(callable, 'parameter')
  for (const [index, parameter] of (single ? [single] : partsAt(fieldAt(callable, 'parameters'))).entries()) {
    const fallback = fieldAt(parameter, 'value') ?? fieldAt(parameter, 'right')
    const given = index < args.length ? args[index] : ({ kind: 'absent' } as const)
    const pattern = fieldAt(parameter, 'pattern') ?? fieldAt(parameter, 'left') ?? parameter
    const thing = given?.kind === 'absent' && fallback ? thingAt(trace, fallback) : given
    bind(trace, pattern, thing)
    // `constructor(private program: Command)` makes a field.
    const isField = part(parameter, 'accessibility_modifier') || hasToken(parameter, 'readonly')
    if (thing && self && 'fields' in self && isField) self.fields.set(textOf(pattern), thing)
  }
  const body = fieldAt(callable, 'body')
  if (is(body, 'statement_block')) readStatement(trace, body)
  else returned.push(thingAt(trace, body))
  trace.open.delete(id)
  Object.assign(trace, outer)
  const [result] = returned
  if (result?.kind === 'command' && !args.includes(result) && result !== self)
    result.aliases.push(textOf(fieldAt(callable, 'name')))
  return result?.kind !== 'code' && returned.every((other) => other === result) ? result : undefined
}

/** Code that can't be read may add anything to a command that it is given. */
function giveAway(args: (Thing | undefined)[], callee: Place): void {
  for (const thing of args)
    if (thing?.kind === 'command')
      addGap(thing, gapAt(fieldAt(callee, 'name') ?? callee, "is given the command, and can't be read"))
}

function baseOf(owner: Place | undefined) {
  const heritage = part(owner, 'class_heritage')
  const clause = part(heritage, 'extends_clause')
  return follow(clause ? fieldAt(clause, 'value') : partsAt(heritage)[0])
}

/** A class and those that it extends, the last of which may be one of commander's. */
function lineageOf(owner: Place | undefined): Place[] {
  const lineage: Place[] = []
  for (let next = owner; next && lineage.length < DEEPEST; next = baseOf(next)) lineage.push(next)
  return lineage
}

function methodOf(owner: Place | undefined, name: string): { callable: Place; owner: Place } | undefined {
  for (const candidate of lineageOf(owner)) {
    const member = classMembers(candidate).findLast(({ row }) => row.name === name)?.at
    const callable = fieldAt(member, 'value') ?? member
    if (callable && is(callable, ...FUNCTIONS)) return { callable, owner: candidate }
  }
  return undefined
}

function initialise(trace: Trace, self: Thing, owner: Place | undefined, args: Thing[]): void {
  const own = methodOf(owner, 'constructor')
  if (own) enter(trace, own.callable, args, self, own.owner)
  else if (self.kind === 'command') self.name = stringIn(args[0])
}

export function instantiate(trace: Trace, owner: Place, call: Call): Thing {
  const base = commanderName(lineageOf(owner).at(-1))
  if (base === 'Option' || base === 'Argument') {
    const flag = newFlag(base === 'Option' ? 'option' : 'argument', call)
    // A constructor of the program's own may pass on anything.
    return methodOf(owner, 'constructor') ? { ...flag, spelling: undefined } : flag
  }
  const self =
    base === 'Command' ? trace.create(call.at) : { kind: 'instance' as const, fields: new Map<string, Thing>() }
  if (is(owner, ...CLASSES)) Object.assign(self, { owner })
  if (self.kind === 'command') self.aliases.push(textOf(fieldAt(owner, 'name')))
  for (const { at, row } of lineageOf(owner).reverse().flatMap(classMembers)) {
    const thing = is(at, ...CLASS_FIELDS) ? thingAt(trace, fieldAt(at, 'value')) : undefined
    if (thing && thing.kind !== 'code') self.fields.set(row.name, thing)
  }
  initialise(trace, self, owner, call.args)
  return self
}

function callAt(trace: Trace, at: Place, method: string): Call {
  const written = argumentsOf(at)
  const args = written.flatMap((argument) => thingAt(trace, argument) ?? [])
  return { method, args, at: fieldAt(at, 'arguments') ?? at, guards: trace.guards }
}

export function construct(trace: Trace, at: Place): Thing | undefined {
  const name = fieldAt(at, 'constructor') as Place
  const [owner, call] = [follow(name), callAt(trace, at, textOf(name))]
  const isOurs = owner && is(owner, ...CLASSES) && (concernsCommands(owner.source.text) || call.args.some(isCommand))
  if (owner && (isOurs || commanderName(owner))) return instantiate(trace, owner, call)
  return callUnknown(trace, name, call)
}

const isCommand = (thing: Thing) => thing.kind === 'command'

function callUnknown(trace: Trace, callee: Place, call: Call): undefined {
  if (!/^(?:console|Promise|Object|JSON)\./.test(textOf(callee))) giveAway(call.args, callee)
  for (const callback of call.args.flatMap((thing) => follow(codeAt(thing)) ?? [])) {
    const mayAdd =
      is(callback, ...FUNCTIONS) &&
      (concernsCommands(textOf(callback)) ||
        trace.commands.some(({ aliases }) => aliases.some((name) => name && textOf(callback).includes(name))))
    if (mayAdd)
      trace.under({}, () =>
        enter(
          trace,
          callback,
          partsAt(fieldAt(callback, 'parameters'))
            .map(() => undefined)
            .concat(undefined),
        ),
      )
  }
  return undefined
}

function createCommand(trace: Trace, parent: CommandThing, call: Call, name?: string): CommandThing {
  const own = methodOf(parent.owner, 'createCommand')
  const given: Thing | undefined = name === undefined ? undefined : { kind: 'value', at: call.at, value: string(name) }
  const made = own && enter(trace, own.callable, [given], parent, own.owner)
  if (made?.kind === 'command') return Object.assign(made, { at: call.at })
  const command = trace.create(call.at, name)
  if (own) giveAway([command], own.callable)
  return command
}

function callMethod(trace: Trace, self: Thing, call: Call, owner: Place | undefined): Thing | undefined {
  const own = methodOf(owner, call.method)
  if (own) return enter(trace, own.callable, call.args, self, own.owner)
  if (isFlag(self)) callFlag(self, call)
  if (self.kind !== 'command') return isFlag(self) ? self : undefined
  if (call.method === 'createCommand') return trace.create(call.at, stringIn(call.args[0]))
  if (call.method === 'command') return addSubcommand(self, call, (name) => createCommand(trace, self, call, name))
  return callCommand(self, call)
}

/** A row added to what may be any command: `getProgram().option('--x')`. */
function noteLost(trace: Trace, call: Call): void {
  const isOption = /^(?:option|requiredOption)$/.test(call.method) && (stringIn(call.args[0]) ?? '-').startsWith('-')
  const gap = gapAt(call.at, "is called on something that can't be followed", call.method)
  if (isOption || /^(?:argument|addOption|addArgument)$/.test(call.method)) trace.lost.flags.push(gap)
  if (/^(?:command|addCommand)$/.test(call.method) && call.args.length > 0) trace.lost.commands.push(gap)
}

export function readCall(trace: Trace, at: Place): Thing | undefined {
  const callee = fieldAt(at, 'function') as Place
  if (specifierOf(at)) {
    readImported(trace, at, at.node.parent?.type === 'expression_statement')
    return commanderName(follow(at)) === '' ? trace.program(at) : undefined
  }
  const object = fieldAt(callee, 'object')
  const isSuper = is(object ?? callee, 'super')
  const self = isSuper ? trace.self : thingAt(trace, object)
  const call = callAt(trace, at, textOf(fieldAt(callee, 'property') ?? callee))
  if (self && isSuper && !object) {
    initialise(trace, self, baseOf(trace.owner), call.args)
    return self
  }
  if (
    self &&
    (isFlag(self) || self.kind === 'command' || (self.kind === 'instance' && methodOf(self.owner, call.method)))
  )
    return callMethod(trace, self, call, isSuper ? baseOf(trace.owner) : 'owner' in self ? self.owner : undefined)
  const callback = call.method === 'forEach' && object ? follow(codeAt(call.args[0])) : undefined
  if (callback && is(callback, ...FUNCTIONS)) {
    forEachOf(trace, self, (item) => enter(trace, callback, [item, undefined, undefined]))
    return undefined
  }
  return callFunction(trace, object ? callee : (codeAt(thingAt(trace, callee)) ?? callee), call)
}

function callFunction(trace: Trace, callee: Place, call: Call): Thing | undefined {
  const target = follow(callee)
  const name = commanderName(target)
  if (name === 'createCommand') return trace.create(call.at, stringIn(call.args[0]))
  if (name === 'createOption' || name === 'createArgument')
    return newFlag(name === 'createOption' ? 'option' : 'argument', call)
  if (!target || !is(target, ...FUNCTIONS)) {
    if (fieldAt(callee, 'object')) noteLost(trace, call)
    return callUnknown(trace, callee, call)
  }
  const isRelevant =
    concernsCommands(target.source.text) || call.args.some((thing) => isCommand(thing) || isFlag(thing))
  if (!isRelevant) return callUnknown(trace, callee, call)
  if (ADDS_ROWS.test(target.source.text)) readModule(trace, target.source)
  const args = argumentsOf(parentOf(call.at)).some((argument) => is(argument, 'spread_element'))
    ? Array<undefined>(DEEPEST).fill(undefined)
    : call.args
  // In a static method, `this` is the class.
  const body = parentOf(target)
  const owner = body && is(body, 'class_body') ? parentOf(body) : undefined
  return enter(trace, target, args, { kind: 'instance', owner, fields: new Map() }, owner)
}
