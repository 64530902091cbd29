// The fields that are read from code: `arg.1.message`, `chain.default`, `outer.arg.Name`, `target.type`. A path is
// followed one step at a time, and ends at operands.
import type { Gap, Value } from '../../grammars/model/index.js'
import { either, integer, NONE, plainText, string } from '../../grammars/model/values.js'
import { argumentsOf, contentsOf, hasNamedFields, isRecord, partNamed, positionalOf } from './contents.js'
import { fallbackOf } from './fallbacks.js'
import { follow } from './follow.js'
import { isBareCall } from './mentions.js'
import { meaningOf } from './names.js'
import { type Contents, type Given, gapAt, type Operand, type Part, Trace } from './operand.js'
import { chainOf, isConditional, outerOf, rootOf, targetOf } from './results.js'
import { type Subject, siteOf } from './subject.js'
import type { Term } from './terms.js'
import { codeOf, valueFor } from './values.js'
import { isEnumMember, isLocal } from './variables.js'
import { lastName, methodName, plainPath, receiverOf, resultOf, unwrapped, writtenPath } from './words.js'

/** What a path leads to: operands, of which `*` gives several; or the code that keeps us from knowing. */
export type Reading = Operand[] | { doubt: Gap } | undefined

const YES = string('yes')
const textAt = (term: Term, text: string | undefined): Reading => (text ? [{ term, value: string(text) }] : undefined)

export function read(subject: Subject, [family, ...rest]: string[], trace: Trace): Reading {
  const { term } = subject
  switch (family) {
    case 'name':
      return rest.length === 0 ? nameIn(contentsFor(subject, trace), trace) : undefined
    case 'arg':
      return inside(contentsFor(subject, trace), rest, trace)
    case 'chain':
      return inChain(subject, rest, trace)
    case 'target':
      return inTarget(subject, rest, trace)
    case 'receiver':
      return ofReceiver(subject, rest, trace)
    case 'outer': {
      const outer = outerOf(siteOf(subject))
      return outer && read({ term: outer, given: subject.given, via: [] }, rest.length > 0 ? rest : ['name'], trace)
    }
  }
  if (rest.length > 0) return undefined
  if (family === 'callee') return textAt(term, subject.read ? codeOf(subject.read.object) : calleeOf(term))
  if (family === 'called') return textAt(term, (subject.called ?? writtenPath(subject.read?.object ?? term)).join('.'))
  if (family === 'form')
    return textAt(
      term,
      subject.read ? 'key' : term.as('call')?.on ? 'annotation' : term.as('call')?.record ? 'record' : 'call',
    )
  if (family === 'arguments') return [{ term, value: integer(contentsFor(subject, trace)?.parts.length ?? 0) }]
  if (family === 'via') return textAt(term, subject.via.length > 0 ? calleeOf(siteOf(subject)) : undefined)
  if (family === 'guarded')
    return textAt(term, term.as('index')?.tests || [term, ...subject.via].some(isConditional) ? 'yes' : '')
  const fallback = family === 'otherwise' || family === 'aborts' ? fallbackOf(subject) : undefined
  if (fallback === 'aborts') return textAt(term, family === 'aborts' ? 'yes' : '')
  return fallback && family === 'otherwise' ? [{ term: fallback }] : undefined
}

/** As written; of a chain, only the last method, since the text before it is other calls. */
function calleeOf(term: Term): string | undefined {
  const call = term.as('call')
  if (!call?.callee) return isBareCall(term) ? term.text : undefined
  const receiver = receiverOf(call)
  if (receiver && unwrapped(receiver).as('call')) return methodName(call)
  const { source } = term
  return source.text.slice((call.receiver ?? call.callee).startIndex, call.callee.endIndex).replace(/\s*\n\s*/g, '')
}

function contentsFor({ term, read: keyed, operand }: Subject, trace: Trace): Contents | undefined {
  if (keyed) return { kind: 'list', term, parts: [{ whole: term, value: keyed.key }], holes: [] }
  if (operand || !term.as('call')) return contentsOf(operand ?? { term }, trace)
  const contents = argumentsOf({ term }, trace)
  return term.isFragment && MACRO.test(term.text) ? { ...contents, parts: contents.parts.map(asMacroWord) } : contents
}

const MACRO = /^[A-Z]{2}\w*\s*\(/

/**
 * The `size` of `DEFINE_int32(size, 3, "…")` is a word that the macro declares. One in upper case may be a constant.
 */
function asMacroWord(part: Part): Part {
  const { term } = part.value
  const isWord =
    term.as('name') &&
    /^(?!true$|false$)\w*[a-z]\w*$/.test(term.text) &&
    !/^k[A-Z]/.test(term.text) &&
    !meaningOf([term.text], term)
  return isWord ? { ...part, value: { term, value: string(term.text) } } : part
}

/** The subject for a value: what it refers to, or if that is a chain of calls, the first. */
export function subjectOf(operand: Operand, trace: Trace): Subject {
  const found = follow(operand, trace)
  const root = found.value || found.contents ? found.term : rootOf(found.term)
  return { term: root, given: trace.given, via: [], operand: root === found.term ? operand : undefined }
}

/** The argument that is a call's only record. */
function onlyRecord(contents: Contents, trace: Trace): Contents | undefined {
  if (contents.kind !== 'call' || isRecord(contents)) return undefined
  const records = positionalOf(contents)
    .map(({ value }) => contentsOf(value, trace))
    .filter(hasNamedFields)
  return records.length === 1 ? records[0] : undefined
}

/** A part, unless a spread or a later change may have moved or replaced it, or may give it where it is absent. */
function checked(contents: Contents, part: Part | undefined, isPosition: boolean): Reading {
  const at = part ? contents.parts.indexOf(part) : -1
  const doubt = contents.holes.find(({ gives, after }) => {
    if (gives === 'any' || !part)
      return gives === 'any' || contents.kind === 'call' || isPosition === (gives === 'positional')
    return gives === 'named' ? isRecord(contents) && after > at : part.name === undefined && after <= at
  })
  return doubt ? { doubt } : part && [part.value]
}

function inside(contents: Contents | undefined, [key, ...rest]: string[], trace: Trace): Reading {
  if (!contents || key === undefined) return undefined
  if (key === '*') return gathered(everyPart(contents).map((reading) => onwards(reading, rest, trace)))
  const isPosition = /^\d+$/.test(key)
  const part = partNamed(contents, key)
  const record = part || isPosition ? undefined : onlyRecord(contents, trace)
  const found = record && inside(record, [key, ...rest], trace)
  // Go passes options as calls: `WithUnit("s")`.
  const option =
    part || found || contents.kind !== 'call'
      ? undefined
      : contents.parts.find(({ value }) => lastName(value.term.as('call')?.callee) === key)
  if (option) return inside(argumentsOf(option.value, trace), rest.length > 0 ? rest : ['0'], trace)
  return found ?? onwards(checked(contents, part, isPosition), rest, trace)
}

function everyPart(contents: Contents): Reading[] {
  const [doubt] = contents.holes
  return doubt
    ? [{ doubt }]
    : (contents.kind === 'call' && !isRecord(contents) ? positionalOf(contents) : contents.parts).map(({ value }) => [
        value,
      ])
}

function gathered(readings: Reading[]): Reading {
  const operands = readings.flatMap((reading) => (Array.isArray(reading) ? reading : []))
  return readings.find((reading) => reading && !Array.isArray(reading)) ?? (operands.length > 0 ? operands : undefined)
}

/** The rest of a path, from an argument: its own arguments or fields, or a family such as `chain`. */
function onwards(reading: Reading, path: string[], trace: Trace): Reading {
  if (!Array.isArray(reading) || path.length === 0) return reading
  return gathered(
    reading.map((operand) => {
      if (path.join() === 'text') return textAt(operand.term, codeOf(operand.term))
      if (path.join() === 'result' && operand.term.as('function')) return [{ term: resultOf(operand.term) }]
      const subject = subjectOf(operand, trace)
      const contents = contentsFor(subject, trace)
      // What a function returns may have any field, but its arguments are all visible.
      const isResult =
        contents?.kind === 'call' &&
        !isRecord(contents) &&
        /^\p{Lu}/u.test(path[0] ?? '') &&
        !read(subject, ['arg', ...path], trace)
      const isOpaque =
        (!contents || isResult) && !subject.term.as('function') && valueFor(operand, trace).kind === 'expression'
      if (isOpaque && path[0] !== 'result') return { doubt: gapAt(operand.term, "can't be followed") }
      return (
        read(subject, ['arg', ...path], trace) ??
        (/^(?:chain|callee)$/.test(path[0] ?? '') ? read(subject, path, trace) : undefined)
      )
    }),
  )
}

/** The part called `name`, in any case; else the first. */
function nameIn(contents: Contents | undefined, trace: Trace): Reading {
  if (!contents) return undefined
  const named = partNamed(contents, 'name', true)
  const record = named ? undefined : onlyRecord(contents, trace)
  // In `option("size", { name: "N" })` the first argument names the row, and the record only describes it.
  const isLed =
    record && positionalOf(contents).some(({ value }, at) => at === 0 && valueFor(value, trace).kind === 'string')
  if (record && !isLed && partNamed(record, 'name', true)) return nameIn(record, trace)
  const isAnnotation = contents.term.as('call')?.on !== undefined
  const part =
    named ?? (isAnnotation ? contents.parts.find(({ name }) => name === 'value') : undefined) ?? contents.parts[0]
  const inner = part && !named && trace.steps-- > 0 ? contentsOf(part.value, trace) : undefined
  if (isRecord(inner)) return nameIn(inner, trace)
  // With no field called `name`, a spread may bring one.
  return (
    checked(contents, isRecord(contents) && !named && contents.holes.length > 0 ? undefined : part, false) ??
    checked(contents, undefined, true)
  )
}

const nameOfLink = (call: Term) => writtenPath(call).at(-1)

function inChain(subject: Subject, [method, ...rest]: string[], trace: Trace): Reading {
  const links = chainOf(subject).filter(({ call }) => nameOfLink(call) === method)
  const last = links.at(-1)
  if (!last) return undefined
  const conditional = links.find((link) => link.isConditional)
  const readings = links.map(({ call, isConditional }) => ({ isConditional, reading: inLink(call, rest, trace) }))
  if (!conditional) return rest[0] === '*' ? gathered(readings.map(({ reading }) => reading)) : readings.at(-1)?.reading
  const value = rest.includes('*')
    ? undefined
    : possibilitiesOf(readings.map((one) => ({ ...one, given: trace.given })))
  return value ? [{ term: last.call, value }] : { doubt: gapAt(conditional.call, 'runs on some paths only') }
}

/**
 * Of calls that replace each other's value, in order: the value of the last that always runs, or of any after it.
 * Nothing where none always runs, or a value can't be computed.
 */
export function possibilitiesOf(
  calls: { reading: Reading; given: Given; isConditional?: boolean }[],
): Value | undefined {
  const from = calls.findLastIndex(({ isConditional }) => !isConditional)
  const values = calls
    .slice(from)
    .map(({ reading, given }) => (Array.isArray(reading) ? valueOfAll(reading, new Trace(given)) : NONE))
  return from >= 0 && values.every(({ kind }) => kind !== 'none' && kind !== 'expression') ? either(values) : undefined
}

function inLink(call: Term, path: string[], trace: Trace): Reading {
  const contents = argumentsOf({ term: call }, trace)
  if (path.length > 0) return inside(contents, path, trace)
  const reading = checked(contents, contents.parts[0], true) ?? [{ term: call, value: YES }]
  // `unwrap_or_else(|| 3)` gives what the function does.
  return Array.isArray(reading) ? reading.map((operand) => ({ ...operand, term: resultOf(operand.term) })) : reading
}

function inTarget(subject: Subject, [part, ...rest]: string[], trace: Trace): Reading {
  const target = targetOf(subject)
  if (part === undefined) return textAt(subject.term, target?.name)
  if (part === 'type') return textAt(subject.term, target?.slot?.type)
  const { value, type } = target?.slot ?? {}
  return part === 'value' && value ? onwards([{ term: value, type }], rest, trace) : undefined
}

/** Alone, the receiver as written. With a path, the call that made it, through its variable. */
function ofReceiver({ term, given }: Subject, path: string[], trace: Trace): Reading {
  const call = term.as('call')
  const receiver = call && receiverOf(call)
  if (!receiver || path.length === 0) return receiver && textAt(term, codeOf(receiver))
  const made = follow({ term: receiver }, trace).term
  return made.as('call') ? read({ term: rootOf(made), given, via: [] }, path, trace) : undefined
}

/** One value for all that a path leads to. */
export function valueOfAll(operands: Operand[], trace: Trace): Value {
  const values = operands.map((operand) => valueFor(operand, trace)).filter(({ kind }) => kind !== 'none')
  if (values.length < 2) return values[0] ?? NONE
  const text = values.map(plainText).join(', ')
  return values.some(({ kind }) => kind === 'expression') ? { kind: 'expression', text } : string(text)
}

/**
 * Whether an operand names a function, a class or an enum's member, and so is its own best name. With `orForeign`, so
 * does a name from a library, such as `signal.SIGINT`.
 */
export function isSymbol(operand: Operand, trace: Trace, orForeign = false): boolean {
  const { term } = follow(operand, trace)
  const path = plainPath(term)
  const meaning = path && meaningOf(path, term)
  if (!path || !meaning?.variable) return orForeign && path !== undefined && !meaning
  const { variable } = meaning
  return variable.slot ? isEnumMember(variable) : !isLocal(variable) && !variable.holder.as('loop')
}

/** The paths that may lead somewhere, one step deep. */
export function pathsOf(subject: Subject, trace: Trace): string[] {
  const contents = contentsFor(subject, trace)
  const record = contents && onlyRecord(contents, trace)
  const positional = contents ? positionalOf(contents) : []
  const keys = [...(contents?.parts ?? []), ...(record?.parts ?? [])].flatMap(
    (part) => part.name ?? (positional.includes(part) ? positional.indexOf(part) : []),
  )
  const isCall = subject.term.as('call') !== undefined || subject.read !== undefined
  const methods = isCall ? chainOf(subject).map(({ call }) => `chain.${nameOfLink(call)}`) : []
  return [...new Set([...keys.map((key) => `arg.${key}`), ...methods, ...(isCall ? ['callee', 'target'] : [])])]
}
