// The list or map that the option `symbol` names.
import type { Source } from '../../grammars/model/index.js'
import { contentsOf, partNamed } from './contents.js'
import type { Operand, Trace } from './operand.js'
import type { Term } from './terms.js'
import { isLocal, isParameter, onlyOrigin, originOf, type Variable, variableOf } from './variables.js'
import { lastName, mentionsOf, resultsOf } from './words.js'

/** The names of the namespace, classes and functions that enclose a term; with `variables`, of the variables too. */
export function scopeNames(term: Term, variables = false): string[] {
  const names = [...term.ancestors()].reverse().flatMap((outer) => {
    const shape = outer.as('class', 'function')
    const slot = variables || shape ? outer.role?.slot : undefined
    const own = [
      outer.as('function')?.owner,
      lastName(shape?.name) ?? lastName(outer.role?.as === 'value' ? slot?.target : undefined),
    ]
    return own.filter((name) => name !== undefined)
  })
  const direct = variables && term.role?.as === 'value' ? lastName(term.role.slot?.target) : undefined
  const outer = term.source.scopeOf(term.node).filter((name) => !names.includes(name))
  return [...outer, ...names, ...(direct ? [direct] : [])].map((name) => name.replace(/^\$/, ''))
}

/** A variable, field or function that may hold a literal. */
export interface Holder extends Variable {
  path: string[]
  isLocal: boolean
}

/** The declarations of a name in a file; else the assignments to it, as with `exports.codes = {…}`. */
export function holdersNamed(source: Source, name: string): Holder[] {
  const origins = [name, `$${name}`, `@${name}`]
    .flatMap((word) => mentionsOf(source, word))
    .flatMap((mention) => originOf(mention) ?? [])
    .filter((origin) =>
      origin.slot ? !isParameter(origin) && origin.slot.how !== 'updates' : origin.holder.as('function'),
    )
  const later = new Set(
    origins.flatMap((origin, at) =>
      variableOf(origin)
        .others.filter((other) => origins.findIndex(({ name }) => name === other.name) > at)
        .map((other) => other.name),
    ),
  )
  const firsts = origins.filter((origin) => !later.has(origin.name))
  const declared = firsts.filter((origin) => origin.name.as('name'))
  return (declared.length > 0 ? declared : firsts)
    .map(variableOf)
    .map((variable) => ({ ...variable, isLocal: isLocal(variable), path: [...scopeNames(variable.holder), name] }))
}

/** What a variable holds, or what a function with one result returns. */
export function operandIn(variable: Variable): Operand | undefined {
  const { holder, slot, name } = variable
  if (slot) return onlyOrigin(variable) && { term: name, variable }
  const [term, other] = resultsOf(holder)
  return term && !other ? { term } : undefined
}

export function branchOf(operand: Operand | undefined, keys: string[], trace: Trace): Operand | undefined {
  const contents = keys.length > 0 && operand ? contentsOf(operand, trace, true) : undefined
  if (!contents) return keys.length > 0 ? undefined : operand
  // A key may have dots of its own: `app.kubernetes.io`.
  for (let length = 1; length <= keys.length; length++) {
    const part = partNamed(contents, keys.slice(0, length).join('.'))
    const found = part && branchOf(part.value, keys.slice(length), trace)
    if (found) return found
  }
  return undefined
}
