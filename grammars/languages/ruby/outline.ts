import type { Node } from 'web-tree-sitter'
import { gapAt } from '../../kit/rows/tables.js'
import { ancestorsOf, fieldOf, partsOf, spanOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, parametersIn, valueAt, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { argumentsIn, callsOf, classMadeBy, methodOf, optionOf, wordOf } from './syntax.js'

const VISIBILITY = /^(?:public|protected|private)$/

/**
 * The access set by `private` and the like, keyed by the id of each following statement and by each name passed to it.
 */
function accessIn(source: Source): Map<number | string, string> {
  const access = new Map<number | string, string>()
  for (const body of source.root.descendantsOfType('body_statement')) {
    let current: string | undefined
    for (const statement of body.namedChildren) {
      const word = statement.type === 'identifier' ? statement.text : ''
      if (VISIBILITY.test(word) || word === 'module_function') current = word
      else if (current) access.set(statement.id, current)
    }
  }
  for (const call of callsOf(source, /^(?:public|protected|private|module_function|private_class_method)$/)) {
    const [word = '', isStatic] = methodOf(call).split('_class_')
    for (const argument of argumentsIn(call)) {
      const name = argument.type === 'simple_symbol' ? argument.text.slice(1) : undefined
      access.set(name ? `${call.parent?.id} ${Boolean(isStatic)} ${name}` : argument.id, word)
    }
  }
  return access
}

function accessOf(source: Source, node: Node, name: string): string {
  const access = source.memo(accessIn)
  const isStatic = node.type === 'singleton_method'
  // A bare `private` does not reach `def self.name`.
  const own = isStatic && node.parent?.type !== 'argument_list' ? undefined : access.get(node.id)
  const fallback =
    !isStatic && /^(?:initialize(?:_copy|_dup|_clone)?|respond_to_missing\?)$/.test(name) ? 'private' : 'public'
  return access.get(`${node.parent?.id} ${isStatic} ${name}`) ?? own ?? fallback
}

const isOfClass = (node: Node) =>
  [...ancestorsOf(node)].find(({ type }) => /class$|^module$/.test(type))?.type === 'singleton_class'

function method(source: Source, node: Node): Member {
  const name = fieldOf(node, 'name') ?? node
  const parameters = fieldOf(node, 'parameters')
  const statement = (node.parent?.type === 'argument_list' && node.parent.parent) || node
  // Sorbet's signature appears between a method and its comment.
  const before = statement.previousNamedSibling ?? undefined
  const sig = methodOf(before) === 'sig' ? before : undefined
  const returns = sig?.descendantsOfType('call').find((call) => methodOf(call) === 'returns')
  const access = accessOf(source, node, name.text)
  const isStatic = node.type === 'singleton_method' || access === 'module_function' || isOfClass(node)
  return {
    name: name.text,
    source,
    node,
    span: spanOf(sig ?? statement, parameters ?? name),
    nameAt: name.startIndex,
    parameters: parametersIn(source, parameters),
    signature: written(source, node, spanOf(node, parameters ?? name)),
    type: returns && parametersIn(source, fieldOf(returns, 'arguments')),
    visibility: access === 'module_function' ? 'public' : access,
    modifiers: isStatic ? 'self' : undefined,
  }
}

export const readFunctions = (source: Source): Declaration[] =>
  gather(
    source,
    source.root
      .descendantsOfType(['method', 'singleton_method'])
      .filter((node) => !source.isLocal(node))
      .map((node) => [source.scopeOf(node), method(source, node)]),
  )

/** A row for each name among a call's arguments. A comment above the call describes them all. */
function named(source: Source, call: Node, names: Node[], path: string[], facts: Partial<Member>): Held[] {
  return names.map((argument): Held => {
    const name = wordOf(source, argument)
    if (name === undefined) return [path, gapAt(source, call, "adds fields that can't be read")]
    const node = argument.startPosition.row === call.startPosition.row ? call : argument
    return [path, { name, source, node, nameAt: argument.startIndex, ...facts }]
  })
}

const positional = (call: Node) => argumentsIn(call).filter(({ type }) => !/^(?:pair|block_argument)$/.test(type))

function macroFields(source: Source, call: Node): Held[] {
  const [macro, names, path] = [methodOf(call), positional(call), source.scopeOf(call)]
  if (macro.startsWith('attr_')) {
    const modifiers = isOfClass(call) ? `self ${macro}` : macro
    return named(source, call, names, path, { modifiers, visibility: accessOf(source, call, '') })
  }
  const [type, fallback] = [names[1], optionOf(source, call, 'default')]
  const facts = {
    type: type && written(source, type).replace(/^:(?!:)/, ''),
    default: fallback && valueAt(source, fallback),
  }
  return named(source, call, names.slice(0, 1), path, { ...facts, modifiers: macro })
}

export function readFields(source: Source): Declaration[] {
  const structs = source.root.descendantsOfType(['assignment', 'superclass']).flatMap((node) => {
    const call = node.type === 'superclass' ? partsOf(node)[0] : classMadeBy(node)
    if (!call || !/^(?:::)?(?:Struct|Data)$/.test(fieldOf(call, 'receiver')?.text ?? '')) return []
    const names = positional(call).filter(({ type }) => type !== 'string')
    return named(source, call, names, source.scopeOf(call), {})
  })
  const macros = callsOf(source, /^(?:attr_(?:reader|writer|accessor)|attribute|const|prop)$/)
    .filter((call) => !source.isLocal(call) && source.scopeOf(call).length > 0)
    .flatMap((call) => macroFields(source, call))
  return gather(source, [...structs, ...macros])
}

export const readImports = (source: Source): Declaration[] =>
  gather(
    source,
    callsOf(source, /^(?:require|require_relative|load|autoload)$/).flatMap((node): Held[] => {
      const modifiers = methodOf(node)
      const [first, second] = argumentsIn(node)
      const target = modifiers === 'autoload' ? (second ?? first) : first
      if (!target || (modifiers === 'load' && target.type !== 'string')) return []
      return [[[], { name: wordOf(source, target) ?? written(source, target), source, node, modifiers }]]
    }),
  )
