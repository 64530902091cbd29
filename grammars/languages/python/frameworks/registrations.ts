import { dirname, join } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Condition, Source } from '../../../model/index.js'
import { argumentsAt } from '../calls.js'
import { at, boundOf, meaningAt, type Site, siteIn } from '../names.js'
import { type Bound, type Statement, scopesOf } from '../scopes.js'
import { calleeOf, decoratorsOf } from '../syntax.js'

const METHODS = 'command|group|callback|add_command|add_typer'
const MOST_FILES = 2000

/** `@cli.command()`, `cli.command()(run)` or `cli.add_command(run)`. */
export interface Registration {
  owner: Bound | undefined
  method: string
  site: Site
  /** The decorated function. */
  target?: Bound
  guards: Condition[]
  looped: boolean
}

const registration = (site: Site, { guards, looped }: Statement, target?: Bound): Registration[] => {
  const callee = calleeOf(site.node)
  const [object, method = ''] = [fieldOf(callee, 'object'), fieldOf(callee, 'attribute')?.text]
  if (!object || !METHODS.split('|').includes(method)) return []
  const own = guards.filter(({ test }) => !test.startsWith('__name__'))
  return [{ owner: boundOf(meaningAt(at(site, object))), method, site, target, guards: own, looped }]
}

export function registrationsIn(source: Source): Registration[] {
  const found = scopesOf(source).flatMap((scope) => [
    ...scope.bounds.flatMap((bound) =>
      bound.inner ? decoratorsOf(bound.node).flatMap((node) => registration(siteIn(scope, node), bound, bound)) : [],
    ),
    ...scope.statements.flatMap((statement) => {
      const isCandidate =
        statement.node.type === 'expression_statement' && new RegExp(METHODS).test(statement.node.text)
      return isCandidate ? statement.node.descendantsOfType('call').flatMap((call) => called(call, statement)) : []
    }),
  ])
  return found.sort((a, b) => a.site.node.startIndex - b.site.node.startIndex)
}

function called(call: Node, statement: Statement): Registration[] {
  const site = siteIn(statement.scope, call)
  const outer = call.parent?.type === 'call' ? argumentsAt(at(site, call.parent)).positional[0] : undefined
  const looped = statement.looped || /comprehension/.test(call.parent?.type ?? '')
  return registration(site, { ...statement, looped }, outer && boundOf(meaningAt(outer)))
}

/** The other modules of a file's folder, and of the packages under it, that register anything. */
function neighboursOf(source: Source): { path: string; text: string }[] {
  const paths: string[] = []
  const folders = [dirname(source.path)]
  for (const folder of folders) {
    for (const { name, kind } of paths.length < MOST_FILES ? source.list(folder) : []) {
      const path = join(folder, name)
      if (/^(?:tests?|conftest)\b|^test_|_test\.py$|\W.*\W/.test(name) || path === source.path) continue
      if (kind === 'file' && name.endsWith('.py')) paths.push(path)
      else if (kind === 'folder' && source.list(path).some((entry) => entry.name === '__init__.py')) folders.push(path)
    }
  }
  const registers = new RegExp(String.raw`\.(?:${METHODS})\b`)
  return paths.map((path) => ({ path, text: source.read(path) ?? '' })).filter(({ text }) => registers.test(text))
}

/** The registrations on a group, from its own file, the requested file and neighbouring modules. */
export function registrationsOn(owner: Bound, asked: Source): Registration[] {
  const { source } = owner.scope
  const imports = new RegExp(String.raw`\bimport\b[^:=]*\b${owner.name}\b|\w\.${owner.name}\.`)
  const others = owner.scope.kind === 'module' ? source.memo(neighboursOf).filter(({ text }) => imports.test(text)) : []
  const sources = new Set([source, asked, ...others.flatMap(({ path }) => source.open(path) ?? [])])
  return [...sources].flatMap((file) => file.memo(registrationsIn).filter((found) => found.owner === owner))
}
