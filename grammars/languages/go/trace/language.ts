import type { Guard } from '../../../kit/flow/guards.js'
import {
  type AbstractValue,
  isMade,
  isNothing,
  madeIn,
  scalar,
  unknown,
} from '../../../kit/flow/trace/abstract-values.js'
import {
  binary,
  type Forms,
  shapeAt,
  slotsOf,
  type TracedLanguage,
  type Variable,
} from '../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { ancestorsOf, fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../model/index.js'
import { oneLine } from '../../../model/values.js'
import { packagePath } from '../constants.js'
import { type Definition, definitionIn } from '../names/definitions.js'
import { localAt } from '../names/locals.js'
import { headerOf } from '../names/packages.js'
import { definitionsAt, libraryName } from '../names/resolve.js'
import { changesOf, USES } from '../names/uses.js'
import { core, namesOf, pathOf, receiverType } from '../nodes.js'
import { stepsOf } from '../steps.js'
import { builtIn, slot } from './built-ins.js'
import { converted, fieldOfStruct, functionsAt, literalOf, methodOf, zeroOf } from './structs.js'

const UNARY: Record<string, 'address' | 'target' | 'not'> = { '&': 'address', '*': 'target', '!': 'not' }

const FORMS: Forms = {
  type_assertion_expression: (_, [inner]) => ({ kind: 'same', inner }),
  unary_expression({ node }, [inner]) {
    const kind = UNARY[node.firstChild?.type ?? '']
    return kind && { kind, inner }
  },
  // `f[T](x)` calls `f`.
  index_expression: (at, [object, key]) =>
    definitionsOf({ ...at, node: object })[0]?.kind === 'func'
      ? { kind: 'same', inner: object }
      : { kind: 'index', object, key },
  binary_expression: binary,
  composite_literal: (at, [type], tracer) => ({ kind: 'own', thing: () => literalOf(at, type, tracer) }),
  call_expression(at, [callee, list], tracer) {
    const [node] = /^(?:new|make)$/.test(callee.text) ? partsOf(list) : []
    return node ? { kind: 'own', thing: () => zeroOf({ ...at, node }, at, tracer) } : shapeAt(at)
  },
}

function definitionsOf({ source, node }: Place): Definition[] {
  const path = pathOf(node)
  if (!path || path[0] === '_') return []
  // A name on the left of `:=` or in `var` is in scope only after its statement.
  const holder = node.parent?.type === 'expression_list' ? node.parent.parent : node.parent
  const type = holder?.type ?? ''
  const isDeclared = /^(?:short_var_declaration|range_clause|var_spec|\w*parameter_declaration)$/.test(type)
  const end = type.includes('parameter') ? fieldOf(holder?.parent?.parent, 'body')?.startIndex : holder?.endIndex
  const own = isDeclared && path.length === 1 && end !== undefined ? localAt(source, node.text, end) : undefined
  const isOnLeft = own && (own.nameAt === node.startIndex || fieldOf(holder, 'left')?.id === node.parent?.id)
  return isOnLeft ? [own] : definitionsAt(source, path, node)
}

/** `onGlobal` is called with each package variable that holds a command, since that package's `init` may add to it. */
export function tracedGo(onGlobal: (source: Source, tracer: Tracer) => void): TracedLanguage {
  const builds = new Map<string, Guard>()

  function guardsOf(source: Source): Guard[] {
    const { constraint: text } = headerOf(source)
    if (!builds.has(text)) builds.set(text, { test: { text, isBuild: true }, holds: true })
    return text ? [builds.get(text) as Guard] : []
  }

  function variableOf(definition: Definition, tracer: Tracer): Variable {
    const { source, node, name, value, type } = definition
    const isGlobal = definitionIn(source, name) === definition
    const declared = type && { source, node: type }
    const zero = () => zeroOf(declared, { source, node }, tracer, name)
    const initial = () => {
      const thing = value
        ? converted(tracer.initialiser({ source, node: value }), declared)
        : tracer.atTopOf(source, zero)
      tracer.cellOf(variable)?.set(tracer.name(thing, variable.path), [])
      if (madeIn(thing).length > 0) onGlobal(source, tracer)
      return thing
    }
    const variable: Variable = {
      id: definition,
      path: [...packagePath(source), name],
      scope: isGlobal ? undefined : [...ancestorsOf(node)].find((outer) => USES.functions.includes(outer.type)),
      showsName: isGlobal,
      zero,
      convert: (thing) => converted(thing, declared),
      initial: isGlobal ? initial : undefined,
      // The tracer sees what is done with `&x` by itself.
      changes: () => changesOf(definition).filter((change) => change.node.type !== 'unary_expression'),
    }
    return variable
  }

  const variables = new Map<Definition, Variable>()
  function variableAt(at: Place, tracer: Tracer): Variable | undefined {
    const [definition, another] = definitionsOf(at)
    if (!definition || another || (definition.kind !== 'var' && definition.kind !== 'parameter')) return undefined
    if (!variables.has(definition)) variables.set(definition, variableOf(definition, tracer))
    return variables.get(definition)
  }

  function lookUp(at: Place, tracer: Tracer): AbstractValue | undefined {
    const variable = at.node.type === 'selector_expression' && variableAt(at, tracer)
    if (variable) return tracer.valueOf(variable, at)
    const functions = definitionsOf(at).filter(({ kind }) => kind === 'func')
    if (functions.length > 0) return functionsAt(functions, at, at.node.text, tracer)
    const library = libraryName(at.source, at.node)
    return library ? { ...scalar(at, at.source.evaluate(at.node)), library } : undefined
  }

  return {
    stepsOf: ({ node }) => stepsOf(fieldOf(node, 'body')),
    forms: FORMS,
    codeOf: ({ source, node }) => oneLine(source.slice(node)),
    scalarAt: (at) => scalar({ source: at.source, node: at.node }, at.source.evaluate(at.node, at)),
    slot,
    returnsProse: true,
    // What follows `if err != nil { return }` is the program as its users see it.
    testAt: ({ node }) => (/\berr\w* != nil$/i.test(node.text) ? { isError: true } : undefined),
    guardsOf,
    variableAt,
    lookUp,
    parametersOf(callable) {
      const [whole] = partsOf(fieldOf(callable.node, 'receiver'))
      const receiver = whole ? namesOf(whole).map((target) => ({ whole, target, isSelf: true })) : []
      return [...receiver, ...slotsOf(callable)]
    },
    pathOf: ({ source, node }) =>
      node.type === 'func_literal'
        ? []
        : [...packagePath(source), receiverType(node) ?? [], fieldOf(node, 'name')?.text ?? []].flat(),
    methodOf,
    fieldOf: (self, name, tracer) => fieldOfStruct(self, name, tracer),
    argumentFor({ source, node }, given, tracer) {
      // A struct that is not known still has the methods and fields of its type.
      const type = fieldOf(node, 'type')
      const isUnknown =
        !given || (given.kind === 'scalar' && !given.isNothing && !given.cell && type?.type === 'pointer_type')
      if (!type || !isUnknown || libraryName(source, core(type))) return undefined
      const zero = zeroOf({ source, node: core(type) }, { source, node }, tracer, namesOf(node)[0]?.text)
      return zero?.kind === 'struct' && zero.type && !isMade(zero) ? zero : undefined
    },
    builtIn,
    itemsIn(thing, tracer) {
      if (isNothing(thing)) return tracer.list(thing.at, [], 'nil')
      return thing.kind === 'struct' && thing.type ? unknown(thing.at) : undefined
    },
  }
}
