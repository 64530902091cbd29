import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../model/index.js'
import { argumentsOf, namesOf } from '../nodes.js'
import { definitionOf, libraryName } from './resolve.js'

export interface LibraryCall extends Place {
  /** `env.Parse` */
  name: string
}

/** The calls of a library's functions whose names match, in a file or a part of it. */
export function libraryCalls(source: Source, names: RegExp, within = source.root): LibraryCall[] {
  // With one type argument and one argument, `f[T](x)` parses as a conversion.
  return within.descendantsOfType(['call_expression', 'type_conversion_expression']).flatMap((node) => {
    const callee = fieldOf(node, 'function') ?? fieldOf(node, 'type')
    const name = libraryName(source, callee?.type === 'index_expression' ? fieldOf(callee, 'operand') : callee)
    return name && names.test(name) ? { source, node, name } : []
  })
}

/** An expression and, where it is a function's parameter, what the callers in these files pass for it. */
export function passedFor(value: Place, files: Source[]): Place[] {
  const parameter = definitionOf(value.source, value.node)
  const list = parameter?.kind === 'parameter' ? (parameter.node.parent ?? undefined) : undefined
  const func = list?.parent
  if (func?.type !== 'function_declaration') return [value]
  const position = partsOf(list)
    .flatMap(namesOf)
    .findIndex(({ text }) => text === parameter?.name)
  const passed = files.flatMap((source) =>
    source.root.descendantsOfType('call_expression').flatMap((call) => {
      const node = fieldOf(call, 'function')?.text === fieldOf(func, 'name')?.text && argumentsOf(call)[position]
      return node ? { source, node } : []
    }),
  )
  return [value, ...passed]
}
