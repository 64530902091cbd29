import { armsBy } from '../../kit/flow/arms/arms.js'
import { type Entry, type Mapping, sizeFrom, type Table } from '../../kit/flow/arms/rules.js'
import { nodeOf } from '../../kit/flow/steps.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Place, Source } from '../../model/index.js'
import type { Definition } from './names/definitions.js'
import { localAt } from './names/locals.js'
import { methodsOf } from './names/methods.js'
import { definitionOf, definitionsAt } from './names/resolve.js'
import { changesOf } from './names/uses.js'
import { core, elementsOf, namesOf } from './nodes.js'
import { stepsOf } from './steps.js'

/** A map literal, or an array's, where an element with no key follows the one before. */
function tableOf({ source, node }: Place, changed: Entry[] = []): Table | undefined {
  if (node.type !== 'composite_literal') return undefined
  let [base, offset] = ['0', -1]
  const elements = elementsOf(node)
  const entries = elements.map(({ key, value }) => {
    ;[base, offset] = key ? [source.slice(key), 0] : [base, offset + 1]
    return { key: key ?? { text: `(${base}) + ${offset}`, node: value }, value }
  })
  const isSized = /^(?:slice|implicit_length_array)_type$/.test(fieldOf(node, 'type')?.type ?? '') && !changed[0]
  const size = isSized ? sizeFrom(entries.map(({ key }) => source.evaluate(key.text, node))) : undefined
  return { source, node, entries: [...entries, ...changed], size }
}

function tableIn(variable: Definition | undefined): Table | undefined {
  if (variable?.kind !== 'var' || !variable.value) return undefined
  const changed = changesOf(variable).map(({ source, key }) => ({ source, key }))
  return tableOf({ source: variable.source, node: core(variable.value) }, changed)
}

function routineOf({ source, node }: Place, { name }: Declaration): Mapping {
  const inputs = partsOf(fieldOf(node, 'receiver') ?? fieldOf(node, 'parameters'))
  const typed = inputs.filter((input) => fieldOf(input, 'type')?.text.split(/\W/).at(-1) === name)
  const subjects = (typed.length > 0 ? typed : inputs).flatMap(namesOf).map(({ text }) => text)
  return { source, node, subjects, steps: stepsOf(fieldOf(node, 'body')) }
}

function mappings(source: Source, name: string, declaration: Declaration): Mapping[] {
  const isHome = source === declaration.source
  const methods = declaration.name && isHome ? methodsOf(source, declaration.name, name) : []
  if (methods.length > 0) return methods.map((method) => routineOf(method, declaration))
  const definitions = definitionsAt(source, name.split('.'), source.root)
  // Each file of a package sees the same names, so a listed file answers only for its own.
  return (isHome ? definitions : definitions.filter((one) => one.source === source)).flatMap(
    (one) => (one.kind === 'func' ? routineOf(one, declaration) : tableIn(one)) ?? [],
  )
}

export const arms = armsBy({
  mappings,
  tableAt: (source, code) =>
    'node' in code ? undefined : (tableOf({ source, node: code }) ?? tableIn(definitionOf(source, nodeOf(code)))),
  membersNamed: (source, label) => (localAt(source, label.text, nodeOf(label).startIndex) ? undefined : label.text),
  // Go compares values, so an arm for `Warn` is also that of `Warning = Warn`.
  isValue: () => true,
  hasBuilds: true,
  needsResult: true,
})
