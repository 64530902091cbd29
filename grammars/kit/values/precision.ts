import type { Value } from '../../model/index.js'

/**
 * For compilers that fold floats in more than 64 bits, where `0.1 + 0.2` is 0.3. One operation on whole numbers is
 * rounded once either way, so only that is sure to agree.
 */
export const roundsAlike = (left: Value, right: Value): boolean =>
  ![left, right].some(({ kind }) => kind === 'float') ||
  [left, right].every((operand) => 'value' in operand && Number.isSafeInteger(Number(operand.value)))

/** Whether a result is the same in every integer type, for an operand declared in a file that we can't see. */
export const holdsInAnyType = (operator: string, outcome: Value | undefined): boolean =>
  /^(?:[|&^+*-]|<<|>>)$/.test(operator) && outcome?.kind === 'integer' && outcome.value >> 31n === 0n
