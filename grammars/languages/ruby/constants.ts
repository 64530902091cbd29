import type { Node } from 'web-tree-sitter'
import { changesTo } from '../../kit/names/changes.js'
import { splitName } from '../../kit/names/qualified.js'
import { Variables, type Write } from '../../kit/names/script-variables.js'
import { ancestorsOf, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Declaration, Facts, Place, Source, Value } from '../../model/index.js'
import { asWritten, string } from '../../model/values.js'
import { argumentsIn, BRANCHING, bare, callsOf, classMadeBy, methodOf, wordOf } from './syntax.js'

/** The mutable kinds of literal. Any other value is a number or symbol, or is shown as written anyway. */
const MUTABLE = /string|heredoc|array|hash/

const isConstant = (node: Node | undefined): node is Node =>
  node !== undefined &&
  /^(?:constant|scope_resolution)$/.test(node.type) &&
  /^(?:self(?=::))?(?:::)?\p{Lu}[\p{L}\d_]*(?:::\p{Lu}[\p{L}\d_]*)*$/u.test(node.text)

/** The modules that are open around a node, innermost first. `class A::B` does not open `A`. */
const nestingOf = (source: Source, node: Node): string[][] =>
  [...ancestorsOf(node)]
    .filter(({ type }) => type === 'class' || type === 'module')
    .map((scope) => [...source.scopeOf(scope), ...splitName(fieldOf(scope, 'name')?.text ?? '')])

/** The path that a name refers to, among those that `has` accepts. A name whose first part is empty is absolute. */
export function pathMeant(
  source: Source,
  name: string[],
  use: Node,
  has: (path: string[]) => boolean,
): string[] | undefined {
  const prefixes = name[0] === '' ? [[]] : [...nestingOf(source, use), []]
  return prefixes.map((prefix) => [...prefix, ...name.filter(Boolean)]).find(has)
}

const heredocs = ({ root }: Source) => {
  const bodies = root.descendantsOfType('heredoc_body')
  return new Map(root.descendantsOfType('heredoc_beginning').map(({ id }, index) => [id, bodies[index]]))
}

function heredoc(source: Source, opener: Node): Value {
  const body = source.memo(heredocs).get(opener.id)?.text ?? ''
  const lines = body.split('\n').slice(1, -1)
  const isRaw = opener.text.endsWith("'")
  if (opener.text.endsWith('`') || /^ *\t|^ +$/m.test(body) || (!isRaw && /\\|#[{$@]/.test(body)))
    return asWritten(opener.text + body)
  const least = lines.reduce((sum, line) => (line ? Math.min(sum, line.search(/[^ ]/)) : sum), body.length)
  return string(lines.map((line) => `${opener.text[2] === '~' ? line.slice(least) : line}\n`).join(''))
}

function definitions(source: Source, node: Node): Write[] {
  const [left, right] = [fieldOf(node, 'left'), fieldOf(node, 'right')]
  if (!left || !right) return []
  const isList = left.type === 'left_assignment_list'
  const targets = isList ? partsOf(left) : [left]
  const values = isList ? (/^(?:right_assignment_list|array)$/.test(right.type) ? partsOf(right) : []) : [right]
  const isPaired =
    values.length === targets.length && !(isList && [...targets, ...values].some(({ text }) => text[0] === '*'))
  return targets.flatMap((part, index): Write[] => {
    const target = part.type === 'rest_assignment' ? partsOf(part)[0] : part
    if (!isConstant(target)) return []
    let value = isPaired ? values[index] : undefined
    while (value?.type === 'assignment') value = fieldOf(value, 'right')
    const [own = []] = target.text.startsWith('::') ? [] : nestingOf(source, node)
    const name = splitName(target.text.replace(/^self::/, ''))
    // Inside `module A`, `A::B` does not mean `A::A::B`.
    const outer = name.length > 1 && own.includes(name[0] ?? '') ? own.slice(0, own.lastIndexOf(name[0] ?? '')) : own
    const write = { path: [...outer, ...name], node, nameAt: target.startIndex }
    const operator = fieldOf(node, 'operator')?.text
    if (operator === '||=') return [{ ...write, expression: written(source, node) }]
    if (operator || source.isLocal(node)) return [{ ...write, isChange: true }]
    const inner = value && bare(value)
    const compute = inner?.type === 'heredoc_beginning' ? () => heredoc(source, inner) : undefined
    return [{ ...write, value, compute }]
  })
}

export function variablesOf(source: Source): Variables {
  const { root } = source
  const writes = root
    .descendantsOfType(['assignment', 'operator_assignment'])
    .flatMap((node) => definitions(source, node))
  const byPath = new Map(writes.map((write) => [write.path.join('::'), write]))
  const find = (name: string, use: Node) =>
    byPath.get(pathMeant(source, name.split('::'), use, (path) => byPath.has(path.join('::')))?.join('::') ?? '')

  for (const write of byPath.values()) {
    const { path, value, nameAt } = write
    if (!value || methodOf(value) === 'freeze') continue
    const isLiteral = MUTABLE.test(bare(value).type)
    if (!isLiteral && !/^(?:call|binary)$/.test(bare(value).type)) continue
    const means = ({ node }: Place) => {
      const whole = fieldOf(node.parent, 'name')?.id === node.id && isConstant(node.parent ?? undefined) && node.parent
      return find((whole || node).text, node) === write
    }
    // A string or number that is passed to a method is assumed not to be mutated.
    const isFrozen = !/array|hash/.test(bare(value).type)
    for (const { node } of changesTo({
      source,
      name: path.at(-1) ?? '',
      nameAt,
      literal: value,
      isFrozen,
      isField: true,
      means,
    })) {
      const isShift =
        node.type === 'binary' && !/^(?:program|body_statement|then|else|block_body)$/.test(node.parent?.type ?? '')
      const isDefinition = node.type.endsWith('assignment') && isConstant(fieldOf(node, 'left'))
      if (!isDefinition && (isLiteral || (!isShift && node.type !== 'call')))
        writes.push({ path, node, isChange: true })
    }
  }
  for (const call of callsOf(source, /^(?:private_constant|deprecate_constant|const_set|remove_const)$/)) {
    const facts: Facts = methodOf(call) === 'private_constant' ? { visibility: 'private' } : { deprecated: '' }
    for (const argument of argumentsIn(call)) {
      const write = argument.type === 'simple_symbol' ? find(wordOf(source, argument) ?? '', call) : undefined
      if (write && methodOf(call).endsWith('_constant')) write.facts = { ...write.facts, ...facts }
      else if (write) writes.push({ path: write.path, node: call, isChange: true })
    }
  }
  return new Variables(source, writes, BRANCHING)
}

export function readConstants(source: Source): Declaration[] {
  const declarations = source.memo(variablesOf).constants(({ node }) => !classMadeBy(node))
  for (const node of callsOf(source, /^const_set$/).filter((call) => !source.isLocal(call))) {
    const path = source.scopeOf(node)
    const gaps = [{ reason: '"const_set" adds constants at run time', source, node }]
    declarations.push({ name: path.at(-1) ?? '', path, source, node, members: [], gaps, partial: true })
  }
  return declarations
}

const holders = (source: Source) => {
  const counts = new Map<string | undefined, Set<string>>()
  for (const { path } of source.memo(variablesOf).writes)
    counts.set(path.at(-1), (counts.get(path.at(-1)) ?? new Set<string>()).add(path.join('::')))
  return counts
}

export function resolve(name: string[], { source, node }: Place): Value | undefined {
  const variables = source.memo(variablesOf)
  const path = pathMeant(source, name, node, (candidate) => variables.writesTo(candidate).length > 0)
  // A superclass or mixin is searched before the top level.
  const isOuter = path?.length === 1 && name.length === 1 && source.scopeOf(node).length > 0
  if (!path || (isOuter && source.memo(holders).get(name[0])?.size !== 1)) return undefined
  return variables.valueOf(path, node)
}
