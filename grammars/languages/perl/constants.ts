import type { Node } from 'web-tree-sitter'
import { Variables, type Write } from '../../kit/names/script-variables.js'
import { enumOf, gapAt } from '../../kit/rows/tables.js'
import { ancestorsOf, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, isUpperCase, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Place, Source, Value } from '../../model/index.js'
import { integer } from '../../model/values.js'
import { podFor } from './pod.js'
import { scalarsOf, variableAt } from './scalars.js'
import { argumentsIn, BRANCHING, itemsOf, packageAt, pairsOf, wordOf, wordsOf } from './syntax.js'

const usesOf = (source: Source, module: string) =>
  source.root.descendantsOfType('use_statement').filter((node) => fieldOf(node, 'module')?.text === module)

/** A write for each constant, or the node at which the rest can't be read. */
type Found = Write | Node
const isWrite = (found: Found): found is Write => 'path' in found

function useConstant(source: Source, statement: Node): Found[] {
  const [first, ...rest] = partsOf(statement).slice(1).flatMap(itemsOf)
  const holder = packageAt(source, statement)
  if (first?.type === 'anonymous_hash_expression') {
    return pairsOf(source, partsOf(first).flatMap(itemsOf)).map(({ name, node, span, value }) =>
      name === undefined
        ? node
        : { path: [...holder, name], node, span, value, readyAt: statement.endIndex, isDeclared: true },
    )
  }
  const name = wordOf(source, first)
  if (name === undefined) return first ? [statement] : []
  const list =
    rest.length === 1 ? { value: rest[0] } : { expression: `(${rest.map((item) => written(source, item)).join(', ')})` }
  return [{ path: [...holder, name], node: statement, isDeclared: true, ...list }]
}

/** The `enum` module: `:Prefix_` starts a run, `A=3` sets the count, and `BITMASK:` doubles it. */
function useEnum(source: Source, statement: Node): Found[] {
  const found: Found[] = []
  let [prefix, next, doubles] = ['', 0n, false]
  for (const { name: word = '', node, span } of partsOf(statement)
    .slice(1)
    .flatMap(itemsOf)
    .flatMap((item) => wordsOf(source, item))) {
    const [, mode, colon, name, start] =
      /^(?:(ENUM|BITMASK)?(:))?([a-z_]\w*)?(?:=(-?[1-9]\d*|0|0x[\da-f]+))?$/i.exec(word) ?? []
    if (!colon && !name) return [...found, statement]
    if (mode) doubles = mode === 'BITMASK'
    if (start || colon) next = BigInt(start ?? Number(doubles))
    if (colon) prefix = name ?? ''
    else {
      const value = integer(next)
      const path = [...packageAt(source, node), prefix + name]
      found.push({ path, node, span, expression: start ?? '', compute: () => value, isDeclared: true })
      next = doubles ? next * 2n : next + 1n
    }
  }
  return found
}

/** `sub NAME () { 4 }`. */
export function constantSub(node: Node): Node | undefined {
  const [statement, more] = partsOf(fieldOf(node, 'body'))
  const isBare = partsOf(node).some(
    ({ type, text }) => /^(?:prototype|signature)$/.test(type) && /^\(\s*\)$/.test(text),
  )
  const isConstant = isBare && !more && isUpperCase(fieldOf(node, 'name')?.text ?? '')
  return isConstant && statement?.type === 'expression_statement' ? partsOf(statement)[0] : undefined
}

function pragmasOf(source: Source) {
  const read = (module: string, reader: typeof useEnum) =>
    usesOf(source, module).map((statement) => ({ statement, module, found: reader(source, statement) }))
  return [...read('constant', useConstant), ...read('enum', useEnum)]
}

function variablesOf(source: Source): Variables {
  const subs = source.root.descendantsOfType('subroutine_declaration_statement').flatMap((node): Write[] => {
    const [value, name = ''] = [constantSub(node), fieldOf(node, 'name')?.text]
    return value ? [{ path: [...packageAt(source, node), name], node, value, isDeclared: true }] : []
  })
  const declared = source.memo(pragmasOf).flatMap(({ found }) => found.filter(isWrite))
  const writes = [...declared, ...subs, ...scalarsOf(source)].sort((a, b) => a.node.startIndex - b.node.startIndex)
  for (const write of writes) write.facts = { ...write.facts, doc: podFor(source, write.node, write.path.at(-1) ?? '') }
  return new Variables(source, writes, BRANCHING)
}

const gapsOf = (source: Source, found: Found[]): Held[] =>
  found.flatMap((node): Held[] =>
    isWrite(node) ? [] : [[packageAt(source, node), gapAt(source, node, "adds constants that can't be read")]],
  )

export const readConstants = (source: Source): Declaration[] => [
  ...source
    .memo(variablesOf)
    .constants(
      ({ path, isDeclared }) => isDeclared || (isUpperCase(path.at(-1) ?? '') && !OF_PERL.test(path.at(-1) ?? '')),
    ),
  ...gather(
    source,
    source.memo(pragmasOf).flatMap(({ found }) => gapsOf(source, found)),
  ),
]

/** The special variables that Perl and its exporter read. */
const OF_PERL = /^[@%$](?:ISA|EXPORT(?:_OK|_TAGS|_FAIL)?|INC|ENV|SIG|ARGV|CARP_NOT|AUTOLOAD)$/

/**
 * The blocks of `use constant` and the lists of `use enum`, by package. If a file has those, its hashes are listed only
 * when `symbol` names them.
 */
export function readEnums(source: Source): Declaration[] {
  const variables = source.memo(variablesOf)
  const rows = source.memo(pragmasOf).flatMap(({ statement, module, found }): Held[] => {
    if (module === 'constant' && found.some((item) => isWrite(item) && item.node.id === statement.id)) return []
    const members = found.filter(isWrite).flatMap((write) => variables.rowOf(write) ?? [])
    return [...members.map((member): Held => [packageAt(source, statement), member]), ...gapsOf(source, found)]
  })
  const hashes = variables.writes.flatMap((write) => {
    const { path, node, value, isChange } = write
    const name = path.at(-1) ?? ''
    if (isChange || !name.startsWith('%') || OF_PERL.test(name) || !variables.rowOf(write)) return []
    const items = value ? itemsOf(value) : partsOf(node).flatMap(argumentsIn).slice(1)
    const changes = variables.writesTo(path).filter((other) => other !== write)
    const hash = enumOf(
      source,
      [...path.slice(0, -1), name.slice(1)],
      node,
      pairsOf(source, items),
      changes.slice(0, 3).map((change) => change.node),
    )
    return hash.members.length > 0 ? { ...hash, nested: rows.length > 0 || !isUpperCase(name) } : []
  })
  return [...gather(source, rows), ...hashes]
}

export function resolve(name: string[], { source, node }: Place): Value | undefined {
  const isVariable = name.at(-1)?.startsWith('$')
  // `use` and `BEGIN` run before any assignment outside them does.
  const isEarly = [...ancestorsOf(node)].some(({ type }) => /^(?:use|phaser)_statement$/.test(type))
  if (isVariable && (isEarly || source.isLocal(node))) return undefined
  const own = isVariable ? variableAt(source, name.join(), node) : [...packageAt(source, node), ...name]
  const path = name.length > 1 ? name : own
  return path && source.memo(variablesOf).valueOf(path, node)
}
