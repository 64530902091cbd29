import { basename, dirname } from 'pathe'
import type { Gap, Place, Source } from '../../../../model/index.js'
import { packagePath } from '../../constants.js'
import { type Definition, definitionsOf } from '../../names/definitions.js'
import { headerOf } from '../../names/packages.js'
import { type CobraCommand, type FlagSet, type Frame, newFlagSet, type Thing } from './things.js'

/** Code with none of this defines no flag and no command by itself. */
export const WIRES = /\b(?:\w*flag|cobra)\.[A-Z]|Flags\(\)|\bAddCommand\(|\bFlagSet\b|\.Hidden = /

/** All that one reading of a package has found so far. */
export class Wiring {
  readonly globals = new Map<Definition, Thing>()
  readonly found: (CobraCommand | FlagSet)[] = []
  /** Rows that any of the programs may lack. */
  readonly gaps: Gap[] = []
  /** The ids of the functions that were followed, and the folders of the packages whose `init` was. */
  readonly followed = new Set<number | string>()
  readonly commandLines = new Map<string, FlagSet>()
  /** The flags of commands that were not found, as in `cmd.Parent().Flags()`. */
  private readonly strays: FlagSet[] = []
  calls = 0

  straySet(place: Place): FlagSet {
    const set = newFlagSet(place, '', true)
    this.strays.push(set)
    return set
  }

  /** Any command may be the one that was given these. */
  strayGaps(): Gap[] {
    return this.strays
      .filter(({ entries, gaps }) => entries.length + gaps.length > 0)
      .slice(0, 1)
      .map(({ source, node }) => ({ reason: 'Flags are added to a command that was not found', source, node }))
  }

  /** The set that `flag.Bool(…)` or `pflag.Bool(…)` adds to. Go names a program after its folder. */
  commandLine(library: string, place: Place): FlagSet {
    let set = this.commandLines.get(library)
    if (!set) {
      set = newFlagSet(place, basename(dirname(place.source.path)), library === 'pflag')
      set.aliases.push([library, 'CommandLine'], packagePath(place.source))
      this.commandLines.set(library, set)
      this.found.push(set)
    }
    return set
  }
}

/** A frame at the top of a function of `source`, which is reached only in the builds that have that file. */
export function enter(source: Source, outer?: Frame): Frame {
  const { constraint } = headerOf(source)
  const conditions = outer?.conditions ?? []
  const isNew = constraint !== '' && !conditions.some(({ test }) => test === constraint)
  return {
    source,
    variables: new Map(),
    conditions: isNew ? [...conditions, { test: constraint, holds: true }] : conditions,
    looping: outer?.looping ?? false,
    stack: outer?.stack ?? [],
  }
}

export const functionsNamed = (source: Source, name: string): Definition[] =>
  definitionsOf(source).filter((definition) => definition.kind === 'func' && definition.name === name)
