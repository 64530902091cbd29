// A translation unit is a file with all that it includes. Positions are offsets in the file, and what an `#include`
// brings lies between that offset and the next.
import { WordIndex } from '../../../kit/names/word-index.js'
import type { Source } from '../../../model/index.js'
import { includedFile } from './includes.js'
import { type Definition, type Include, scanOf } from './scan.js'
import type { Guard, Test } from './tokens.js'

/** The distance between the positions of two included directives. A million of them fit within one character. */
const STEP = 2 ** -20
/** A header that is first included under an `#if` is read again where another `#include` may be the first. */
const MOST_READINGS = 3
const DEEPEST = 200
/** A header with this many includes is an umbrella header. Its headers may each include it, so they share its unit. */
const UMBRELLA = 32

/** An umbrella header's own unit, reused instead of reading the header again. */
interface Borrowed {
  unit: Unit
  at: number
  /** The files that were read before the umbrella, and so are not read again. */
  skipped: Set<Source>
  place(guards: Guard[]): Guard[]
}

export const unitOf = (main: Source): Unit => new Unit(main)

class Unit {
  private readonly definitions = new Map<string, Definition[]>()
  /** Each included file, with the position of the first `#include` that leads to it. */
  private readonly files = new Map<Source, number>()
  private readonly readings = new Map<Source, Guard[][]>()
  private readonly merged = new Map<string, Definition[]>()
  /** For an umbrella header: the cached results of its borrowers' searches. */
  private readonly answers = new Map<string, Source[]>()
  private borrowed?: Borrowed
  private words?: WordIndex<Source>
  private position = 0

  constructor(private readonly main: Source) {
    this.readings.set(main, [[]])
    this.read(main, [], 0)
  }

  /** Every `#define` and `#undef` of a name, in order. */
  definitionsOf(name: string): Definition[] {
    const own = this.definitions.get(name) ?? []
    const { borrowed } = this
    const lent = borrowed?.unit.definitions.get(name)
    if (!borrowed || !lent) return own
    if (!this.merged.has(name)) {
      const placed = lent
        .filter(({ source }) => !borrowed.skipped.has(source))
        .map((definition) => ({
          ...definition,
          at: borrowed.unit.within(borrowed.at, definition.at),
          guards: borrowed.place(definition.guards),
        }))
      this.merged.set(
        name,
        [...own, ...placed].sort((a, b) => a.at - b.at),
      )
    }
    return this.merged.get(name) ?? own
  }

  /** The files included before a position that hold a word, and pass a test that depends only on `name`. */
  filesFor(word: string, name: string, before: number, test: (file: Source) => boolean): Source[] {
    const own = this.filesWith(word).filter((file) => (this.files.get(file) ?? 0) < before && test(file))
    const { unit, at = before } = this.borrowed ?? {}
    if (!unit || at >= before) return own
    const asked = `${word} ${name}`
    const lent = unit.answers.get(asked) ?? [unit.main, ...unit.filesWith(word)].filter(test)
    unit.answers.set(asked, lent)
    return [...new Set([...own, ...lent.filter((file) => file !== this.main)])]
  }

  private filesWith(word: string): Source[] {
    this.words ??= new WordIndex([...this.files.keys()], ({ text }) => text)
    return this.words.containing(word)
  }

  /** Maps a position in this unit to a position just after `start` in another unit. */
  private within(start: number, position: number): number {
    return start + STEP + position / (2 * (this.main.text.length + 1))
  }

  private read(source: Source, outer: Guard[], depth: number): void {
    const isMain = source === this.main
    const { definitions, includes } = isMain ? source.memo(scanOf) : source.memo(directivesOf)
    // A test sees what was defined before the first directive that it guards, and not that directive.
    const place = isMain ? (guards: Guard[]) => guards : placer(outer, () => this.position - STEP / 2)
    for (const directive of [...definitions, ...includes].sort((a, b) => a.at - b.at)) {
      this.position = isMain ? directive.at : this.position + STEP
      const guards = place(directive.guards)
      if ('path' in directive) this.enter(source, directive, guards, depth + 1)
      else {
        const definition = isMain ? directive : { ...directive, at: this.position, guards }
        if (!this.definitions.get(directive.name)?.push(definition)) this.definitions.set(directive.name, [definition])
      }
    }
  }

  private enter(includer: Source, include: Include, guards: Guard[], depth: number): void {
    const source = includedFile(includer, include)
    if (!source || depth > DEEPEST) return
    const earlier = [...(this.readings.get(source) ?? []), ...this.borrowedReadings(source)]
    if (earlier.length >= MOST_READINGS || earlier.some((before) => implies(guards, before))) return
    if (depth === 1 && this.borrow(source, include, guards)) return
    this.readings.set(source, [...(this.readings.get(source) ?? []), guards])
    if (!this.files.has(source)) this.files.set(source, this.position)
    this.read(source, guards, depth)
  }

  private borrowedReadings(source: Source): Guard[][] {
    const { unit, skipped, place } = this.borrowed ?? {}
    return unit && place && !skipped?.has(source) ? (unit.readings.get(source) ?? []).map(place) : []
  }

  private borrow(header: Source, include: Include, guards: Guard[]): boolean {
    const { main } = this
    if (this.borrowed || isUmbrella(main) || !isUmbrella(header)) return false
    const unit = header.memo(unitOf)
    // The umbrella's unit went on into this file's later includes, which a compiler would not have reached yet.
    const isLate = (later: Include) => later.at > include.at && includedFile(main, later) !== undefined
    if (unit.readings.has(main) && main.memo(scanOf).includes.some(isLate)) return false
    const read = [...this.readings].filter(([, earlier]) => earlier.some((before) => implies(guards, before)))
    const { at } = include
    const place = placer(guards, (test) => unit.within(at, test.at))
    this.borrowed = { unit, at, place, skipped: new Set(read.map(([source]) => source)) }
    return true
  }
}

const isUmbrella = (source: Source) => source.memo(directivesOf).includes.length >= UMBRELLA

/** Most included files are wanted for their macros alone, and their other tokens would fill the memory. */
function directivesOf(source: Source): { definitions: Definition[]; includes: Include[] } {
  const { definitions, includes } = source.text.length < 10_000 ? source.memo(scanOf) : scanOf(source)
  return { definitions, includes }
}

/** Maps another file's guards into a unit: nested under `outer`, with each test at its position in that unit. */
function placer(outer: Guard[], positionOf: (test: Test) => number): (guards: Guard[]) => Guard[] {
  const tests = new Map<Test, Test>()
  const placeTest = (test: Test): Test => {
    const placed = tests.get(test) ?? { ...test, at: positionOf(test), outer: place(test.outer) }
    tests.set(test, placed)
    return placed
  }
  const place = (guards: Guard[]): Guard[] =>
    guards.length === 0 ? outer : [...outer, ...guards.map(({ test, holds }) => ({ test: placeTest(test), holds }))]
  return place
}

const implies = (guards: Guard[], others: Guard[]) =>
  others.every(({ test, holds }) => guards.some((guard) => guard.test === test && guard.holds === holds))
