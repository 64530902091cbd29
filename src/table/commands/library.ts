// The parts of a recipe that describe one command-line library, and which of them a piece of code belongs to.
import type { RecipePart } from '../../../directives/recipe.js'
import type { Source } from '../../../grammars/model/index.js'
import { calleesNamed } from '../../shapes/callees.js'
import { importsIn, spellingsOf } from '../../shapes/names.js'
import { Search, type Wanted } from '../../shapes/search.js'
import { shapesOf, type Term } from '../../shapes/terms.js'
import { writtenPath } from '../../shapes/words.js'
import { fieldsIn } from '../definitions.js'
import { nameMatcher } from '../symbols.js'

export type Part = RecipePart

export const isMeantFor = ({ mentions }: Part, { text }: Source): boolean =>
  mentions?.some((mention) => text.includes(mention)) ?? true

/** Whether a name at a place is one of those wanted, once imports are resolved. */
export function fits(wanted: Wanted, term: Term, path = writtenPath(term)): boolean {
  function spellings() {
    // After `use std::process::Command`, `use clap::*` does not bring a `Command`.
    const imports = importsIn(term.source)
    const stars = imports.some(({ name }) => name === path[0]) ? imports.filter(({ name }) => name === '*') : []
    const hidden = stars.map((star) => [...star.path, ...path].join())
    return spellingsOf(path, term).filter((spelling) => !hidden.includes(spelling.join()))
  }
  return wanted.test({ term, path, spellings }) === true
}

/** A range such as `>=3` leaves the version open, so it fits no part that names one. */
function isOfVersion({ version, library = '' }: Part, source: Source): boolean {
  if (!version) return true
  const major = /^[\^~=]?\s*(\d+)/.exec(shapesOf(source).versionOf?.(source, library) ?? '')?.[1]
  return major !== undefined && version.includes(major)
}

/** Where several parts fit, each is for one version of the library, and the file and its manifest decide. */
const choose = (parts: Part[], source: Source) =>
  parts.find((part) => isMeantFor(part, source) && isOfVersion(part, source)) ?? parts.at(-1)

export class Library {
  private readonly callees: Map<Part, Wanted>
  private readonly annotations: Map<Part, Wanted>
  private readonly names: Map<Part, ((name: string) => boolean)[]>
  private readonly searches = new Map<Source, Search>()

  constructor(
    readonly parts: Part[],
    /** The request's files in the library's languages. */
    readonly sources: Source[],
  ) {
    const wanted = (key: 'of' | 'annotation') =>
      new Map(parts.flatMap((part) => (part[key] ? [[part, calleesNamed(part[key])] as const] : [])))
    this.callees = wanted('of')
    this.annotations = wanted('annotation')
    this.names = new Map(parts.map((part) => [part, namesKnownTo(part).map(nameMatcher)]))
  }

  /** The part whose `of` names this call, record or annotation. */
  partFor(call: Term, path = writtenPath(call)): Part | undefined {
    const paths = path.at(-1) === 'new' ? [path, path.slice(0, -1)] : [path]
    const fitting = [...(call.as('call')?.on ? this.annotations : this.callees)].filter(([, wanted]) =>
      paths.some((one) => fits(wanted, call, one)),
    )
    return choose(
      fitting.map(([part]) => part),
      call.source,
    )
  }

  /** The part for a method that is called on a command. */
  partForMethod(name: string, source: Source): Part | undefined {
    return choose(
      this.parts.filter(({ method }) => method?.includes(name)),
      source,
    )
  }

  get partForEntries(): Part | undefined {
    return this.parts.find(({ entries }) => entries)
  }

  /** Whether a part reads an argument, property or method, or lists it as harmless. */
  knows(part: Part, name: string): boolean {
    // `Commands.[].Action` is a member of one of the subcommands.
    if (name.includes('[].')) return this.isHarmless(part, name.replace(/.*\]\./, ''))
    return this.names.get(part)?.some((matches) => matches(name)) === true
  }

  isHarmless({ harmless = [] }: Part, name: string): boolean {
    return harmless.some((glob) => nameMatcher(glob)(name))
  }

  /** Whether the result of a method is no longer what it was called on. */
  ends(part: Part, name: string): boolean {
    return part.ends?.some((glob) => nameMatcher(glob)(name)) === true
  }

  get hasClasses(): boolean {
    return this.parts.some(({ base, annotation }) => base ?? annotation)
  }

  get hasMethods(): boolean {
    return this.parts.some(({ method }) => method)
  }

  /** Whether a command takes in what this method is given. */
  holdsThrough(method: string): boolean {
    return this.parts.some(({ holds }) => holds?.some((path) => path.split('.').includes(method)))
  }

  /** Every use in a file of what the parts' `of` names. */
  search(source: Source): Search {
    const search =
      this.searches.get(source) ??
      new Search([source], calleesNamed(this.parts.flatMap(({ of = [], annotation = [] }) => [...of, ...annotation])))
    this.searches.set(source, search)
    return search
  }
}

/** The fields that a part reads. */
export const pathsIn = ({ fields = new Map(), holds = [] }: Part): string[] => [
  ...[...fields.values()].flatMap(fieldsIn),
  ...holds,
]

/** `chain.Aliases.Add.*` may mean the member `Aliases` or the method `Aliases.Add`. `arg.1.alias` reads `alias`. */
function namesKnownTo(part: Part): string[] {
  const { harmless = [], ends = [] } = part
  const paths = pathsIn(part).map((path) => path.split('.'))
  const read = paths.flatMap(([family, first = '', second]) =>
    family === 'arg' || family === 'chain'
      ? /^\d+$/.test(first)
        ? (second ?? [])
        : [first, `${first}.${second}`]
      : [],
  )
  return [...read.filter((name) => !name.includes('*')), ...harmless, ...ends]
}
