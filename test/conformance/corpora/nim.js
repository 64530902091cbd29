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

/** Prints the exported constants and enum members of a file, as the compiler's own parser finds them. */
const LIST = `import macros
proc bare(node: NimNode): NimNode =
  if node.kind in {nnkPragmaExpr, nnkEnumFieldDef}: bare(node[0]) else: node
proc list(node: NimNode, module: string) =
  case node.kind
  of nnkConstDef:
    if bare(node[0]).kind == nnkPostfix: echo "name ", module, ".", bare(node[0])[1]
  of nnkTypeDef:
    if bare(node[0]).kind == nnkPostfix and node[2].kind == nnkEnumTy:
      for member in node[2][1..^1]: echo "name ", module, ".", bare(node[0])[1], ".", bare(member)
  of nnkStmtList, nnkWhenStmt, nnkElifBranch, nnkElse, nnkConstSection, nnkTypeSection:
    for child in node: list(child, module)
  else: discard
`

/** The compiler lists each module's names, and is then asked for the value of those that this build has. */
function library({ extract, tally, scratch }) {
  const modules = ['pure', 'wrappers'].flatMap((folder) =>
    readdirSync(join(LIBRARY, folder))
      .filter((name) => name.endsWith('.nim') && !/^(?:coro|nimprof|nimtracker|reservedmem)\./.test(name))
      .map((name) => ({ name: name.slice(0, -4), file: join(LIBRARY, folder, name) })),
  )
  const listings = modules.map(({ name, file }) => `static: list(parseStmt(staticRead("${file}")), "${name}")`)
  const listed = check(scratch, [LIST, ...listings].join('\n')).matchAll(/^name (\S+)$/gm)
  const names = [...new Set([...listed].map(([, name]) => name))]
  const usable = modules.filter((module) => names.some((name) => name.startsWith(`${module.name}.`)))
  const rows = usable.flatMap(({ name, file }) =>
    valuesIn(extract, file).map((row) => ({ ...row, qualified_name: `${name}.${row.qualified_name}` })),
  )
  const quoted = (name) => name.replace(/\w+$/, '`$&`')
  const text = [
    SHOW,
    ...usable.map(({ name }) => `from ${name} import nil`),
    ...names.map((name) => `show("${name}", ${quoted(name)})`),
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
