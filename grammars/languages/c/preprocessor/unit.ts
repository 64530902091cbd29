import type { Source } from '../../../model/index.js'
import { includedFiles } from './includes.js'
import { type Definition, type Include, scanOf } from './scan.js'
import type { Guard, Test } from './tokens.js'

/** A file with all that it includes. Positions are offsets in the file; what an `#include` brings is just after it. */
export interface Unit {
  /** Every `#define` and `#undef` of each name, in order. */
  definitions: Map<string, Definition[]>
  /** Each included file, with the position of the first `#include` that leads to it. */
  files: Map<Source, number>
}

/** The distance between the positions of two included directives. A million of them fit within one character. */
const STEP = 2 ** -20
/** A header that is first included under an `#if` is read again where another `#include` may be the first. */
const MOST_READINGS = 3
const DEEPEST = 200

export function unitOf(main: Source): Unit {
  const unit: Unit = { definitions: new Map(), files: new Map() }
  const readings = new Map<Source, Guard[][]>([[main, [[]]]])
  let position = 0

  function read(source: Source, outer: Guard[], depth: number): void {
    const { definitions, includes } = source.memo(scanOf)
    const tests = new Map<Test, Test>()
    const place = (guards: Guard[]): Guard[] =>
      source === main ? guards : [...outer, ...guards.map(({ test, holds }) => ({ test: placeTest(test), holds }))]
    const placeTest = (test: Test): Test => {
      // A test sees what was defined before the first directive that it guards, and not that directive.
      const placed = tests.get(test) ?? { ...test, at: position - STEP / 2, outer: place(test.outer) }
      tests.set(test, placed)
      return placed
    }
    for (const directive of [...definitions, ...includes].sort((a, b) => a.at - b.at)) {
      position = source === main ? directive.at : position + STEP
      const guards = place(directive.guards)
      if ('path' in directive) enter(source, directive, guards, depth + 1)
      else add(source === main ? directive : { ...directive, at: position, guards })
    }
  }

  function add(definition: Definition): void {
    const earlier = unit.definitions.get(definition.name)
    if (earlier) earlier.push(definition)
    else unit.definitions.set(definition.name, [definition])
  }

  function enter(includer: Source, include: Include, guards: Guard[], depth: number): void {
    const source = includer.memo(includedFiles).get(include)
    if (!source || depth > DEEPEST) return
    const earlier = readings.get(source) ?? []
    if (earlier.length >= MOST_READINGS || earlier.some((before) => implies(guards, before))) return
    readings.set(source, [...earlier, guards])
    if (!unit.files.has(source)) unit.files.set(source, position)
    read(source, guards, depth)
  }

  read(main, [], 0)
  return unit
}

const implies = (guards: Guard[], others: Guard[]) =>
  others.every(({ test, holds }) => guards.some((guard) => guard.test === test && guard.holds === holds))
