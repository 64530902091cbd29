// Inputs whose cost once grew faster than their size. Each gives its files, a command line and a text that the output holds.
const range = (length) => Array.from({ length }, (_, index) => index)
const each = (count, make) => Object.fromEntries(range(count).map(make))
const lines = (count, make) => range(count).map(make).join('\n')

export const GROWTH = {
  'a Go package, an enum in each file': {
    size: 250,
    make: (count) => ({
      files: {
        'go.mod': 'module example.test/p\n',
        'p/base.go': 'package p\n\nconst Base = 10\n',
        ...each(count, (n) => [
          `p/f${n}.go`,
          `package p\n\ntype Kind${n} int\n\nconst (\n\t// First.\n\tFirst${n} Kind${n} = Base + iota\n\tLast${n}\n)\n`,
        ]),
      },
      line: 'extract p/*.go --columns name,value',
      expect: `Last${count - 1} | 11`,
    }),
  },
  'a Rust crate with `pub use m::*` for each module': {
    size: 250,
    make: (count) => ({
      files: {
        'Cargo.toml': '[package]\nname = "p"\nedition = "2021"\n',
        'src/lib.rs': lines(count, (n) => `mod m${n};\npub use m${n}::*;`),
        ...each(count, (n) => [
          `src/m${n}.rs`,
          `use crate::*;\n\npub const BASE${n}: isize = 10;\npub enum Kind${n} { First = BASE${(n + 1) % count}, Last${n} }\n`,
        ]),
      },
      line: 'extract src/*.rs --columns name,value',
      expect: `Last${count - 1} | 11`,
    }),
  },
  'cobra, a command in each file': {
    size: 200,
    make: (count) => {
      const head = 'package main\n\nimport "github.com/spf13/cobra"\n\n'
      const command = (n) =>
        `${head}var cmd${n} = &cobra.Command{Use: "c${n}"}\n\nfunc init() {\n\tcmd${n}.Flags().Int("depth${n}", 11, "How deep.")\n\troot.AddCommand(cmd${n})\n}\n`
      return {
        files: {
          'go.mod': 'module example.test/p\n\nrequire github.com/spf13/cobra v1.8.0\n',
          'main.go': `${head}var root = &cobra.Command{Use: "p"}\n\nfunc main() { root.Execute() }\n`,
          ...each(count, (n) => [`c${n}.go`, command(n)]),
        },
        line: 'extract *.go --query cli_flag --columns flag,default',
        expect: `--depth${count - 1}\` | 11`,
      }
    },
  },
  'C headers that all include one umbrella header': {
    size: 300,
    make: (count) => ({
      files: {
        'base.h': '#pragma once\n#define BASE 10\nenum { STEP = 0 };\n',
        'all.h': `#pragma once\n#include "base.h"\n${lines(count, (n) => `#include "h${n}.h"`)}\n`,
        ...each(count, (n) => [
          `h${n}.h`,
          `#pragma once\n#include "all.h"\n#define SIZE${n} 1\nenum kind${n} { FIRST${n} = BASE + STEP, LAST${n} };\n`,
        ]),
      },
      line: 'extract *.h --columns name,value',
      expect: `LAST${count - 1} | 11`,
    }),
  },
  '`symbols` on interfaces that each refer to the next three': {
    size: 60,
    make: (count) => ({
      files: {
        'a.ts': lines(
          count,
          (n) =>
            `export interface T${n} { size: number; ${[1, 2, 3].map((by) => `to${by}: T${(n + by) % count}`).join('; ')} }`,
        ),
      },
      line: 'symbols a.ts',
      expect: `T${count - 1}: field`,
    }),
  },
  'stored rows that share a first cell': {
    size: 2000,
    make: (count) => ({
      files: {
        'a.rs': `enum Kind {\n${lines(count, (n) => `V${n},`)}\n}\n`,
        'a.md': `<!-- sourcetable\nfile: a.rs\ncolumns: [parent, name]\n-->\n\n| Parent | Name | Note |\n| --- | --- | --- |\n${lines(count, (n) => `| \`Kind\` | V${n} | mine |`)}\n\n<!-- /sourcetable -->\n`,
      },
      line: 'check a.md --no-cache',
      expect: '0 problems',
    }),
  },
}
