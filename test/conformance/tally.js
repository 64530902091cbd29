/** Marks a row, and any copy that a corpus makes of it. */
const ORIGINAL = Symbol('original')

/** Sorts what a toolchain reports by what sourcetable made of it. */
export class Tally {
  items = { exact: [], written: [], undecided: [], missing: [], wrong: [] }
  #problems = new Set()
  #given = new Map()
  #compared = new Set()

  /** An `extract` that notes every row and problem that it gives. */
  watch(extract) {
    return (request, ...rest) => {
      const result = extract(request, ...rest)
      // A file with nothing of the kind asked for is no finding.
      for (const { code, message } of result.problems) if (code !== 'no-rows') this.#problems.add(`${code}: ${message}`)
      for (const row of result.rows) {
        row[ORIGINAL] = `${request.file} ${JSON.stringify(row)}`
        this.#given.set(row[ORIGINAL], row)
      }
      return result
    }
  }

  /** Each kind of item, the rows that no value of the toolchain's was compared with, and the problems. */
  get lists() {
    // A corpus that compares whole tables counts an extra row as wrong.
    const extra = this.#compared.size > 0 ? [...this.#given.keys()].filter((row) => !this.#compared.has(row)) : []
    return { ...this.items, extra, problems: [...this.#problems] }
  }

  get counts() {
    return Object.fromEntries(Object.entries(this.lists).map(([kind, { length }]) => [kind, length]))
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
    this.#compared.add(row[ORIGINAL])
    const { value, value_kind: kind } = row
    if (kind === 'expression' || kind === 'none') return this.add('written', label, String(expected), value)
    const same = (text) => (typeof expected === 'number' ? Number(text) === expected : text === String(expected))
    const options = kind === 'conditional' ? value.split(' or ') : [value]
    return this.add(options.some(same) ? 'exact' : 'wrong', label, String(expected), value)
  }

  /**
   * For a name that has a row under each of several conditions. `isBuilt` says which of them the toolchain's build has,
   * by its place: the expected value must not choose. Where that is unknown and the rows differ, the item is undecided,
   * or wrong if none of them could be right.
   */
  among(label, expected, rows, isBuilt = () => false) {
    const built = rows.length > 1 ? rows.findLast(isBuilt) : undefined
    if (built || new Set(rows.map(({ value }) => value)).size < 2) return this.value(label, expected, built ?? rows[0])
    const trial = new Tally()
    for (const row of rows) {
      trial.value(label, expected, row)
      this.#compared.add(row[ORIGINAL])
    }
    const values = rows.map(({ value }) => value)
    return this.add(trial.items.wrong.length === rows.length ? 'wrong' : 'undecided', label, String(expected), values)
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
