// "Is this changed later?", for every language. Each use of the name is followed outwards through the syntax tree
// until the language's `uses` say that it is only read. Anything else is a change. Where the value gets another name
// (a variable, a parameter, a function that returns it), the uses of that name are followed too.
import type { Node } from 'web-tree-sitter'
import type { Place, Role, Source, Uses } from '../../model/index.js'
import { ancestorsOf, fieldOf, partsOf } from '../syntax/nodes.js'
import { mentionsOf, roleOf } from './mentions.js'

export interface Variable {
  name: string
  /** Where it is defined. */
  source: Source
  /** The name in its definition, which is not a use of it. */
  nameAt?: number
  /** The literal that it holds. Without one, only an assignment to the name itself is a change. */
  literal?: Node
  /** The language keeps its content from being changed through another name: `as const`, a tuple. */
  isFrozen?: boolean
  /** It is a field, so `this.name` and `Owner.name` may mean it. */
  isField?: boolean
  /** The files that can see it. Default: its own. */
  files?: Source[]
  /** Whether a mention means this variable, and not another of the same name. Default: each does. */
  means?(mention: Place): boolean
  /** The function that a callee names. Default: the only one of that name in the caller's file. */
  functionAt?(callee: Place): Place | undefined
}

/** `node` is the code that makes the change. */
export interface Change extends Place {
  /** Set where only one element is changed: the `k` of `table[k] = 1`. */
  key?: Node
}

/** An expression that is the literal (level 0), a part of it (above 0) or something that holds it (below 0). */
interface Reference extends Place {
  level: number
  key?: Node
  /** Whether it is a bare name, and if so whether the variable's own. */
  name?: 'own' | 'other'
}

/** Methods whose result is an element, so that `table.get(k).size = 1` is a change. */
const PICKS = /^(?:get|at|find|first|last|fetch|values|items)$/i
/** Literals that hold each other, and functions that return each other, end here. */
const MOST_NAMES = 200

/** The places that may change a variable, in the order of their files. */
export function changesTo(variable: Variable): Change[] {
  const { name, nameAt, source, files = [source], means = () => true } = variable
  const mentions = files
    .flatMap((file) => mentionsOf(file, name))
    .filter((mention) => mention.source !== source || mention.node.startIndex !== nameAt)
  const { uses } = source.language
  if (!uses) return mentions.filter(means)
  const search = new Search(variable, uses)
  return mentions.flatMap((mention) => {
    const found = search.fromName({ ...mention, level: 0, name: 'own' }, variable.isField)
    return found.length > 0 && means(mention) ? found : []
  })
}

/** How many literals deep a value is: 1 for `[1]`, 2 for `[{ a: 1 }]`. What lies deeper is not part of it. */
function depthOf(literal: Node, { literals }: Uses): number {
  const open: number[] = []
  let depth = 1
  for (const { startIndex, endIndex } of literal.descendantsOfType(literals)) {
    while ((open.at(-1) ?? Infinity) <= startIndex) open.pop()
    depth = Math.max(depth, open.push(endIndex))
  }
  return depth
}

class Search {
  private readonly depth: number
  private readonly followed = new Map<string, Change[]>()

  constructor(
    private readonly variable: Variable,
    private readonly uses: Uses,
  ) {
    this.depth = variable.literal ? depthOf(variable.literal, uses) : 0
  }

  fromName(reference: Reference, isField = false): Change[] {
    const { parent } = reference.node
    if (!parent || roleOf(this.uses, reference.node, parent) !== 'qualified') return this.follow(reference)
    return isField ? this.fromName({ ...reference, node: parent }, true) : []
  }

  private follow(reference: Reference): Change[] {
    const { source, node, level, key, name } = reference
    const { parent } = node
    if (!parent) return []
    const role = roleOf(this.uses, node, parent)
    const change = [{ source, node: parent, key }]
    const isOurs = (at: number) => at >= 0 && at < this.depth
    const outwards = (by: number, next = key) => this.follow({ source, node: parent, level: level + by, key: next })
    if (role === 'same') return this.follow({ ...reference, node: parent })
    if (role === 'assigned' || role === 'changed') {
      const isReplaced = name ? name === 'own' : isOurs(level - 1)
      return isReplaced || (role === 'changed' && isOurs(level)) ? change : []
    }
    if (level >= this.depth || (level < 0 && this.variable.isFrozen)) return []
    switch (role) {
      case 'read':
      case 'qualified':
        return []
      case 'held':
        return outwards(this.uses.literals.includes(parent.type) ? -1 : 0)
      case 'element':
        return outwards(1, level === 0 ? partsOf(parent).at(-1) : key)
      case 'member': {
        const call = parent.parent
        const isCalled = call && roleOf(this.uses, parent, call) === 'callee'
        return isCalled ? this.method(reference, call, partsOf(parent).at(-1)) : outwards(1)
      }
      case 'receiver':
        return this.method(reference, parent, fieldOf(parent, 'name') ?? fieldOf(parent, 'method'))
      case 'callee':
        // What returns the value is followed as if it were the value.
        return name === 'other' ? outwards(0) : []
      case 'stored':
      case 'looped':
      case 'returned':
        return this.renamed(reference, parent, role)
      default:
        return (role === 'argument' && this.argument(reference, parent)) || (this.isLost(level) ? change : [])
    }
  }

  /** Code that is not read is trusted with an element, as in `register(table[0])`, but not with the whole. */
  private isLost = (level: number) => level === 0 && !this.variable.isFrozen

  private method({ source, level, key }: Reference, call: Node, name: Node | undefined): Change[] {
    if (!this.uses.readingMethods.test(name?.text ?? '')) return level >= 0 ? [{ source, node: call, key }] : []
    if (PICKS.test(name?.text ?? '')) return this.follow({ source, node: call, level: level + 1 })
    const callback = partsOf(fieldOf(call, 'arguments')).find(({ type }) => this.uses.functions.includes(type))
    const [parameter] = callback ? parametersOf(callback) : []
    return parameter ? this.alias({ source, node: parameter, level: level + 1 }, callback) : []
  }

  private argument({ source, node, level }: Reference, list: Node): Change[] | undefined {
    const call = list.parent ?? list
    const written = source.text.slice(call.startIndex, list.startIndex).replace(/\s+|<.*>$/g, '')
    if (this.uses.readingFunctions.test(written) || source.isIgnored(call)) return []
    const callee = { source, node: fieldOf(call, 'function') ?? fieldOf(call, 'name') ?? call }
    const target = this.variable.functionAt?.(callee) ?? this.functionNamed(source, written)
    if (!target || !this.uses.functions.includes(target.node.type)) return undefined
    // A call may leave out `self`, or name its arguments, so every parameter that the value could be is followed.
    const all = parametersOf(target.node)
    const position = partsOf(list).findIndex(({ id }) => id === node.id)
    const isPositional = all.length === partsOf(list).length && !fieldOf(node, 'name')
    return (isPositional ? all.slice(position, position + 1) : all).flatMap((parameter) =>
      this.alias({ source: target.source, node: parameter, level }, target.node),
    )
  }

  private functionNamed(source: Source, callee: string): Place | undefined {
    const name = /^(?:\$?this\.|\$this->|self\.|cls\.|self::|static::)?(\w+)$/.exec(callee)?.[1] ?? ''
    const found = mentionsOf(source, name).flatMap(({ node }) =>
      node.parent && this.uses.functions.includes(node.parent.type) ? node.parent : [],
    )
    return found.length === 1 && found[0] ? { source, node: found[0] } : undefined
  }

  private renamed({ source, node, level }: Reference, parent: Node, role: Role): Change[] {
    const owner = [parent, ...ancestorsOf(parent)].find(({ type }) => this.uses.functions.includes(type))
    if (role === 'returned') {
      const name = fieldOf(owner, 'name') ?? fieldOf(owner?.parent, 'name')
      return name ? this.alias({ source, node: name, level }, undefined, true) : []
    }
    const target = fieldOf(parent, 'left') ?? fieldOf(parent, 'name') ?? partsOf(parent)[0]
    if (!target || target.id === node.id) return []
    const isUnpacked = role === 'looped' || target.type.includes('pattern')
    // `holder[key] = table`
    const isElement = !isUnpacked && target.text.endsWith(']')
    const names = ((isElement && partsOf(target)[0]) || target).descendantsOfType(this.uses.names)
    const followed = isUnpacked ? names : names.slice(-1)
    // A field, as in `this.table = table`, is seen from outside the function.
    const scope = isUnpacked || (names.length === 1 && !/^(?:\$?this\b|@)/.test(target.text)) ? owner : undefined
    const next = level + Number(isUnpacked) - Number(isElement)
    return followed.flatMap((name) => this.alias({ source, node: name, level: next }, isElement ? undefined : scope))
  }

  /** Follows the name that `definition` introduces, inside `scope` or else in its whole file. */
  private alias(definition: Reference, scope: Node | undefined, isField = !scope): Change[] {
    const { source, node, level } = definition
    if (level >= this.depth) return []
    const id = `${source.path} ${scope?.id} ${node.text} ${level}`
    const known = this.followed.get(id)
    if (known) return known
    if (this.followed.size >= MOST_NAMES) return this.isLost(level) ? [{ source, node }] : []
    this.followed.set(id, [])
    const { startIndex, endIndex } = scope ?? source.root
    const found = mentionsOf(source, node.text)
      .filter((use) => use.node.id !== node.id && use.node.startIndex >= startIndex && use.node.endIndex <= endIndex)
      .flatMap((use) => this.fromName({ ...use, level, name: 'other' }, isField))
    this.followed.set(id, found)
    return found
  }
}

/** The names of a function's parameters. */
const parametersOf = (callable: Node): Node[] =>
  [fieldOf(callable, 'parameter') ?? partsOf(fieldOf(callable, 'parameters'))].flat().flatMap((parameter) => {
    const names = parameter.childrenForFieldName('name').filter(({ isNamed }) => isNamed)
    return (names.length > 0 ? names : [parameter]).flatMap(
      (name) => name.descendantsOfType(['identifier', 'name'])[0] ?? name,
    )
  })
