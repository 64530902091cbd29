import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { compareRows, outputOf, probesIn, valuesIn } from '../programs/compile-time.js'
import { createRandom } from '../random.js'
import { run } from '../toolchains.js'

const FLAGS = ['-fsyntax-only', '-fmax-errors=0']

const check = (scratch, text) => probesIn(outputOf('gdc', FLAGS, join(scratch, 'probe.d'), text))

const SHOW = `string digits(T)(T value) {
    import std.conv : to;
    static if (__traits(isUnsigned, T)) return to!string(cast(ulong) value); else return to!string(cast(long) value);
}
enum isNumber(alias value) = __traits(compiles, { enum copy = value; }) && is(typeof(value) : long) && !is(immutable typeof(value) == immutable bool)
    && !is(typeof(value) : const char) || is(immutable typeof(value) == immutable ubyte) || is(immutable typeof(value) == immutable byte);
`

/** Prints each integer that a module declares at its top, and each member of its named enums. */
const REFLECTION = `${SHOW}
template walk(alias holder, string path) {
    static foreach (name; __traits(allMembers, holder)) {
        static if (is(__traits(getMember, holder, name) == enum)) {
            static if (__traits(identifier, __traits(getMember, holder, name)) == name && __traits(isSame, __traits(parent, __traits(getMember, holder, name)), holder))
                mixin walk!(__traits(getMember, holder, name), path ~ "." ~ name);
        } else static if (__traits(compiles, { enum copy = digits(__traits(getMember, holder, name)); static assert(isNumber!(__traits(getMember, holder, name))); })) {
            static if (__traits(identifier, __traits(getMember, holder, name)) == name && __traits(isSame, __traits(parent, __traits(getMember, holder, name)), holder)
                && !is(typeof(__traits(getMember, holder, name)) == function))
                pragma(msg, "probe " ~ path ~ "." ~ name ~ " " ~ digits(__traits(getMember, holder, name))
                    ~ " at " ~ digits(__traits(getLocation, __traits(getMember, holder, name))[1]));
        }
    }
}
`

function library({ extract, tally, scratch }) {
  const home = run('gdc', ['-print-file-name=include/d']).trim()
  const files = ['core/sys/posix', 'core/sys/linux', 'core/stdc', 'etc/c'].flatMap((folder) =>
    readdirSync(join(home, folder), { recursive: true })
      .filter((name) => name.endsWith('.d') && !name.endsWith('package.d'))
      .map((name) => join(folder, name)),
  )
  const walks = files
    .map((file) => file.slice(0, -2).replaceAll('/', '.'))
    .map((name) => `static import ${name}; mixin walk!(${name}, "${name}");`)
  const rows = files.flatMap((file) => valuesIn(extract, join(home, file)))
  const output = outputOf('gdc', FLAGS, join(scratch, 'probe.d'), REFLECTION + walks.join('\n'))
  const lines = new Map(
    [...output.matchAll(/\bprobe (\S+) \S+ at (\d+)/g)].map(([, name, line]) => [name, Number(line)]),
  )
  compareRows(tally, String, probesIn(output), rows, { isBuilt: (row) => row.line === lines.get(row.qualified_name) })
}

const TYPES = ['byte', 'ubyte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong']
const LEAVES = [
  '255u',
  '0x7fffffff',
  '0x8000_0000',
  '4000000000',
  '3L',
  '9UL',
  '0b101',
  'int.max',
  'ubyte.max',
  'short.min',
  'Kind.b',
  'small',
]

function generated({ extract, tally, scratch, quick }) {
  const { pick, below, expression } = createRandom()
  const forms = {
    leaf: () => (below(2) ? String(below(1000)) : pick(LEAVES)),
    binary: ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>'],
    unary: ['-', '~', '+'],
    wrap: (inner) => `cast(${pick(TYPES)})(${inner})`,
  }
  const lines = Array.from(
    { length: quick ? 300 : 3000 },
    (_, index) => `enum ${index % 3 ? '' : pick(TYPES)} v${index} = ${expression(forms)};`,
  )
  const prints = lines.map((_, index) => `pragma(msg, "probe v${index} ", digits(v${index}));`)
  const prelude = 'enum Kind : ushort { a = 4, b }\nenum byte small = -7;'
  const expected = check(scratch, [SHOW, prelude, ...lines, ...prints].join('\n'))
  compareRows(tally, (name) => lines[name.slice(1)], expected, valuesIn(extract, join(scratch, 'probe.d')))
}

export default [
  { name: 'd: runtime bindings', kind: 'real', debian: ['gdc'], slow: true, run: library },
  { name: 'd: generated expressions', kind: 'generated', debian: ['gdc'], run: generated },
]
