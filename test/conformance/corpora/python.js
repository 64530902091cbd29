import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const PYTHON = '/usr/bin/python3'
const program = (name) => fileURLToPath(new URL(`../programs/python/${name}`, import.meta.url))
// Without -S, an installed setuptools puts its own distutils in the place of the library's.
const report = (name, ...args) => JSON.parse(run(PYTHON, ['-B', '-S', program(name), ...args]))

/** OpenSSL supplies these enums' values as the program runs, so they are counted with the constants. */
const FROM_OPENSSL = ['TLSVersion', 'Purpose']

function compareEnums({ extract, tally }, isWanted) {
  for (const { file, symbol, members } of report('report_enums.py').filter(isWanted)) {
    const { rows } = extract({ file, symbol })
    const byName = new Map(rows.map((row) => [row.name, row]))
    for (const [name, value] of Object.entries(members)) {
      const [label, row] = [`${file} ${symbol}.${name}`, byName.get(name)]
      if (value === 'None' && row) tally.text(label, value, row.value)
      else tally.value(label, value, row)
    }
    for (const { name, condition } of rows) {
      if (!(name in members) && !condition) tally.add('wrong', `${file} ${symbol}.${name}`, 'no member', name)
    }
  }
}

const libraryEnums = (context) => compareEnums(context, ({ symbol }) => !FROM_OPENSSL.includes(symbol))

function libraryConstants(context) {
  const { extract, tally, quick } = context
  compareEnums(context, ({ symbol }) => FROM_OPENSSL.includes(symbol))
  for (const { file, values } of report('report_constants.py').filter((_, index) => !quick || index % 4 === 0)) {
    const byName = new Map(extract({ file, query: 'constant' }).rows.map((row) => [row.qualified_name, row]))
    for (const [name, value] of Object.entries(values)) tally.value(`${file} ${name}`, value, byName.get(name))
  }
}

function constants({ below, pick, expression }, count) {
  const integer = () =>
    pick([
      below(100),
      `0x${below(1 << 30).toString(16)}`,
      `0o${below(512).toString(8)}`,
      '0b1_01',
      '1_000',
      'BIG',
      'True',
    ])
  const integers = {
    leaf: integer,
    binary: ['+', '-', '*', '//', '%', '&', '|', '^'],
    unary: ['-', '+', '~'],
    wrap: (inner) =>
      pick([
        `abs(${inner})`,
        `max(${inner}, 5)`,
        `(${inner} if ${integer()} > 50 else -${below(9)} ** 2)`,
        `((${inner}) << ${below(70)})`,
        `((${inner}) >> ${below(9)})`,
        `(${inner} or 3)`,
      ]),
  }
  const floats = {
    leaf: () => pick(['1.5', '.25', '3.', '1e3', '2_0.5E-1', below(9) + 1]),
    binary: ['+', '-', '*', '/'],
    unary: ['-', '+'],
  }
  const piece = () =>
    pick([
      String.raw`"a\tb"`,
      String.raw`r'\d\''`,
      String.raw`'\x41\101\u00e9\q'`,
      '"""two\nlines"""',
      'f"{BIG + 1}{{{WORD}}}"',
      "u''",
      '"#"',
    ])
  const text = () =>
    pick([`${piece()} ${piece()}`, `${piece()} + WORD.upper()`, `${piece()} * ${below(3)}`, `"%s%%" % ${integer()}`])
  const forms = [() => expression(integers), () => expression(integers), () => expression(floats), text]
  return [
    'BIG = 2 ** 70',
    'WORD = "tide"',
    ...Array.from({ length: count }, (_, index) => `C${index} = ${pick(forms)()}`),
  ]
}

function enums({ below, pick }, count) {
  return Array.from({ length: count }, (_, index) => {
    const base = pick(['Enum', 'IntEnum', 'Flag', 'IntFlag', 'StrEnum', 'int, Enum'])
    const explicit = (position) => (base === 'StrEnum' ? `"v${below(9)}"` : `${below(9) + 1} << ${5 * position}`)
    const members = Array.from({ length: 6 }, (_, position) => {
      const alias = position > 0 ? [`M${position - 1}`] : []
      return `    M${position} = ${pick(['auto()', 'auto()', explicit(position), ...alias])}`
    })
    return [`class Kind${index}(${base}):`, ...members].join('\n')
  })
}

function generated({ extract, tally, scratch, quick }) {
  const random = createRandom()
  const file = join(scratch, 'generated.py')
  const count = quick ? 1000 : 10_000
  const imports = 'from enum import Enum, Flag, IntEnum, IntFlag, StrEnum, auto'
  writeFileSync(file, [imports, ...constants(random, count), ...enums(random, count / 20), ''].join('\n'))
  const rows = ['constant', 'enum_variant'].flatMap((query) => extract({ file, query }).rows)
  const byName = new Map(rows.map((row) => [row.qualified_name, row]))
  for (const [name, value] of Object.entries(report('report_values.py', file))) {
    tally.value(`${name} = ${byName.get(name)?.expression}`, value, byName.get(name))
  }
}

export default [
  { name: 'python: standard library enums', kind: 'real', debian: ['python3'], run: libraryEnums },
  // Many ask the machine (`os.name == 'nt'`) and must stay as written, so the bar is none wrong and none missing.
  { name: 'python: library constants, OpenSSL enums', kind: 'framework', debian: ['python3'], run: libraryConstants },
  { name: 'python: generated expressions', kind: 'generated', debian: ['python3'], run: generated },
]
