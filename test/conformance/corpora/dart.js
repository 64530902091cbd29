import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRandom } from '../random.js'

const PRELUDE = [
  'enum Kind { a, b }',
  'class Limits { static const int wide = -9; static const double ratio = 2; }',
  "const small = 7, half = 0.5, word = 'kiln', yes = true;",
]

const INTEGERS = ['0xff', '1_000', '0x7FFFFFFFFFFFFFFF', '0xFFFFFFFFFFFFFFFE', 'small', 'Limits.wide', 'word.length']
const DOUBLES = ['0.1', '2.0', '.25', '1e3', '1.5e-7', '1e21', 'half', 'Limits.ratio']
const STRINGS = [
  "'a'",
  '"b\\t"',
  "r'\\n$c'",
  "'\\u{1F525}'",
  "'\\x41\\u00e9'",
  "'''d'e'''",
  '\'f\' "g"',
  "'$word.'",
  'word',
]

function declarations(count) {
  const { pick, below, expression } = createRandom()
  const whole = () => (below(2) ? String(below(100)) : pick(INTEGERS))
  const integer = (depth) =>
    expression(
      {
        leaf: whole,
        binary: ['+', '-', '*', '~/', '%', '&', '|', '^', '<<', '>>', '>>>'],
        unary: ['-', '~'],
        count: () => pick([below(8), below(70)]),
        wrap: (inner) => pick([`(${truth(0)} ? ${inner} : ${whole()})`, `(${pick(DOUBLES)} ~/ (${inner}))`]),
      },
      depth,
    )
  const number = (depth) =>
    expression(
      { leaf: () => (below(3) ? pick(DOUBLES) : whole()), binary: ['+', '-', '*', '/', '%'], unary: ['-'] },
      depth,
    )
  const comparison = () => `(${pick([integer, number])(1)} ${pick(['<', '<=', '>', '>=', '==', '!='])} ${whole()})`
  const truth = (depth) =>
    expression(
      { leaf: () => (below(4) ? comparison() : 'yes'), binary: ['&&', '||', '&', '|', '^'], unary: ['!'] },
      depth,
    )
  const text = () =>
    pick([
      () => `${pick(STRINGS)} + ${pick(STRINGS)}`,
      () => `'<\${${pick([integer, number, truth])(1)}}>' ${pick(STRINGS.slice(0, -1))}`,
      () => `${truth(1)} ? ${pick(STRINGS)} : ${pick(STRINGS)}`,
      () => `(${pick(STRINGS)}).length`,
    ])()
  return Array.from({ length: count }, (_, index) => {
    const [type, make] = pick([
      ['', integer],
      ['int ', integer],
      ['', number],
      ['double ', (depth) => (below(5) ? `${number(depth)} - 0.25` : String(below(100) - 50))],
      ['', truth],
      ['', text],
    ])
    return `const ${type}v${index} = ${make(3)};`
  })
}

const READERS = { int: BigInt, double: Number, bool: (text) => text === 'true', String }

/** What the VM prints for each line of `file`, by its index. Lines that it refuses are taken out until it runs. */
function printedBy({ prefix, scratch }, file, lines) {
  const env = { ...process.env, HOME: scratch, DASH__SUPPRESS_ANALYTICS: 'true' }
  const main = join(scratch, 'main.dart')
  const entries = lines.flatMap((line, index) => (line ? `(${index}, v${index})` : []))
  const body = `print(jsonEncode([for (final (i, v) in [${entries}]) [i, '\${v.runtimeType}', '$v']]));`
  writeFileSync(file, [...lines, ...PRELUDE].join('\n'))
  writeFileSync(main, `import 'dart:convert';\nimport 'values.dart';\nvoid main() { ${body} }`)
  const args = ['--suppress-analytics', 'run', main]
  const { status, stdout, stderr } = spawnSync(join(prefix, 'bin/dart'), args, { env, encoding: 'utf8' })
  if (status === 0) return JSON.parse(stdout)
  const refused = new Set([...stderr.matchAll(/values\.dart:(\d+):\d+: Error/g)].map(([, line]) => line - 1))
  if (!lines.some((line, index) => line && refused.has(index))) throw new Error(stderr)
  const left = lines.map((line, index) => (refused.has(index) ? '' : line))
  return printedBy({ prefix, scratch }, file, left)
}

function generated(context) {
  const file = join(context.scratch, 'values.dart')
  const lines = declarations(2000)
  const printed = printedBy(context, file, lines)
  const rows = new Map(context.extract({ file, query: 'constant' }).rows.map((row) => [row.name, row]))
  for (const [index, type, text] of printed) {
    // Infinity and NaN stay as written, in every language.
    if (type === 'double' && !Number.isFinite(Number(text))) continue
    context.tally.value(lines[index], READERS[type](text), rows.get(`v${index}`))
  }
}

export default [
  { name: 'dart: generated expressions', kind: 'generated', conda: ['dart-sdk=3.12.1'], slow: true, run: generated },
]
