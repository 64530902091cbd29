// The fields that are read from a row's code: `arg.*`, `chain.*`, `callee`, `target` and the like.
import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { known } from '../../grammars/model/values.js'
import { subjectOfCaptures, subjectOfMember } from '../shapes/members.js'
import { Trace } from '../shapes/operand.js'
import { pathsOf, read, valueOfAll } from '../shapes/paths.js'
import type { Subject } from '../shapes/subject.js'
import { constructorArgument, constructorArguments } from './dotted-fields.js'
import type { Doubts } from './doubts.js'
import { valued } from './plain-fields.js'
import type { Found, Getter, Row } from './row.js'

/** More would not fit a page. */
const MOST_LIKELY = 4

const subjectOf = ({ subject, captures, member }: Row): Subject | undefined =>
  subject ?? (captures ? subjectOfCaptures(member, captures) : subjectOfMember(member))

function readingOf(row: Row, path: string[]) {
  const subject = subjectOf(row)
  const trace = new Trace(subject?.given)
  return { trace, reading: subject && read(subject, path, trace) }
}

/** Throws a fault for an argument or a method that no row has. */
export function codeField(field: string, { rows, subject }: Found, doubts: Doubts): Getter {
  const path = field.split('.')
  const [family, ...keys] = path
  const key = keys.join('.')
  const isDeclared = (row: Row) => family === 'arg' && constructorArguments(row).includes(key)
  const isChecked = rows.length > 0 && (family === 'arg' || family === 'chain') && !keys.includes('*')
  if (isChecked && !rows.some((row) => isDeclared(row) || readingOf(row, path).reading)) {
    const all = rows.flatMap((row) => [...constructorArguments(row).map((name) => `arg.${name}`), ...codeFieldsOf(row)])
    const names = all.flatMap((name) => (name.startsWith(`${family}.`) ? name.slice(name.indexOf('.') + 1) : []))
    const alike = names.filter((name) => /^\d/.test(name) === /^\d/.test(key))
    const [noun, none] = family === 'arg' ? ['argument', 'arguments'] : ['method', 'a method called on it']
    const fix = names.length > 0 ? ' Try a position, such as "arg.0".' : ` None has ${none}; remove the column.`
    throw new Fault('unknown-field', `No ${noun} "${key}" among the ${subject}.${suggest(key, alike) || fix}`)
  }
  return (row) => {
    const declared = family === 'arg' ? constructorArgument(row, key) : undefined
    if (declared) return declared
    const { reading, trace } = readingOf(row, path)
    if (!reading || Array.isArray(reading)) return reading && valued(valueOfAll(reading, trace))
    doubts.leaveEmpty(reading.doubt)
    return undefined
  }
}

/** The fields of this kind that a row may have content in. */
export function codeFieldsOf(row: Row): string[] {
  const subject = subjectOf(row)
  return subject ? pathsOf(subject, new Trace(subject.given)) : []
}

/** The arguments worth a column where the request names none: those with a value in most rows, but for the name. */
export function likelyFields(rows: Row[]): string[] {
  const sample = rows.slice(0, 50)
  const counts = new Map<string, number>()
  for (const row of sample) {
    for (const field of codeFieldsOf(row).filter((name) => /^(?:arg|chain)\./.test(name))) {
      const { reading, trace } = readingOf(row, field.split('.'))
      const value = Array.isArray(reading) ? known(valueOfAll(reading, trace)) : undefined
      if (value && valued(value)?.text !== row.member.name) counts.set(field, (counts.get(field) ?? 0) + 1)
    }
  }
  return [...counts.keys()].filter((field) => (counts.get(field) ?? 0) * 4 >= sample.length).slice(0, MOST_LIKELY)
}
