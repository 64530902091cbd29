import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Value } from '../../model/index.js'
import { entriesOf, itemsOf } from './collections.js'
import { at, follow, libraryName, type Site, siteIn } from './names.js'
import type { Bound, Scope } from './scopes.js'
import { calleeOf } from './syntax.js'

export interface Arguments {
  positional: Site[]
  named: Map<string, Site>
  /** A `*` or `**` whose content is unknown. */
  unread?: Site
}

/** The arguments of a call or of a class statement; none for anything else. */
export function argumentsAt(site: Site): Arguments {
  const own = writtenArguments(site)
  const earlier = partialAt(site)
  if (!earlier) return own
  return {
    positional: [...earlier.positional.slice(1), ...own.positional],
    named: new Map([...earlier.named, ...own.named]),
    unread: earlier.unread ?? own.unread,
  }
}

/** For a call of `flag`, where `flag = partial(option, is_flag=True)`: the arguments of `partial`. */
function partialAt(site: Site): Arguments | undefined {
  const made = site.node.type === 'call' ? follow(at(site, calleeOf(site.node))) : undefined
  const isPartial = made?.node.type === 'call' && libraryName(at(made, calleeOf(made.node))) === 'functools.partial'
  return isPartial ? writtenArguments(made) : undefined
}

function writtenArguments(site: Site): Arguments {
  const found: Arguments = { positional: [], named: new Map() }
  const list = fieldOf(site.node, 'arguments') ?? fieldOf(site.node, 'superclasses')
  if (list?.type === 'generator_expression') return { ...found, positional: [at(site, list)] }
  for (const node of partsOf(list)) {
    const inner = at(site, partsOf(node).at(-1) ?? node)
    if (node.type === 'keyword_argument') found.named.set(fieldOf(node, 'name')?.text ?? '', inner)
    else if (node.type === 'list_splat') {
      const items = itemsOf(inner)
      if (items) found.positional.push(...items)
      else found.unread = at(site, node)
    } else if (node.type === 'dictionary_splat') {
      const entries = entriesOf(inner)
      if (entries) for (const [name, value] of entries) found.named.set(name, value)
      else found.unread = at(site, node)
    } else found.positional.push(at(site, node))
  }
  return found
}

/** The library function that a call, or a decorator without brackets, names; else empty. */
export const calledName = (site: Site): string =>
  libraryName(partialAt(site)?.positional[0] ?? at(site, calleeOf(site.node)))

export const parametersOf = (scope: Scope): Bound[] => scope.bounds.filter(({ kind }) => kind === 'parameter')
export const isStarred = ({ node }: Bound): boolean => node.text.startsWith('*')

/** Binds a call's arguments to the function's parameters, leaving out the first `skipped`, such as `self`. */
export function bindArguments(
  scope: Scope,
  args: { positional: (Site | Value)[]; named?: Map<string, Site>; unread?: Site },
  skipped = 0,
): Map<Bound, Site | Value> {
  const given = new Map<Bound, Site | Value>()
  let byPosition = true
  for (const [index, parameter] of parametersOf(scope).slice(skipped).entries()) {
    if (isStarred(parameter)) byPosition = false
    const fallback = parameter.value && !args.unread ? siteIn(scope, parameter.value) : undefined
    const value = args.named?.get(parameter.name) ?? (byPosition ? args.positional[index] : undefined) ?? fallback
    if (value && !isStarred(parameter)) given.set(parameter, value)
  }
  return given
}

/** The expression of a function's only `return`, with these arguments bound. */
export function returnedBy(scope: Scope, args: Parameters<typeof bindArguments>[1]): Site | undefined {
  const [only, ...more] = scope.statements.filter(({ node }) => node.type === 'return_statement')
  const [node] = only && more.length === 0 && only.guards.length === 0 ? partsOf(only.node) : []
  return node && { source: scope.source, node, given: bindArguments(scope, args) }
}
