// Finds every use of a callee in some files. Each mention of its name is a use, harmless, another name for it (whose
// mentions are then searched too), or a gap.
import type { Gap, Source, Span } from '../../grammars/model/index.js'
import { isMaking, madeFrom, makerOn, ownConstructionsIn, superCallsIn } from './constructions.js'
import { KeyReads } from './key-reads.js'
import { isBareCall, isHarmless, looksCalled, reflectionAt, unparsedAt } from './mentions.js'
import { callablesOf, importsIn, meaningOf, spellingsOf } from './names.js'
import { gapAt } from './operand.js'
import type { Use } from './subject.js'
import { enclosing, shapesOf, Term } from './terms.js'
import { mayConstruct, mayConstructUnnamed, takersAt, untypedConstructionsIn } from './untyped.js'
import { isLocal, originOf, variableAt, variableOf } from './variables.js'
import { bareName, KEY, lastName, methodName, methodOn, referenceAt, spansOf, writtenPath } from './words.js'

/** A name at one place. */
export interface Mention {
  /** The call, or the name where it is not called. */
  term: Term
  /** As written. For the call of a superclass's constructor, that class. */
  path: string[]
  /** `path` and its other spellings. */
  spellings(): string[][]
}

/** What a search looks for. */
export interface Wanted {
  /** Where a text may mention it, other than by an alias. */
  find(source: Source): Iterable<Span>
  /** The spelling that fits, where that is known. */
  spelling?(mention: Mention): string[] | undefined
  /** A gap where it can't be determined. */
  test(mention: Mention): boolean | Gap
  /** Whether a dotted name was asked for in full, so that it is a function even where nothing calls it. */
  isExact?(path: string[]): boolean
  /** Whether reads of keys are wanted too. */
  readsKeys?: boolean
}

const hasElided = (source: Source) => shapesOf(source).elided?.sign.test(source.text) ?? false
const elidedIn = (source: Source) =>
  shapesOf(source)
    .elided?.find(source)
    .map((node) => Term.of(source, node)) ?? []

/** `read.Invoke(…)` calls the function that the variable `read` holds. */
function invocationOf(name: Term): Term | undefined {
  const call = methodOn(name)
  const shape = call?.as('call')
  const isInvoked = shape && /^[iI]nvoke$/.test(methodName(shape))
  return isInvoked && meaningOf(writtenPath(name), name)?.variable?.slot ? call : undefined
}

export class Search {
  readonly uses: Use[] = []
  readonly gaps: Gap[] = []
  private readonly visited = new Set<Term>()
  private readonly used = new Set<Term>()
  private readonly searched = new Set<string>()
  private readonly keys = new KeyReads(this)
  private readonly called = new Set<string>()
  private readonly values: Mention[] = []
  /** For another name of a type, the names that it was reached from. */
  private readonly synonyms = new Map<string, string[]>()
  /** A mention which shows that a type is wanted, in a language whose constructions may leave their type out. */
  private type?: Term
  /** The names of what is declared to take that type, and the type's own. */
  private readonly takers = new Set<string>()
  private hasAliases = false

  constructor(
    sources: Source[],
    private readonly wanted: Wanted,
    /** Where its other names are looked for. */
    private readonly reach = sources,
  ) {
    const naming = new Set<Source>()
    for (const source of sources) {
      const spans = [...wanted.find(source)]
      if (spans.length > 0) naming.add(source)
      for (const span of spans) this.visitWord(source, span)
      if (spans.length > 0 || source.memo(hasElided))
        for (const literal of source.memo(elidedIn)) this.visitCall(literal)
    }
    for (const source of sources) {
      const isNamed = naming.has(source)
      if (isNamed || (this.type && mayConstructUnnamed(source, this.takers))) this.visitUntyped(source, isNamed)
    }
    // `options.verboseFlag` fits `*Flag`, but is a function only if something says so.
    for (const mention of this.values) {
      if (!this.isFunction(mention)) continue
      this.gaps.push(gapAt(mention.term, "is passed around as a value, so its calls can't be followed"))
    }
  }

  /** Whether its files add nothing to a search of more files. */
  get isEmpty(): boolean {
    return this.uses.length + this.gaps.length + this.values.length === 0 && !this.hasAliases && !this.type
  }

  private visitUntyped(source: Source, isNamed: boolean): void {
    for (const { call, path } of source.memo(untypedConstructionsIn)) {
      if (path) this.visitCall(call, path)
      else if (this.type && mayConstruct(call, this.type, isNamed))
        this.gaps.push(gapAt(call, `may make a "${lastName(this.type)}": write its type`))
    }
  }

  /** Notes what a mention says of a type. */
  private noteType(reference: Term, outer: Term): void {
    const { source } = reference
    const { untyped, labelled, synonyms } = shapesOf(source)
    if (!untyped && !synonyms) return
    const { holder, as } = outer.role ?? {}
    const [name = '', call] = [lastName(reference), as === 'callee' ? holder?.as('call') : undefined]
    const isMade =
      call && !call.on && (call.record || holder?.text.startsWith('new') || (labelled && /^[A-Z]/.test(name)))
    if (holder && !isMade && !holder.as('class')) return
    if (untyped && !this.type && this.wanted.test(this.mention(reference, writtenPath(reference))) === true)
      this.type = reference
    for (const taker of untyped ? [name, ...takersAt(reference)] : []) this.takers.add(taker)
    for (const other of synonyms?.(source, name) ?? []) {
      if (this.synonyms.has(other)) continue
      this.synonyms.set(other, [name, ...(this.synonyms.get(name) ?? [])])
      this.searchWord(other)
    }
  }

  private searchWord(word: string, sources = this.reach): void {
    this.hasAliases ||= sources === this.reach
    for (const source of sources) {
      const key = `${word} ${source.path}`
      if (!source.text.includes(word) || this.searched.has(key)) continue
      this.searched.add(key)
      for (const span of spansOf(source.text, bareName(word))) this.visitWord(source, span)
    }
  }

  private visitWord(source: Source, span: Span): void {
    const token = Term.at(source, span)
    const word = source.slice(span)
    if (enclosing(token, 'import')) {
      for (const { name, path } of importsIn(source))
        if (path.at(-1) === word && name !== word && name !== '*') this.searchWord(name)
      return
    }
    // `const { getenv: read } = os`
    const [tail = '', alias = ''] = /^\s*:\s*(\w+)/.exec(source.text.slice(span.endIndex, span.endIndex + 99)) ?? []
    const renamed = alias
      ? referenceAt(source, {
          startIndex: span.endIndex + tail.length - alias.length,
          endIndex: span.endIndex + tail.length,
        })
      : undefined
    if (renamed && originOf(renamed)?.picks.at(-1)?.name === word) this.followAlias(renamed)
    const reference = referenceAt(source, span)
    const gap = unparsedAt(source, span)
    if (gap) this.gaps.push(gap)
    else if (reference) this.visit(reference)
    else this.visitString(source, span)
  }

  private visitString(source: Source, span: Span): void {
    const call = reflectionAt(source, span)
    if (call && this.fits(call, [source.slice(span)], true)) this.gaps.push(gapAt(call, 'calls it by name'))
  }

  private visit(reference: Term): void {
    if (this.visited.has(reference)) return
    this.visited.add(reference)
    let outer = reference
    while (outer.role?.as === 'inner' && outer.role.holder.as('same')) outer = outer.role.holder
    const { holder, as } = outer.role ?? {}
    this.noteType(reference, outer)
    if (holder && as === 'callee') {
      this.visitCall(holder)
      return
    }
    for (const literal of reference.implied) this.visitCall(literal)
    const path = writtenPath(reference)
    if (holder?.as('class')) this.visitType(holder, reference, as)
    const maker = makerOn(outer) ?? invocationOf(outer)
    if (maker) this.visitCall(maker, path)
    if (this.wanted.readsKeys && this.fits(reference, [...path, KEY])) this.keys.visitMap(reference, reference)
    else this.visitValue(reference, outer)
  }

  visitCall(call: Term, path = writtenPath(call)): void {
    const shape = call.as('call')
    // Ruby's `a.size = 1` is not a call of `size`.
    if (!shape || call.role?.as === 'target') return
    if (this.fits(call, path)) {
      this.called.add(path.join('.'))
      if (call.isBroken) this.gaps.push(gapAt(call, 'contains text that did not parse'))
      else this.add({ term: call, called: this.wanted.spelling?.(this.mention(call, path)) })
    }
    // `System.getenv()` is a map.
    if (this.wanted.readsKeys && shape.items.length === 0 && this.fits(call, [...path, KEY]))
      this.keys.visitMap(call, call)
  }

  /** A mention in the head of a type: as its name, as a base, or as what it is an alias of. */
  private visitType(type: Term, reference: Term, as: string | undefined): void {
    const path = writtenPath(reference)
    if (as === 'name') for (const call of ownConstructionsIn(type)) this.visitCall(call, path)
    else if (as === 'alias') this.searchWord(lastName(type.as('class')?.name) ?? '')
    for (const use of as === 'base' ? superCallsIn(type, reference) : []) {
      if (!use.operand) this.visitCall(use.term, path)
      else if (this.fits(reference, path)) this.add(use)
    }
  }

  /** A mention that is not a call. */
  private visitValue(reference: Term, outer: Term): void {
    const origin = originOf(reference)
    if (origin) return
    const use = isBareCall(reference) ? { term: reference } : madeFrom(outer)
    if (use) {
      if (this.fits(reference, writtenPath(reference))) this.add(use)
      return
    }
    if (looksCalled(outer) && this.fits(reference, writtenPath(reference))) {
      this.gaps.push(gapAt(reference, 'is called in a form that is not read'))
      return
    }
    const { holder, as, slot } = outer.role ?? {}
    const member = as === 'object' ? holder?.as('member')?.name : undefined
    // `read.bind(…)`, or `Gauge::new` as a value.
    const isBound = /^(?:bind|call|apply)$/.test(member ?? '') || (isMaking(member) && !makerOn(outer))
    if (!isBound && !/^(?:value|inner|result|left|right|yes|no)$/.test(as ?? '')) return
    const mention = this.mention(reference, writtenPath(reference))
    if (this.wanted.test(mention) !== true) return
    if (slot && this.followAlias(slot.target)) return
    if (!isHarmless(outer)) this.values.push(mention)
  }

  /** Searches for the name that a value is given to, if it has no other value. */
  followAlias(target: Term): boolean {
    const origin = target.as('name', 'member') && originOf(target)
    const variable = origin && variableOf(origin)
    const meant = target.as('name')
      ? variableAt(lastName(target) ?? '', target)
      : meaningOf(writtenPath(target), target)?.variable
    if (!variable || meant?.name !== variable.name || variable.others.length > 0) return false
    this.searchWord(lastName(target) ?? '', isLocal(variable) ? [target.source] : undefined)
    return true
  }

  /** For a mention that has gained a meaning since it was seen. */
  revisit(mention: Term): void {
    this.visited.delete(mention)
    this.visit(mention)
  }

  /** The spelling of a map by which its keys are wanted. */
  nameOfMap(map: Term): string[] {
    const spellings = this.mention(map, writtenPath(map)).spellings()
    return spellings.find((spelling) => this.fits(map, [...spelling, KEY], true)) ?? []
  }

  isUse(term: Term): boolean {
    return this.used.has(term)
  }

  private mention(term: Term, path: string[]): Mention {
    const spellings = () => {
      const meaning = this.keys.passed.size > 0 ? meaningOf(path, term) : undefined
      const passed = meaning?.variable && this.keys.passed.get(meaning.variable.name)
      const synonyms = this.synonyms.get(path.at(-1) ?? '')?.map((name) => [...path.slice(0, -1), name]) ?? []
      return passed ? [[...passed, ...meaning.rest]] : [...spellingsOf(path, term), ...synonyms]
    }
    return { term, path, spellings }
  }

  private fits(term: Term, path: string[], isResolved = false): boolean {
    const verdict = this.wanted.test(isResolved ? { term, path, spellings: () => [path] } : this.mention(term, path))
    if (typeof verdict === 'object') this.gaps.push(verdict)
    return verdict === true
  }

  private isFunction({ term, path, spellings }: Mention): boolean {
    if (callablesOf(path, term)) return true
    const variable = meaningOf(path, term)?.variable
    if (variable && isLocal(variable) && path.length === 1)
      return spellings().length > 1 && variable.slot?.value !== undefined
    return this.called.has(path.join('.')) || (!variable && (spellings().length > 1 || !!this.wanted.isExact?.(path)))
  }

  add(use: Use): void {
    if (!this.used.has(use.term)) this.uses.push(use)
    this.used.add(use.term)
  }
}
