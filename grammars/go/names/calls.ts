import type { Source } from '../../model/index.js'
import { field } from '../nodes.js'
import type { Located } from './methods.js'
import { libraryName } from './resolve.js'

export interface LibraryCall extends Located {
  /** `env.Parse` */
  name: string
}

/** The calls of a library's functions whose names match, in a file or a part of it. */
export function libraryCalls(source: Source, names: RegExp, within = source.root): LibraryCall[] {
  // With one type argument and one argument, `f[T](x)` parses as a conversion.
  return within.descendantsOfType(['call_expression', 'type_conversion_expression']).flatMap((node) => {
    const callee = field(node, 'function') ?? field(node, 'type')
    const name = libraryName(source, callee?.type === 'index_expression' ? field(callee, 'operand') : callee)
    return name && names.test(name) ? { source, node, name } : []
  })
}
