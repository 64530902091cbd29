import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareRows, inBatches, outputOf, probesIn, valuesIn } from '../programs/compile-time.js'
import { createRandom } from '../random.js'

const ZIG = { conda: ['zig=0.15.2'] }

function check({ prefix, scratch }, text) {
  const args = ['build-obj', '-fno-emit-bin', '--cache-dir', scratch, '--global-cache-dir', scratch]
  return outputOf(join(prefix, 'bin/zig'), args, join(scratch, 'probe.zig'), text)
}

/** Logs every public integer and enum member of a type, and of the types that are declared in it. */
const REFLECTION = `const std = @import("std");
fn walk(comptime T: type, comptime path: []const u8) void {
    @setEvalBranchQuota(100_000_000);
    if (@typeInfo(T) == .@"enum") for (@typeInfo(T).@"enum".fields) |field| @compileLog(path ++ field.name, field.value);
    for (std.meta.declarations(T)) |declaration| {
        const value = @field(T, declaration.name);
        switch (@typeInfo(@TypeOf(value))) {
            .int, .comptime_int => @compileLog(path ++ declaration.name, value),
            .type => switch (@typeInfo(value)) {
                .@"struct", .@"enum", .@"union" => if (std.mem.eql(u8, @typeName(value), path ++ declaration.name)) walk(value, path ++ declaration.name ++ "."),
                else => {},
            },
            else => {},
        }
    }
}
`
const logged = (output) => probesIn(output.replace(/^@as\(.*?, "(.*)"\), @as\(\w+, (-?\d+)\)$/gm, 'probe $1 $2'))

function library(context) {
  const modules = ['elf', 'macho', 'coff', 'pdb', 'wasm', 'http', 'dwarf', 'crypto.tls']
  const walks = modules.map((name) => `walk(std.${name}, "${name}.");`).join('\n')
  const expected = logged(check(context, `${REFLECTION}comptime {\n${walks}\n}`))
  // `std.dwarf.TAG` and `std.http.Client` are files of their own.
  const fileOf = (name) => join(context.prefix, 'lib/zig/std', `${name.replaceAll('.', '/')}.zig`)
  const holders = [...expected.keys()].flatMap((name) =>
    [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index)),
  )
  const rows = [...new Set(holders)]
    .filter((name) => existsSync(fileOf(name)))
    .flatMap((name) =>
      valuesIn(context.extract, fileOf(name)).map((row) => ({
        ...row,
        qualified_name: `${name}.${row.qualified_name}`,
      })),
    )
  compareRows(context.tally, String, expected, rows)
}

const UNSIGNED = ['u3', 'u8', 'u16', 'u32', 'u64', 'u128']
const SIGNED = ['i8', 'i32', 'i64']
const NAMES = ['small', 'wide', '@intFromEnum(Kind.b)']

function generated(context) {
  const { pick, below, expression } = createRandom()
  const lines = Array.from({ length: 1000 }, (_, index) => {
    const types = pick([UNSIGNED, SIGNED, [...UNSIGNED, ...SIGNED]])
    const leaves = ["'a'", '0xff', '0b101', '0o17', '1_000', '@bitSizeOf(u3)', ...NAMES]
    const wraps = [
      (inner) => `@as(${pick(types)}, ${inner})`,
      (inner) => `~@as(${pick(types)}, ${inner})`,
      (inner) => `@as(${pick(types)}, @truncate(@as(${types.at(-1)}, ${inner})))`,
      (inner) => `(@as(${pick(types)}, ${below(8)}) ${pick(['+%', '-%', '*%'])} (${inner}))`,
      (inner) => `${pick(['@min', '@max', '@divTrunc', '@rem'])}(${inner}, ${below(50) + 1})`,
      (inner) => `(if (${inner} < 9) 1 else 2)`,
      () => `(std.math.maxInt(${pick(types)}) >> ${below(8)})`,
    ]
    const forms = {
      leaf: () => (below(2) ? String(below(100)) : pick(leaves)),
      binary: ['+', '-', '*', '/ 7 +', '% 5 *', '&', '|', '^', '<<', '>>'],
      unary: ['-'],
      wrap: (inner) => pick(wraps)(inner),
    }
    return `const v${index}${index % 3 ? '' : `: ${pick(types)}`} = ${expression(forms)};`
  })
  const prelude =
    'const std = @import("std");\nconst small: u8 = 7;\nconst wide: i64 = -9;\nconst Kind = enum(u16) { a = 4, b };'
  inBatches(lines.length, 100, (batch) => {
    const probes = batch.map((index) => `${lines[index]}\ncomptime { @compileLog("v${index}", v${index}); }`)
    const expected = logged(check(context, [prelude, ...probes].join('\n')))
    const file = join(context.scratch, `batch${batch[0]}.zig`)
    writeFileSync(file, [prelude, ...probes].join('\n'))
    compareRows(context.tally, (name) => lines[name.slice(1)], expected, valuesIn(context.extract, file))
  })
}

export default [
  { name: 'zig: standard library formats', kind: 'real', ...ZIG, slow: true, run: library },
  { name: 'zig: generated expressions', kind: 'generated', ...ZIG, slow: true, run: generated },
]
