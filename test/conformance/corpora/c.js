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

const compare = (tally, header, expected, rows, { builtLines }) =>
  compareRows(tally, (name) => `${header} ${name}`, expected, rows, {
    key: 'name',
    isBuilt: ({ line }) => builtLines.has(line),
  })

const COLUMNS = ['name', 'qualified_name', 'value', 'value_kind', 'line']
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
        compare(
          tally,
          header,
          integersOf(prelude + unhidden, names, language),
          rowsOf(extract, header, QUERIES[kind]),
          declared,
        )
      }
    }
  }

const onTarget = (wanted) => (prelude, names) => {
  const bound = boundToTarget(prelude, names)
  return names.filter((name) => bound.has(name) === wanted)
}

/** The qualified names of the enumerators and constants that ctags finds in preprocessed code. */
function taggedNames(code, scratch) {
  const file = join(scratch, 'tags.cpp')
  writeFileSync(file, code)
  const tags = run('ctags-universal', ['--output-format=json', '--kinds-c++=emv', '-f', '-', file])
    .split('\n')
    .filter(Boolean)
    .map(JSON.parse)
  const names = tags
    .filter(({ kind, scope, typeref = '' }) => kind === 'enumerator' || (scope && !/\bbool\b/.test(typeref)))
    .map(({ scope = '', name }) =>
      [...scope.split('::').filter((part) => part && !part.startsWith('__anon')), name].join('::'),
    )
  return [...new Set(names)]
}

/** ctags lists the names and g++ is asked for each, which tests the scopes too. It can't name a template's members. */
function againstCpp({ extract, tally, scratch }) {
  const headers = ['/usr/include/leveldb', '/usr/include/google/protobuf'].flatMap(headersIn)
  for (const [header, prelude] of included(headers)) {
    const declared = namesIn(header, prelude, 'c++')
    if (!declared) continue
    const members = rowsOf(extract, header, 'enum_variant')
    // g++ can't be asked for those inside a function.
    for (const name of declared.enumerators)
      if (!members.some((row) => row.name === name)) tally.add('missing', `${header} ${name}`)
    const rows = [...members, ...rowsOf(extract, header, 'constant').filter((row) => row.name !== row.qualified_name)]
    const named = rows.map((row) => ({ ...row, name: row.qualified_name.replaceAll('.', '::') }))
    const names = taggedNames(declared.code, scratch)
    if (names.length > 0) compare(tally, header, integersOf(prelude, names, 'c++'), named, declared)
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
    kind: 'machine',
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
    kind: 'machine',
    debian: ['gcc', 'libuv1-dev'],
    run: againstGcc(() => included(['/usr/include/uv.h']), BOTH),
  },
  { name: 'c: openssl', kind: 'real', debian: ['gcc', 'libssl-dev'], slow: true, run: againstGcc(openssl, BOTH) },
  {
    name: 'c++: leveldb, protobuf',
    kind: 'real',
    debian: ['g++', 'universal-ctags', 'libleveldb-dev', 'libprotobuf-dev'],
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
