import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Condition, Place, Source } from '../../model/index.js'
import { branchesOf } from './guards.js'
import { type Imported, importsOf } from './imports.js'
import { bare, isSplat, isTuple } from './syntax.js'

/** A statement, and how it is reached from the top of its scope. */
export interface Statement {
  /** Includes the decorators. */
  node: Node
  scope: Scope
  guards: Condition[]
  looped: boolean
  /** The next statement in the block, which may be this statement's docstring. */
  next?: Node
}

/** One binding of a name. `other` is any binding that can't be followed: `+=`, `for`, `del`, `global`. */
export interface Bound extends Statement {
  kind: 'assignment' | 'annotation' | 'class' | 'function' | 'import' | 'parameter' | 'other'
  name: string
  nameAt: number
  value?: Node
  annotation?: Node
  imported?: Imported
  /** The scope of a class's or function's body. */
  inner?: Scope
}

export interface Scope {
  kind: 'module' | 'class' | 'function'
  source: Source
  /** The definition, without its decorators. */
  node: Node
  body: Node
  path: string[]
  outer?: Scope
  definition?: Bound
  inners: Scope[]
  statements: Statement[]
  bounds: Bound[]
  names: Map<string, Bound[]>
}

export const moduleOf = (source: Source): Scope => source.memo(readModule)

/** Every scope of a file, in source order. */
export const scopesOf = (source: Source): Scope[] => withInners(moduleOf(source))
const withInners = (scope: Scope): Scope[] => [scope, ...scope.inners.flatMap(withInners)]

export const isInFunction = (scope: Scope | undefined): boolean =>
  scope !== undefined && (scope.kind === 'function' || isInFunction(scope.outer))

/** The scope whose body holds a node. Bases, decorators and defaults appear outside the body. */
export function scopeAt({ source, node: { startIndex } }: Place): Scope {
  let scope = moduleOf(source)
  for (;;) {
    const inner = scope.inners.find(({ body }) => body.startIndex <= startIndex && startIndex < body.endIndex)
    if (!inner) return scope
    scope = inner
  }
}

const emptyScope = (parts: Omit<Scope, 'inners' | 'statements' | 'bounds' | 'names'>): Scope => ({
  ...parts,
  inners: [],
  statements: [],
  bounds: [],
  names: new Map(),
})

function readModule(source: Source): Scope {
  const scope = emptyScope({ kind: 'module', source, node: source.root, body: source.root, path: [] })
  readBlock(source.root, { scope, guards: [], looped: false })
  return scope
}

function readBlock(block: Node | undefined, reach: Pick<Statement, 'scope' | 'guards' | 'looped'>): void {
  const nodes = partsOf(block)
  for (const [index, node] of nodes.entries()) {
    const statement = { ...reach, node, next: nodes[index + 1] }
    const branches = branchesOf(reach.scope.source, node)
    const loops = node.type === 'for_statement' || node.type === 'while_statement'
    if (branches) {
      for (const branch of branches) readBlock(branch.block, { ...reach, guards: [...reach.guards, ...branch.guards] })
    } else if (loops) {
      bindTargets(statement, fieldOf(node, 'left'))
      readBlock(fieldOf(node, 'body'), { ...reach, looped: true })
      readBlock(fieldOf(fieldOf(node, 'alternative'), 'body'), { ...reach, looped: true })
    } else if (node.type === 'with_statement') {
      for (const target of partsOf(node)[0]?.descendantsOfType('as_pattern_target') ?? [])
        bindTargets(statement, target)
      readBlock(fieldOf(node, 'body'), reach)
    } else readSimple(statement)
  }
}

function readSimple(statement: Statement): void {
  const { node, scope } = statement
  scope.statements.push(statement)
  switch (node.type) {
    case 'expression_statement':
      readAssignment(statement, node.firstNamedChild ?? node)
      break
    case 'class_definition':
    case 'function_definition':
    case 'decorated_definition':
      readDefinition(statement, fieldOf(node, 'definition') ?? node)
      break
    case 'import_statement':
    case 'import_from_statement':
      for (const imported of importsOf(node)) bind(statement, 'import', imported.node, { imported, name: imported.as })
      break
    case 'type_alias_statement': {
      const [name] = fieldOf(node, 'left')?.descendantsOfType('identifier') ?? []
      if (name) bind(statement, 'assignment', name, { value: fieldOf(node, 'right') })
      break
    }
    case 'delete_statement':
      bindTargets(statement, partsOf(node)[0])
  }
}

function readAssignment(statement: Statement, first: Node): void {
  if (first.type === 'augmented_assignment') bindTargets(statement, fieldOf(first, 'left'))
  const targets: Node[] = []
  let value: Node | undefined = first
  for (; value?.type === 'assignment'; value = fieldOf(value, 'right')) targets.push(fieldOf(value, 'left') ?? value)
  const annotation = fieldOf(first, 'type')
  for (const target of targets) {
    if (target.type === 'identifier')
      bind(statement, value ? 'assignment' : 'annotation', target, { value, annotation })
    else bindTargets(statement, target, value)
  }
}

/** `A, B = 1, 2` is two assignments; of `A, B = pair()` only the names are known. */
function bindTargets(statement: Statement, target: Node | undefined, value?: Node): void {
  if (!target || target.type === 'attribute' || target.type === 'subscript') return
  if (target.type === 'identifier') {
    bind(statement, value ? 'assignment' : 'other', target, { value })
    return
  }
  const targets = partsOf(target)
  const whole = value && bare(value)
  const values = whole && (isTuple(whole) || whole.type === 'list') ? partsOf(whole) : []
  const starred = values.some(isSplat) || targets.some(({ type }) => type === 'list_splat_pattern')
  const pairs = values.length === targets.length && !starred
  for (const [index, inner] of targets.entries()) bindTargets(statement, inner, pairs ? values[index] : undefined)
}

function readDefinition(statement: Statement, node: Node): void {
  const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')]
  if (!name || !body) return
  const outer = statement.scope
  const kind = node.type === 'class_definition' ? 'class' : 'function'
  const inner = emptyScope({ kind, source: outer.source, node, body, path: [...outer.path, name.text], outer })
  inner.definition = bind(statement, kind, name, { inner })
  outer.inners.push(inner)
  const reach = { scope: inner, guards: [], looped: false }
  for (const parameter of partsOf(fieldOf(node, 'parameters'))) {
    const [identifier] = parameter.descendantsOfType('identifier')
    const parts = { value: fieldOf(parameter, 'value'), annotation: fieldOf(parameter, 'type') }
    if (identifier) bind({ ...reach, node: parameter }, 'parameter', identifier, parts)
  }
  readBlock(body, reach)
  shareNames(inner)
}

/** After `global X`, a function's bindings of `X` reassign the module's variable. */
function shareNames(scope: Scope): void {
  for (const { node } of scope.statements) {
    if (node.type !== 'global_statement' && node.type !== 'nonlocal_statement') continue
    let owner = scope.outer ?? scope
    while (owner.outer && (node.type === 'global_statement' || owner.kind === 'class')) owner = owner.outer
    for (const { text } of partsOf(node)) {
      for (const bound of scope.names.get(text) ?? []) record(owner, { ...bound, kind: 'other' })
      scope.names.delete(text)
    }
  }
}

function bind(statement: Statement, kind: Bound['kind'], name: Node, parts: Partial<Bound>): Bound {
  const bound = { ...statement, kind, name: name.text, nameAt: name.startIndex, ...parts }
  statement.scope.bounds.push(bound)
  if (kind !== 'annotation') record(statement.scope, bound)
  return bound
}

function record({ names }: Scope, bound: Bound): void {
  const earlier = names.get(bound.name)
  if (earlier) earlier.push(bound)
  else names.set(bound.name, [bound])
}
