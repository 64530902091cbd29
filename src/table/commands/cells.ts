// Applies the `fields` of each part to its items. Code that keeps a field from being known is kept as a doubt.
import type { Definition } from '../../../directives/definitions.js'
import type { Gap, Member, Value } from '../../../grammars/model/index.js'
import { NONE, plainText, string } from '../../../grammars/model/values.js'
import { contentsOf } from '../../shapes/contents.js'
import { follow } from '../../shapes/follow.js'
import { gapAt, type Operand, Trace } from '../../shapes/operand.js'
import { possibilitiesOf, valueOfAll } from '../../shapes/paths.js'
import { valueFor } from '../../shapes/values.js'
import { resultOf } from '../../shapes/words.js'
import { compileDefinition, fieldsIn } from '../definitions.js'
import { valued } from '../plain-fields.js'
import type { Getter, Row } from '../row.js'
import type { Item } from './item.js'
import type { Part } from './library.js'
import { findAll } from './paths.js'

export interface Cell {
  value?: Value
  /** Set where the code is not understood, or gives a value on some runs only. */
  doubt?: Gap
}

export type Cells = (item: Item, field: string) => Cell

const UNKNOWN: Value = { kind: 'expression', text: '…' }

/** A string as it is, and anything else but a function as code in backticks. */
function lineOf(operand: Operand, trace: Trace): string[] {
  if (follow(operand, trace).term.as('function')) return []
  const value = valueFor(operand, trace)
  const isList = contentsOf(operand, trace)?.kind === 'list'
  if (value.kind === 'none') return []
  return [isList ? `\`[${plainText(value)}]\`` : value.kind === 'expression' ? `\`${value.text}\`` : plainText(value)]
}

/** A later call replaces an earlier one, unless the path asks for all of them. A default is replaced even then. */
function readCell(item: Item, field: string, isDefault: boolean): Cell {
  const asLines = field.endsWith('.lines')
  const path = field.split('.').slice(0, asLines ? -1 : undefined)
  const all = findAll(item, path)
  const addsUp = path.includes('*') && !isDefault
  const found = addsUp ? all : all.slice(-1)
  const values: Value[] = []
  for (const { reading = [], given, touch } of found) {
    if (!Array.isArray(reading)) return reading
    if (touch?.isConditional) {
      const calls = all.map((one) => ({ ...one, isConditional: one.touch?.isConditional }))
      const value = asLines || addsUp ? undefined : possibilitiesOf(calls)
      return { value, doubt: gapAt(touch.term, 'runs on some paths only') }
    }
    const trace = new Trace(given)
    const elements = (operand: Operand) => {
      const list = path.includes('*') ? undefined : contentsOf(operand, trace)
      return list?.kind === 'list' && list.holes.length === 0 ? list.parts.map(({ value }) => value) : operand
    }
    const operands = reading.map((operand) => ({ ...operand, term: asLines ? operand.term : resultOf(operand.term) }))
    const lines = asLines && operands.flatMap(elements).flatMap((operand) => lineOf(operand, trace))
    values.push(lines ? (lines.length > 0 ? string(lines.join('\n')) : NONE) : valueOfAll(operands, trace))
  }
  const [only, ...more] = values.filter(({ kind }) => kind !== 'none')
  if (!only || more.length === 0) return { value: only }
  const text = [only, ...more].map(plainText).join(asLines ? '\n' : ', ')
  return { value: values.some(({ kind }) => kind === 'expression') ? { kind: 'expression', text } : string(text) }
}

function cellsOfPart(part: Part, items: Item[], milliseconds: number): Cells {
  // Definitions take rows only to tell them apart.
  const rows = new Map(items.map((item) => [item, { member: {} as Member, subject: item.subject } as Row]))
  const itemOf = new Map([...rows].map(([item, row]) => [row, item]))
  const doubts = new Map(items.map((item) => [item, new Map<string, Gap>()]))
  const getters = new Map<string, Getter>()
  const sources = new Map<string, string[]>()
  const fallback = part.fields?.get('default')
  const defaults = fallback ? fieldsIn(fallback) : []
  const ofCode =
    (field: string): Getter =>
    (row) => {
      const item = itemOf.get(row)
      const { value, doubt } = item ? readCell(item, field, defaults.includes(field)) : {}
      if (item && doubt) doubts.get(item)?.set(field, doubt)
      return valued(doubt ? (value ?? UNKNOWN) : value)
    }
  const scope = {
    rows: [...rows.values()],
    milliseconds,
    getter: (field: string) => getters.get(field) ?? ofCode(field),
  }
  for (const [field, definition] of part.fields ?? new Map<string, Definition>()) {
    sources.set(
      field,
      fieldsIn(definition).flatMap((name) => sources.get(name) ?? name),
    )
    getters.set(field, compileDefinition(definition, scope))
  }
  return (item, field) => {
    const row = rows.get(item)
    const datum = row && getters.get(field)?.(row)
    const doubt = sources.get(field)?.flatMap((name) => doubts.get(item)?.get(name) ?? [])[0]
    // Only a default can show each possibility: `40 or 900`.
    const isSettled = field === 'default' && datum?.value?.kind === 'conditional'
    return doubt && !isSettled ? { doubt } : { value: datum && (datum.value ?? string(datum.text)) }
  }
}

export function cellsOf(items: Item[], milliseconds: number): Cells {
  const parts = new Map<Part, Cells>()
  return (item, field) => {
    const { part } = item
    if (!part.fields?.has(field)) return {}
    const cells =
      parts.get(part) ??
      cellsOfPart(
        part,
        items.filter((other) => other.part === part),
        milliseconds,
      )
    parts.set(part, cells)
    return cells(item, field)
  }
}
