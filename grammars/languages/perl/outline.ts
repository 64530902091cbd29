import type { Node } from 'web-tree-sitter'
import { gapAt } from '../../kit/rows/tables.js'
import { fieldOf, partsOf, spanOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, parametersIn, valueAt, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Facts, Source } from '../../model/index.js'
import { constantSub } from './constants.js'
import { podFor } from './pod.js'
import { argumentsIn, callsOf, itemsOf, packageAt, pairsOf, wordOf, wordsOf } from './syntax.js'

/** The parameters that the first statements unpack from `@_`. */
function unpacked(source: Source, body: Node | undefined): string {
  const names: string[] = []
  for (const statement of partsOf(body)) {
    const [, shifted, all] =
      /^my ?(?:(\$\w+) *= *shift(?: @_)?$|\(?([^()=]+?)\)? *= *@_$)/.exec(written(source, statement)) ?? []
    if (shifted || all) names.push((shifted ?? all ?? '').trim())
    if (!shifted) break
  }
  return names.join(', ')
}

export function readFunctions(source: Source): Declaration[] {
  const nodes = source.root.descendantsOfType(['subroutine_declaration_statement', 'method_declaration_statement'])
  const rows = nodes.flatMap((node): Held[] => {
    const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')]
    if (!name || !body || source.isLocal(node) || constantSub(node)) return []
    const parts = partsOf(node)
    const list = parts.find(({ type }) => type === 'signature')
    const span = spanOf(node, parts.at(-2) ?? name)
    const path = name.text.split('::')
    const attributes = partsOf(fieldOf(node, 'attributes')).map((attribute) => {
      const value = fieldOf(attribute, 'value')
      return { name: fieldOf(attribute, 'name')?.text ?? '', args: value ? [{ text: value.text }] : [] }
    })
    const facts: Facts = {
      doc: podFor(source, node, name.text),
      parameters: list ? parametersIn(source, list) : unpacked(source, body),
      signature: written(source, node, span),
      modifiers: node.type.startsWith('method') ? 'method' : undefined,
    }
    const holder = path.length > 1 ? path.slice(0, -1) : packageAt(source, node)
    return [[holder, { name: path.at(-1) ?? '', source, node, span, attributes, ...facts }]]
  })
  return gather(source, rows)
}

/** `has` of Moose and Moo, which takes options, and of Mojo::Base, which takes a default. */
function attributesOf(source: Source, call: Node): Held[] {
  const [names, ...rest] = argumentsIn(call)
  if (!names) return []
  const options = new Map(pairsOf(source, rest).map(({ name, value }) => [name, value]))
  const fallback =
    options.get('default') ?? (rest.length === 1 && !/^[@%]/.test(rest[0]?.text ?? '') ? rest[0] : undefined)
  const type = options.get('isa')
  const facts: Facts = {
    type: type && (wordOf(source, type) ?? written(source, type)),
    default: fallback && valueAt(source, fallback),
    required:
      options.get('required')?.text === '1' &&
      !fallback &&
      !options.has('builder') &&
      !options.has('lazy_build') &&
      wordOf(source, options.get('is')) !== 'lazy',
    modifiers: wordOf(source, options.get('is')),
    doc: wordOf(source, options.get('documentation')) ?? podFor(source, call, wordOf(source, names) ?? ''),
  }
  const listed = names.type === 'anonymous_array_expression' ? partsOf(names).flatMap(itemsOf) : [names]
  return listed
    .flatMap((item) => wordsOf(source, item))
    .map(({ name }) => [
      packageAt(source, call),
      name === undefined
        ? gapAt(source, call, "adds fields that can't be read")
        : { name: name.replace(/^\+/, ''), source, node: call, ...facts },
    ])
}

function classField(source: Source, declaration: Node): Held[] {
  if (declaration.firstChild?.text !== 'field') return []
  const assignment = declaration.parent?.type === 'assignment_expression' ? declaration.parent : undefined
  const fallback = partsOf(assignment).at(-1)
  const modifiers = fieldOf(declaration, 'attributes')?.text.replace(/^:?/, ':')
  const facts = {
    modifiers,
    default: fallback && valueAt(source, fallback),
    required: !fallback && modifiers?.includes('param'),
  }
  const name = fieldOf(declaration, 'variable')?.text ?? ''
  return [[packageAt(source, declaration), { name, source, node: assignment ?? declaration, ...facts }]]
}

export const readFields = (source: Source): Declaration[] =>
  gather(source, [
    ...callsOf(source, /^has$/).flatMap((call) => (source.isLocal(call) ? [] : attributesOf(source, call))),
    ...source.root.descendantsOfType('variable_declaration').flatMap((node) => classField(source, node)),
  ])

export function readImports(source: Source): Declaration[] {
  const rows = source.root.descendantsOfType(['use_statement', 'require_expression']).flatMap((node): Held[] => {
    const [target, ...rest] = partsOf(node)
    const modifiers = node.firstChild?.text
    if (!target || modifiers === 'no') return []
    const row = (name: string): Held => [[], { name, source, node, modifiers }]
    const loads = /^(?:parent|base)$/.test(target.text) && !node.text.includes('-norequire')
    const parents = loads ? rest.flatMap(itemsOf).flatMap((item) => wordsOf(source, item)) : []
    return [
      row(wordOf(source, target) ?? written(source, target)),
      ...parents.map(({ name, node }) => row(name ?? node.text)),
    ]
  })
  return gather(source, rows)
}
