// Finds every use of a callee in some files. Each mention of its name is a use, harmless, another name for it (whose
// mentions are then searched too), or a gap.
import type { Gap, Source, Span } from '../../grammars/model/index.js'
import { string } from '../../grammars/model/values.js'
import {
  isMaking,
  madeFrom,
  makerOn,
  ownConstructionsIn,
  superCallsIn,
  untypedConstructionsIn,
} from './constructions.js'
import { isDefaulted } from './fallbacks.js'
import { isBareCall, isHarmless, looksCalled, reflectionAt, unparsedAt } from './mentions.js'
import { callablesOf, importsIn, meaningOf, originalOf, spellingsOf } from './names.js'
import { gapAt } from './operand.js'
import { schemaBeside } from './schemas.js'
import { functionsOf, parameterFor } from './signatures.js'
import type { Use } from './subject.js'
import { contains, enclosing, shapesOf, Term } from './terms.js'
import { isLocal, originOf, variableAt, variableOf } from './variables.js'
import { bareName, KEY, lastName, mentionsOf, methodName, referenceAt, spansOf, writtenPath } from './words.js'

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
  /** Whether reads of keys are wanted too. */
  readsKeys?: boolean
}

/** What a map's own methods do without reading a key that we could name. */
const NOT_READING = /^(?:set\w*|update|put\w*|pop|delete|remove|clear|store|merge!|replace|__setitem__)$/

export class Search {
  readonly uses: Use[] = []
  readonly gaps: Gap[] = []
  private readonly visited = new Set<Term>()
  private readonly used = new Set<Term>()
  private readonly searched = new Set<string>()
  /** The parameters that are passed a map whose keys are wanted, each with the map's name. */
  private readonly passed = new Map<Term, string[]>()
  private readonly called = new Set<string>()
  private readonly values: Mention[] = []

  constructor(
    sources: Source[],
    private readonly wanted: Wanted,
    /** Where its other names are looked for. */
    private readonly reach = sources,
  ) {
    for (const source of sources) {
      const spans = [...wanted.find(source)]
      for (const span of spans) this.visitWord(source, span)
      for (const { call, path } of spans.length > 0 ? untypedConstructionsIn(source) : []) this.visitCall(call, path)
    }
    // `options.verboseFlag` fits `*Flag`, but is a function only if something says so.
    for (const mention of this.values) {
      if (!this.isFunction(mention)) continue
      this.gaps.push(gapAt(mention.term, "is passed around as a value, so its calls can't be followed"))
    }
  }

  private searchWord(word: string, sources = this.reach): void {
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
    if (holder && as === 'callee') {
      this.visitCall(holder)
      return
    }
    for (const literal of reference.implied) this.visitCall(literal)
    const path = writtenPath(reference)
    if (holder?.as('class')) this.visitType(holder, reference, as)
    const maker = makerOn(outer)
    if (maker) this.visitCall(maker, path)
    if (this.wanted.readsKeys && this.fits(reference, [...path, KEY])) this.visitMap(reference, reference)
    else this.visitValue(reference, outer)
  }

  private visitCall(call: Term, path = writtenPath(call)): void {
    const shape = call.as('call')
    // Ruby's `a.size = 1` is not a call of `size`.
    if (!shape || call.role?.as === 'target') return
    if (this.fits(call, path)) {
      this.called.add(path.join('.'))
      if (call.isBroken) this.gaps.push(gapAt(call, 'contains text that did not parse'))
      else this.add({ term: call, called: this.wanted.spelling?.(this.mention(call, path)) })
    }
    // `System.getenv()` is a map.
    if (this.wanted.readsKeys && shape.items.length === 0 && this.fits(call, [...path, KEY])) this.visitMap(call, call)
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
  private followAlias(target: Term): boolean {
    const origin = target.as('name', 'member') && originOf(target)
    const variable = origin && variableOf(origin)
    const meant = target.as('name')
      ? variableAt(lastName(target) ?? '', target)
      : meaningOf(writtenPath(target), target)?.variable
    if (!variable || meant?.name !== variable.name || variable.others.length > 0) return false
    this.searchWord(lastName(target) ?? '', isLocal(variable) ? [target.source] : undefined)
    return true
  }

  /** A mention of a map whose keys are wanted, or `outer`, which holds the same. */
  private visitMap(map: Term, outer: Term): void {
    const { holder, as, item, slot } = outer.role ?? {}
    if (!holder || as === 'target' || as === 'test') return
    const copy = [holder, holder.role?.holder].find((term) => term && originalOf(term) === outer)
    const shape = holder.as('index', 'member')
    const method =
      as === 'receiver'
        ? holder
        : shape?.kind === 'member' && holder.role?.as === 'callee'
          ? holder.role.holder
          : undefined
    const call = method?.as('call')
    if (copy) this.visitMap(map, copy)
    else if (method && call) {
      this.visitCall(method)
      if (!this.used.has(method) && !NOT_READING.test(methodName(call)))
        this.gaps.push(gapAt(method, 'may read any key'))
    } else if (shape && as === 'object') {
      const isWritten = holder.role?.as === 'target' && !isDefaulted(holder)
      const key =
        shape.kind === 'index' ? shape.key && { term: shape.key } : { term: holder, value: string(shape.name) }
      if (key && !isWritten && (shape.kind === 'index' || shapesOf(map.source).membersAreKeys))
        this.add({ term: holder, otherwise: holder.as('index')?.otherwise, read: { object: map, key } })
    } else if (
      /^env/i.test(item?.name ?? item?.key?.text.slice(1) ?? slot?.target.as('member')?.name ?? '') &&
      !slot?.target.text.match(/^(?:this|self)\./)
    ) {
      // It is handed to another process.
    } else if (!(slot ? this.bindMap(map, slot.target) : this.passMap(map, outer) || this.readSchema(map, outer))) {
      this.gaps.push(gapAt(map, 'is passed as a whole, so any key may be read'))
    }
  }

  private bindMap(map: Term, target: Term): boolean {
    const pattern = target.as('map')
    if (!pattern) return this.followAlias(target)
    for (const { whole, value, name, key, spread, otherwise } of pattern.items) {
      if (spread) this.gaps.push(gapAt(whole, 'takes all the other keys'))
      else
        this.add({
          term: whole,
          otherwise,
          read: { object: map, key: key ? { term: key } : { term: value, value: string(name ?? '') } },
        })
    }
    return true
  }

  /** Follows a map into the function of the project that it is passed to. */
  private passMap(map: Term, argument: Term): boolean {
    const { holder, item } = argument.role ?? {}
    if (!item || !holder?.as('call')) return false
    const [callable, other] = (callablesOf(writtenPath(holder), holder) ?? []).flatMap(functionsOf)
    const parameter = callable && !other ? parameterFor(item, holder, callable) : undefined
    if (!callable || !parameter || parameter.rest) return false
    const { target } = parameter
    if (target.as('map')) return this.bindMap(map, target)
    if (this.passed.has(target)) return true
    const [path] = this.mention(map, writtenPath(map))
      .spellings()
      .filter((spelling) => this.fits(map, [...spelling, KEY], true))
    this.passed.set(target, path ?? [])
    for (const mention of mentionsOf(target.source, lastName(target) ?? '')) {
      if (!contains(callable, mention)) continue
      this.visited.delete(mention)
      this.visit(mention)
    }
    return true
  }

  /** `schema.parse(env)` and `check(env, { PORT: number() })` read the keys that the schema has. */
  private readSchema(map: Term, argument: Term): boolean {
    const entries = schemaBeside(argument)
    for (const { whole, name = '', otherwise } of entries ?? [])
      this.add({ term: whole, otherwise, read: { object: map, key: { term: whole, value: string(name) } } })
    return entries !== undefined
  }

  private mention(term: Term, path: string[]): Mention {
    const spellings = () => {
      const meaning = this.passed.size > 0 ? meaningOf(path, term) : undefined
      const passed = meaning?.variable && this.passed.get(meaning.variable.name)
      return passed ? [[...passed, ...meaning.rest]] : spellingsOf(path, term)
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
    return this.called.has(path.join('.')) || (!variable && spellings().length > 1)
  }

  private add(use: Use): void {
    if (!this.used.has(use.term)) this.uses.push(use)
    this.used.add(use.term)
  }
}
