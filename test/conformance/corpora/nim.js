import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareRows, inBatches, outputOf, probesIn, valuesIn } from '../programs/compile-time.js'
import { createRandom } from '../random.js'

const LIBRARY = '/usr/lib/nim/lib'

const check = (scratch, text) =>
  outputOf(
    'nim',
    ['check', '--hints:off', '--warnings:off', '--errorMax:0', `--nimcache:${scratch}`],
    join(scratch, 'probe.nim'),
    text,
  )

const SHOW = `template show(name: string, value: untyped) =
  when compiles(static(value)):
    when value is enum:
      static: echo "probe ", name, " ", ord(value)
    elif value is SomeInteger:
      static: echo "probe ", name, " ", value
`

/** Nim can't list a module's names, so it is asked for each public row that it has in this build. */
function library({ extract, tally, scratch }) {
  const modules = ['pure', 'wrappers'].flatMap((folder) =>
    readdirSync(join(LIBRARY, folder))
      .filter((name) => name.endsWith('.nim'))
      .map((name) => ({ name: name.slice(0, -4), rows: valuesIn(extract, join(LIBRARY, folder, name)) })),
  )
  const usable = modules.filter(
    ({ name, rows }) => rows.length > 0 && !/^(?:coro|nimprof|nimtracker|reservedmem)$/.test(name),
  )
  const rows = usable.flatMap(({ name, rows }) =>
    rows.map((row) => ({ ...row, qualified_name: `${name}.${row.qualified_name}` })),
  )
  const names = new Set(rows.filter((row) => row.parent || row.visibility).map((row) => row.qualified_name))
  const quoted = (name) => name.replace(/\w+$/, '`$&`')
  const text = [
    SHOW,
    ...usable.map(({ name }) => `from ${name} import nil`),
    ...[...names].map((name) => `show("${name}", ${quoted(name)})`),
  ]
  compareRows(tally, String, probesIn(check(scratch, text.join('\n'))), rows)
}

const TYPES = ['int16', 'int32', 'uint8', 'uint32', 'uint64']

/** Divisors are positive and no `int64` is named, since overflow near `low(int64)` crashes the compiler. */
function generated({ extract, tally, scratch }) {
  const { pick, below, expression } = createRandom()
  const lines = Array.from({ length: 800 }, (_, index) => {
    const type = pick(TYPES)
    const suffix = `'${type.replace(/u?int/, type[0])}`
    const leaves = [`7${suffix}`, `0x7F${suffix}`, `${type}(ord(b))`, `small.${type}`, `high(${type})`, `${type}.low`]
    const forms = {
      leaf: () => (index % 2 ? pick(leaves) : pick([String(below(100)), 'small', '0b101', '1_000', "ord('a')"])),
      binary: ['+', '-', '*', 'div 7 +', 'mod 5 *', 'and', 'or', 'xor', '<<', '>>'],
      unary: ['-', 'not '],
      wrap: (inner) => (index % 2 ? `cast[${type}](${inner})` : inner),
    }
    return `const v${index} = ${expression(forms).replaceAll('<<', 'shl').replaceAll('>>', 'shr')}`
  })
  const prelude = 'type Kind = enum a = 4, b\nconst small = 9'
  inBatches(lines.length, 100, (batch) => {
    const output = check(scratch, [prelude, ...batch.map((index) => lines[index])].join('\n'))
    const refused = new Set([...output.matchAll(/probe\.nim\((\d+),/g)].map(([, line]) => batch[line - 3]))
    const accepted = batch.filter((index) => !refused.has(index))
    const text = [prelude, ...accepted.map((index) => lines[index])].join('\n')
    const shows = accepted.map((index) => `show("v${index}", v${index})`)
    const expected = probesIn(check(scratch, [SHOW, text, ...shows].join('\n')))
    const file = join(scratch, `batch${batch[0]}.nim`)
    writeFileSync(file, text)
    compareRows(tally, (name) => lines[name.slice(1)], expected, valuesIn(extract, file))
  })
}

export default [
  { name: 'nim: standard library', kind: 'real', debian: ['nim'], slow: true, run: library },
  { name: 'nim: generated expressions', kind: 'generated', debian: ['nim'], slow: true, run: generated },
]
