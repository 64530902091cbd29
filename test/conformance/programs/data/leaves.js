import { isDeepStrictEqual } from 'node:util'

const isObject = (value) => typeof value === 'object' && value !== null && !(value instanceof Date)
const hasKeys = (value) => isObject(value) && (Array.isArray(value) ? value.some(hasKeys) : Object.keys(value).length > 0)
const printed = (key) => (/^[^\s."[\]]+$/.test(key) ? key : JSON.stringify(key))

/** Each leaf of what a parser gave, with its dotted key. */
function leavesOf(value, key = '') {
  if (!hasKeys(value)) return key === '' ? [] : [[key, value]]
  return Array.isArray(value)
    ? value.flatMap((item, index) => leavesOf(item, `${key}[${index}]`))
    : Object.entries(value).flatMap(([name, item]) => leavesOf(item, (key && `${key}.`) + printed(name)))
}

function attempt(work) {
  try {
    return work()
  } catch {
    return undefined
  }
}

const KINDS = { bigint: ['integer'], number: ['integer', 'float'], string: ['string'], boolean: ['boolean'] }

/**
 * Compares the rows of a file with the documents that a parser made of it. A list, a date and a null have no value
 * but their text, which is exact if `reparse` makes the same of it.
 */
export function compareLeaves({ extract, tally }, file, documents, reparse) {
  const { rows, problems } = extract({ file, query: 'config_key', allow_empty: true, hidden: true })
  const expected = documents.flatMap((document) => leavesOf(document))
  const found = new Map()
  for (const row of problems.length > 0 ? [] : rows)
    if (row.value_kind !== 'none') found.set(row.key, [...(found.get(row.key) ?? []), row])

  for (const [key, value] of expected) {
    const label = `${file} ${key}`
    const row = found.get(key)?.shift()
    // Only a refusal may leave rows out.
    if (!row) tally.add(problems.length > 0 ? 'missing' : 'wrong', label, String(value), problems[0]?.message)
    else if (row.value_kind === 'expression') {
      const isSame = typeof value === 'object' && isDeepStrictEqual(attempt(() => reparse(row.value)), value)
      tally.add(isSame ? 'exact' : 'written', label, String(value), row.value)
    } else if (KINDS[typeof value]?.includes(row.value_kind)) tally.value(label, value, row)
    else tally.add('wrong', label, String(value), `the ${row.value_kind} ${row.value}`)
  }
  for (const row of [...found.values()].flat()) tally.add('wrong', `${file} ${row.key}`, undefined, row.value)
}
