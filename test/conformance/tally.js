/** Sorts what a toolchain reports by what sourcetable made of it. */
export class Tally {
  items = { exact: [], written: [], missing: [], wrong: [] }

  get total() {
    return Object.values(this.items).reduce((sum, { length }) => sum + length, 0)
  }

  add(kind, label, expected, got) {
    this.items[kind].push(
      kind === 'exact' ? label : `${label}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(got)}`,
    )
  }

  /**
   * `expected` is the toolchain's value: a bigint, a number (for a float), a boolean or a string. A conditional value
   * is exact if the toolchain's is among its possibilities.
   */
  value(label, expected, row) {
    if (!row) return this.add('missing', label, String(expected))
    const { value, value_kind: kind } = row
    if (kind === 'expression' || kind === 'none') return this.add('written', label, String(expected), value)
    const same = (text) => (typeof expected === 'number' ? Number(text) === expected : text === String(expected))
    const options = kind === 'conditional' ? value.split(' or ') : [value]
    return this.add(options.some(same) ? 'exact' : 'wrong', label, String(expected), value)
  }

  /** A cell that must be this text; nothing and the empty string are the same. */
  text(label, expected, got) {
    this.add((expected ?? '') === (got ?? '') ? 'exact' : 'wrong', label, expected, got)
  }

  /** Compares rows with what a framework reports, both in maps by label. A row that it does not report is wrong. */
  rows(expected, rows) {
    for (const [label, cells] of expected) {
      const row = rows.get(label)
      if (!row) this.add('missing', label)
      else for (const [field, text] of Object.entries(cells)) this.text(`${label}: ${field}`, text, row[field])
    }
    for (const label of rows.keys()) if (!expected.has(label)) this.add('wrong', label, 'no row', 'a row')
  }
}
