import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileAccepted, tallyPrinted } from '../printed-constants.js'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const ORACLE = fileURLToPath(new URL('../programs/csharp/Constants.cs', import.meta.url))
const INTEGERS = ['sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong']

function generated({ extract, tally, scratch, quick }) {
  const { below, pick, expression } = createRandom()
  // No digit separators: mcs reads `1_000` as 10000.
  const leaves = ['0', '1', '7', '0b101', '1000', '0xFFFFFFFF', '2147483647', '3u', '5L', '9UL', "'a'", '-2147483648']
  const names = [
    'int.MinValue',
    'long.MaxValue',
    'uint.MaxValue',
    'System.Byte.MaxValue',
    'Seed.Small',
    'Seed.Wide',
    '(int)~Bit.Two',
  ]
  const integers = {
    leaf: () => pick(below(4) === 0 ? names : leaves),
    binary: ['+', '-', '*', '&', '|', '^', '<<', '>>'],
    unary: ['-', '~', '+'],
    count: () => below(70),
    wrap: (inner) =>
      pick([
        `(${pick(INTEGERS)})(${inner})`,
        `((${inner}) ${pick(['/', '%'])} ${pick(['3', '-7', '10L'])})`,
        `((${inner}) < 9 ? ${pick(leaves)} : ${pick(leaves)})`,
      ]),
  }
  const floats = {
    leaf: () => pick(['1.5', '0.1', '3', '2e3', '7L', '.25', '1d']),
    binary: ['+', '-', '*'],
    unary: ['-'],
    wrap: (inner) => `((${inner}) ${pick(['/', '%'])} 0.3)`,
  }
  const texts = ['"a\\tb"', '"\\u00e9\\x41z"', '@"c\\""d"', 'nameof(Seed.Small)', 'Seed.Text']
  const converted = (type) => `unchecked((${type})(${expression(integers)}))`
  // By the specification, a member's initialiser sees `Bit.Two` as a plain number. mcs keeps it a `Bit`.
  const inEnum = (type) => converted(type).replaceAll('~Bit.Two', 'Bit.Two')
  const forms = [
    (name, type) => `class T${name} { const ${type} ${name} = ${converted(type)}; }`,
    // mcs crashes on the successor of a cast `a ? b : c`, hence the member between.
    (name, type) =>
      `enum T${name} : ${type} { ${name} = ${inEnum(type)}, Same${name} = ${name} | ${name}, After${name}, Both${name} = ${name} | After${name} }`,
    (name) => `class T${name} { const long ${name} = ${expression(integers, 2)}; }`,
    (name) => `class T${name} { const double ${name} = ${expression(floats)}; }`,
    (name) => `class T${name} { const string ${name} = ${pick(texts)} + ${pick(texts)}; }`,
  ]
  const lines = Array.from({ length: quick ? 600 : 3000 }, (_, index) => pick(forms)(`C${index}`, pick(INTEGERS)))
  const head =
    'enum Bit : byte { Two = 2 } class Seed { public const sbyte Small = -3; public const ulong Wide = 1UL << 63; public const string Text = "t"; }'
  const [file, library, oracle] = ['Values.cs', 'Values.dll', 'Constants.exe'].map((name) => join(scratch, name))
  compileAccepted(
    file,
    [head, ...lines],
    ['mcs', '-target:library', '-warn:0', `-out:${library}`, file],
    /Values\.cs\((\d+),\d+\): error/g,
  )
  run('mcs', [`-out:${oracle}`, ORACLE])
  const rows = ['constant', 'enum_variant'].flatMap((query) => extract({ file, query }).rows)
  tallyPrinted(tally, run('mono', [oracle, library]), rows)
}

export default [{ name: 'csharp expressions against mcs', kind: 'generated', debian: ['mono-mcs'], run: generated }]
