import type { Member } from '../../model/index.js'
import { typePath } from './class-rules.js'
import type { VariableFinder } from './class-variables.js'

/** `Pace.Slow` or `TimeSpan.FromSeconds(2)`: it names nothing but its type, and so reads the same in any scope. */
const SELF_CONTAINED = /^(\w+)\.\w+(?:\((?:\b\d[\w.]*(?![\w.])|[-+*/,\s])*\))?$/

/**
 * The expression that gives a default. `Limits.DefaultDelay` tells a reader nothing, so where a default only names a
 * constant of its own type, this is the constant's initialiser.
 */
export function behindName(
  expression: string,
  { source, node, type = '' }: Pick<Member, 'source' | 'node' | 'type'>,
  variables: VariableFinder,
  isFixed: (constant: Member) => boolean,
): string {
  if (!/^\p{L}[\p{L}\d_.]*$/u.test(expression)) return expression
  const [found, ...more] = variables.find(typePath(expression), { source, node }) ?? []
  if (!found || more.length > 0 || !isFixed(found.member)) return expression
  const { expression: initialiser = '', type: declared = type } = found.member
  const names = [SELF_CONTAINED.exec(initialiser)?.[1], typePath(declared).at(-1)]
  return names.every((name) => name !== undefined && name === typePath(type).at(-1)) ? initialiser : expression
}
