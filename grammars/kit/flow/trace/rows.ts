// Turns what the tracer found into the facts of rows.
import type { Condition, Doubt, Gap, Value } from '../../../model/index.js'
import { asWritten, either, known, plainText } from '../../../model/values.js'
import type { Write } from '../cell.js'
import { beyond, conditionsOf, type Guard, type Words } from '../guards.js'
import { type AbstractValue, isNothing, type Made, optionsOf, type Rows } from './abstract-values.js'
import type { Effects } from './effects.js'

const isTrue = ({ value }: AbstractValue) => known(value) !== undefined && plainText(value) === 'true'
const valueIn = (thing: AbstractValue): Value | undefined => (isNothing(thing) ? undefined : thing.value)

/** The fields of a flag or command at the end of the program, on the runs that have it. */
export class Fields {
  constructor(
    readonly made: Made,
    private readonly guards: Guard[] = made.guards,
  ) {}

  private written(name: string): AbstractValue[] {
    const writes = this.made.fields.get(name)?.get([...this.made.guards, ...this.guards]) ?? []
    return writes.map(({ value }) => value)
  }

  /** Each thing that the field may hold. One that is not set holds nothing. */
  all = (name: string): AbstractValue[] => this.written(name).flatMap(optionsOf)

  /** As `all`, but a variable that is not known on some runs stays whole, to be shown by its name. */
  private shown(name: string): AbstractValue[] {
    const isCode = (thing: AbstractValue) => thing.kind === 'scalar' && !known(thing.value) && thing.prose === undefined
    const isOpen = (thing: AbstractValue) => optionsOf(thing).some(isCode) && !optionsOf(thing).some(isNothing)
    return this.written(name).flatMap((thing) => (isOpen(thing) ? thing : optionsOf(thing)))
  }

  /** What it holds, where that is the same on every run. */
  only(name: string): AbstractValue | undefined {
    const [first, ...others] = this.all(name)
    return isNothing(first) || others.length > 0 ? undefined : first
  }

  isSet = (name: string): boolean => !this.all(name).every(isNothing)

  /** Whether a test holds on every run. A row that is hidden on some runs only is listed. */
  always(name: string, test = isTrue): boolean {
    return this.isSet(name) && this.all(name).every(test)
  }

  /** Each possibility, as in `40 or 900`. `none` is the word for a run that has no value. */
  value(name: string, none: string, shown = valueIn): Value | undefined {
    const values = this.shown(name).map(shown)
    return values.some(Boolean) ? either(values.map((value) => value ?? asWritten(none))) : undefined
  }

  text(name: string, textOf: (thing: AbstractValue) => string | undefined): string | undefined {
    const texts = new Set(this.shown(name).flatMap((thing) => (isNothing(thing) ? [] : (textOf(thing) ?? []))))
    return texts.size > 0 ? [...texts].join(' or ') : undefined
  }

  /** A doubt for a switch, such as `required`, that is on for some runs and off for others. */
  unsettled(name: string, fields: Doubt['fields']): Doubt[] {
    const all = this.all(name)
    const isOff = (thing: AbstractValue) => isNothing(thing) || plainText(thing.value) === 'false'
    const culprit = this.always(name) || all.every(isOff) ? undefined : all.findLast((thing) => !isOff(thing))
    return culprit ? [{ ...culprit.at, reason: `"${name}" differs from run to run`, fields }] : []
  }
}

/** The guards of a row, beyond those under which its command exists at all. */
export function conditionsIn({ guards }: Write<Made>, holder: Made, words: Words): Condition[] {
  const shared = holder.guards.filter(({ test }) => !test.isBuild)
  return conditionsOf(beyond(guards, shared), words)
}

export const hasRows = ({ flags, commands, gaps }: Made): boolean =>
  flags.length + commands.length + gaps.flags.length > 0

export const gapsOf = (made: Made, rows: Rows, { strays }: Effects): Gap[] => [...made.gaps[rows], ...strays[rows]]

/** The words of the languages whose conditions look like C's. */
export const C_WORDS: Words = {
  and: '&&',
  or: '||',
  not: (test) => (/^\w+(?:\(\w+\))?$/.test(test) ? `!${test}` : `!(${test})`),
}
