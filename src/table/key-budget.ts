import type { Declaration } from '../../grammars/model/index.js'

/** Each settings type has a limit of its own, but a file of a few hundred types could still fill the memory. */
const MOST_NESTED_KEYS = 50_000

/**
 * Gives a function that passes declarations through until the nested keys of one request are spent. After that it
 * gives only a declaration's outermost keys, and a gap.
 */
export function keyBudget(): (declaration: Declaration) => Declaration {
  let left = MOST_NESTED_KEYS
  return (declaration) => {
    const { size = 0, source, node } = declaration
    const outermost = size > left ? declaration.upTo?.(1) : undefined
    if (!outermost) {
      left -= size
      return declaration
    }
    const reason = `the types expand to over ${MOST_NESTED_KEYS} keys in all, which "depth" or "symbol" can limit`
    return Object.create(outermost, { gaps: { value: [{ reason, source, node }] } })
  }
}
