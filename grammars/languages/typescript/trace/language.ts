import { RETURN } from '../../../kit/flow/lower.js'
import {
  type AbstractValue,
  type Call,
  idOf,
  type Struct,
  scalar,
  textOf as textIn,
  unknown,
} from '../../../kit/flow/trace/abstract-values.js'
import { entriesOf, joinedBy, listCall, type Method } from '../../../kit/flow/trace/collections.js'
import { named } from '../../../kit/flow/trace/expressions.js'
import { type Forms, slotsOf, type TracedLanguage, type Variable } from '../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { changesTo } from '../../../kit/names/changes.js'
import { ancestorsOf } from '../../../kit/syntax/nodes.js'
import { fieldAt, isSame, parentOf, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { asWritten, known } from '../../../model/values.js'
import { classMembers } from '../classes.js'
import { specifierOf } from '../imports.js'
import { follow, type Target } from '../names/follow.js'
import { type Item, listAt } from '../names/lists.js'
import { openModule } from '../names/modules.js'
import { definitionsOf } from '../names/scopes.js'
import { stepsOf } from '../steps.js'
import { CLASS_FIELDS, CLASSES, codeOf, FUNCTIONS, hasToken, is, keyFrom, part } from '../syntax.js'
import { valueAt } from '../values/resolve.js'
import { FORMS, wrapperOf } from './forms.js'

/** Classes that extend each other in a cycle end here. */
const DEEPEST = 24

/** `commander.Command`, however it was imported. */
const libraryOf = (target: Target | undefined) => target?.external?.filter((name) => name !== 'default').join('.')

function baseOf(owner: Place) {
  const heritage = part(owner, 'class_heritage')
  const clause = part(heritage, 'extends_clause')
  return follow(clause ? fieldAt(clause, 'value') : partsAt(heritage)[0])
}

/** A class and those that it extends, the last of which may be a library's. */
function lineageOf(owner: Place | undefined): Target[] {
  const lineage: Target[] = []
  for (let next = owner; next && lineage.length < DEEPEST; next = baseOf(next)) lineage.push(next)
  return lineage
}

function methodOf(self: Struct, name: string, _: Tracer, above?: Place): AbstractValue | undefined {
  for (const owner of above ? lineageOf(above).slice(1) : lineageOf(self.type)) {
    const member = classMembers(owner).findLast(({ row }) => row.name === name)?.at
    const at = fieldAt(member, 'value') ?? member
    if (at && is(at, ...FUNCTIONS) && !hasToken(at, 'get'))
      return { kind: 'function', at, value: asWritten(`this.${name}`), self, owner }
  }
  return undefined
}

function variableAt(at: Place): Variable | undefined {
  const name = textOf(at)
  const [definition] = definitionsOf(name, at, 'value')
  if (!definition || definition.from || !(definition.opaque || is(definition, 'variable_declarator'))) return undefined
  const means = (use: Place) => isSame(definitionsOf(name, use, 'value')[0], definition)
  const scope = [...ancestorsOf(definition.node)].find(({ type }) => FUNCTIONS.includes(type))
  // A `var` belongs to its function, whichever block declares it, and may be declared again.
  const isHoisted = definition.node.parent?.type === 'variable_declaration'
  return {
    id: `${idOf(isHoisted ? { ...definition, node: scope ?? at.source.root } : definition)} ${name}`,
    path: [name],
    scope,
    isHoisted,
    showsName: is(definition, 'variable_declarator'),
    changes: (literal, isFrozen) =>
      changesTo({ name, source: at.source, literal, isFrozen, means, functionAt: follow }),
  }
}

/** A call, or an import. Loading a file may add to a command that it imports. */
const loading: Forms[string] = (at, [, list], tracer) => {
  const specifier = specifierOf(at)
  if (!specifier) return list.type === 'template_string' ? undefined : wrapperOf(at)
  const isCall = is(at, 'call_expression')
  const thing = () => {
    const source = openModule(at.source, keyFrom(specifier) ?? '')
    const isForEffect = isCall ? at.node.parent?.type === 'expression_statement' : !part(at, 'import_clause')
    if (source && (isForEffect || tracer.framework.adds.test(source.text))) tracer.runFile(source)
    return (isCall && named(tracer, at)) || unknown(at)
  }
  return { kind: 'own', thing }
}

/** `concerns` selects the files whose top level is worth following. */
export function tracedTypeScript(concerns: (source: Source) => boolean): TracedLanguage {
  function lookUp(at: Place, tracer: Tracer): AbstractValue | undefined {
    const isAccess = !is(at, 'identifier', 'shorthand_property_identifier', 'call_expression')
    if (isAccess && !/^[\w$]+(?:\s*\??\.\s*[\w$]+)+$|^require\([^()]*\)(?:\.\w+)+$/.test(textOf(at))) return undefined
    // What a traced variable holds is known better than what its initialiser says.
    const [root] = isAccess ? at.node.descendantsOfType(['identifier', 'this']) : []
    const variable = root && variableAt({ ...at, node: root })
    const held = variable && tracer.read(tracer.cellOf(variable), at)
    if (root?.type === 'this' || (held && (held.kind !== 'scalar' || held.from))) return undefined
    const target = follow(at)
    const value = asWritten(codeOf(at))
    if (!target || target.external) return target && { ...scalar(at, value), library: libraryOf(target) }
    const isTraced = is(target, ...FUNCTIONS, ...CLASSES, 'call_expression', 'new_expression', 'object', 'array')
    if (isTraced && concerns(target.source)) tracer.runFile(target.source)
    const found = tracer.results.get(idOf(target))
    if (is(target, ...CLASSES)) return { kind: 'class', at: target, value }
    if (is(target, ...FUNCTIONS)) {
      // In a static method, `this` is the class.
      const body = parentOf(target)
      const owner = body && is(body, 'class_body') ? parentOf(body) : undefined
      const isNested = [...ancestorsOf(target.node)].some(({ type }) => FUNCTIONS.includes(type))
      const self = owner && tracer.struct(at, 'this', owner)
      return { kind: 'function', at: target, value, owner, self, frame: isNested ? tracer.frame : undefined }
    }
    if (found && 'role' in found) return found
    const isLiteral = is(target, 'object', 'array') && !target.changedAt
    return found || isLiteral
      ? { ...(found ?? tracer.initialiser(target)), value, ...(target.fixed && { isFrozen: true }) }
      : undefined
  }

  return {
    stepsOf(at) {
      const body = is(at, 'program') ? at : fieldAt(at, 'body')
      return stepsOf(body?.node, is(body, 'program', 'statement_block') ? undefined : RETURN)
    },
    forms: { ...FORMS, import_statement: loading, call_expression: loading },
    codeOf,
    scalarAt(at) {
      const place = { source: at.source, node: at.node }
      const value = is(at, ...FUNCTIONS, ...CLASSES) ? undefined : known(at.source.evaluate(at.node, at))
      return scalar(place, value ?? valueAt(place))
    },
    slot: (code) => `\`\` \${${code}} \`\``,
    truthOf: ({ kind }) => (kind === 'scalar' ? undefined : true),
    testAt: ({ node }) => /^\(?(?:require\.main === module|import\.meta\.main)\)?$/.test(node.text) || undefined,
    variableAt,
    lookUp,
    parametersOf: (callable) =>
      slotsOf(callable).map((slot) => ({
        ...slot,
        isField: /^(?:public|private|protected|readonly)\s/.test(slot.whole.text),
      })),
    pathOf: (at) => [textOf(fieldAt(at, 'name'))].filter(Boolean),
    methodOf,
    classAt(owner) {
      const lineage = lineageOf(owner)
      const fields = lineage
        .toReversed()
        .flatMap(classMembers)
        .flatMap(({ at, row }): [string, Place][] => {
          const value = is(at, ...CLASS_FIELDS) && !hasToken(at, 'static') ? fieldAt(at, 'value') : undefined
          return value ? [[row.name, value]] : []
        })
      return { maker: 'constructor', base: libraryOf(lineage.at(-1)), fields }
    },
    builtIn,
    itemsIn(thing, tracer) {
      // Such as the values of an enum, which are known without running anything.
      const list = thing.kind === 'scalar' ? listAt(thing.at) : undefined
      const thingOf = (item: Item): AbstractValue => {
        if (item.pair) return tracer.list(item, item.pair.map(thingOf), '')
        return item.given ? scalar(item, item.given) : tracer.initialiser(item)
      }
      return list?.gaps.length === 0 ? tracer.list(thing.at, list.items.map(thingOf)) : undefined
    },
  }
}

const METHODS: Record<string, Method> = { push: 'append', forEach: 'each', includes: 'contains' }

function builtIn(call: Call, receiver: AbstractValue | undefined, tracer: Tracer): AbstractValue | undefined {
  const { name, args, at, callee } = call
  const [first] = args
  const [, aspect] = /^Object\.(keys|values|entries)$/.exec(textOf(callee)) ?? []
  if (aspect) return entriesOf(first, aspect, at, tracer)
  if (!receiver) return undefined
  if (name === 'join') return joinedBy(first ? textIn(first) : ',', tracer.iterated(receiver), at)
  if (!/^(?:push|forEach|includes|map|filter|concat)$/.test(name)) return undefined
  return listCall(METHODS[name] ?? (name as Method), tracer.iterated(receiver), call, tracer)
}
