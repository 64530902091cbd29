import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { acceptedLines, boundToTarget, integersOf, namesIn } from '../programs/c/gcc.js'
import { compareRows } from '../programs/compile-time.js'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const headersIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.h'))
    .sort()
    .map((name) => join(folder, name))

const compare = (tally, header, expected, rows) =>
  compareRows(tally, (name) => `${header} ${name}`, expected, rows, 'name')

const COLUMNS = ['name', 'qualified_name', 'value', 'value_kind']
const rowsOf = (extract, file, query) => extract({ file, query, hidden: true, columns: COLUMNS }).rows

const QUERIES = { enumerators: 'enum_variant', macros: 'constant' }

/** `headers` gives pairs of a header and the text that includes it; `choose` picks among a header's names. */
const againstGcc =
  (headers, kinds, { language = 'c', choose = (_, names) => names } = {}) =>
  ({ extract, tally, quick }) => {
    for (const [header, prelude] of headers(quick)) {
      const declared = namesIn(header, prelude, language)
      for (const kind of kinds) {
        const names = declared?.[kind].length ? choose(prelude, declared[kind]) : []
        if (names.length === 0) continue
        // A later `#define MODE_MAX (MODE_MAX - 1)` would answer in the member's place.
        const unhidden = kind === 'enumerators' ? names.map((name) => `#undef ${name}\n`).join('') : ''
        compare(tally, header, integersOf(prelude + unhidden, names, language), rowsOf(extract, header, QUERIES[kind]))
      }
    }
  }

const onTarget = (wanted) => (prelude, names) => {
  const bound = boundToTarget(prelude, names)
  return names.filter((name) => bound.has(name) === wanted)
}

/** g++ is asked for each row by its qualified name, which tests the scopes too. It can't name a template's members. */
function againstCpp({ extract, tally }) {
  const headers = ['/usr/include/leveldb', '/usr/include/google/protobuf'].flatMap(headersIn)
  for (const [header, prelude] of included(headers)) {
    const members = rowsOf(extract, header, 'enum_variant')
    const declared = namesIn(header, prelude, 'c++')
    if (!declared) continue
    for (const name of declared.enumerators)
      if (!members.some((row) => row.name === name)) tally.add('missing', `${header} ${name}`)
    const rows = [...members, ...rowsOf(extract, header, 'constant').filter((row) => row.name !== row.qualified_name)]
      .filter(({ value_kind }) => !['string', 'float', 'boolean'].includes(value_kind))
      .map((row) => ({ ...row, name: row.qualified_name.replaceAll('.', '::') }))
    if (rows.length > 0)
      compare(
        tally,
        header,
        integersOf(
          prelude,
          rows.map(({ name }) => name),
          'c++',
        ),
        rows,
      )
  }
}

const included = (headers, step = 1) =>
  headers.filter((_, index) => index % step === 0).map((header) => [header, `#include <${header}>\n`])

const linux = (quick) => included(headersIn('/usr/include/linux'), quick ? 16 : 1)
const openssl = () => included(headersIn('/usr/include/openssl'))
const foundation = () => included(headersIn('/usr/include/GNUstep/Foundation'))

function libraries() {
  const curl = run('dpkg', ['-L', 'libcurl4-openssl-dev'])
    .split('\n')
    .filter((path) => path.endsWith('.h'))
  const others = ['sqlite3.h', 'zlib.h'].map((name) => join('/usr/include', name))
  return [...curl.map((header) => [header, '#include <curl/curl.h>\n']), ...included(others)]
}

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
  '(int)sizeof(short)',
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

const BOTH = ['enumerators', 'macros']

export default [
  { name: 'c: linux enum members', ...onLinux, run: againstGcc(linux, ['enumerators']) },
  { name: 'c: linux integer macros', ...onLinux, run: againstGcc(linux, ['macros'], { choose: onTarget(false) }) },
  // No one number is right for these, so as written is the answer; none may be wrong.
  {
    name: 'c: linux macros bound to the target',
    ...onLinux,
    bar: 0,
    slow: true,
    run: againstGcc(linux, ['macros'], { choose: onTarget(true) }),
  },
  {
    name: 'c: curl, sqlite, zlib',
    kind: 'real',
    debian: ['gcc', 'libcurl4-openssl-dev', 'libsqlite3-dev', 'zlib1g-dev'],
    run: againstGcc(libraries, BOTH),
  },
  // Most of its error codes are the target's own `errno` numbers, which stay as written.
  {
    name: 'c: libuv',
    kind: 'real',
    bar: 0,
    debian: ['gcc', 'libuv1-dev'],
    run: againstGcc(() => included(['/usr/include/uv.h']), BOTH),
  },
  { name: 'c: openssl', kind: 'real', debian: ['gcc', 'libssl-dev'], slow: true, run: againstGcc(openssl, BOTH) },
  {
    name: 'c++: leveldb, protobuf',
    kind: 'real',
    debian: ['g++', 'libleveldb-dev', 'libprotobuf-dev'],
    slow: true,
    run: againstCpp,
  },
  {
    name: 'objective-c: GNUstep Foundation',
    kind: 'real',
    debian: ['gobjc', 'libgnustep-base-dev'],
    slow: true,
    run: againstGcc(foundation, BOTH, { language: 'objective-c' }),
  },
  { name: 'c: generated expressions', kind: 'generated', debian: ['gcc'], run: generated('c', 'c') },
  { name: 'c++: generated expressions', kind: 'generated', debian: ['g++'], run: generated('c++', 'cpp') },
]
