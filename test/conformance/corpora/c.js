import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { acceptedLines, integersOf, namesIn } from '../programs/c/gcc.js'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const headersIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.h'))
    .sort()
    .map((name) => join(folder, name))

/** A name defined under several conditions has a row for each; the compiler's build has one of them. */
function compare(tally, header, expected, rows, key = 'name') {
  const byName = new Map()
  for (const row of rows) byName.set(row[key], [...(byName.get(row[key]) ?? []), row])
  for (const [name, value] of expected) {
    const named = byName.get(name) ?? []
    const row =
      named.find((candidate) => candidate.value?.split(' or ').includes(String(value))) ??
      named.find((candidate) => ['expression', 'none'].includes(candidate.value_kind)) ??
      named[0]
    tally.value(`${header} ${name}`, value, row)
  }
}

const COLUMNS = ['name', 'qualified_name', 'value', 'value_kind']
const rowsOf = (extract, file, query) => extract({ file, query, hidden: true, columns: COLUMNS }).rows

/** `headers` gives pairs of a header and the text that includes it. */
const againstGcc =
  (headers, kind) =>
  ({ extract, tally, quick }) => {
    for (const [header, prelude] of headers(quick)) {
      const names = namesIn(header, prelude)?.[kind] ?? []
      if (names.length === 0) continue
      const rows = rowsOf(extract, header, kind === 'macros' ? 'constant' : 'enum_variant')
      compare(tally, header, integersOf(prelude, names), rows)
    }
  }

const linux = (quick) =>
  headersIn('/usr/include/linux')
    .filter((_, index) => !quick || index % 8 === 0)
    .map((header) => [header, `#include <${header}>\n`])

function libraries() {
  const curl = run('dpkg', ['-L', 'libcurl4-openssl-dev'])
    .split('\n')
    .filter((path) => path.endsWith('.h'))
  return [
    ...curl.map((header) => [header, '#include <curl/curl.h>\n']),
    ['/usr/include/sqlite3.h', '#include <sqlite3.h>\n'],
    ['/usr/include/uv.h', '#include <uv.h>\n'],
  ]
}
const LIBRARIES = ['gcc', 'libcurl4-openssl-dev', 'libsqlite3-dev', 'libuv1-dev']

const TYPES = [
  'int',
  'unsigned',
  'short',
  'unsigned char',
  'signed char',
  'long long',
  'unsigned long long',
  'uint16_t',
  'int32_t',
  'uint64_t',
]
const LEAVES = [
  '0',
  '1',
  '7',
  '255u',
  '010',
  '0x7fffffff',
  '0x80000000',
  '4000000000',
  '3LL',
  '9ULL',
  "'a'",
  "'\\n'",
  'INT_MAX',
  'UINT8_MAX',
  'INT64_MIN',
  'UINT32_C(5)',
  'sizeof(int)  * 0 == 0',
  'SLOPPY',
  'GLUE(1, 2u)',
  'SMALL',
  'LARGE',
]
const BINARY = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '<', '>=', '==', '!=', '&&', '||']
const PRELUDE = `#include <limits.h>
#include <stdint.h>
#define SLOPPY 1 + 2
#define GLUE(a, b) a ## b
#define TWICE(x) x * 2
enum { SMALL = 3u };
enum { LARGE = 0xF0000000 };
`
/** What the standard leaves undefined has no one value. */
const UNDEFINED = ['overflow', 'div-by-zero', 'shift-count-overflow', 'shift-count-negative'].map(
  (name) => `-Werror=${name}`,
)

const generated =
  (language, extension) =>
  ({ extract, tally, scratch, quick }) => {
    const { pick, below, expression } = createRandom()
    const leaf = () => (below(3) === 0 ? String(below(1000)) : pick(LEAVES))
    const wraps = [
      (inner) => `(${pick(TYPES)})(${inner})`,
      (inner) => `TWICE(${inner})`,
      (inner) => `(${leaf()} ? ${inner} : ${leaf()})`,
      ...(language === 'c' ? [] : [(inner) => `static_cast<${pick(TYPES)}>(${inner})`, (inner) => `uint8_t(${inner})`]),
    ]
    const forms = { leaf, binary: BINARY, unary: ['-', '~', '!', '+'], wrap: (inner) => pick(wraps)(inner) }
    const lines = Array.from({ length: quick ? 600 : 5000 }, (_, index) => {
      const text = expression(forms)
      return language !== 'c' && index % 2
        ? `constexpr ${pick(TYPES)} V${index} = ${text};`
        : `enum { V${index} = ${text} };`
    })
    const accepted = acceptedLines(PRELUDE, lines, { language, flags: UNDEFINED })
    const text = `${PRELUDE}${accepted.map((index) => lines[index]).join('\n')}\n`
    const file = join(scratch, `generated.${extension}`)
    writeFileSync(file, text)
    const rows = [...rowsOf(extract, file, 'enum_variant'), ...rowsOf(extract, file, 'constant')]
    for (const [name, value] of integersOf(
      text,
      accepted.map((index) => `V${index}`),
      language,
    )) {
      tally.value(
        lines[name.slice(1)],
        value,
        rows.find((row) => row.name === name),
      )
    }
  }

const onLinux = { kind: 'real', debian: ['gcc', 'linux-libc-dev'] }

export default [
  { name: 'c: linux enum members', ...onLinux, run: againstGcc(linux, 'enumerators') },
  // An ioctl number needs a struct's size and `<asm/ioctl.h>`, and both belong to the target.
  { name: 'c: linux integer macros', ...onLinux, bar: 0.9, run: againstGcc(linux, 'macros') },
  {
    name: 'c: curl, sqlite, libuv enum members',
    kind: 'real',
    debian: LIBRARIES,
    bar: 0.9,
    run: againstGcc(libraries, 'enumerators'),
  },
  {
    name: 'c: curl, sqlite, libuv integer macros',
    kind: 'real',
    debian: LIBRARIES,
    run: againstGcc(libraries, 'macros'),
  },
  { name: 'c: generated expressions', kind: 'generated', debian: ['gcc'], run: generated('c', 'c') },
  { name: 'c++: generated expressions', kind: 'generated', debian: ['g++'], run: generated('c++', 'cpp') },
]
