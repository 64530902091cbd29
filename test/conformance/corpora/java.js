import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileAccepted, tallyConstant, tallyPrinted } from '../printed-constants.js'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const JDK = ['openjdk-17-source', 'openjdk-17-jdk-headless']
const ORACLE = fileURLToPath(new URL('../programs/java/Constants.java', import.meta.url))

/** Debian's own JDK, which its sources belong to, whichever is first on the PATH. */
function tool(name) {
  const home = readdirSync('/usr/lib/jvm').find((folder) => folder.startsWith('java-17-openjdk-'))
  return join('/usr/lib/jvm', home, 'bin', name)
}

const CONTROLS = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' }

function readConstant(type, printed) {
  if (type === 'float' || type === 'double') return Number(printed.replace(/[fd]$/, ''))
  if (type === 'boolean') return printed
  if (!/^["']/.test(printed)) return BigInt(printed.replace(/l$/, ''))
  return printed
    .slice(1, -1)
    .replace(/\\(?:u(\w{4})|(.))/g, (_, code, letter) =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : (CONTROLS[letter] ?? letter),
    )
}

/** The constants and enum members of classes, by qualified name. The fields of an enum are in the order of their ordinals. */
function javap(classes) {
  const items = []
  let holder
  let ordinal
  for (const line of run(tool('javap'), ['-p', '-constants', ...classes]).split('\n')) {
    const opened = /^(?:[a-z]+ )*(?:class|interface) ([\w.$]+)/.exec(line)?.[1]
    if (opened) [holder, ordinal] = [opened, line.includes(' extends java.lang.Enum<') ? 0 : undefined]
    const [, type, name, printed] =
      /^ {2}(?:\w+ )?static final (?:transient )?(\S+) (\S+?)(?: = (.*))?;$/.exec(line) ?? []
    const label = `${holder?.replaceAll('$', '.')}.${name}`
    if (printed) items.push({ label, type, expected: readConstant(type, printed) })
    else if (ordinal !== undefined && type === holder)
      items.push({ label, expected: BigInt(ordinal++), isMember: true })
    else if (name) ordinal = undefined
  }
  return items
}

function javaBase({ extract, tally, scratch, quick }) {
  run(tool('jar'), ['xf', '/usr/lib/jvm/openjdk-17/lib/src.zip', 'java.base'], { cwd: scratch })
  const root = join(scratch, 'java.base')
  const all = readdirSync(root, { recursive: true }).filter((path) => /\/[\w$]+\.java$/.test(path))
  const files = all.sort().filter((_, index) => !quick || index % 12 === 0)
  const wanted = new Set(files.map((path) => path.slice(0, -'.java'.length)))
  const listing = run(tool('jimage'), ['list', join(tool('javap'), '../../lib/modules')]).split(/^Module: /m)
  // A class whose name has a digit after a `$` is anonymous or local to a method.
  const classes = [...listing.find((module) => module.startsWith('java.base\n')).matchAll(/^\s+(\S+)\.class$/gm)]
    .map(([, name]) => name)
    .filter((name) => wanted.has(name.split('$')[0]) && !/\$\d/.test(name))
  const rows = { constant: new Map(), enum_variant: new Map() }
  const columns = ['qualified_name', 'value', 'value_kind']
  for (const path of files) {
    for (const [query, found] of Object.entries(rows)) {
      const request = { file: join(root, path), query, columns, hidden: true, allow_empty: true }
      for (const row of extract(request).rows) found.set(row.qualified_name, row)
    }
  }
  for (const { label, type, expected, isMember } of javap(classes.map((name) => name.replaceAll('/', '.')))) {
    // A field that follows an enum's members and has its type, such as `DEFAULT = RED`, is no member.
    if (isMember && rows.constant.has(label)) continue
    tallyConstant(tally, label, type, expected, rows[isMember ? 'enum_variant' : 'constant'].get(label))
  }
}

function generated({ extract, tally, scratch, quick }) {
  const { below, pick, expression } = createRandom()
  const leaves = [
    '0',
    '1',
    '7',
    '017',
    '0b101',
    '1_000',
    '0xFFFFFFFF',
    '2147483647',
    '5L',
    '0x8000000000000000L',
    "'a'",
    "'\\377'",
  ]
  const limits = ['Integer.MIN_VALUE', 'Long.MAX_VALUE', 'Byte.MIN_VALUE', 'Character.MAX_VALUE', 'Short.SIZE']
  const integers = {
    leaf: () => (below(4) === 0 ? pick([...limits, 'SMALL', 'WIDE', 'Values.LETTER']) : pick(leaves)),
    binary: ['+', '-', '*', '&', '|', '^', '<<', '>>', '>>>'],
    unary: ['-', '~', '+'],
    count: () => below(70),
    wrap: (inner) =>
      pick([
        `(${pick(['byte', 'short', 'char', 'int', 'long'])}) (${inner})`,
        `((${inner}) ${pick(['/', '%'])} ${pick(['3', '-7', '10L'])})`,
        `((${inner}) < 9 ? ${pick(leaves)} : ${pick(leaves)})`,
      ]),
  }
  const floats = {
    leaf: () => pick(['1.5', '0.1f', '3', '2e3', '7L', '.25', '0x1.8p1', '1f', "'a'"]),
    binary: ['+', '-', '*'],
    unary: ['-'],
    wrap: (inner) =>
      pick([`(${pick(['int', 'long', 'byte', 'float'])}) (${inner})`, `((${inner}) ${pick(['/', '%'])} 0.3)`]),
  }
  const texts = ['"a\\tb"', '"\\u00e9\\101\\s"', "'c'", '1', '2L', 'true', '1.5f', `(char) 66`]
  const forms = [
    () => ['long', expression(integers)],
    () => ['String', `"" + (${expression(integers, 2)})`],
    () => ['double', expression(floats)],
    () => ['String', `${pick(texts)} + ${pick(texts)} + "-" + ${pick(texts)} + ${pick(texts)}`],
  ]
  const lines = Array.from({ length: quick ? 600 : 3000 }, (_, index) => {
    const [type, text] = pick(forms)()
    return `static final ${type} C${index} = ${text};`
  })
  const file = join(scratch, 'Values.java')
  const head =
    "class Values { static final byte SMALL = -3; static final long WIDE = 1 << 31; static final char LETTER = 'z';"
  compileAccepted(
    file,
    [head, ...lines, '}'],
    [tool('javac'), '-Xmaxerrs', '9999', '-d', scratch, file, ORACLE],
    /Values\.java:(\d+): error/g,
  )
  tallyPrinted(
    tally,
    run(tool('java'), ['-cp', scratch, 'Constants', 'Values']),
    extract({ file, query: 'constant' }).rows,
  )
}

function kotlin({ extract, tally, scratch }) {
  const { below, pick, expression } = createRandom()
  const leaves = ['0', '1', '7', '0b101', '1_000', '0x7FFFFFFF', 'Int.MIN_VALUE', 'SMALL', 'Byte.MAX_VALUE.toInt()']
  const forms = (leaf, conversion) => ({
    leaf,
    binary: ['+', '-', '*', 'and', 'or', 'xor'],
    unary: ['-', '+'],
    wrap: (inner) =>
      pick([
        `((${inner}) ${pick(['shl', 'shr', 'ushr'])} ${below(70)})`,
        `((${inner}) ${pick(['/', '%'])} ${pick(['3', '-7'])})`,
        `(${inner}).${pick(['inv', 'toByte', 'toShort', 'toInt', 'toLong'])}().${conversion}()`,
      ]),
  })
  const ints = forms(() => pick(leaves), 'toInt')
  const longs = forms(() => pick(['5L', '0xFFFFFFFF', 'Long.MAX_VALUE', 'SMALL.toLong()']), 'toLong')
  const texts = [
    () => expression(ints),
    () => expression(longs),
    () => `"$SMALL\\t\${${expression(ints, 1)}}" + ('a' + ${below(9)})`,
  ]
  const lines = Array.from({ length: 900 }, (_, index) => `const val C${index} = ${pick(texts)()}`)
  const file = join(scratch, 'Values.kt')
  compileAccepted(
    file,
    ['const val SMALL = -3', ...lines],
    ['kotlinc', '-nowarn', '-d', scratch, file],
    /Values\.kt:(\d+):\d+: error/g,
  )
  run(tool('javac'), ['-d', scratch, ORACLE])
  tallyPrinted(
    tally,
    run(tool('java'), ['-cp', scratch, 'Constants', 'ValuesKt']),
    extract({ file, query: 'constant' }).rows,
  )
}

function scala({ extract, tally, scratch }) {
  const { below, pick, expression } = createRandom()
  const leaves = [
    '0',
    '1',
    '7',
    '-3',
    '0xFFFFFFFF',
    '2147483647',
    '5L',
    "'a'",
    'Int.MinValue',
    'Long.MaxValue',
    'Small',
  ]
  const integers = {
    leaf: () => pick(leaves),
    binary: ['+', '-', '*', '&', '|', '^'],
    unary: [],
    wrap: (inner) =>
      pick([
        `(${pick(['-', '~'])}(${inner}))`,
        `((${inner}) ${pick(['<<', '>>', '>>>'])} ${below(70)})`,
        `((${inner}) ${pick(['/', '%'])} ${pick(['3', '-7', '10L'])})`,
        `(${inner}).${pick(['toByte', 'toShort', 'toChar', 'toInt', 'toLong'])}`,
      ]),
  }
  const forms = [
    (name) => `val ${name}: Long = ${expression(integers)}`,
    (name) => `val ${name}: Double = (${expression(integers, 2)}) ${pick(['*', '/', '%'])} ${pick(['0.3', '1.5f'])}`,
    (name) => `val ${name} = s"$Small\\t$$\${${expression(integers, 1)}}" + ${pick(leaves)}`,
  ]
  const lines = Array.from({ length: 400 }, (_, index) => pick(forms)(`C${index}`))
  const file = join(scratch, 'Values.scala')
  compileAccepted(
    file,
    ['object Values { val Small: Byte = -3', ...lines, '}'],
    ['scalac', '-J-Xmx1g', '-J-XX:TieredStopAtLevel=1', '-nobootcp', '-nowarn', '-d', scratch, file],
    /Values\.scala:(\d+): error/g,
  )
  run(tool('javac'), ['-d', scratch, ORACLE])
  tallyPrinted(
    tally,
    run(tool('java'), ['-cp', `${scratch}:/usr/share/java/scala-library.jar`, 'Constants', 'Values$']),
    extract({ file, query: 'constant' }).rows,
  )
}

export default [
  { name: 'java.base against javap', kind: 'real', debian: JDK, run: javaBase },
  { name: 'java expressions against javac', kind: 'generated', debian: JDK, run: generated },
  {
    name: 'kotlin expressions against kotlinc',
    kind: 'generated',
    debian: [...JDK, 'kotlin'],
    slow: true,
    run: kotlin,
  },
  { name: 'scala expressions against scalac', kind: 'generated', debian: [...JDK, 'scala'], slow: true, run: scala },
]
