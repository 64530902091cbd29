import { calleesNamed } from '../../shapes/callees.js'
import { superclassOf } from '../../shapes/names.js'
import type { Given } from '../../shapes/operand.js'
import { gapAt } from '../../shapes/operand.js'
import { givenFor } from '../../shapes/overrides.js'
import { targetOf } from '../../shapes/results.js'
import { functionsOf } from '../../shapes/signatures.js'
import type { Subject } from '../../shapes/subject.js'
import { contains, enclosing, type Term } from '../../shapes/terms.js'
import { lastName, writtenPath } from '../../shapes/words.js'
import { className, classOfType, lineageOf, memberIn, unreadBase } from './classes.js'
import { type Held, heldIn } from './held.js'
import { type Item, newItem, type Touch } from './item.js'
import { subjectsOf } from './keys.js'
import { fits, type Library, type Part } from './library.js'
import { findAll } from './paths.js'
import { Follower } from './touches.js'

/** Commands that share subcommands multiply. */
const MOST_ITEMS = 20_000
/** For flags that no command is seen to hold. */
export const BARE_COMMAND: Part = { is: 'command' }

export class Tree {
  readonly items: Item[] = []
  /** The calls and classes that a command holds, and the variables that hold a command. */
  readonly reached = new Set<Term>()
  /** The classes that a command extends. */
  readonly bases = new Set<Term>()

  private readonly unbound: Given

  constructor(readonly library: Library) {
    this.unbound = givenFor(library.sources)
  }

  subjectAt(term: Term): Subject {
    return { term, given: this.unbound, via: [] }
  }

  add(part: Part, subject: Subject, parent?: Item): Item {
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

  made(part: Part, subject: Subject, parent?: Item): Item | undefined {
    if (this.isEndless(subject.term, parent)) return undefined
    const item = this.add(part, subject, parent)
    const follower = new Follower(item, this.library, this.reached)
    if ((part.returns ?? 'itself') === 'itself' && !subject.operand) follower.from(subject.term, subject)
    return this.fill(item, follower)
  }

  /** Gives a command what its `holds` leads to, and what its methods make. */
  fill(item: Item, follower: Follower): Item {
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
      if (part) for (const subject of subjectsOf(touch, part, item)) this.made(part, subject, item)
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

  /** The annotations directly in a class or on a method's parameters, and a constructor's call of its superclass's. */
  private usesIn(holder: Term): { term: Term; part: Part; on?: Term }[] {
    const uses = this.library.search(holder.source).uses.toSorted((a, b) => a.term.startIndex - b.term.startIndex)
    return uses.flatMap(({ term }) => {
      const base = contains(holder, term) ? superclassOf(term) : undefined
      const on = term.as('call')?.on && targetOf(this.subjectAt(term))
      const isInside = on && on.holder !== holder && !on.holder?.as('class') && enclosing(term, 'class') === holder
      const isMine = base ? enclosing(term, 'class') === holder : on?.holder === holder || isInside
      const part = isMine ? this.library.partFor(term, writtenPath(base ?? term)) : undefined
      return part ? { term, part, on: base ? holder : on?.holder } : []
    })
  }

  /** Nothing where the class is no command and has no flags. */
  ofClass(type: Term, parent?: Item): Item | undefined {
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
    const item = this.add(part, this.subjectAt(own?.term ?? type), parent)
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
    for (const method of setup) follower.intoMethod(method, this.subjectAt(method))
    return this.fill(item, follower)
  }

  private ofMember({ term, part, on }: { term: Term; part: Part; on?: Term }, parent: Item): void {
    if (term.source.isIgnored(term)) return
    const item = this.add(part, this.subjectAt(term), parent)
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
}
