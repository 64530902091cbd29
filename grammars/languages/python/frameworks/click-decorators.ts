import type { Node } from 'web-tree-sitter'
import { gapAt } from '../../../kit/rows/vocabulary.js'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Gap } from '../../../model/index.js'
import { argumentsAt, bindArguments, calledName } from '../calls.js'
import { itemsOf } from '../collections.js'
import { at, boundOf, follow, meaningAt, type Site } from '../names.js'
import type { Scope, Statement } from '../scopes.js'
import { bare, calleeOf, decoratorsOf } from '../syntax.js'
import { clickName } from './click-names.js'
import { isParameter } from './click-parameters.js'

const DEEPEST = 8
export const ADDS_NOTHING =
  /^(?:functools|typing|contextlib|asyncio|warnings|typing_extensions)\.|\b(?:pass_\w+|with_appcontext|\w*method)$/

/** The calls of `click.option` and the like that a decorator applies, in the order of the help. */
export function parametersApplied(decorator: Site, gaps: Gap[], depth = 0): Site[] {
  const site = follow(decorator)
  if (isParameter(site)) return [site]
  const target = boundOf(meaningAt(at(site, calleeOf(site.node))))?.inner
  if (target?.kind === 'function' && depth < DEEPEST) {
    const own = site.node.type === 'call' ? bindArguments(target, argumentsAt(site)) : []
    return appliedInside(target, new Map([...(site.given ?? []), ...own]), gaps, depth + 1)
  }
  if (!clickName(site) && !ADDS_NOTHING.test(calledName(site))) {
    gaps.push(gapAt(decorator, `The decorator "${calleeOf(decorator.node).text}" may add options, but was not found`))
  }
  return []
}

/** What is applied last appears first in the help. */
function appliedInside(scope: Scope, given: Site['given'], gaps: Gap[], depth: number): Site[] {
  const siteOf = (node: Node): Site => ({ source: scope.source, node, given })
  const applied = (statement: Statement): Site[] => {
    const inner = scope.inners.find(({ definition }) => definition?.node.id === statement.node.id)
    if (inner) {
      const decorators = decoratorsOf(statement.node).flatMap((node) => parametersApplied(siteOf(node), gaps, depth))
      return [...decorators, ...appliedInside(inner, given, gaps, depth)]
    }
    const [first] = /^(?:expression|return)_statement$/.test(statement.node.type) ? partsOf(statement.node) : []
    const node = first && bare(fieldOf(first, 'right') ?? first)
    if (!node) return []
    const site = siteOf(node)
    if (statement.node.type === 'return_statement' && isParameter(follow(site))) return [follow(site)]
    const found = statement.looped ? appliedInLoop(site, statement, gaps, depth) : appliedByCall(site, gaps, depth)
    if (found.length > 0 && statement.guards.length > 0)
      gaps.push(gapAt(site, 'A decorator adds options under a condition'))
    return found
  }
  return scope.statements.toReversed().flatMap(applied)
}

/** `click.option("-v")(f)`, or `shared(f)`. Other calls in a decorator's body are ignored. */
function appliedByCall(site: Site, gaps: Gap[], depth: number): Site[] {
  if (site.node.type !== 'call') return []
  const callee = follow(at(site, calleeOf(site.node)))
  const target = boundOf(meaningAt(at(callee, calleeOf(callee.node))))?.inner
  const isDecorator = isParameter(callee) || (target?.kind === 'function' && /option|argument/i.test(target.node.text))
  const [inner] = argumentsAt(site).positional
  const outer = isDecorator ? parametersApplied(callee.node.type === 'call' ? callee : site, gaps, depth) : []
  if (!isDecorator && /reduce$/.test(calledName(site))) gaps.push(gapAt(site, 'Options are added in a loop'))
  return [...outer, ...(inner ? appliedByCall(inner, gaps, depth) : [])]
}

/** `for option in reversed(OPTIONS): f = option(f)`. */
function appliedInLoop(site: Site, { node }: Statement, gaps: Gap[], depth: number): Site[] {
  const loop = node.parent?.parent
  const [variable, list] = [fieldOf(loop, 'left'), fieldOf(loop, 'right')]
  if (!list || site.node.type !== 'call' || calleeOf(site.node).text !== variable?.text) {
    if (appliedByCall(site, gaps, depth).length > 0) gaps.push(gapAt(site, 'Options are added in a loop'))
    return []
  }
  const [reversed] = calleeOf(list).text === 'reversed' ? argumentsAt(at(site, list)).positional : []
  const items = reversed ? itemsOf(reversed) : itemsOf(at(site, list))?.toReversed()
  if (!items) gaps.push(gapAt(site, 'Options are added in a loop'))
  return items?.flatMap((item) => parametersApplied(item, gaps, depth)) ?? []
}
