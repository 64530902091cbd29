import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { known, plainText, string } from '../../../../model/values.js'
import { follow, type Target } from '../../names/follow.js'
import { definitionsOf } from '../../names/scopes.js'
import { codeOf, is, unwrap } from '../../syntax.js'
import { decodeTemplate } from '../../values/dialect.js'
import { stringIn, valueIn } from './arguments.js'
import { construct, readCall } from './calls.js'
import { propertyOf, readBranches, readModule } from './statements.js'
import { isFlag, type Thing } from './things.js'
import { concernsCommands, idOf, type Trace } from './trace.js'

/** The name of an export of commander, however it was imported; empty for the package itself. */
export function commanderName(target: Target | undefined): string | undefined {
  const [module = '', ...path] = target?.external ?? []
  const isCommander = /^(?:npm:)?(?:commander|@commander-js\/extra-typings)(?:[/@].*)?$/.test(module)
  return isCommander ? path.filter((name) => name !== 'default').join('.') : undefined
}

const isMade = (thing: Thing) => thing.kind === 'command' || thing.kind === 'instance' || isFlag(thing)

/** What a name or a property stands for when the trace has not seen it set: something of another file. */
function importedThing(trace: Trace, at: Place): Thing | undefined {
  const target = follow(at)
  const name = commanderName(target)
  if (name === '' || name === 'program') return trace.program(at)
  if (!target || !is(target, 'call_expression', 'new_expression')) return undefined
  if (concernsCommands(target.source.text)) readModule(trace, target.source)
  return trace.results.get(idOf(target))
}

function variableAt(name: Place): string | undefined {
  const [definition] = definitionsOf(textOf(name), name, 'value')
  return definition && idOf(definition)
}

function assign(trace: Trace, at: Place): Thing | undefined {
  const [left, thing] = [fieldAt(at, 'left') as Place, thingAt(trace, fieldAt(at, 'right'))]
  const kept = thing && isMade(thing) ? thing : undefined
  const holder = thingAt(trace, fieldAt(left, 'object'))
  const variable = is(left, 'identifier') ? variableAt(left) : undefined
  if (variable) trace.variables.set(variable, kept)
  if (kept?.kind === 'command') kept.aliases.push(textOf(fieldAt(left, 'property') ?? left))
  if (kept && holder && 'fields' in holder) holder.fields.set(textOf(fieldAt(left, 'property')), kept)
  return kept
}

/** A template or a `+` over parameters, which the evaluator knows nothing of. */
function joined(at: Place, pieces: (string | undefined)[]): Thing | undefined {
  return pieces.includes(undefined) ? undefined : { kind: 'value', at, value: string(pieces.join('')) }
}

function textIn(thing: Thing | undefined): string | undefined {
  const value = known(valueIn(thing))
  return value?.kind === 'string' || value?.kind === 'integer' ? plainText(value) : undefined
}

function operation(trace: Trace, at: Place): Thing | undefined {
  const [left, right, operator] = [fieldAt(at, 'left'), fieldAt(at, 'right'), textOf(fieldAt(at, 'operator'))]
  const first = thingAt(trace, left)
  if (operator === '+') {
    const second = thingAt(trace, right)
    return (stringIn(first) ?? stringIn(second)) === undefined ? undefined : joined(at, [textIn(first), textIn(second)])
  }
  if (operator === '&&') trace.under({ condition: { test: codeOf(left), holds: true } }, () => thingAt(trace, right))
  else if (operator === '||' || operator === '??') {
    if (first?.kind === 'absent') return thingAt(trace, right)
    trace.under({}, () => thingAt(trace, right))
  }
  return undefined
}

function evaluate(trace: Trace, at: Place): Thing | undefined {
  switch (at.node.type) {
    case 'this':
      return trace.self
    case 'identifier':
    case 'shorthand_property_identifier':
      return trace.variables.get(variableAt(at) ?? '') ?? importedThing(trace, at)
    case 'member_expression': {
      const holder = commanderName(follow(at)) === undefined ? thingAt(trace, fieldAt(at, 'object')) : undefined
      return propertyOf(holder, textOf(fieldAt(at, 'property'))) ?? importedThing(trace, at)
    }
    case 'await_expression':
    case 'sequence_expression':
      return partsAt(at)
        .map((inner) => thingAt(trace, inner))
        .at(-1)
    case 'assignment_expression':
      return assign(trace, at)
    case 'new_expression':
      return construct(trace, at)
    case 'call_expression':
      return readCall(trace, at)
    case 'binary_expression':
      return operation(trace, at)
    case 'ternary_expression': {
      const [only, other] = readBranches(trace, at, (branch) => thingAt(trace, branch))
      return other === undefined || other === only ? only : undefined
    }
    case 'template_string':
      return joined(
        at,
        partsAt(at).map((piece) =>
          is(piece, 'template_substitution')
            ? textIn(thingAt(trace, partsAt(piece)[0]))
            : decodeTemplate(textOf(piece)),
        ),
      )
    case 'array': {
      const items = partsAt(at).flatMap((item) => thingAt(trace, item) ?? [])
      return items.some(isMade) && !partsAt(at).some((item) => is(item, 'spread_element'))
        ? { kind: 'list', items }
        : undefined
    }
    case 'object':
    case 'pair':
    case 'unary_expression':
      for (const inner of partsAt(at)) thingAt(trace, inner)
      return undefined
    default:
      return undefined
  }
}

/** What an expression stands for. The calls in it are traced on the way. */
export function thingAt(trace: Trace, written: Place | undefined): Thing | undefined {
  if (!written) return undefined
  const at = unwrap(written)
  trace.steps++
  const thing = evaluate(trace, at)
  if (thing && isMade(thing)) trace.results.set(idOf(at), thing)
  return thing ?? { kind: 'code', at: written }
}
