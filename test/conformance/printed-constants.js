// What the Java, Kotlin and C# corpora share: compiling generated lines, and reading the oracle programs' output.
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'

/**
 * Compiles a file of one declaration a line, leaving out the lines that the compiler rejects, until it accepts the rest.
 * `rejected` matches an error, with the line's number as its first group.
 */
export function compileAccepted(file, lines, [program, ...args], rejected) {
  const kept = [...lines]
  for (;;) {
    writeFileSync(file, kept.join('\n'))
    const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 })
    if (status === 0) return
    const numbers = [...`${stdout}${stderr}`.matchAll(rejected)]
      .map(([, line]) => Number(line))
      .filter((line) => kept[line - 1])
    if (numbers.length === 0) throw new Error(`${program} failed: ${stdout}${stderr}`)
    for (const line of numbers) kept[line - 1] = ''
  }
}

/** A 32-bit float is shown with the fewest digits that tell it apart, so it is compared as one. */
export function tallyConstant(tally, label, kind, expected, row) {
  const isFloat = kind === 'float' && row?.value_kind === 'float'
  const shown = isFloat ? { ...row, value: String(Math.fround(Number(row.value))) } : row && { value: '', ...row }
  tally.value(label, kind === 'float' ? Math.fround(expected) : expected, shown)
}

/** Compares rows with lines of `NAME KIND VALUE`. */
export function tallyPrinted(tally, printed, rows) {
  const byName = new Map(rows.map((row) => [row.name, row]))
  for (const line of printed.trimEnd().split('\n')) {
    const [name, kind, shown = ''] = line.split(' ')
    const row = byName.get(name)
    const text = () => String.fromCharCode(...shown.split(',').filter(Boolean).map(Number))
    const expected = kind === 'text' ? text() : kind === 'other' ? shown : Number(shown)
    tallyConstant(tally, `${name} = ${row?.expression}`, kind, expected, row)
  }
}
