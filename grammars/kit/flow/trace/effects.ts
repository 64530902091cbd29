// What a program can do to a command line: add a row, change a field, or give an object to code that can't be read.
// Each is decided here, once, from the guards in force: a row that some runs add gets a condition, a field that some
// runs change holds each possibility, and what happens an unknown number of times is a gap or a doubt.
import type { Doubt, Gap, Place } from '../../../model/index.js'
import { asWritten, either, known } from '../../../model/values.js'
import { type Affected, doubtsAbout, type Vocabulary } from '../../rows/vocabulary.js'
import { Cell, type Write } from '../cell.js'
import { beyond, type Guard, opposite, repeatedly, repeats, stillOpen } from '../guards.js'
import { Path } from '../path.js'
import {
  type AbstractValue,
  type Call,
  copyOf,
  isMade,
  isMap,
  isNothing,
  type List,
  type Made,
  madeIn,
  nothing,
  OTHERS,
  type Rows,
  type Scalar,
  type Struct,
  takenFrom,
  text,
  unknown,
} from './abstract-values.js'
import type { Framework, TracedLanguage } from './parts.js'

/** A variable with more possibilities than this is unknown. */
const MOST_OPTIONS = 16

/** A list that is spread into itself doubles each time. */
const MOST_ITEMS = 10_000

type Work = (thing: AbstractValue) => AbstractValue | undefined

export class Effects {
  readonly path = new Path()
  /** Every object of the framework, in the order in which they are created. */
  readonly made: Made[] = []
  /** These may be about any command. */
  readonly strays: Record<Rows, Gap[]> & { doubts: Doubt[] } = { flags: [], commands: [], doubts: [] }

  constructor(
    readonly language: TracedLanguage,
    readonly framework: Framework,
  ) {}

  /** An expression of which only the code is known. */
  code = (at: Place): Scalar => unknown(at, this.language.codeOf(at))

  make(role: string, at: Place, holds: Rows[] = [], fields: Record<string, AbstractValue | undefined> = {}): Made {
    const made: Made = {
      ...this.struct(at, role),
      ...{ role, holds, flags: [], commands: [], gaps: { flags: [], commands: [] }, doubts: [], aliases: [] },
    }
    for (const [name, thing] of Object.entries(fields)) if (thing) this.store(made, name, thing)
    this.made.push(made)
    return made
  }

  struct(at: Place, code = this.language.codeOf(at), type?: Place): Struct {
    return { kind: 'struct', at, value: asWritten(code), fields: new Map(), guards: this.path.guards, type }
  }

  list(at: Place, things: AbstractValue[] = [], code = this.language.codeOf(at)): List {
    const items = things.map((value) => ({ value, guards: [] }))
    return { kind: 'list', at, value: asWritten(code), items, guards: this.path.guards }
  }

  texts(at: Place, all: string[]): List {
    const items = all.map((one) => text(at, one))
    return this.list(at, items, '')
  }

  /** The items that a loop over a thing gets. */
  itemsIn(thing: AbstractValue): Write<AbstractValue>[] {
    if (thing.kind === 'list' && thing.items.length <= MOST_ITEMS) return [...thing.items]
    return [{ value: takenFrom(thing.kind === 'scalar' ? thing.from : undefined, thing.at), guards: repeatedly() }]
  }

  /** The arguments of a call, as items. */
  itemsPassed({ args, isOpen }: Pick<Call, 'args' | 'isOpen'>): Write<AbstractValue>[] {
    return args.flatMap((value, index) =>
      isOpen && index === args.length - 1 ? this.itemsIn(value) : { value, guards: [] },
    )
  }

  /** Adds to a list in place. */
  push(list: List, items: Write<AbstractValue>[]): List {
    const now = beyond(this.path.guards, list.guards)
    list.items.push(...items.map(({ value, guards }) => ({ value, guards: [...now, ...guards] })))
    return list
  }

  /** What a cell holds here. `at` is the expression that reads it. */
  read(cell: Cell<AbstractValue> | undefined, at: Place): AbstractValue | undefined {
    const options = cell?.get(this.path.guards) ?? []
    if (options.every(({ value }) => value === options[0]?.value)) return options[0]?.value
    if (options.length > MOST_OPTIONS)
      return takenFrom(options.some(({ value }) => madeIn(value)[0]) ? 'any' : undefined, at)
    const values = options.map(({ value }) => value.value)
    return { kind: 'either', at, options, value: values.every(known) ? either(values) : unknown(at).value }
  }

  get(holder: Struct, name: string, at = holder.at): AbstractValue | undefined {
    return this.read(holder.fields.get(name), at)
  }

  /** The fields of a map, with what each holds here. */
  fieldsOf = (map: Struct): [string, AbstractValue][] =>
    [...map.fields.keys()].map((name) => [name, this.get(map, name) ?? unknown(map.at)])

  /** Does the work for each item, on the runs that have it. */
  eachItem<T>(items: Write<T>[], work: (item: T) => unknown): void {
    for (const { value, guards } of [...items]) {
      const open = stillOpen(guards, this.path.guards)
      if (open) this.path.under(open, () => work(value))
    }
  }

  /** Does the work for each possibility, under the guards that choose it. A null is skipped, since using it fails. */
  each(thing: AbstractValue, work: Work, at = thing.at): AbstractValue | undefined {
    if (thing.kind !== 'either') return work(thing)
    const results = new Cell<AbstractValue>()
    const present = thing.options.filter(({ value }) => !isNothing(value))
    const options = present.length > 0 ? present : thing.options
    const later = (index: number) =>
      options
        .slice(index + 1)
        .flatMap(({ guards }) => (guards.some(({ test }) => !test.isBuild) ? opposite(guards) : []))
    this.path.fork(
      options.map(({ value, guards }, index) => [
        [...guards, ...beyond(later(index), guards)],
        () => results.set(this.each(value, work, at) ?? unknown(at), this.path.guards),
      ]),
    )
    return this.read(results, at)
  }

  /** Adds a flag or a subcommand. Without `thing`, or with another kind of thing, the row is missing. */
  add(to: Made, rows: Rows, thing: AbstractValue | undefined, at: Place, guards: Guard[] = []): void {
    const holder = to.proxyFor ?? to
    const noun = rows === 'flags' ? 'flag' : 'command'
    this.each(thing ?? unknown(at), (added) => {
      const miss = (reason: string) => this.miss(holder, rows, at, reason)
      if (isMade(added)) added.parent ??= holder
      if (at.node.hasError) miss(`A statement that adds a ${noun} can't be parsed`)
      else if (repeats(beyond(this.path.guards, holder.guards))) miss(`A ${noun} is added in a loop or a callback`)
      else if (!isMade(added))
        miss(thing ? `A ${noun} is added that was not found` : `The name of a ${noun} is computed`)
      else holder[rows].push({ value: added, guards: [...this.path.guards, ...beyond(guards, this.path.guards)] })
    })
  }

  /** Takes rows out again. One that only some runs remove stays, under the opposite condition. */
  remove(holder: Made, rows: Rows, isRemoved: (made: Made) => boolean): void {
    holder[rows] = holder[rows].flatMap((entry) => {
      if (!isRemoved(entry.value)) return entry
      const open = beyond(this.path.guards, entry.guards)
      return open.length > 0 ? { ...entry, guards: [...entry.guards, opposite(open)] } : []
    })
  }

  miss(holder: Made, rows: Rows, { source, node }: Place, reason: string): void {
    holder.gaps[rows].push({ reason, source, node })
  }

  /** Any command may lack rows. */
  missAnywhere({ source, node }: Place, reason: string): void {
    for (const gaps of [this.strays.flags, this.strays.commands])
      if (!gaps.some((gap) => gap.reason === reason)) gaps.push({ reason, source, node })
  }

  doubt(about: Made | 'any', { source, node }: Place, reason: string, fields: Affected): void {
    ;(about === 'any' ? this.strays : (about.proxyFor ?? about)).doubts.push({ reason, source, node, fields })
  }

  /** Raises a doubt for each name that the list does not know to be harmless. */
  check(made: Made, list: Vocabulary, names: Iterable<string>, at: Place): void {
    for (const name of names) made.doubts.push(...doubtsAbout(list, [{ name, ...at }]))
  }

  /** Changes a field, as the program does at `at`. */
  set(holder: Struct, name: string, thing: AbstractValue, at: Place): void {
    const isRepeated = repeats(beyond(this.path.guards, holder.guards))
    if (isMade(holder)) {
      const facts = this.framework.facts.affectedBy(name)
      if (!facts) this.check(holder, this.framework.fields(holder.role), [name], at)
      else if (isRepeated) this.doubt(holder, at, `"${name}" is set in a loop or a callback`, facts)
    }
    this.store(holder, name, isRepeated && !isMade(thing) ? unknown(at) : copyOf(thing))
  }

  store(holder: Struct, name: string, thing: AbstractValue): void {
    const cell = holder.fields.get(name) ?? new Cell<AbstractValue>()
    const isClosed = isMade(holder) || isMap(holder)
    if (!holder.fields.has(name)) cell.set(isClosed ? nothing(thing.at) : unknown(thing.at, name), holder.guards)
    holder.fields.set(name, cell)
    cell.set(thing, this.path.guards)
  }

  /** Deletes a key. One that only some runs delete leaves the map's keys unknown. */
  erase(holder: AbstractValue, key: string | undefined, at: Place): void {
    const isCertain = isMap(holder) && key !== undefined && beyond(this.path.guards, holder.guards).length === 0
    if (isCertain) holder.fields.delete(key)
    else if (isMade(holder) && key) this.set(holder, key, unknown(at), at)
    else this.forget(holder, at)
  }

  /** Notes a change to something that was taken out of a command in a way that is not modelled. */
  changeFrom(thing: AbstractValue | undefined, name: string, at: Place): void {
    const from = thing?.kind === 'scalar' ? thing.from : undefined
    const facts = this.framework.facts.affectedBy(name)
    if (from && facts) this.doubt(from, at, `it is not known which flag or command "${name}" changes`, facts)
  }

  /** The command line is parsed here, so later code uses the command and no longer builds it. */
  parse(command: Made): void {
    for (const report of command.late ?? []) report()
    const isCertain = beyond(this.path.guards, command.guards).every(({ test }) => test.isBuild || !test.text)
    command.late = isCertain ? [] : undefined
  }

  /** Does the work now, unless the command line is already parsed: then only if it is parsed again. */
  unlessParsed(made: Made, work: () => void): void {
    const seen = new Set<Made>()
    let holder: Made | undefined = made
    for (; holder && !holder.late && !seen.has(holder); holder = holder.parent) seen.add(holder)
    if (holder?.late) holder.late.push(work)
    else work()
  }

  /** Code that can't be read may add to a command that it is given, and change a flag in any way. */
  giveAway(thing: AbstractValue, at: Place, reason: string): void {
    for (const made of thing.kind === 'struct' && thing.type && !isMade(thing) ? [] : madeIn(thing)) {
      this.unlessParsed(made, () => {
        for (const rows of made.holds) this.miss(made.proxyFor ?? made, rows, at, reason)
        if (made.holds.length === 0) this.doubt(made, at, reason, 'all')
      })
    }
  }

  /** Code that is not followed may change a list, a struct or a variable that it is given. */
  forget(thing: AbstractValue | undefined, at: Place, depth = 0): void {
    if (thing?.kind === 'either') for (const { value } of thing.options) this.forget(value, at, depth)
    if (thing?.kind === 'scalar' && thing.cell)
      thing.cell.set(unknown(thing.at, thing.at.node.text.replace(/^&/, '')), [])
    if (!thing || isMade(thing) || ('isFrozen' in thing && thing.isFrozen) || depth > 4) return
    if (thing.kind === 'list') {
      const kept = thing.items.filter(({ value }) => isMade(value))
      thing.items.splice(0, Infinity, ...kept, ...this.itemsIn(unknown(at)))
    } else if (thing.kind === 'struct') {
      for (const [name, cell] of thing.fields) {
        const held = cell.get([]).map(({ value }) => value)
        for (const value of held) if (value.kind === 'struct') this.forget(value, at, depth + 1)
        if (held.every((value) => value.kind !== 'struct' && value.kind !== 'function' && !madeIn(value)[0]))
          thing.fields.delete(name)
      }
      if (!thing.type) thing.fields.set(OTHERS, new Cell())
    }
  }
}
