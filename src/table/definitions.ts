import type { Definition } from '../../directives/definitions.js'
import { attempt, type Fault } from '../../directives/problem.js'
import { CASES } from '../../grammars/kit/names/case.js'
import type { Value } from '../../grammars/model/index.js'
import { lazy } from '../../grammars/model/lazy.js'
import { either, plainText, string } from '../../grammars/model/values.js'
import { withDeadline } from '../node/deadline.js'
import { captureOf } from './fields.js'
import { valued } from './plain-fields.js'
import type { Datum, Getter, Row } from './row.js'
import { SLOT, slotsOf } from './slots.js'

/** Slots with several possibilities each multiply. */
const MOST_POSSIBILITIES = 16

export interface Scope {
  rows: Row[]
  /** Throws a fault for a name that is not a field. */
  getter(field: string): Getter
  /** In a recipe: an argument that no row has is an empty cell, since the recipe was not written for these files. */
  lenient?: boolean
  milliseconds: number
}

/** A cell's possibilities as values. */
export function optionsOf({ value, text }: Datum): Value[] {
  return value?.kind === 'conditional' ? value.options : [value ?? string(text)]
}

/** The names of the fields that a definition reads. */
export function fieldsIn(definition: Definition): string[] {
  if (definition.kind === 'field') return [definition.name]
  if (definition.kind === 'template') return slotsOf(definition.template)
  if (definition.kind === 'first') return definition.options.flatMap(fieldsIn)
  return definition.kind === 'changed' ? fieldsIn(definition.from) : []
}

export function compileDefinition(definition: Definition, scope: Scope): Getter {
  switch (definition.kind) {
    case 'field':
      return getterAt(definition.name, definition.at, scope)
    case 'text':
      return () => captureOf(definition.text)
    case 'template':
      return fillTemplate(definition.template, definition.at, scope)
    case 'first':
      return firstWithContent(definition.options, scope)
    default:
      return change(definition, scope)
  }
}

const isAbsentArgument = ({ code, message }: Fault) => code === 'unknown-field' && !message.startsWith('No field')

function getterAt(name: string, at: string, { getter, lenient }: Scope): Getter {
  const faults: Fault[] = []
  const get = attempt(faults, at, () => getter(name))
  const [fault] = faults
  if (fault && !(lenient && isAbsentArgument(fault))) throw fault
  return get ?? (() => undefined)
}

/** `[arg.default, arg.1]` must work where every call passes it in one way, so only one of them has to exist. */
function firstWithContent(options: Definition[], scope: Scope): Getter {
  const faults: Fault[] = []
  const getters = options.flatMap((option) => attempt(faults, undefined, () => compileDefinition(option, scope)) ?? [])
  const fault = getters.length === 0 ? faults[0] : faults.find((found) => !isAbsentArgument(found))
  if (fault) throw fault
  return (row) => {
    for (const get of getters) {
      const datum = get(row)
      if (datum) return datum
    }
    return undefined
  }
}

/** A slot that can't be computed makes the whole text an expression: `${prefix()}_total`. */
function fillTemplate(template: string, at: string, scope: Scope): Getter {
  const pieces = template.split(SLOT).map((piece, index) => (index % 2 === 1 ? getterAt(piece, at, scope) : piece))
  return (row) => {
    const filled = pieces.map((piece) => (typeof piece === 'string' ? piece : piece(row)))
    const slots = filled.filter((piece) => typeof piece === 'object')
    if (slots.length === 0 && pieces.length > 1) return undefined
    const isKnown = (datum: Datum) => optionsOf(datum).every(({ kind }) => kind !== 'expression')
    if (
      !slots.every(isKnown) ||
      slots.reduce((count, slot) => count * optionsOf(slot).length, 1) > MOST_POSSIBILITIES
    ) {
      const shown = (datum: Datum) =>
        isKnown(datum) && optionsOf(datum).length === 1 ? datum.text : `\${${datum.text}}`
      const text = filled.map((piece = '') => (typeof piece === 'string' ? piece : shown(piece))).join('')
      return valued({ kind: 'expression', text })
    }
    let texts = ['']
    for (const piece of filled) {
      const tails = typeof piece === 'object' ? optionsOf(piece).map(plainText) : [piece ?? '']
      texts = texts.flatMap((head) => tails.map((tail) => head + tail))
    }
    return valued(either(texts.map(string)))
  }
}

/**
 * `match` and `map` also take an expression, as written: that is how `Mode::REQUIRED` becomes `yes`. `case` leaves
 * one alone, since the code's case is not the value's.
 */
function change({ from, match, replace, map, case: style }: Definition & { kind: 'changed' }, scope: Scope): Getter {
  const get = compileDefinition(from, scope)
  const fromText = (text: string) => {
    const datum = captureOf(text)
    return datum && (datum.value ?? string(text))
  }
  function changeValue(original: Value): Value | undefined {
    let value: Value | undefined = original
    if (match) {
      const found = match.exec(plainText(value))
      value = found
        ? fromText(found.length > 1 ? (found.slice(1).find((group) => group !== undefined) ?? '') : found[0])
        : undefined
    }
    if (value && replace && value.kind !== 'expression')
      value = fromText(replace.reduce((text, [pattern, by]) => text.replace(pattern, by), plainText(value)))
    const mapped = value && map?.get(plainText(value))
    if (mapped !== undefined) value = fromText(mapped)
    return value?.kind === 'string' && style ? string(CASES[style](value.value)) : value
  }
  function changeDatum(datum: Datum | undefined): Datum | undefined {
    const options = datum ? optionsOf(datum) : []
    const changed = options.map(changeValue).filter((value) => value !== undefined)
    if (datum && changed.length === options.length && changed.every((value, index) => value === options[index]))
      return datum
    return changed.length > 0 ? valued(either(changed)) : fromEmpty
  }
  /** The key `""` of a map matches an empty cell. */
  const fromEmpty = captureOf(map?.get(''))
  if (!match && !replace) return (row) => changeDatum(get(row))
  // A deadline is too costly to set for each row.
  const column = lazy(() => {
    const data = scope.rows.map(get)
    const changed = withDeadline('The pattern', scope.milliseconds, () => data.map(changeDatum))
    return new Map(scope.rows.map((row, index) => [row, changed[index]]))
  })
  return (row) => column().get(row)
}
