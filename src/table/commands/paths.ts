// The fields of code that a command's recipe reads. They are those of `call`, but `chain.*` and `arg.*` see all that
// is done to the item, wherever that is written.
import { string } from '../../../grammars/model/values.js'
import { argumentsOf, contentsOf } from '../../shapes/contents.js'
import { operandIn } from '../../shapes/entries.js'
import { type Given, gapAt, type Operand, Trace } from '../../shapes/operand.js'
import { type Reading, read } from '../../shapes/paths.js'
import { targetOf } from '../../shapes/results.js'
import type { Subject } from '../../shapes/subject.js'
import type { Term } from '../../shapes/terms.js'
import { codeOf } from '../../shapes/values.js'
import { className, memberIn } from './classes.js'
import { type Item, subjectWith, type Touch } from './item.js'

export interface Finding {
  reading: Reading
  given: Given
  /** Set where a touch gives it. */
  touch?: Touch
}

/** The rest of a path, from a value. */
function from(operand: Operand, path: string[], given: Given): Reading {
  if (path.length === 0) return [operand]
  return read(subjectWith(operand.term, [operand], given), ['arg', '0', ...path], new Trace(given))
}

function inTouch({ term, value, given }: Touch, path: string[]): Reading {
  if (value) return from({ term: value }, path, given)
  const hasArguments = (term.as('call')?.items.length ?? 0) > 0
  if (!hasArguments) return path.length === 0 ? [{ term, value: string('yes') }] : undefined
  return read({ term, given, via: [] }, ['arg', ...(path.length > 0 ? path : ['0'])], new Trace(given))
}

/** The `a` and `b` of C#'s `new Command("x") { a, b }`, which are no arguments. */
const elementsOf = (call: Term) =>
  call.as('call')?.items.filter(({ whole, name }) => !name && whole.node.parent?.type === 'initializer_expression') ??
  []

function withoutElements(subject: Subject): Subject {
  const { term, given } = subject
  const elements = elementsOf(term).map(({ whole }) => whole)
  if (elements.length === 0) return subject
  const contents = argumentsOf({ term }, new Trace(given))
  const parts = contents.parts.filter(({ whole }) => !elements.includes(whole))
  return { ...subject, operand: { term, contents: { ...contents, parts } } }
}

/** Everything that a path leads to, in the order in which it runs. */
export function findAll(item: Item, [family = '', ...path]: string[]): Finding[] {
  const { subject, classes, touches, parent } = item
  const { term, given } = subject
  const own = (reading: Reading) => (reading ? [{ reading, given }] : [])
  const text = (written: string) => own([{ term, value: string(written) }])
  const touched = (isAssignment: boolean) =>
    touches.flatMap((touch) => {
      const names = touch.name.split('.')
      const isMeant = names.every((name, at) => path[at] === name) && (touch.value !== undefined) === isAssignment
      const reading = isMeant ? inTouch(touch, path.slice(names.length)) : undefined
      return reading ? { reading, given: touch.given, touch } : []
    })
  switch (family) {
    case 'chain':
      return touched(false)
    case 'command':
      return parent
        ? ([findAll(parent, path), findAll(parent, [family, ...path])].find(({ length }) => length > 0) ?? [])
        : []
    case 'elements':
      return own(elementsOf(term).map(({ value }) => ({ term: value })))
    case 'parameter': {
      const [slot] = targetOf(subject)?.holder?.as('function')?.parameters ?? []
      return slot?.type && path.join() === 'type' ? text(slot.type) : []
    }
    case 'code':
      return text(codeOf(term))
    case 'class':
      return classes[0] ? text(className(classes[0])) : []
    case 'block':
      return own(term.as('call')?.items.flatMap(({ value }) => (value.as('function') ? { term: value } : [])))
    case 'member': {
      const variable = memberIn(classes, path[0] ?? '')
      const operand = variable && (variable.slot?.value ? { term: variable.slot.value } : operandIn(variable))
      if (!variable || operand) return own(operand && from(operand, path.slice(1), given))
      return own({ doubt: gapAt(variable.holder, "can't be followed") })
    }
  }
  const isWritten = subject.operand !== undefined || term.as('call') !== undefined
  const written = own(
    isWritten
      ? read(family === 'arg' ? withoutElements(subject) : subject, [family, ...path], new Trace(given))
      : undefined,
  )
  return family === 'arg' ? [...written, ...touched(true)] : written
}

/** The names of an item's own arguments, and of the fields of a record among them, each with its place. */
export function namedArguments({ subject }: Item, withRecords: boolean) {
  const trace = new Trace(subject.given)
  const { term, operand } = subject
  const written =
    operand?.contents?.parts ?? term.as('call')?.items.map((item) => ({ ...item, value: { term: item.value } }))
  return (written ?? []).flatMap(({ name, whole, value }) => {
    if (name !== undefined) return { name, whole }
    const record = withRecords ? contentsOf(value, trace) : undefined
    return record?.kind === 'map' ? record.parts.map((part) => ({ name: part.name ?? '?', whole: part.whole })) : []
  })
}
