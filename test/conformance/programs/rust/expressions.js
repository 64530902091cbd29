import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRandom } from '../../random.js'
import { run } from '../../toolchains.js'
import { printingProgram, tallyPrinted } from './show.js'

const INTEGERS = [8, 16, 32, 64, 128].flatMap((bits) => [`i${bits}`, `u${bits}`])
const FLOATS = ['f32', 'f64']
const ALIASES = [...INTEGERS, ...FLOATS].map((type) => `type Alias_${type} = ${type};`).join(' ')

/** Items of one line each. Those that others may name hold one leaf, so rustc refuses none of them. */
function generate(count) {
  const { below, pick, expression } = createRandom()
  const spell = (type) => (below(4) === 0 ? `Alias_${type}` : type)
  const named = (type) => `BASE_${type}_${below(3)}`

  function integerLeaf(type) {
    const small = below(128)
    const bare = [small, small, below(9), `0x${small.toString(16)}`, `0b${small.toString(2)}`, `0o${small.toString(8)}`]
    return pick([...bare, `${small}_${type}`, `${type}::${pick(['MIN', 'MAX'])}`, named(type), `(b'a' as ${type})`])
  }

  function of(type, depth) {
    const isFloat = FLOATS.includes(type)
    const plainLeaf = () =>
      isFloat ? pick([`${below(999)}.${below(99)}`, `${below(99)}e${below(9)}`, `0.${below(999)}${type}`]) : integerLeaf(type)
    const other = () => pick([...INTEGERS, ...(below(3) === 0 ? FLOATS : [])])
    const cast = () => `((${of(other(), depth - 1)}) as ${spell(type)})`
    const test = () => {
      const compared = pick(INTEGERS)
      return `(${of(compared, 1)}) ${pick(['<', '==', '>='])} (${of(compared, 1)})`
    }
    const choice = () => `(if ${test()} { ${plainLeaf()} } else { ${plainLeaf()} })`
    const forms = {
      leaf: () => (depth > 1 && below(4) === 0 ? pick([cast, cast, cast, choice])() : plainLeaf()),
      binary: isFloat ? ['+', '-', '*'] : ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'],
      unary: isFloat ? ['-'] : type.startsWith('i') ? ['-', '!'] : ['!'],
      count: () => below(Number(type.slice(1))),
    }
    return expression(forms, depth)
  }

  const bases = INTEGERS.flatMap((type) =>
    ['3', '!5', '1 << 6'].map((value, index) => `const BASE_${type}_${index}: ${type} = ${value};`),
  )
  const items = Array.from({ length: count }, (_, index) => {
    const type = pick([...INTEGERS, ...FLOATS])
    const value = of(type, 3)
    if (below(6) > 0 || !/^[iu](?:8|16|32|64)$/.test(type))
      return { name: `C${index}`, line: `const C${index}: ${spell(type)} = ${value};`, shown: `C${index}` }
    const line = `#[repr(${type})] enum E${index} { First = ${value}, C${index} }`
    return { name: `C${index}`, line, shown: `E${index}::C${index} as ${type}` }
  })
  return { head: `#![allow(warnings)] ${ALIASES} ${bases.join(' ')}`, items }
}

export function checkExpressions({ extract, tally, scratch, quick }) {
  const file = join(scratch, 'main.rs')
  let { head, items } = generate(quick ? 800 : 5000)
  const write = (rest) => writeFileSync(file, [head, ...items.map(({ line }) => line), rest].join('\n'))
  // Overflow and division by zero are compile errors, and one kind of error may hide another.
  for (;;) {
    write('fn main() {}')
    const options = { cwd: scratch, encoding: 'utf8', maxBuffer: 1 << 30 }
    const { status, stderr } = spawnSync('rustc', ['--emit=metadata', '--error-format=short', 'main.rs'], options)
    if (status === 0) break
    const refused = new Set([...stderr.matchAll(/^main\.rs:(\d+):\d+: error/gm)].map(([, line]) => line - 2))
    if (!items.some((_, index) => refused.has(index))) throw new Error(stderr)
    items = items.filter((_, index) => !refused.has(index))
  }
  write(printingProgram(items.map(({ shown }) => shown)))
  run('rustc', ['main.rs'], { cwd: scratch })
  const rows = ['constant', 'enum_variant'].flatMap((query) => extract({ file, query, allow_incomplete: true }).rows)
  const byName = new Map(rows.map((row) => [row.name, row]))
  tallyPrinted(run(join(scratch, 'main'), []), tally, (id) => ({ label: items[id].line, row: byName.get(items[id].name) }))
}
