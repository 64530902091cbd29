import { meaningOf } from '../../shapes/names.js'
import { type Given, gapAt } from '../../shapes/operand.js'
import { calledBy, parameterFor } from '../../shapes/signatures.js'
import { contains, enclosing, type Term } from '../../shapes/terms.js'
import { isLocal, originOf, ownerOf, variableOf } from '../../shapes/variables.js'
import {
  hasWord,
  keptBy,
  knownCall,
  lastName,
  mentionsOf,
  methodName,
  methodOn,
  plainPath,
  writtenPath,
} from '../../shapes/words.js'
import { callersOf, givenIn, nameOf } from '../../shapes/wrappers.js'
import { memberIn, methodIn } from './classes.js'
import type { Item } from './item.js'
import { type Library, pathsIn } from './library.js'
import { JOINS_LISTS, type Route, routesTo } from './routes.js'

const DEEPEST_CALLS = 12

export class Follower {
  private readonly bound = new Set<Term>()
  private readonly returned = new Set<Term>()

  constructor(
    private readonly item: Item,
    private readonly library: Library,
    /** Told of each variable and parameter that holds the value. */
    private readonly reached: Set<Term>,
  ) {}

  /** Follows the value of a term. */
  from(term: Term, route: Route): void {
    const { holder, as, item, slot } = term.role ?? {}
    if (!holder || term.source.isIgnored(term)) return
    const method = methodOn(term)
    if (method && !route.isInList) this.called(method, [], route)
    else if (holder.as('same') || keptBy(holder) === term) this.from(holder, route)
    else if (as === 'object') this.accessed(holder, [], route)
    else if (as === 'over' && route.isInList) this.iterated(holder, route)
    else if (slot && as === 'value') this.bind(slot.target, route, term)
    else if (holder.as('return')) this.leave(enclosing(holder, 'function'), route)
    else if (as === 'result' && holder.as('function')) this.leave(holder, route)
    else if (/^(?:result|yes|no|left|right)$/.test(as ?? '')) this.from(holder, route)
    else if (item) this.passed(term, holder, route)
  }

  /** Follows a function's first parameter, for a callback that the library passes the command to. */
  intoCallback(callable: Term, given: Given): void {
    const [first] = callable.as('function')?.parameters ?? []
    if (first) this.bind(first.target, { given, via: [], isCallback: true })
  }

  /** Follows `this` through a method of the command's class. */
  intoMethod(method: Term, route: Route): void {
    const words = ['this', '$this', 'parent', ...(method.source.language.shapes?.bareMembers ? this.bareNames() : [])]
    const mentions = words.flatMap((word) => mentionsOf(method.source, word))
    for (const mention of mentions
      .filter((found) => contains(method, found))
      .sort((a, b) => a.startIndex - b.startIndex)) {
      const name = mention.as('name')?.path[0] ?? ''
      const { holder, as } = mention.role ?? {}
      for (const inner of routesTo(mention, method, route)) {
        if (/^(?:\$?this|parent)$/.test(name)) {
          if (as === 'object' || as === 'receiver') this.from(mention, inner)
        } else if (name && !meaningOf([name], mention) && !holder?.as('call')?.receiver) {
          if (holder && as === 'callee') this.called(holder, [], inner)
          else this.onMember(mention, [name], inner)
        }
      }
    }
  }

  /** The members that the recipe reads, which a method may name without `this`. */
  private bareNames(): string[] {
    const paths = pathsIn(this.item.part)
    return [...new Set(paths.flatMap((path) => /^(?:arg|chain)\.([A-Za-z]\w*)/.exec(path)?.[1] ?? []))]
  }

  private called(call: Term, members: string[], route: Route): void {
    const shape = call.as('call')
    if (!shape) return
    const name = [...members, methodName(shape)].join('.')
    // Ruby writes `opts.banner = "…"` with a call.
    if (call.role?.as === 'target') {
      this.onMember(call, [name], route)
      return
    }
    const { item, library } = this
    const own = members.length > 0 ? undefined : methodIn(item.classes, call)
    if (own) {
      if (route.via.includes(call) || route.via.length > DEEPEST_CALLS) return
      this.intoMethod(own, { ...route, given: givenIn(own, call, route.given), via: [call, ...route.via] })
      if (!/return \$?this\b/.test(own.text)) return
    } else {
      const { given, via, isConditional = false } = route
      item.touches.push({ name, term: call, given, via, isConditional })
    }
    const made = item.part.is === 'command' ? library.partForMethod(name, call.source) : undefined
    if (members.length > 0 || (made && made.returns !== 'receiver') || library.ends(item.part, name)) return
    // What is done to a copy is done to one use of the value, and we can't tell which.
    this.from(call, name === 'clone' ? { ...route, isConditional: true } : route)
  }

  private accessed(access: Term, members: string[], route: Route): void {
    if (!route.isInList) this.onMember(access, [...members, access.as('member')?.name ?? '[]'], route)
  }

  private onMember(member: Term, names: string[], route: Route): void {
    // What a command's class declares is its own business.
    const [first = ''] = names
    if (memberIn(this.item.classes, first) && !this.library.knows(this.item.part, first)) return
    const { holder, as, slot } = member.role ?? {}
    const method = methodOn(member)
    const { given, via, isConditional = false } = route
    if (method) this.called(method, names, route)
    else if (holder && as === 'object') this.accessed(holder, names, route)
    else if (slot && as === 'target')
      this.item.touches.push({ name: names.join('.'), term: slot.whole, value: slot.value, given, via, isConditional })
    // A loop over `app.Commands` may change each of them.
    else if (holder && as === 'over' && this.library.holdsThrough(names.join()) && this.assignsIn(holder))
      this.item.escapes.push(gapAt(holder, 'may change what the command holds'))
  }

  private assignsIn(loop: Term): boolean {
    const assigned = [...loop.text.matchAll(/\.(\w+)\s*=[^=]/g)]
    return assigned.some(([, name = '']) => !this.library.isHarmless(this.item.part, name))
  }

  private iterated(loop: Term, route: Route): void {
    const element = loop.as('loop')?.element
    if (element) this.bind(element, { ...route, isInList: false })
  }

  /** `value` is what the variable is given. Without it, the variable is a parameter or a loop's. */
  bind(target: Term, route: Route, value?: Term): void {
    const name = target.as('function') ? target.as('function')?.parameters[0]?.label : lastName(target)
    const origin = originOf(target)
    if (!name || (value && this.bound.has(target))) return
    const declared = origin && target.as('name') ? variableOf(origin) : undefined
    const variable = (value && meaningOf(writtenPath(target), target)?.variable) || declared
    const isOwn = variable && lastName(variable.name) === name
    // In `cmd = cmd.arg(…)` the variable is being followed already.
    if (value && isOwn && this.bound.has(variable.name) && hasWord(value.text, name)) return
    for (const term of [target, isOwn ? variable.name : target]) this.bound.add(term)
    this.reached.add(target)
    if (value && !route.isInList) this.item.aliases.push(name.replace(/^[$@]/, ''))

    const means = (mention: Term) => {
      const path = plainPath(mention)
      if (!path || originOf(mention)?.slot?.how === 'assigns' || mention === target) return false
      if (isOwn) return meaningOf(path, mention)?.variable?.name === variable.name
      return target.as('function') ? contains(target, mention) : path.length > 1 && ownerOf(mention) === ownerOf(target)
    }
    const files = isOwn && !isLocal(variable) ? [target.source, ...this.library.sources] : [target.source]
    const mentions = [...new Set(files)].flatMap((file) => (file.text.includes(name) ? mentionsOf(file, name) : []))
    const holds = isOwn ? whileHeld(target, [variable, ...variable.others], name) : () => true
    for (const mention of mentions.filter((found) => means(found) && holds(found)))
      for (const inner of routesTo(mention, target, route)) this.from(mention, inner)
  }

  private leave(callable: Term | undefined, route: Route): void {
    const [call, ...via] = route.via
    const name = callable && nameOf(callable)
    if (call) this.from(call, { ...route, via })
    if (call || !callable || !name || route.isCallback || this.returned.has(callable)) return
    this.returned.add(callable)
    if (!route.isInList) this.item.aliases.push(name)
    const { calls } = callersOf(callable, this.library.sources)
    for (const caller of calls) this.from(caller, { ...route, isConditional: route.isConditional || calls.length > 1 })
  }

  private passed(argument: Term, holder: Term, route: Route): void {
    const { item, library } = this
    const call = holder.as('call')
    const name = call ? methodName(call) : ''
    if (holder.as('list') || knownCall(holder, 'list') || JOINS_LISTS.test(name)) {
      this.from(holder, { ...route, isInList: true })
      return
    }
    if (route.isInList || (call && (library.holdsThrough(name) || library.partFor(holder)))) return
    if (call && library.knows(item.part, name)) return
    if (!call || call.record) {
      // Only a method can add to a command that is kept in a field.
      const isExport = /exports\b/.test(holder.role?.slot?.target.text ?? '')
      if (item.part.is === 'command' && library.hasMethods && !isExport)
        item.escapes.push(gapAt(holder, 'keeps the command where it is not followed'))
      return
    }
    const callable = calledBy(holder)
    const written = argument.role?.item
    const parameter = callable && written && parameterFor(written, holder, callable)
    if (route.via.includes(holder)) return
    if (!callable || !parameter || route.via.length > DEEPEST_CALLS) {
      item.escapes.push(gapAt(holder, `is given the ${item.part.is}, and can't be followed`))
      return
    }
    const given = givenIn(callable, holder, route.given)
    this.bind(parameter.target, { ...route, given, via: [holder, ...route.via], isInList: parameter.rest === 'list' })
  }
}

/** Whether a mention comes after this assignment, and before the next that gives the variable an unrelated value. */
function whileHeld(target: Term, origins: { name: Term; slot?: { value?: Term } }[], name: string) {
  const scope = enclosing(target, 'function')
  const unrelated = origins.filter(
    ({ name: other, slot }) =>
      other !== target && slot?.value && !hasWord(slot.value.text, name) && enclosing(other, 'function') === scope,
  )
  // An assignment in one branch does not end the value that another branch gives.
  const next = unrelated.find(({ name: other }) => {
    const block = enclosing(other, 'block')
    return other.startIndex > target.startIndex && (!block || contains(block, target))
  })
  return (mention: Term) =>
    unrelated.length === 0 ||
    mention.source !== target.source ||
    (scope && !contains(scope, mention)) ||
    (mention.startIndex > target.startIndex && mention.startIndex < (next?.name.startIndex ?? Infinity))
}
