// Finds a library's programs in some files, each with its tree of subcommands and flags. Every command that the files
// make is a candidate, and those that another one holds are dropped.
import type { Source } from '../../../grammars/model/index.js'
import { string } from '../../../grammars/model/values.js'
import { calleesNamed } from '../../shapes/callees.js'
import { argumentsOf, contentsOf } from '../../shapes/contents.js'
import { classesIn, scopeNames } from '../../shapes/entries.js'
import { unparsedWords } from '../../shapes/mentions.js'
import { meaningOf, superclassOf } from '../../shapes/names.js'
import { gapAt, Trace } from '../../shapes/operand.js'
import { targetOf } from '../../shapes/results.js'
import { functionsOf } from '../../shapes/signatures.js'
import type { Subject } from '../../shapes/subject.js'
import { contains, enclosing, Term } from '../../shapes/terms.js'
import { isParameter } from '../../shapes/variables.js'
import { hasWord, lastName, spansOf, writtenPath } from '../../shapes/words.js'
import { className, classOfType, isAbstract, lineageOf, memberIn, unreadBase } from './classes.js'
import { type Held, heldIn } from './held.js'
import { type Item, newItem, subjectWith, type Touch } from './item.js'
import { fits, isMeantFor, type Library, type Part } from './library.js'
import { findAll } from './paths.js'
import { Follower } from './touches.js'

/** Commands that share subcommands multiply. */
const MOST_ITEMS = 20_000
/** For flags that no command is seen to hold. */
const BARE_COMMAND: Part = { is: 'command' }

const subjectAt = (term: Term): Subject => ({ term, given: new Map(), via: [] })

export class Tree {
  readonly items: Item[] = []
  /** The calls and classes that a command holds, and the variables that hold a command. */
  private readonly reached = new Set<Term>()
  /** The classes that a command extends. */
  private readonly bases = new Set<Term>()

  constructor(private readonly library: Library) {}

  /** `loose` are stand-ins for the commands of flags that are only declared here. */
  find(): { programs: Item[]; loose: Item[] } {
    const { library, reached } = this
    const files = library.sources.filter((source) => library.parts.some((part) => isMeantFor(part, source)))
    const uses = files.flatMap((source) =>
      library
        .search(source)
        .uses.map(({ term }) => term)
        .sort((a, b) => a.startIndex - b.startIndex),
    )
    const candidates = new Map<Term, Item>()
    for (const term of [...uses, ...(library.hasClasses ? this.classesNear(files) : [])]) {
      const item = reached.has(term) || term.source.isIgnored(term) ? undefined : this.candidateAt(term)
      if (item) candidates.set(term, item)
    }
    const globals = library.parts.flatMap((part) => (part.global ? this.globalsOf(part) : []))
    const programs = [
      ...globals,
      ...[...candidates].flatMap(([term, item]) =>
        reached.has(term) || (item.part === BARE_COMMAND && this.bases.has(term)) ? [] : item,
      ),
    ]
    const loose = [...this.parameters(), ...this.strays(uses)]
    for (const source of files) {
      const unparsed = library.search(source).gaps.filter(({ reason }) => reason.endsWith('did not parse'))
      const methods = library.parts.flatMap(({ method }) => method ?? [])
      for (const item of [...programs, ...loose])
        if (item.subject.term.source === source) item.gaps.push(...unparsed, ...unparsedWords(source, methods))
    }
    return { programs, loose }
  }

  /** The classes of the files that mention the library, and of those that may extend one of its commands there. */
  private classesNear(files: Source[]): Term[] {
    const near = new Set(files)
    const bases = this.library.parts.flatMap(({ base }) => base ?? [])
    const isCommand = (type: Term) => lineageOf(type).foreign.some((base) => fits(calleesNamed(bases), base))
    for (const file of bases.length > 0 ? near : []) {
      const names = classesIn(file).filter(isCommand).map(className)
      for (const other of this.library.sources) if (names.some((name) => hasWord(other.text, name))) near.add(other)
    }
    return this.library.sources.filter((source) => near.has(source)).flatMap(classesIn)
  }

  private candidateAt(term: Term): Item | undefined {
    if (term.as('class')) return isAbstract(term) ? undefined : this.ofClass(term)
    const part = superclassOf(term) ? undefined : this.library.partFor(term)
    if (part?.is !== 'command') return undefined
    const on = term.as('call')?.on
    // An annotation on a class is read with its class, and one on a method makes a subcommand of the class's.
    return on ? undefined : this.made(part, subjectAt(term))
  }

  private add(part: Part, subject: Subject, parent?: Item): Item {
    const item = newItem(part, subject, parent)
    this.items.push(item)
    parent?.children.push(item)
    if (parent) this.reached.add(subject.term)
    return item
  }

  /** Whether an item at this term would hold itself, or be one too many. */
  private isEndless(term: Term, parent: Item | undefined): boolean {
    if (parent && this.items.length > MOST_ITEMS) parent.gaps.push(gapAt(term, `is one of over ${MOST_ITEMS} flags`))
    let repeats = 0
    for (let outer = parent; outer; outer = outer.parent)
      if (outer.classes[0] === term || outer.subject.term === term) repeats += outer.subject.via.length > 0 ? 1 : 4
    return this.items.length > MOST_ITEMS || repeats >= 4
  }

  private made(part: Part, subject: Subject, parent?: Item): Item | undefined {
    if (this.isEndless(subject.term, parent)) return undefined
    const item = this.add(part, subject, parent)
    const follower = new Follower(item, this.library, this.reached)
    if ((part.returns ?? 'itself') === 'itself' && !subject.operand) follower.from(subject.term, subject)
    return this.fill(item, follower)
  }

  /** Gives a command what its `holds` leads to, and what its methods make. */
  private fill(item: Item, follower: Follower): Item {
    if (item.part.is === 'flag') return item
    const paths = (item.part.holds ?? []).map((path) => path.split('.'))
    const take = (touch?: Touch) => {
      const assigned = touch?.value?.role?.slot?.target.text
      const only = { ...item, touches: touch ? [touch] : [] }
      for (const found of paths.flatMap((path) => findAll(only, path))) {
        const { reading, given } = found
        if (found.touch !== touch) continue
        if (reading && !Array.isArray(reading)) item.gaps.push(reading.doubt)
        for (const operand of Array.isArray(reading) ? reading : [])
          for (const held of heldIn(operand, { library: this.library, given, via: [], open: [], assigned }))
            this.take(held, item, follower)
      }
    }
    take()
    // A callback adds touches as this runs.
    for (const touch of item.touches) {
      const part = touch.value ? undefined : this.library.partForMethod(touch.name, touch.term.source)
      if (part) for (const subject of this.subjectsOf(touch, part, item)) this.made(part, subject, item)
      else take(touch)
    }
    return item
  }

  private take(held: Held, item: Item, follower: Follower): void {
    if (held.kind === 'gap') {
      // A class of the library's own, such as picocli's `HelpCommand.class`, may be harmless.
      const name = /(\w+)(?:\.|::)(?:class|self)$/.exec(held.gap.source.slice(held.gap.node))?.[1]
      if (!name || !this.library.knows(item.part, name)) item.gaps.push(held.gap)
    } else if (held.kind === 'callback') follower.intoCallback(held.callable, held.given)
    else if (held.kind === 'class') {
      if (!this.ofClass(held.type, item)) item.gaps.push(gapAt(held.type, 'is held, but is not read as a command'))
    } else {
      // `app.Flags = append(app.Flags, …)` and a variable that is held twice give one row.
      const isKnown = ({ subject }: Item) => subject.term === held.subject.term && subject.given.size === 0
      if (!item.children.some(isKnown)) this.made(held.part, held.subject, item)
    }
  }

  /** With `keyed`, a call stands for one for each key in its first argument. */
  private subjectsOf({ term, given, via }: Touch, part: Part, command: Item): Subject[] {
    const trace = new Trace(given)
    const [first, ...others] = argumentsOf({ term }, trace).parts.map(({ value }) => value)
    const keys = part.keyed && first ? contentsOf(first, trace) : undefined
    if (!keys || keys.kind === 'call') return [{ term, given, via }]
    command.gaps.push(...keys.holes)
    return keys.parts.map(({ whole, key, name = '', value }) =>
      subjectWith(
        whole,
        keys.kind === 'list' ? [value, ...others] : [key ?? { term: whole, value: string(name) }, value],
        given,
      ),
    )
  }

  /** The annotations directly in a class or on a method's parameters, and a constructor's call of its superclass's. */
  private usesIn(holder: Term): { term: Term; part: Part; on?: Term }[] {
    const uses = this.library.search(holder.source).uses.toSorted((a, b) => a.term.startIndex - b.term.startIndex)
    return uses.flatMap(({ term }) => {
      const base = contains(holder, term) ? superclassOf(term) : undefined
      const on = term.as('call')?.on && targetOf(subjectAt(term))
      const isInside = on && on.holder !== holder && !on.holder?.as('class') && enclosing(term, 'class') === holder
      const isMine = base ? enclosing(term, 'class') === holder : on?.holder === holder || isInside
      const part = isMine ? this.library.partFor(term, writtenPath(base ?? term)) : undefined
      return part ? { term, part, on: base ? holder : on?.holder } : []
    })
  }

  /** Nothing where the class is no command and has no flags. */
  private ofClass(type: Term, parent?: Item): Item | undefined {
    const { library } = this
    const { classes, foreign } = lineageOf(type)
    const uses = classes.map((one) => this.usesIn(one))
    const own = uses.flatMap((all, at) => all.filter(({ part, on }) => part.is === 'command' && on === classes[at]))[0]
    const isBase = ({ base }: Part, term: Term) => base !== undefined && fits(calleesNamed(base), term)
    const extended = library.parts.find((part) => foreign.some((term) => isBase(part, term)))
    const inner = uses.toReversed().flatMap((all) => all.filter(({ on }) => !on?.as('class')))
    // The parameters of a method that is a command are that command's.
    const methods = inner.flatMap(({ part, on }) => (part.is === 'command' ? [on] : []))
    const members = inner.filter(({ part, on }) => part.is === 'command' || !methods.includes(on))
    const part = own?.part ?? extended ?? (members.length > 0 ? BARE_COMMAND : undefined)
    if (!part || this.isEndless(type, parent)) return part && parent
    const item = this.add(part, subjectAt(own?.term ?? type), parent)
    item.classes = classes
    item.aliases.push(className(type))
    if (parent) this.reached.add(type)
    for (const base of classes.slice(1)) this.bases.add(base)
    const unread = foreign.filter((term) => !isBase(part, term) && !library.knows(part, lastName(term) ?? ''))
    item.gaps.push(...unread.flatMap((term) => unreadBase(term) ?? []))
    for (const use of members) this.ofMember(use, item)

    const follower = new Follower(item, library, this.reached)
    const setup = (part.setup ?? []).flatMap((name) =>
      name === 'new' ? classes.toReversed().flatMap(functionsOf) : (memberIn(classes, name)?.holder ?? []),
    )
    for (const method of setup) follower.intoMethod(method, subjectAt(method))
    return this.fill(item, follower)
  }

  private ofMember({ term, part, on }: { term: Term; part: Part; on?: Term }, parent: Item): void {
    if (term.source.isIgnored(term)) return
    const item = this.add(part, subjectAt(term), parent)
    if (part.is === 'command' && on) {
      for (const use of this.usesIn(on)) if (use.term !== term) this.ofMember(use, item)
      this.fill(item, new Follower(item, this.library, this.reached))
    }
    if (part.is !== 'group') return
    const written = targetOf(item.subject)?.slot?.type
    const type = written === undefined ? undefined : classOfType(written, term)
    if (type) this.ofClass(type, item)
    else item.gaps.push(gapAt(on ?? term, 'takes flags from a type that is not in the project'))
  }

  /** The program that a library keeps itself, and each that calling the library makes. */
  private globalsOf(part: Part): Item[] {
    const names = part.global ?? []
    const wanted = calleesNamed(names)
    const mentions = this.library.sources.flatMap((source) => {
      const words = isMeantFor(part, source) ? names.flatMap((name) => name.split('.').slice(-1)) : []
      const tokens = words.flatMap((word) => [...spansOf(source.text, word)]).map((span) => Term.at(source, span))
      // The word may be the text in `require('yargs')`.
      const found = tokens.flatMap((token) =>
        [token, ...token.ancestors()].slice(0, 4).filter((term) => term.endIndex <= token.endIndex + 2),
      )
      return [...new Set(found)]
        .filter((term) => term.as('name', 'member') && term.role && !enclosing(term, 'import') && fits(wanted, term))
        .sort((a, b) => a.startIndex - b.startIndex)
    })
    const isCalled = (term: Term) => term.role?.as === 'callee'
    const made = mentions.flatMap(
      (term) => (isCalled(term) && term.role && this.made(part, subjectAt(term.role.holder))) || [],
    )
    // A parameter or a variable of the same name is another thing.
    const isShadowed = (term: Term) => {
      const variable = meaningOf(writtenPath(term), term)?.variable
      return variable !== undefined && (isParameter(variable) || this.reached.has(variable.name))
    }
    const used = mentions.filter(
      (term) =>
        !isCalled(term) && !isShadowed(term) && (term.role?.as === 'object' || (term.role?.item && term.as('member'))),
    )
    const [first] = used
    if (!first) return made
    const item = this.add(part, subjectAt(first))
    const follower = new Follower(item, this.library, this.reached)
    for (const term of used)
      for (const route of follower.rounds(
        term,
        enclosing(term, 'class') ?? Term.of(term.source, term.source.root),
        item.subject,
      ))
        follower.from(term, route)
    return [this.fill(item, follower), ...made]
  }

  /** Functions that take a command and that no command is seen to be passed to. */
  private parameters(): Item[] {
    return this.library.parts.flatMap((part) => {
      const wanted = part.type && calleesNamed(part.type)
      const files = this.library.sources.filter((source) => wanted && isMeantFor(part, source))
      const types = files.flatMap((source) => [...(wanted?.find(source) ?? [])].map((span) => Term.at(source, span)))
      return types.flatMap((type) => {
        const callable = enclosing(type, 'function')
        const slot = callable?.as('function')?.parameters.find(({ whole }) => contains(whole, type))
        if (!callable || !slot || this.reached.has(slot.target)) return []
        const item = this.add(part, subjectAt(callable))
        item.aliases.push(...scopeNames(type, true).slice(-1))
        const follower = new Follower(item, this.library, this.reached)
        follower.bind(slot.target, { ...item.subject, isCallback: true })
        return this.fill(item, follower)
      })
    })
  }

  /** Flags that no command holds, by the variable or function that they stand in. */
  private strays(uses: Term[]): Item[] {
    const holders = new Map<string, Item>()
    for (const term of uses) {
      const part = this.reached.has(term) || term.source.isIgnored(term) ? undefined : this.library.partFor(term)
      if (!part || part.is === 'command' || term.as('call')?.on) continue
      const name = scopeNames(term, true).at(-1) ?? ''
      const key = `${term.source.path} ${name}`
      const holder = holders.get(key) ?? { ...this.add(BARE_COMMAND, subjectAt(term)), aliases: [name] }
      holders.set(key, holder)
      const item = this.add(part, subjectAt(term), holder)
      new Follower(item, this.library, this.reached).from(term, item.subject)
    }
    return [...holders.values()]
  }
}
