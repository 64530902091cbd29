import { doubtAt } from '../../../../kit/rows/vocabulary.js'
import { fieldOf, partsOf } from '../../../../kit/syntax/nodes.js'
import type { Doubt, Place, Value } from '../../../../model/index.js'
import { asWritten, oneLine } from '../../../../model/values.js'
import { methodsOf } from '../../names/methods.js'
import { definitionOf, definitionsAt, libraryName } from '../../names/resolve.js'
import { core, elementsOf, statementsOf } from '../../nodes.js'
import { type Field, type Struct, structOf, typeOfField, underlying } from '../../structs/structs.js'
import { asDuration } from '../../values/duration.js'
import type { Format } from './formats.js'

const DEEPEST = 8

/** Follows variables, and functions with a single result, to a composite literal. */
export function literalOf({ source, node: written }: Place, depth = 0): Place | undefined {
  const node = core(written)
  if (node.type === 'composite_literal') return { source, node }
  const isCall = node.type === 'call_expression'
  const definition = depth < DEEPEST ? definitionOf(source, isCall ? fieldOf(node, 'function') : node) : undefined
  const next = definition && (definition.value ?? onlyReturned(definition))
  return definition && next && literalOf({ source: definition.source, node: next }, depth + 1)
}

function onlyReturned({ node }: Place) {
  const statements = statementsOf(fieldOf(node, 'body'))
  const last = statements.pop()
  const result = last?.type === 'return_statement' ? partsOf(partsOf(last)[0])[0] : undefined
  if (!result || statements.length === 0) return result
  // Earlier statements may change a variable, but not a literal.
  const isOnlyWayOut = statements.every((statement) => statement.descendantsOfType('return_statement').length === 0)
  return isOnlyWayOut && core(result).type === 'composite_literal' ? result : undefined
}

/** The `DefaultT` of an unmarshal method that starts with `*c = DefaultT`. */
export function presetOf(struct: Struct, { method }: Format): Place | undefined {
  const [found] = method && struct.name ? methodsOf(struct.source, struct.name, method) : []
  const first = statementsOf(fieldOf(found?.node, 'body')).find(({ type }) => type !== 'type_declaration')
  const receiver = fieldOf(partsOf(fieldOf(found?.node, 'receiver'))[0], 'name')?.text
  const node = fieldOf(first, 'left')?.text === `*${receiver}` ? partsOf(fieldOf(first, 'right'))[0] : undefined
  return found && node && literalOf({ source: found.source, node })
}

/** `DefaultConfig` and the like, Go's convention for the values that a file is read over. */
export function namedDefault(struct: Struct): Place | undefined {
  const { source, name } = struct
  const title = name.charAt(0).toUpperCase() + name.slice(1)
  const names = name ? [`Default${title}`, `default${title}`, `NewDefault${title}`, 'Default', 'Defaults'] : []
  return names
    .flatMap((candidate) => definitionsAt(source, [candidate], source.root))
    .flatMap((definition) => {
      const node = definition.value ?? onlyReturned(definition)
      return (node && literalOf({ source: definition.source, node })) ?? []
    })
    .find((literal) => structOf({ ...literal, node: fieldOf(literal.node, 'type') ?? literal.node }) === struct)
}

export function elementFor(literal: Place | undefined, { name }: Field): Place | undefined {
  const node = literal && elementsOf(literal.node).find(({ key }) => key?.text === name)?.value
  return literal && node && { source: literal.source, node }
}

/** A value as a user would write it. A named type may spell its numbers in its own way, so there the name is kept. */
export function shownDefault({ source, node }: Place, member: Field): Value | undefined {
  if (node.type === 'nil') return undefined
  const value = source.evaluate(node)
  const basis = underlying(typeOfField(member))
  if (libraryName(basis.source, basis.node) === 'time.Duration') return asDuration(value)
  const isNamed = basis.node.id !== core(member.typeNode).id
  return isNamed && value.kind === 'integer' ? asWritten(source.slice(node)) : value
}

/** `isOpaque` says that the value is a struct whose fields can't be seen. */
export function presetDoubt(preset: Place, isOpaque: boolean): Doubt | undefined {
  const { source, node } = preset
  if (isOpaque && node.type !== 'nil' && !/^new\(/.test(node.text))
    return doubtAt(preset, `the fields of "${oneLine(node.text).slice(0, 40)}" can't be read`, ['default'])
  const parameter = definitionOf(source, core(node))
  return parameter?.kind === 'parameter' ? doubtAt(preset, `"${node.text}" is a parameter`, ['default']) : undefined
}
