// A recipe's `name_match`: one argument may hold any number of names, as `"$HOME/$APP"` does.
import type { Gap } from '../../grammars/model/index.js'
import { string, stringOf } from '../../grammars/model/values.js'
import { withDeadline } from '../node/deadline.js'
import type { Expansion } from './expand.js'
import { follow } from './follow.js'
import { Trace } from './operand.js'
import { read, valueOfAll } from './paths.js'
import type { Subject } from './subject.js'
import { Term } from './terms.js'

function firstArgument(subject: Subject): { value?: string; code: string } {
  const trace = new Trace(subject.given)
  const reading = read(subject, ['arg', '0'], trace)
  const operands = Array.isArray(reading) ? reading : []
  return {
    value: stringOf(valueOfAll(operands, trace)),
    code: operands.map((one) => follow(one, trace).term.text).join(),
  }
}

/** Each match, or the first of its groups that took part. */
const namesIn = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].flatMap(([whole, ...groups]) => (groups.length > 0 ? groups.find(Boolean) : whole) || [])

const stringsIn = (code: string) => Array.from(code.matchAll(/(["'`])(.*?)\1/gs), ([, , text = '']) => text)

/** An argument that can't be computed is the user's input, unless a string in its code holds a name. */
export function withMatchedNames(expansion: Expansion, pattern: RegExp, milliseconds: number): Expansion {
  const { subjects, gaps } = expansion
  if (subjects.length + gaps.length === 0) return expansion
  const everywhere = new RegExp(pattern, `${pattern.flags.replace('g', '')}g`)
  const values = subjects.map((subject) => firstArgument(subject).value ?? '')
  const codes = gaps.map(({ subject }) => firstArgument(subject).code)
  const { names, hidesNames } = withDeadline('The pattern', milliseconds, () => ({
    names: values.map((value) => namesIn(value, everywhere)),
    hidesNames: codes.map((code) => stringsIn(code).some((text) => namesIn(text, everywhere).length > 0)),
  }))
  return {
    subjects: subjects.flatMap((subject, at) => {
      const { term } = subject
      const object = subject.read?.object ?? term.as('call')?.callee ?? term
      return (names[at] ?? []).map((name) => ({ ...subject, read: { object, key: { term, value: string(name) } } }))
    }),
    gaps: gaps.filter((_, at) => hidesNames[at]),
  }
}

export const isUnparsed = ({ source, node }: Gap): boolean => Term.at(source, node).isBroken
