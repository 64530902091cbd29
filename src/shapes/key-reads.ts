// The keys that are read from a map such as `process.env`. The map is followed through copies, variables, patterns and
// parameters; wherever it goes that can't be followed, any key may be read, which is a gap.
import type { Gap } from '../../grammars/model/index.js'
import { string } from '../../grammars/model/values.js'
import { isDefaulted } from './fallbacks.js'
import { originalOf } from './names.js'
import { gapAt } from './operand.js'
import { schemaBeside } from './schemas.js'
import { calledBy, parameterFor } from './signatures.js'
import type { Use } from './subject.js'
import { shapesOf, type Term } from './terms.js'
import { lastName, mentionsOf, methodName } from './words.js'

/** What a map's own methods do without reading a key that we could name. */
const NOT_READING = /^(?:set\w*|update|put\w*|pop|delete|remove|clear|store|merge!|replace|__setitem__)$/

/** What is asked of the search that found the map. */
interface MapSearch {
  gaps: Gap[]
  add(use: Use): void
  isUse(term: Term): boolean
  visitCall(call: Term): void
  revisit(mention: Term): void
  followAlias(target: Term): boolean
  nameOfMap(map: Term): string[]
}

export class KeyReads {
  /** The parameters that are passed a map whose keys are wanted, each with the map's name. */
  readonly passed = new Map<Term, string[]>()

  constructor(private readonly search: MapSearch) {}

  /** A mention of a map whose keys are wanted, or `outer`, which holds the same. */
  visitMap(map: Term, outer: Term): void {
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
      this.search.visitCall(method)
      if (!this.search.isUse(method) && !NOT_READING.test(methodName(call)))
        this.search.gaps.push(gapAt(method, 'may read any key'))
    } else if (shape && as === 'object') {
      const isWritten = holder.role?.as === 'target' && !isDefaulted(holder)
      const key =
        shape.kind === 'index' ? shape.key && { term: shape.key } : { term: holder, value: string(shape.name) }
      if (key && !isWritten && (shape.kind === 'index' || shapesOf(map.source).membersAreKeys))
        this.search.add({ term: holder, otherwise: holder.as('index')?.otherwise, read: { object: map, key } })
    } else if (
      /^env/i.test(item?.name ?? item?.key?.text.slice(1) ?? slot?.target.as('member')?.name ?? '') &&
      !slot?.target.text.match(/^(?:this|self)\./)
    ) {
      // It is handed to another process.
    } else if (!(slot ? this.bindMap(map, slot.target) : this.passMap(map, outer) || this.readSchema(map, outer))) {
      this.search.gaps.push(gapAt(map, 'is passed as a whole, so any key may be read'))
    }
  }

  private bindMap(map: Term, target: Term): boolean {
    const pattern = target.as('map')
    if (!pattern) return this.search.followAlias(target)
    for (const { whole, value, name, key, spread, otherwise } of pattern.items) {
      if (spread) this.search.gaps.push(gapAt(whole, 'takes all the other keys'))
      else
        this.search.add({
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
    const callable = calledBy(holder)
    const parameter = callable && parameterFor(item, holder, callable)
    if (!callable || !parameter || parameter.rest) return false
    const { target } = parameter
    if (target.as('map')) return this.bindMap(map, target)
    if (this.passed.has(target)) return true
    this.passed.set(target, this.search.nameOfMap(map))
    for (const mention of mentionsOf(target.source, lastName(target) ?? '', callable)) this.search.revisit(mention)
    return true
  }

  /** `schema.parse(env)` and `check(env, { PORT: number() })` read the keys that the schema has. */
  private readSchema(map: Term, argument: Term): boolean {
    const entries = schemaBeside(argument)
    for (const { whole, name = '', otherwise } of entries ?? [])
      this.search.add({ term: whole, otherwise, read: { object: map, key: { term: whole, value: string(name) } } })
    return entries !== undefined
  }
}
