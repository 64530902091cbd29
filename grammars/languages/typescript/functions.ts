import { fieldAt, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Declaration, Facts, Member, Place, Source } from '../../model/index.js'
import { classMembers, memberRow, modifiersOf, nameIn } from './classes.js'
import { bodiesOf } from './fields.js'
import {
  byNamespace,
  classesIn,
  headOf,
  inSourceOrder,
  namedThings,
  namelessExport,
  outerStatements,
  placeOf,
} from './statements.js'
import { annotationOf, codeOf, FUNCTIONS, is, unwrap } from './syntax.js'

const SIGNATURES = ['function_signature', 'method_signature', 'abstract_method_signature']

const tidy = (code: string) => code.replace(/\( /g, '(').replace(/,? \)/g, ')')

/** `holder` is where the signature starts: the function itself, or the variable or field that holds it. */
export function factsOf(callable: Place, holder: Place): Facts {
  const parameters = tidy(codeOf(fieldAt(callable, 'parameters') ?? fieldAt(callable, 'parameter')))
  const head = tidy(codeOf(holder, fieldAt(callable, 'body')?.node.startIndex))
  const decorators = partsAt(holder).filter((child) => is(child, 'decorator'))
  const words = [holder, callable].flatMap((at) => modifiersOf(at).modifiers?.split(' ') ?? [])
  return {
    parameters: parameters.replace(/^\((.*)\)$/s, '$1'),
    signature: decorators
      .reduce((rest, decorator) => rest.replace(tidy(codeOf(decorator)), ''), head)
      .replace(/\s*(?:=>|;)$/, '')
      .trim(),
    type: codeOf(annotationOf(callable, 'return_type')),
    modifiers: [...new Set(words)].filter(Boolean).join(' '),
    visibility: modifiersOf(holder).visibility,
  }
}

function rowFor(row: Member, value: Place | undefined, holder: Place): (Member & { bodiless: boolean })[] {
  const callable = value && unwrap(value)
  if (!callable || !is(callable, ...FUNCTIONS, ...SIGNATURES)) return []
  const facts = factsOf(callable, holder)
  return [{ ...row, ...facts, visibility: row.visibility ?? facts.visibility, bodiless: is(callable, ...SIGNATURES) }]
}

/** Callers see a function's overloads, never the signature of its implementation. */
const withoutImplementations = (rows: ReturnType<typeof rowFor>): Member[] =>
  rows.filter((row, index) => {
    const before = rows[index - 1]
    return row.bodiless || !before?.bodiless || before.name !== row.name
  })

const methodsAmong = (members: { at: Place; row: Member }[]): Member[] =>
  withoutImplementations(members.flatMap(({ at, row }) => rowFor(row, fieldAt(at, 'value') ?? at, at)))

const namedParts = (body: Place) =>
  partsAt(body).flatMap((at) => {
    const name = nameIn(at) ?? fieldAt(at, 'key')
    return name ? { at, row: memberRow(at, name) } : []
  })

function freeFunctions(source: Source): Member[] {
  const named = source.memo(namedThings).flatMap(({ name, value, statement, declarator }) => {
    const visibility = statement.exported ? 'export' : ''
    const row = { ...placeOf(statement, declarator), name: textOf(name), nameAt: name.node.startIndex, visibility }
    return rowFor(row, value, declarator ?? statement)
  })
  const nameless = source.memo(outerStatements).flatMap((statement): Member[] => {
    const value = namelessExport(statement)
    if (!value) return []
    if (is(value, 'object')) return methodsAmong(namedParts(value)).map((row) => ({ ...row, visibility: 'export' }))
    const name = textOf(fieldAt(value, 'name')) || 'default'
    return rowFor({ ...placeOf(statement), name, visibility: 'export' }, value, value)
  })
  return [...withoutImplementations(named), ...nameless].sort((a, b) => a.node.startIndex - b.node.startIndex)
}

export function readFunctions(source: Source): Declaration[] {
  const classes = classesIn(source).map((owner) => ({
    ...headOf(owner, owner.name),
    members: methodsAmong(classMembers(owner)),
  }))
  const types = source.memo(namedThings).flatMap(({ name, statement }) => {
    const members = methodsAmong(bodiesOf(statement).flatMap(namedParts))
    return members.length > 0 ? { ...headOf(statement, textOf(name)), members } : []
  })
  return inSourceOrder([...byNamespace(source, freeFunctions(source)), ...classes, ...types])
}
