const collator = new Intl.Collator('en', { numeric: true })

/** Integers are read exactly: two 64-bit flags may be the same float. `BigInt` takes no sign before `0x`. */
function numberIn(text) {
  const [, sign, digits] = /^([-+\u2212]?)(.*)$/s.exec(text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, ''))
  const isInteger = /^(?:\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits)
  if (!isInteger && !/^\d*\.?\d+(?:e[-+]?\d+)?$/i.test(digits)) return undefined
  const size = isInteger ? BigInt(digits) : Number(digits)
  return sign && sign !== '+' ? -size : size
}

/** Numbers come first, then words; empty cells are last in either direction. */
function compare(a, b, direction) {
  if (!a.text || !b.text) return Number(!a.text) - Number(!b.text)
  if (a.number === undefined && b.number === undefined) return direction * collator.compare(a.text, b.text)
  if (a.number === undefined || b.number === undefined) return a.number === undefined ? direction : -direction
  return direction * (Number(a.number > b.number) - Number(a.number < b.number))
}

/** `direction` is 1 for up, -1 for down, and 0 for the order as given. */
export function sorted(items, textOf, direction) {
  if (!direction) return items
  const keys = items.map((item) => {
    const text = textOf(item).trim()
    return { item, text, number: numberIn(text) }
  })
  return keys.sort((a, b) => compare(a, b, direction)).map(({ item }) => item)
}
