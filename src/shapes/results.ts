// What becomes of a call's result: the methods called on it, and what it is given to.
import type { Slot } from '../../grammars/model/index.js'
import { meaningOf } from './names.js'
import { type Subject, siteOf } from './subject.js'
import { contains, enclosing, type Term } from './terms.js'
import { originOf, variableOf } from './variables.js'
import { carrierOf, knownCall, lastName, mentionsOf, methodOn, plainPath, receiverOf, unwrapped } from './words.js'

function methodsOn(term: Term): Term[] {
  const calls: Term[] = []
  for (let next = methodOn(term); next; next = methodOn(next)) calls.push(next)
  return calls
}

const isReturned = (term: Term): boolean => {
  const { holder, as } = carrierOf(term).role ?? {}
  return as === 'result' || holder?.as('return') !== undefined
}

/** The other mentions of the variable that a value is given to, if it has no other value. */
function laterMentions(value: Term): Term[] {
  const { slot, as } = carrierOf(value).role ?? {}
  const origin = slot && as === 'value' && slot.target.as('name') ? originOf(slot.target) : undefined
  const variable = origin && variableOf(origin)
  if (!variable || variable.others.length > 0) return []
  return mentionsOf(value.source, lastName(variable.name) ?? '', variable.scope).filter((mention) => {
    const path = mention !== variable.name ? plainPath(mention) : undefined
    return path && meaningOf(path, mention)?.variable?.name === variable.name
  })
}

export interface Link {
  call: Term
  /** It is called later, on some paths only. */
  isConditional?: boolean
}

/** The methods called on the result: at once, through its variable, and by the callers of a wrapper that returns it. */
export function chainOf({ term, via }: Subject): Link[] {
  const links: Link[] = []
  for (const call of [term, ...via]) {
    const direct = methodsOn(call)
    const end = direct.at(-1) ?? call
    links.push(...direct.map((found) => ({ call: found })))
    let isPassedOn = isReturned(end)
    for (const mention of laterMentions(end)) {
      const later = methodsOn(mention)
      const guard = enclosing(mention, 'branch', 'loop', 'function')
      const isConditional = guard !== undefined && !contains(guard, call)
      // In another function, a method of a global is a use of it, and no part of its set-up.
      if (!isConditional || enclosing(mention, 'function') === enclosing(call, 'function'))
        links.push(...later.map((found) => ({ call: found, isConditional })))
      isPassedOn ||= isReturned(later.at(-1) ?? mention)
    }
    if (!isPassedOn) break
  }
  return links
}

/** The first call of a chain: `flag("x")` of `flag("x").default(3)`. */
export function rootOf(term: Term): Term {
  const call = term.as('call')
  const receiver = call && receiverOf(call)
  const inner = receiver && unwrapped(receiver)
  return inner?.as('call') ? rootOf(inner) : term
}

export interface Target {
  name: string
  /** The declaration, for an annotation or a variable. */
  holder?: Term
  slot?: Slot<Term>
}

export function targetOf(subject: Subject): Target | undefined {
  const site = siteOf(subject)
  const on = site.as('call')?.on
  if (on) return annotated(site, on)
  for (let term = site; ; ) {
    term = carrierOf(methodsOn(term).at(-1) ?? term)
    const { holder, as, item, slot } = term.role ?? {}
    if (slot && as === 'value') return { name: nameOfSlot(slot), holder, slot }
    const key = as === 'value' ? (item?.name ?? item?.key?.text.replace(/^:|^(["'])(.*)\1$/, '$2')) : undefined
    if (key !== undefined) return { name: key }
    // `size = int(read("SIZE") or 1)`
    const passes =
      holder?.as('otherwise') ??
      (holder?.as('call')?.items[0] === item && item && !enclosing(term, 'list', 'map')?.role?.item)
    if (!holder || !passes) return undefined
    term = holder
  }
}

const nameOfSlot = ({ target }: Slot<Term>) => (lastName(target) ?? target.text).replace(/^\$/, '')

function annotated(annotation: Term, on: Term): Target | undefined {
  const holder = on.shape ? on : enclosing(on, 'function', 'class', 'slots')
  const shape = holder?.as('function', 'class', 'slots')
  if (!shape) return undefined
  const slots = shape.kind === 'slots' ? shape.slots : shape.kind === 'function' ? shape.parameters : []
  const slot = slots.find(({ whole }) => contains(whole, annotation)) ?? (shape.kind === 'slots' ? slots[0] : undefined)
  const name = slot ? nameOfSlot(slot) : shape.kind === 'slots' ? undefined : lastName(shape.name)
  return name === undefined ? undefined : { name, holder, slot }
}

/** The call or record that a term is an argument or field of, through lists, or else whose callback holds it. */
export function outerOf(term: Term): Term | undefined {
  for (let inner = term, outer = term.parent; outer; inner = outer, outer = outer.parent) {
    const shape = outer.as('call', 'map')
    const isPart = shape?.items.some(({ whole }) => contains(whole, term) || whole === inner)
    if (isPart && !knownCall(outer, 'keep') && !knownCall(outer, 'list')) return outer
    if (outer.as('class') ?? outer.as('function')?.name) return undefined
  }
  return undefined
}

/** Whether a term runs only on some of the paths through its function. */
export function isConditional(term: Term): boolean {
  for (const outer of term.ancestors()) {
    // An earlier `return` may have left the function.
    if (outer.as('function')?.name)
      return /\breturn\b/.test(term.source.text.slice(outer.startIndex, term.startIndex).replace(/.*$/, ''))
    const branch = outer.as('branch')
    const right = outer.as('otherwise')?.right
    if (
      (branch && !(branch.test && contains(branch.test, term) && term.startIndex === branch.test.startIndex)) ||
      (right && contains(right, term))
    )
      return true
  }
  return false
}
