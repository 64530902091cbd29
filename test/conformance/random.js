/** Seeded choices for generated corpora. `SEED` in the environment tries another sequence. */
export function createRandom(seed = Number(process.env.SEED ?? 1)) {
  let state = BigInt(seed)
  const below = (limit) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)
    return Number(state >> 33n) % limit
  }
  const pick = (choices) => choices[below(choices.length)]

  /**
   * A random expression. Operators are often left without parentheses, so that precedence is tested too.
   * `forms` has `leaf()`, `binary` and `unary` (lists of operators), and optionally `wrap(inner)` for casts and calls.
   * A shift's count comes from `count()`.
   */
  function expression(forms, depth = 3) {
    if (depth === 0 || below(6) === 0) return forms.leaf()
    const operand = () => {
      const inner = expression(forms, depth - 1)
      return below(2) === 0 ? `(${inner})` : inner
    }
    const form = below(10)
    if (form === 0) return `${pick(forms.unary)}(${expression(forms, depth - 1)})`
    if (form === 1 && forms.wrap) return forms.wrap(expression(forms, depth - 1))
    const operator = pick(forms.binary)
    const isShift = /^(?:<<|>>|\*\*)/.test(operator)
    return `${operand()} ${operator} ${isShift ? (forms.count?.() ?? below(8)) : operand()}`
  }

  return { below, pick, expression }
}
