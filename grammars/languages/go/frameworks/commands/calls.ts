import { dirname } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../../model/index.js'
import { known } from '../../../../model/values.js'
import { packagePath } from '../../constants.js'
import { definitionsOf } from '../../names/definitions.js'
import { importedFiles, importsOf } from '../../names/imports.js'
import { localAt } from '../../names/locals.js'
import { methodsOf, resultOf } from '../../names/methods.js'
import { inSamePackage, openWhere, packageWhere } from '../../names/packages.js'
import { definitionOf, definitionsAt, libraryName } from '../../names/resolve.js'
import { argumentsOf, core, namesOf, pathOf, receiverType } from '../../nodes.js'
import { structOf } from '../../structs/structs.js'
import { callOnCommand, newCommand } from './cobra.js'
import { embeddedIn, found, giveName, isGlobal, thingOf, variable, zero } from './expressions.js'
import { callOnFlags, lookUp } from './flags.js'
import { formatted } from './formatted.js'
import { Body } from './statements.js'
import { type Frame, flagsIn, newFlagSet, type Thing, textOf, unknown, valueIn, wiredIn } from './things.js'
import { enter, functionsNamed, WIRES, type Wiring } from './wiring.js'

const DEEPEST = 24
const MOST_CALLS = 50_000
/** Functions of other modules that are given a command or its flags only to run, print or read them. */
const ONLY_READS =
  /^(?:(?:fmt|log|cobra|doc|viper|fang|ff|posflag|envy|reflect)\.|(?:\w+\.)*(?:Execute|Run|Bind|Parse|Print|Gen[A-Z])|(?:len|copy|panic|new)$)/

interface Callee extends Place {
  receiver?: Thing
  /** The variables that a function literal sees. */
  variables?: Frame['variables']
}

export function call(wiring: Wiring, node: Node, frame: Frame): Thing | undefined {
  const { source } = frame
  const target = fieldOf(node, 'function')
  if (!target) return undefined
  const library = libraryName(source, target)
  const operand = library ? undefined : fieldOf(target, 'operand')
  const receiver = operand && thingOf(wiring, operand, frame)
  const method = fieldOf(target, 'field')?.text ?? ''
  const [first] = argumentsOf(node)
  if (first && (target.text === 'new' || target.text === 'make'))
    return zero(wiring, { source, node: first }, node.text)
  const args = argumentsOf(node).flatMap((argument) => spread(wiring, argument, frame))
  if (target.text === 'append' && args[0]?.kind === 'list')
    return { ...args[0], items: [...args[0].items, ...args.slice(1)], written: node.text }

  const callees = calleesOf(wiring, target, receiver, frame)
  const wired = [receiver, ...(receiver?.kind === 'instance' && callees.length === 0 ? embeddedIn(receiver) : [])]
  const [, flags] = /^(p?flag)\./.exec(library ?? '') ?? []
  if (flags && method === 'NewFlagSet')
    return found(wiring, newFlagSet({ source, node }, textOf(args[0]) ?? '', flags === 'pflag'))
  const subject = flags
    ? wiring.commandLine(flags, { source, node })
    : wired.find((thing) => thing?.kind === 'command' || thing?.kind === 'flags')
  if (subject?.kind === 'command') return callOnCommand(subject, method, args, node, frame)
  if (subject?.kind === 'flags') {
    const [visitor] = args
    if (method === 'VisitAll' && visitor?.kind === 'closure')
      for (const flag of flagsIn(subject))
        follow(wiring, { ...visitor, variables: visitor.frame.variables }, [flag], frame)
    if (method === 'Parse') forgetAll(wiring, frame)
    return callOnFlags(subject, method, args, node, frame)
  }
  if (receiver && callees.length === 0 && args.length === 0 && /^(?:Persistent|Local)?Flags$/.test(method))
    return wiring.straySet({ source, node })
  if (library === 'cobra.MarkFlagRequired' && args[0]?.kind === 'flags') {
    const flag = lookUp(args[0], args[1])
    if (flag) flag.member.required = true
  }
  const text = library && formatted(library, args, source.slice(node))
  if (text) return text

  if (callees.length > 0 && callees.some((callee) => isWorthFollowing(callee, args, source))) {
    const results = callees.flatMap((callee) => follow(wiring, callee, args, frame) ?? [])
    return callees.length === 1 ? results[0] : results.find((thing) => wiredIn(thing).length > 0)
  }
  if (callees.length === 0 && !ONLY_READS.test(library ?? target.text)) lose(wiring, target, args, frame)
  for (const thing of [receiver, ...args]) if (thing?.kind === 'instance') forget(thing.fields)
  for (const argument of argumentsOf(node)) {
    const changed = argument.text.startsWith('&') ? definitionOf(source, core(argument)) : undefined
    if (changed && variable(wiring, changed, frame)?.kind === 'scalar')
      (isGlobal(changed) ? wiring.globals : frame.variables).set(changed, unknown(changed.name))
  }
  return undefined
}

function spread(wiring: Wiring, argument: Node, frame: Frame): Thing[] {
  const inner = argument.type === 'variadic_argument' ? partsOf(argument)[0] : undefined
  const thing = thingOf(wiring, inner ?? argument, frame)
  if (!inner || thing.kind !== 'list') return [thing]
  return thing.open ? [...thing.items, unknown(argument.text)] : thing.items
}

/** Code that is not followed may change a struct that it is given. */
function forget(fields: Map<unknown, Thing>, depth = 0): void {
  for (const [name, thing] of fields) {
    if (thing.kind === 'instance' && depth < 4) forget(thing.fields, depth + 1)
    else if (thing.kind === 'scalar' || (thing.kind === 'list' && wiredIn(thing).length === 0)) fields.delete(name)
  }
}

/** After `Parse`, a variable may hold what the user typed. */
function forgetAll(wiring: Wiring, frame: Frame): void {
  for (const variables of [wiring.globals, frame.variables]) {
    for (const [definition, thing] of variables) {
      if (thing.kind === 'instance') forget(thing.fields)
      if (thing.kind === 'scalar' && definition.source.text.includes(`&${definition.name},`))
        variables.set(definition, unknown(definition.name))
    }
  }
}

/** A function that can't be read may add to whatever it is given. */
function lose(wiring: Wiring, target: Node, args: Thing[], { source }: Frame): void {
  const gap = { reason: `"${target.text}" may add more, and is not in this module`, source, node: target }
  for (const thing of args) {
    if (thing.kind === 'flags') thing.gaps.push(gap)
    if (thing.kind === 'command') for (const gaps of [thing.flags.gaps, thing.childGaps]) gaps.push(gap)
  }
  if (libraryName(source, target) === 'klog.InitFlags' && args[0]?.kind !== 'flags')
    wiring.commandLine('flag', { source, node: target }).gaps.push(gap)
}

function calleesOf(wiring: Wiring, target: Node, receiver: Thing | undefined, frame: Frame): Callee[] {
  const path = receiver ? undefined : pathOf(target.type === 'index_expression' ? fieldOf(target, 'operand') : target)
  const functions = (path ? definitionsAt(frame.source, path, target) : []).filter(({ kind }) => kind === 'func')
  if (functions.length > 0) return functions
  const name = fieldOf(target, 'field')?.text ?? ''
  const methods = receiver ? methodsOn(receiver, name) : []
  if (methods.length > 0) return methods
  const held = receiver
    ? 'fields' in receiver
      ? receiver.fields.get(name)
      : undefined
    : thingOf(wiring, target, frame)
  return held?.kind === 'closure' ? [{ ...held, variables: held.frame.variables }] : []
}

function methodsOn(receiver: Thing, name: string, depth = 0): Callee[] {
  const type = receiver.kind === 'instance' ? receiver.type : undefined
  const definition = type && definitionOf(type.source, core(type.node))
  const own = definition ? methodsOf(definition.source, definition.name, name) : []
  if (own.length > 0 || receiver.kind !== 'instance' || depth > 4) return own.map((method) => ({ ...method, receiver }))
  return embeddedIn(receiver).flatMap((inner) => methodsOn(inner, name, depth + 1))
}

/** Following every call would read the whole program. */
function isWorthFollowing({ source, node, receiver }: Callee, args: Thing[], caller: Source): boolean {
  if (node.type === 'func_literal' || WIRES.test(node.text)) return true
  if ([receiver, ...args].some((thing) => thing?.kind === 'flag' || wiredIn(thing).length > 0)) return true
  const result = resultOf(node)
  if (
    /^(?:Execute|Main)/.test(fieldOf(node, 'name')?.text ?? '') ||
    (inSamePackage(source, caller) && WIRES.test(source.text))
  )
    return true
  // A constructor of options gives the defaults, and the type whose methods add the flags.
  return (
    result !== undefined &&
    /Opt|Flag|Conf|Command|Cmd/i.test(result.text) &&
    structOf({ source, node: result }) !== undefined
  )
}

/** Follows a function. Without `args` it is read as any caller might call it. */
export function follow(wiring: Wiring, callee: Callee, args: Thing[] | undefined, outer?: Frame): Thing | undefined {
  const { source, node } = callee
  const frame = enter(source, outer)
  const body = fieldOf(node, 'body')
  if (!body || frame.stack.some(({ id }) => id === node.id)) return undefined
  if (frame.stack.length >= DEEPEST || ++wiring.calls > MOST_CALLS) {
    if (wiring.gaps.length === 0)
      wiring.gaps.push({ reason: 'The program makes too many calls to follow', source, node })
    return undefined
  }
  wiring.followed.add(node.id)
  frame.stack = [...frame.stack, node]
  frame.variables = callee.variables ?? frame.variables
  const path = [...packagePath(source), receiverType(node), fieldOf(node, 'name')?.text].filter(
    (name) => name !== undefined,
  )
  const bind = (list: Node | undefined, given: (Thing | undefined)[] | undefined) => {
    for (const parameter of partsOf(list)) {
      const names = namesOf(parameter)
      if (names.length === 0) given?.shift()
      for (const { text } of names) {
        const isRest = parameter.type.startsWith('variadic')
        const items = given?.filter((thing) => thing !== undefined) ?? []
        const open =
          !given ||
          items.some(
            (item) => item.kind === 'scalar' && item.value.kind === 'expression' && item.value.text.endsWith('...'),
          )
        const thing: Thing | undefined = isRest ? { kind: 'list', items, open, written: text } : given?.shift()
        const definition = localAt(source, text, body.startIndex)
        if (definition)
          frame.variables.set(definition, argumentFor(wiring, thing, { source, node: parameter }, text, path))
      }
    }
  }
  bind(fieldOf(node, 'receiver'), [callee.receiver])
  bind(fieldOf(node, 'parameters'), args && [...args])
  const statements = new Body(wiring, frame)
  statements.follow(body, frame)
  const named = namesOf(partsOf(fieldOf(node, 'result'))[0] ?? body).flatMap(
    ({ text }) => localAt(source, text, body.startIndex) ?? [],
  )
  const result = outcome([
    ...statements.returned,
    ...named.slice(0, 1).flatMap((definition) => frame.variables.get(definition) ?? []),
  ])
  return result && giveName(result, path)
}

function outcome(things: Thing[]): Thing | undefined {
  const wired = things.findLast((thing) => wiredIn(thing).length > 0)
  const [only] = new Set(things).size === 1 ? things : []
  // An expression over the function's own variables means nothing to the caller.
  return wired ?? (only?.kind === 'scalar' && !known(valueIn(only)) && only.prose === undefined ? undefined : only)
}

/** With no caller, a parameter that is a command or a set of flags is one of its own, named after the function. */
function argumentFor(wiring: Wiring, thing: Thing | undefined, parameter: Place, name: string, path: string[]): Thing {
  const { source } = parameter
  const written = fieldOf(parameter.node, 'type')
  const type = written && { source, node: core(written) }
  if (thing && (thing.kind !== 'scalar' || written?.type !== 'pointer_type')) return thing
  const library = type && libraryName(source, type.node)
  if (!type || (thing && !structOf(type))) return thing ?? unknown(name)
  if (type.node.type === 'slice_type') return unknown(name)
  const made = library === 'cobra.Command' ? found(wiring, newCommand(parameter, new Map())) : zero(wiring, type, name)
  if (made.kind === 'flags') made.name = ''
  return giveName(path.length > 2 ? giveName(made, path.slice(0, 2)) : made, path)
}

/** What a package does before `main`: its variables, its `init` functions, and those of what it imports for effect. */
export function initialise(wiring: Wiring, source: Source): void {
  if (wiring.followed.has(dirname(source.path))) return
  wiring.followed.add(dirname(source.path))
  const isAnotherProgram = (file: Source) =>
    file !== source && [file, source].every((one) => functionsNamed(one, 'main').length > 0)
  const files = packageWhere(source, (text) => WIRES.test(text) || /^func init\(/m.test(text))
    .filter((file) => !isAnotherProgram(file))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
  for (const file of files) {
    for (const { path } of importsOf(file).filter(({ alias }) => alias === '_')) {
      const [first] = openWhere(file, importedFiles(file, path).slice(0, 1), Boolean)
      if (first) initialise(wiring, first)
    }
    for (const definition of definitionsOf(file))
      if (definition.kind === 'var' && WIRES.test(definition.value?.text ?? ''))
        variable(wiring, definition, enter(file))
  }
  for (const init of files.flatMap((file) => functionsNamed(file, 'init'))) follow(wiring, init, [])
}
