import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const program = (name) => fileURLToPath(new URL(`../programs/php/${name}`, import.meta.url))
const report = (name, ...args) => JSON.parse(run('/usr/bin/php', [program(name), ...args]))

const LIBRARIES = {
  'php-symfony-console': 'Symfony/Component/Console',
  'php-symfony-http-foundation': 'Symfony/Component/HttpFoundation',
  'php-symfony-validator': 'Symfony/Component/Validator',
  'php-symfony-yaml': 'Symfony/Component/Yaml',
  'php-twig': 'Twig',
}

function libraries({ extract, tally }) {
  const folders = Object.values(LIBRARIES).map((folder) => join('/usr/share/php', folder))
  for (const { file, symbol, values } of report('report_classes.php', ...folders)) {
    const { rows } = extract({ file, query: 'constant', symbol, hidden: true })
    const byName = new Map(rows.map((row) => [row.name, row]))
    for (const [name, value] of Object.entries(values)) tally.value(`${symbol}::${name}`, value, byName.get(name))
  }
}

function expressions({ below, pick, expression }, count) {
  const literal = () =>
    pick([below(9), below(200), `0x${below(1 << 30).toString(16)}`, '0o17', '017', '0b1_01', 'Base::STEP', 'E_NOTICE'])
  const small = { leaf: literal, binary: ['+', '-', '&', '|', '^', '%', '<<', '>>'], unary: ['-', '+', '~'] }
  const numbers = {
    leaf: () => pick([literal(), '1.5', '.25', '3.', '2_0.5E-1', 'PHP_INT_MAX', 'PHP_INT_MIN', '9223372036854775808']),
    binary: ['+', '-', '*', '/'],
    unary: ['-', '+'],
    wrap: (inner) => pick([`(${literal()} > 50 ? ${inner} : -${below(9)} ** 2)`, `(${literal()} << ${below(70)})`]),
  }
  const piece = () =>
    pick([
      String.raw`"a\tb\q\$"`,
      String.raw`'\d\'\\'`,
      String.raw`"\x41\101\u{e9}\xc3\xa9"`,
      '<<<TEXT\n    two\\t\n      lines\n    TEXT',
      "<<<'TEXT'\n  $raw\\n\n  TEXT",
      'Base::class',
      'true',
      `${literal()} + 1`,
      '1.5',
    ])
  const forms = [
    () => expression(small),
    () => expression(numbers),
    () => `${piece()} . ${piece()}`,
    () => `${literal()} ${pick(['<', '>=', '===', '!='])} ${literal()} || !${literal()}`,
  ]
  return Array.from({ length: count }, () => pick(forms)())
}

function generated({ extract, tally, scratch, quick }) {
  const [list, file] = ['expressions.json', 'generated.php'].map((name) => join(scratch, name))
  const head = 'class Base { const STEP = 4; }'
  const all = expressions(createRandom(), quick ? 1000 : 10_000)
  writeFileSync(list, JSON.stringify({ head, expressions: all }))
  const accepted = report('report_expressions.php', list).map((found, at) => ({ ...found, name: `C${at}` }))
  const declare = ({ name, text, type }, at) =>
    at % 5 === 0 && /^(?:int|string)$/.test(type) && !/Base|[A-Z]_[A-Z]/.test(text)
      ? `enum Kind${at}: ${type} { case ${name} = ${text}; }`
      : `const ${name} = ${text};`
  writeFileSync(file, ['<?php', head, ...accepted.map(declare), ''].join('\n'))
  run('/usr/bin/php', [file])
  const rows = ['constant', 'enum_variant'].flatMap((query) => extract({ file, query }).rows)
  const byName = new Map(rows.map((row) => [row.name, row]))
  for (const { name, text, value } of accepted) tally.value(`${name} = ${text}`, value, byName.get(name))
}

export default [
  { name: 'php: Symfony and Twig', kind: 'real', debian: ['php-cli', ...Object.keys(LIBRARIES)], run: libraries },
  { name: 'php: generated expressions', kind: 'generated', debian: ['php-cli'], run: generated },
]
