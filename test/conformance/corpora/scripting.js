import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const program = (name) => new URL(`../programs/scripting/${name}`, import.meta.url).pathname

/**
 * For each language: how a constant is declared and named, its operators, and `print(name, expression)`, a statement
 * that prints `name kind value`, or nothing where the expression fails or is no finite number or string.
 */
const LANGUAGES = {
  ruby: {
    command: ['ruby', '-W0'],
    extension: 'rb',
    declare: (name, value) => `${name} = ${value}`,
    literals: ['0x1F', '0b101', '017', '1_000', '4294967296'],
    binary: ['+', '-', '*', '/', '%', '&', '|', '^'],
    unary: ['-', '~'],
    others: (a, b) => [
      `-${a} ** 2`,
      `1 | ${a} << ${b} - 20 & 255 >> 1`,
      `"a#{${a}}\\t\\x41" + 'b\\n'`,
      `(${a} + 0.5) / ${b}`,
      `(${a}).to_s * 2`,
    ],
    print: (name, value) =>
      `begin; v = (${value}); puts "${name} #{Float === v ? 'f' : 's'} #{v}" unless Float === v && !v.finite?; rescue; end`,
  },
  lua: {
    command: ['lua5.4'],
    debian: 'lua5.4',
    extension: 'lua',
    declare: (name, value) => `${name} = ${value}`,
    literals: ['0x1F', '010', '0xFFFFFFFFFFFFFFFF', '4294967296', 'math.maxinteger'],
    binary: ['+', '-', '*', '//', '%', '&', '|', '~', '<<', '>>'],
    unary: ['-', '~'],
    others: (a, b) => [
      `-2 ^ 3 ^ 2 + ${a}`,
      `"a\\t\\65" .. ${a} .. [[\\n]]`,
      `${a} / ${b}`,
      `(${a} + 0.5) % -${b}`,
      `#"é" // 0.75`,
    ],
    print: (name, value) =>
      `do local ok, v = pcall(function() return ${value} end) if ok and math.type(v) ~= "float" then print("${name} s " .. v) elseif ok and v - v == 0 then print(("${name} f %.17g"):format(v)) end end`,
  },
  perl: {
    command: ['perl'],
    extension: 'pl',
    declare: (name, value) => `use constant ${name} => ${value};`,
    literals: ['0x1F', '0b101', '017', '1_000'],
    binary: ['+', '-', '*', '%'],
    unary: ['-'],
    others: (a, b) => [
      `(${a} << 3 | ${b}) ^ ~${b} >> 2`,
      `"a\\t\\x41" . ${a} . 'b\\n'`,
      `${a} / ${b} * 1.5`,
      `-2 ** 4 + ${a}`,
    ],
    print: (name, value) =>
      `eval q{ my $v = ${value}; print "${name} ", $v =~ /^-?\\d+\\./ ? sprintf("f %.17g", $v) : "s $v", "\\n" };`,
  },
  r: {
    command: ['Rscript', '--vanilla'],
    debian: 'r-base-core',
    extension: 'R',
    declare: (name, value) => `${name} <- ${value}`,
    literals: ['0x1F', '010', '7L', '1e2'],
    binary: ['+', '-', '*', '%%', '%/%'],
    unary: ['-'],
    others: (a, b) => [
      `-2^3^2 + ${a}`,
      `paste("a\\t", ${a}, sep = "-")`,
      `${a} / ${b} * 1.5`,
      `bitwOr(${a}, bitwShiftL(${b}, 3))`,
    ],
    print: (name, value) =>
      `try({ v <- ${value}; cat("${name} ", if (is.character(v)) paste("s", v) else sprintf("f %.17g", as.double(v)), "\\n", sep = "") }, silent = TRUE)`,
    // A division by zero on the way may leave a finite result.
    prelude: ['%%', '%/%'].map(
      (sign) => `\`${sign}\` <- function(a, b) if (b == 0) stop() else base::\`${sign}\`(a, b)`,
    ),
  },
  bash: {
    command: ['bash'],
    extension: 'sh',
    declare: (name, value) => `${name}=${value}`,
    wrap: (expression) => `$((${expression}))`,
    literals: ['0x1F', '017', '2#101', '4294967296', '$K0'],
    binary: ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '<', '=='],
    unary: ['-', '~', '!'],
    others: (a, b) => [`"a $((${a})) \\"\\n"'$b'\\ c`, `$'\\x41\\t'\${K1}$((${b} ? -2 ** 2 : 0))`],
    print: (name, value) => `(v=${value}; printf '${name} s %s\\n' "$v") 2>/dev/null || :`,
  },
}

function compareGenerated(language, { extract, tally, scratch, quick }) {
  const { below, pick, expression } = createRandom()
  const { declare, print, literals, binary, unary, others, wrap = (text) => text, prelude = [] } = language
  const small = () => (below(2) === 0 ? `K${below(5)}` : String(1 + below(40)))
  const leaf = () => (below(4) === 0 ? pick(literals) : small())
  const bases = Array.from({ length: 5 }, (_, index) => declare(`K${index}`, 1 + below(99)))
  const values = Array.from({ length: quick ? 300 : 3000 }, () =>
    below(5) === 0 ? pick(others(small(), small())) : wrap(expression({ leaf, binary, unary })),
  )
  const [file, oracle] = ['constants', 'oracle'].map((name) => join(scratch, `${name}.${language.extension}`))
  const lines = (form) => [...bases, ...values.map((value, index) => form(`C${index}`, value)), ''].join('\n')
  writeFileSync(file, lines(declare))
  writeFileSync(oracle, [...prelude, lines(print)].join('\n'))
  const rows = new Map(extract({ file, query: 'constant' }).rows.map((row) => [row.name, row]))
  const [interpreter, ...flags] = language.command
  for (const [, name, kind, value] of run(interpreter, [...flags, oracle]).matchAll(/^(C\d+) ([fs]) (.*)$/gm))
    tally.value(`${name} = ${values[name.slice(1)]}`, kind === 'f' ? Number(value) : value, rows.get(name))
}

function compareLibrary({ extract, tally }, output, isRow) {
  const tables = new Map()
  for (const constant of JSON.parse(output)) {
    const { file, name, value } = constant
    if (!tables.has(file)) tables.set(file, extract({ file, query: 'constant', hidden: true }).rows)
    const rows = tables.get(file).filter((row) => isRow(row, constant))
    tally.among(`${file} ${name}`, value, rows, (row) => row.line === constant.line)
  }
}

const RUBY_LIBRARIES =
  'cgi csv date erb fileutils find ipaddr logger net/http open-uri openssl optparse pstore psych rdoc/rdoc reline resolv securerandom set tempfile time timeout uri'
const PERL_MODULES =
  'Archive/Tar.pm File/Fetch.pm File/Temp.pm Getopt/Long.pm IO/Compress/Zip.pm IO/Uncompress/Unzip.pm IPC/Cmd.pm Math/BigFloat.pm Memoize.pm Pod/Simple.pm TAP/Parser.pm Time/Local.pm Unicode/Collate.pm autodie.pm'

export default [
  ...Object.entries(LANGUAGES).map(([id, language]) => ({
    name: `${id}: expressions`,
    kind: 'generated',
    debian: [language.debian ?? id],
    run: (context) => compareGenerated(language, context),
  })),
  // Many of these ask the machine, and must stay as written.
  {
    name: 'ruby: library constants',
    kind: 'framework',
    debian: ['ruby'],
    run: (context) =>
      compareLibrary(
        context,
        run('ruby', ['-W0', program('constants.rb'), ...RUBY_LIBRARIES.split(' ')]),
        (row, { name, line }) => row.name === name && (row.line === line || row.value_kind === 'expression'),
      ),
  },
  {
    name: 'perl: library constants',
    kind: 'framework',
    debian: ['perl'],
    run: (context) =>
      compareLibrary(
        context,
        run('perl', [program('constants.pl'), ...PERL_MODULES.split(' ')]),
        (row, { name }) => row.qualified_name === name,
      ),
  },
]
