import { readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const REPORT = fileURLToPath(new URL('../programs/go/constants/main.go', import.meta.url))
const go = (...args) => run('/usr/bin/go', args, { env: { ...process.env, GO111MODULE: 'off' } })

/** The values that hold on every system, by package. `syscall` has a set of files for each, so it has no one table. */
function recordedConstants(root) {
  const packages = new Map()
  const read = (name) => readFileSync(join(root, 'api', name), 'utf8').split('\n')
  const withdrawn = new Set(read('except.txt'))
  const lines = readdirSync(join(root, 'api'))
    .filter((name) => name.startsWith('go1'))
    .flatMap(read)
  for (const line of lines.filter((line) => !withdrawn.has(line))) {
    const [, path, name, value] = /^pkg (\S+), const (\w+) = (.*?)(?: #\d+)?$/.exec(line) ?? []
    if (path && path !== 'syscall') packages.set(path, (packages.get(path) ?? new Map()).set(name, value))
  }
  return packages
}

/** A float or a long string is recorded in short, then in full after `//`. */
function recordedValue(text) {
  const full = text.split(/ {2}\/\/ /).at(-1)
  if (full.startsWith('"')) return JSON.parse(full.replace(/\\x(..)/g, '\\u00$1'))
  if (/^(?:-?\d+|true|false)$/.test(full)) return full
  const [numerator, denominator] = full.split('/')
  if (!denominator) return Number(full)
  return Number(`${(BigInt(numerator) * 10n ** 400n) / BigInt(denominator)}e-400`)
}

function library({ extract, tally, quick }) {
  const root = go('env', 'GOROOT').trim()
  const packages = [...recordedConstants(root)].filter((_, index) => !quick || index % 4 === 0)
  const listing = go('list', '-f', '{{join .GoFiles " "}}', ...packages.map(([path]) => path)).split('\n')
  for (const [index, [path, constants]] of packages.entries()) {
    const files = listing[index].split(' ').map((name) => realpathSync(join(root, 'src', path, name)))
    const file = files.filter((name) => /^const\b/m.test(readFileSync(name, 'utf8')))
    const byName = new Map(extract({ file, query: 'constant' }).rows.map((row) => [row.name, row]))
    for (const [name, text] of constants) {
      const [value, row] = [recordedValue(text), byName.get(name)]
      // A float that is whole is recorded as an integer.
      tally.value(`${path}.${name}`, row?.value_kind === 'float' ? Number(value) : value, row)
    }
  }
}

const SIZED = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'Mask', 'time.Duration']

function declarations({ below, pick, expression }, count) {
  const literal = () =>
    pick([below(9), below(200), `0x${below(1 << 20).toString(16)}`, '0o17', '017', '0b1_01', "'a'", "'\\n'", 'Big'])
  const integers = (leaf) => ({
    leaf,
    binary: ['+', '-', '*', '/', '%', '&', '|', '^', '&^', '<<', '>>'],
    unary: ['-', '+', '^'],
    count: () => pick([below(8), below(70)]),
  })
  const sized = () => {
    const type = pick(SIZED)
    return expression(
      integers(() => pick([below(9), `${type}(${below(120)})`])),
      2,
    )
  }
  const floats = (...leaves) =>
    expression({
      leaf: () => pick(['0.1', '.25', '3.', '1e3', '2_0.5E-1', '0x1.8p-2', 'math.Pi', below(9) + 1, ...leaves]),
      binary: ['+', '-', '*', '/'],
      unary: ['-', '+'],
    })
  const piece = () => pick([String.raw`"a\tb"`, '`\\d"`', String.raw`"\x41\101\u00e9\xc3\xa9"`, 'string(rune(955))'])
  const forms = [
    () => expression(integers(literal)),
    sized,
    () => floats(),
    () => floats(`${pick(['float32', 'float64'])}(0.7)`),
    () => `${piece()} + ${piece()}`,
    () => `len(${piece()}) * ${literal()}`,
    () => `${floats()} ${pick(['<', '>=', '==', '!='])} ${literal()} || !(${piece()} <= ${piece()})`,
  ]
  const group = (index) => {
    const counting = () =>
      expression(
        integers(() => pick(['iota', 'iota', below(9) + 1])),
        2,
      )
    const own = () => ` ${pick(['', '', ...SIZED])} = ${counting()}`
    const lines = Array.from({ length: 6 }, (_, at) =>
      at > 0 && below(6) === 0 ? '_' : `G${index}_${at}${at === 0 || below(4) === 0 ? own() : ''}`,
    )
    return `const (\n${lines.join('\n')}\n)`
  }
  return Array.from({ length: count }, (_, index) =>
    index % 10 === 0 ? group(index) : `const C${index} = ${pick(forms)()}`,
  )
}

const HEAD =
  'package p\nimport ("math"; "time")\ntype Mask uint16\nconst Big = 1 << 70\nconst _, _ = math.E, time.Hour\n'

function generated({ extract, tally, scratch, quick }) {
  const file = join(scratch, 'generated.go')
  const report = (list) => {
    writeFileSync(file, `${HEAD}${list.join('\n')}\n`)
    return JSON.parse(go('run', REPORT, '--', file))
  }
  const all = declarations(createRandom(), quick ? 1500 : 15_000)
  const refused = new Set(report(all).refused)
  const { constants } = report(all.filter((text) => !refused.has(/[CG]\d+/.exec(text)[0])))
  const byName = new Map(extract({ file, query: 'constant' }).rows.map((row) => [row.name, row]))
  for (const [name, value] of Object.entries(constants)) {
    const row = byName.get(name)
    // 293852.12 and 293852.13 are equally short, and equally near, spellings of one float32.
    const isSameFloat32 = row?.type === 'float32' && Math.fround(row.value) === Math.fround(value)
    tally.value(`${name} = ${row?.expression}`, isSameFloat32 ? Number(row.value) : value, row)
  }
}

export default [
  { name: 'go: standard library constants', kind: 'real', debian: ['golang-go'], run: library },
  { name: 'go: generated expressions', kind: 'generated', debian: ['golang-go'], run: generated },
]
