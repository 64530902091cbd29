import { fieldAt, isSame, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place, Source } from '../../../../model/index.js'
import { specifierOf } from '../../imports.js'
import { objectAt } from '../../names/collections.js'
import { openModule } from '../../names/modules.js'
import { namesInPattern } from '../../names/scopes.js'
import { codeOf, gapAt, is, keyFrom, keyOf, part } from '../../syntax.js'
import { codeAt, itemsIn, valueIn } from './arguments.js'
import { thingAt } from './expressions.js'
import type { Thing } from './things.js'
import { ADDS_ROWS, idOf, type Trace } from './trace.js'

const REPEATING = ['for_statement', 'while_statement', 'do_statement', 'switch_statement', 'catch_clause']
const GROUPING = [
  'export_statement',
  'expression_statement',
  'lexical_declaration',
  'variable_declaration',
  'else_clause',
  'try_statement',
  'finally_clause',
  'labeled_statement',
  'switch_body',
  'switch_case',
  'switch_default',
]

/** Reads the top level of a file, once. */
export function readModule(trace: Trace, source: Source): void {
  if (trace.modules.has(source)) return
  trace.modules.add(source)
  const { guards, self, returned } = trace
  Object.assign(trace, { guards: [], self: undefined, returned: [] })
  readStatement(trace, { source, node: source.root })
  Object.assign(trace, { guards, self, returned })
}

/** Loading a file may add to a command that it imports. */
export function readImported(trace: Trace, at: Place, isForEffect: boolean): void {
  const source = openModule(at.source, keyFrom(specifierOf(at)) ?? '')
  if (source && (isForEffect || ADDS_ROWS.test(source.text))) readModule(trace, source)
}

/** Gives the names of a parameter or a loop's variable what they stand for. */
export function bind(trace: Trace, pattern: Place | undefined, thing: Thing | undefined): void {
  const items = is(pattern, 'array_pattern') && !/[[,]\s*,/.test(textOf(pattern)) ? itemsIn(thing) : undefined
  if (items) {
    for (const [index, inner] of partsAt(pattern).entries()) bind(trace, inner, items[index])
    return
  }
  if (is(pattern, 'object_pattern')) {
    for (const entry of partsAt(pattern)) {
      const key = is(entry, 'rest_pattern')
        ? undefined
        : keyOf(fieldAt(entry, 'key') ?? fieldAt(entry, 'left') ?? entry)
      bind(trace, fieldAt(entry, 'value') ?? entry, key === undefined ? undefined : propertyOf(thing, key))
    }
  } else if (is(pattern, 'assignment_pattern', 'object_assignment_pattern'))
    bind(trace, fieldAt(pattern, 'left'), thing?.kind === 'absent' ? thingAt(trace, fieldAt(pattern, 'right')) : thing)
  else for (const { name, picks } of namesInPattern(pattern, [])) trace.variables.set(idOf(name), picks && thing)
}

export function propertyOf(holder: Thing | undefined, name: string): Thing | undefined {
  if (holder?.kind === 'command' && name === 'commands')
    return holder.childGaps.length > 0 ? undefined : { kind: 'list', items: [...holder.children] }
  if (holder?.kind === 'command' && name === 'parent') return holder.parent
  if (holder && 'fields' in holder) return holder.fields.get(name)
  const properties = objectAt(codeAt(holder))
  if (properties && !properties.has(name)) return { kind: 'absent' }
  const at = properties?.get(name)?.value
  return at && { kind: 'code', at }
}

/** Reads a body once for each item of a known list; else once, for the sake of the gaps that it leaves. */
export function forEachOf(trace: Trace, list: Thing | undefined, read: (item: Thing | undefined) => void): void {
  const items = itemsIn(list)
  if (!items) trace.under({}, () => read(undefined))
  for (const item of items ?? []) read(item.kind === 'code' ? thingAt(trace, item.at) : item)
}

/** The outcome of an `if` or a `?:` where it is known, and else its test. */
function testOf(trace: Trace, at: Place): boolean | string {
  const written = fieldAt(at, 'condition')
  const condition = is(written, 'parenthesized_expression') ? partsAt(written)[0] : written
  const thing = thingAt(trace, condition)
  const value = valueIn(thing)
  if (thing?.kind === 'absent') return false
  return value && 'value' in value ? Boolean(value.value) : codeOf(condition)
}

export function readBranches<T>(trace: Trace, at: Place, read: (branch: Place | undefined) => T): T[] {
  const test = testOf(trace, at)
  const branch = (holds: boolean) => read(fieldAt(at, holds ? 'consequence' : 'alternative'))
  if (typeof test === 'boolean') return [branch(test)]
  return [true, false].map((holds) => trace.under({ condition: { test, holds } }, () => branch(holds)))
}

/** After `if (quiet) return`, the rest of a block is as good as the `else`. */
function readBlock(trace: Trace, block: Place): void {
  const outer = trace.guards
  for (const statement of partsAt(block)) {
    readStatement(trace, statement)
    const branch = is(statement, 'if_statement') ? fieldAt(statement, 'consequence') : undefined
    const last = is(branch, 'statement_block') ? partsAt(branch).at(-1) : branch
    if (!is(last, 'return_statement', 'continue_statement', 'break_statement')) continue
    const test = testOf(trace, statement)
    if (test === true) break
    if (test) trace.guards = [...trace.guards, { condition: { test, holds: false } }]
  }
  trace.guards = outer
}

function declare(trace: Trace, declarator: Place): void {
  const [name, thing] = [fieldAt(declarator, 'name'), thingAt(trace, fieldAt(declarator, 'value'))]
  if (!is(name, 'identifier')) return
  if (thing?.kind === 'command') thing.aliases.push(textOf(name))
  const isConstant = declarator.node.parent?.childForFieldName('kind')?.type === 'const'
  // The evaluator follows plain values by itself, and knows when they are changed.
  const isFollowed = thing?.kind === 'code' && (!isConstant || isSame(thing.at, fieldAt(declarator, 'value') as Place))
  trace.variables.set(idOf(declarator), isFollowed || (thing?.kind === 'value' && !isConstant) ? undefined : thing)
}

export function readStatement(trace: Trace, at: Place | undefined): void {
  if (!at) return
  switch (at.node.type) {
    case 'program':
    case 'statement_block':
      readBlock(trace, at)
      return
    case 'import_statement':
      readImported(trace, at, !part(at, 'import_clause'))
      return
    case 'variable_declarator':
      declare(trace, at)
      return
    case 'return_statement':
      trace.returned.push(thingAt(trace, partsAt(at)[0]))
      return
    case 'if_statement':
      readBranches(trace, at, (branch) => readStatement(trace, branch))
      return
    case 'for_in_statement':
      forEachOf(
        trace,
        textOf(fieldAt(at, 'operator')) === 'of' && !/\bbreak\b/.test(textOf(at))
          ? thingAt(trace, fieldAt(at, 'right'))
          : undefined,
        (item) => {
          bind(trace, fieldAt(at, 'left'), item)
          readStatement(trace, fieldAt(at, 'body'))
        },
      )
      return
    case 'ERROR':
      if (ADDS_ROWS.test(textOf(at)))
        for (const gaps of Object.values(trace.lost)) gaps.push(gapAt(at, 'has a syntax error'))
      return
    default:
      if (is(at, ...REPEATING)) trace.under({}, () => readParts(trace, at))
      else if (is(at, ...GROUPING)) readParts(trace, at)
      else thingAt(trace, at)
  }
}

function readParts(trace: Trace, at: Place): void {
  for (const inner of partsAt(at)) readStatement(trace, inner)
}
