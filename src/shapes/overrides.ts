// `self.prefix` has the value that its class declares only if no subclass in the request's files gives it another.
import type { Source } from '../../grammars/model/index.js'
import { hasDefaultExport, spellingsOf, stemOf } from './names.js'
import type { Given } from './operand.js'
import { enclosing, shapesOf, type Term } from './terms.js'
import { classesIn } from './types.js'
import { declares, isLocal, type Origin, originsOf, ownerOf, SELF, variableAt, variableOf } from './variables.js'
import { hasWord, lastName, plainPath, writtenPath } from './words.js'

/** The head of a class, which may go on in indented lines; or an import that renames something. */
const HEAD =
  /\b(?:class|object|record|impl|struct)\b[^{;\n]*(?:\n[ \t]+[^{;\n]*){0,8}|^.*\b(?:import|use|using)\b.*(?: as |=).*/gm

/** Finds subclasses. Only the files that have the base's name in the head of a class are parsed. */
export class Hierarchy {
  private byWord?: Map<string, Set<Source>>
  private readonly found = new Map<string, Term[]>()

  constructor(private readonly sources: Source[]) {}

  /** At any depth. Classes are told apart by name alone. */
  subclassesOf(owner: string, home: Source): Term[] {
    const key = `${owner} ${home.path}`
    const known = this.found.get(key)
    if (known) return known
    const [names, all] = [new Set([owner]), new Set<Term>()]
    for (const name of names) {
      const files = [home, ...this.filesNaming(name), ...(name === owner ? this.importersOf(home) : [])].filter(
        (file) => shapesOf(file).forms === shapesOf(home).forms,
      )
      for (const type of files.flatMap((file) => file.memo(derivedIn)).filter((one) => extendsNamed(one, name))) {
        all.add(type)
        names.add(lastName(type.as('class')?.name) ?? name)
      }
    }
    this.found.set(key, [...all])
    return [...all]
  }

  /** Each importer gives a module's default export a name of its own. */
  private importersOf(home: Source): Source[] {
    const path = hasDefaultExport(home) && `/${stemOf(home)}`
    return path ? this.sources.filter(({ text }) => text.includes(path) && text.includes('extends')) : []
  }

  private filesNaming(word: string): Iterable<Source> {
    if (!this.byWord) {
      this.byWord = new Map()
      for (const source of this.sources) {
        for (const found of source.text
          .match(HEAD)
          ?.join(' ')
          .match(/\b_*[A-Z]\w*/g) ?? [])
          this.byWord.set(found, (this.byWord.get(found) ?? new Set<Source>()).add(source))
      }
    }
    return this.byWord.get(word) ?? []
  }
}

/** No bindings yet, for code in these files. */
export const givenFor = (sources: Source[]): Given => Object.assign(new Map(), { hierarchy: new Hierarchy(sources) })

const derivedIn = (source: Source) => classesIn(source, true).filter((type) => type.as('class')?.bases.length)

const extendsNamed = (type: Term, name: string) =>
  type
    .as('class')
    ?.bases.some(
      (base) => hasWord(base.text, name) || spellingsOf(writtenPath(base), base).some((path) => path.at(-1) === name),
    )

/** Whether a member that is read through the instance may be a subclass's instead. */
export function isOverridden(path: string[], use: Term, hierarchy?: Hierarchy): boolean {
  const isBare = path.length === 1 && shapesOf(use.source).bareMembers === true
  // PHP's `self::A` is the class's own, unlike `static::A`.
  const name = isBare ? path[0] : SELF.has(path[0] ?? '') && !use.text.includes('self::') ? path[1] : undefined
  const owner = name && ownerOf(use)
  if (!name || !owner) return false
  const own = isBare ? variableAt(name, use) : undefined
  if (own && (isLocal(own) || isFinal(own))) return false
  const originsIn = (source: Source) => [name, `$${name}`].flatMap((word) => originsOf(source, word))
  if (!hierarchy && originsIn(use.source).length < 2) return false
  return (hierarchy ?? new Hierarchy([]))
    .subclassesOf(owner, use.source)
    .some((type) =>
      originsIn(type.source).some((origin) => enclosing(origin.holder, 'class') === type && overrides(origin)),
    )
}

/** What leads a declaration on its line, where its modifiers are. */
const headOf = ({ name: { source, startIndex } }: Origin) =>
  source.text.slice(source.text.lastIndexOf('\n', startIndex) + 1, startIndex)

const isFinal = (origin: Origin) => /\b(?:const|constexpr|final|private)\b[^,(){};]*$/.test(headOf(origin))

function overrides(origin: Origin): boolean {
  const { bareMembers } = shapesOf(origin.name.source)
  const [first = '', second] = plainPath(origin.name) ?? []
  if (second !== undefined) return SELF.has(first)
  // An assignment to the inherited field
  if (!declares(origin)) return bareMembers === true && !variableAt(first, origin.name)
  if (!variableOf(origin).scope.as('class')) return false
  // Where members are named without `this`, a second declaration only hides the first, unless it says otherwise.
  return !bareMembers || first.startsWith('@') || /\boverride\b/.test(headOf(origin))
}
