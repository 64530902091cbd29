import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { createRandom } from '../../random.js'
import { compile } from './compiler.js'

const ARITHMETIC = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']
const BASES = `export const LOW = 3, WIDE = 0xffff_ffff, HALF = 0.5, BIG = 2n ** 70n, WORD = 'a\\tb'
export enum Shared { First = -2, Second, 'with-dash' = 1 << 31 }`
const IMPORT = `import { BIG, HALF, LOW, Shared, WIDE, WORD } from './bases.js'`

function generate(count) {
  const { below, pick, expression } = createRandom()
  const number = () => {
    const small = below(300)
    const spelt = [`0x${below(2 ** 31).toString(16)}`, `0b${small.toString(2)}`, `0o${small.toString(8)}`, `1_${below(9)}00`]
    const fractions = [`${small}.${below(99)}`, `.${below(99)}`, `${below(99)}e${below(25)}`, `${small}e-${below(9)}`]
    const names = ['LOW', 'WIDE', 'HALF', 'Shared.Second', `Shared['with-dash']`]
    return pick([small, small, pick(spelt), pick(fractions), pick(names)])
  }
  const numbers = { leaf: number, binary: [...ARITHMETIC, '>>>'], unary: ['-', '+', '~'], count: () => below(70) }
  const power = () => `((${expression(numbers, 1)}) ** ${below(12)})`
  const constant = () => expression({ ...numbers, leaf: () => (below(12) === 0 ? power() : number()) })
  const text = () => {
    const quoted = [`'\\x41\\u{1F525}'`, `"it's \\\\"`, 'WORD', `\`<\${${expression(numbers, 1)}}>\``]
    return `${pick(quoted)} + ${pick([pick(quoted), `(${expression(numbers, 2)})`])}`
  }
  // An enum takes less than a constant may hold.
  const wider = {
    ...numbers,
    binary: [...numbers.binary, '&&', '||', '<', '>=', '===', '!=='],
    unary: [...numbers.unary, '!'],
    wrap: (inner) => pick([`Math.${pick(['floor', 'abs', 'round'])}(+(${inner}))`, `((${inner}) as number)`, `((${inner}) ? 1 : LOW)`]),
  }
  const bigints = { leaf: () => pick([`${below(999) + 1}n`, '0xffffffffffffffffn', 'BIG']), binary: ARITHMETIC, unary: ['-', '~'] }
  const bigint = () => expression({ ...bigints, binary: ['+', '-', '*', '&', '|', '^'] }, 2) + pick(['', ' / 7n', ' % 9n', ' << 40n', ' >> 3n'])
  return Array.from({ length: count }, (_, index) => {
    if (index % 2 === 0) return `export const C${index} = ${pick([() => expression(wider), bigint, text])()};`
    return below(5) === 0 ? `export enum E${index} { C${index} = ${text()} }` : `export enum E${index} { B${index} = ${constant()}, C${index} }`
  })
}

/** Enum members are what the compiler folds them to, and constants what its output gives when it runs. */
export function checkExpressions({ extract, tally, scratch, packages, quick }) {
  const file = join(scratch, 'main.ts')
  writeFileSync(join(scratch, 'bases.ts'), BASES)
  // `a < b >> 1` could open a list of type arguments, which the compiler then refuses or reads another way.
  const lines = generate(quick ? 1500 : 8000).filter((line) => !/ < .* >>?>? /.test(line))
  const text = [IMPORT, ...lines].join('\n')
  writeFileSync(file, text)
  const { ts, checker, nodes } = compile(packages, [file])
  const load = (code, imported) => {
    const context = { exports: {}, require: () => imported }
    runInNewContext(ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ESNext }), context)
    return context.exports
  }
  const constants = load(text, load(BASES))
  const rows = ['constant', 'enum_variant'].flatMap((query) => extract({ file, query }).rows)
  const byName = new Map(rows.map((row) => [row.name, row]))
  for (const node of nodes.filter((node) => ts.isEnumMember(node) || ts.isVariableDeclaration(node))) {
    const value = ts.isEnumMember(node) ? checker.getConstantValue(node) : constants[node.name.text]
    tally.value(`${node.name.text} of ${node.parent.getText()}`, Number.isNaN(value) ? 'NaN' : value, byName.get(node.name.text))
  }
}
