import { expect, test } from 'vitest'
import { extract } from '../support/project.js'

const GO_HELPERS = {
  'Opt{': 'type Opt struct{ n int }\nfunc (o Opt) set() { o.n = 2 }\n',
  'sets(': 'func sets(c *cobra.Command) (*pflag.FlagSet, *pflag.FlagSet) { return c.PersistentFlags(), c.Flags() }\n',
}

/** A program with the flag `--z`, given the rest of its code. */
const FRAMES = {
  'a.py': (code) =>
    `import argparse, os\np = argparse.ArgumentParser()\np.add_argument("--z")\n${code}\np.parse_args()\n`,
  'a.js': (code) =>
    `import { Command } from "commander"\nconst p = new Command("x").option("--z");\n${code};\np.parse()\n`,
  'main.go': (code) => {
    const helpers = Object.entries(GO_HELPERS).map(([use, helper]) => (code.includes(use) ? helper : ''))
    const imports = 'import (\n"github.com/spf13/cobra"\n"github.com/spf13/pflag"\n)\n'
    const main = `func main() {\nc := &cobra.Command{Use: "x"}\nc.Flags().Bool("z", false, "")\n${code}\nc.Execute()\n}\n`
    return `package main\n${imports}${helpers.join('')}${main}`
  },
}

// Each expects the flags and defaults that the framework itself reports, or a problem's code.
test.each([
  ['a method by its name', 'a.py', 'getattr(p,"add_argument")("--a",default=1)', '--a=1'],
  [
    'a method by a computed name',
    'a.py',
    'getattr(p,os.environ.get("X","add_argument"))("--a",default=1)',
    'incomplete',
  ],
  ["a class's body", 'a.py', 'class C:\n    p.add_argument("--a",default=1)', 'incomplete'],
  ['vars()', 'a.py', 'a=p.add_argument("--a",default=1)\nvars(a)["default"]=2', 'uncertain'],
  ['__dict__', 'a.py', 'a=p.add_argument("--a",default=1)\na.__dict__.update(default=2)', 'uncertain'],
  [
    'a group in a group',
    'a.py',
    'g=p.add_argument_group("t",argument_default=5)\nm=g.add_mutually_exclusive_group()\nm.add_argument("--a")\ng.add_argument("--b")',
    '--a=5 --b=5',
  ],
  [
    'a group keeps the settings that it started with',
    'a.py',
    'g=p.add_argument_group("t")\np.argument_default=5\ng.add_argument("--a")\np.add_argument("--b")',
    '--a= --b=5',
  ],
  [
    "a parser's settings by position",
    'a.py',
    'p=argparse.ArgumentParser("x",None,None,None,[],argparse.HelpFormatter,"-",None,7)\np.add_argument("--a")',
    '--a=7',
  ],
  ['an assertion', 'a.py', 'assert p.add_argument("--a")', '--a='],
  [
    'a deleted keyword',
    'a.py',
    'k=dict(default=1)\nk["default"]+=1\np.add_argument("--a",**k)\ndel k["default"]\np.add_argument("--b",**k)',
    '--a=2 --b=',
  ],
  ['finally after a return', 'a.py', 'def f():\n    try: return 1\n    finally: p.add_argument("--a")\nf()', '--a='],
  [
    'a property',
    'a.py',
    'class A:\n    @property\n    def parser(self): return p\nA().parser.add_argument("--a")',
    '--a=',
  ],
  ['a method by its name', 'a.js', 'p["option"]("--a <x>","d",1)', '--a=1'],
  ['a method by a computed name', 'a.js', 'p[process.env.X??"option"]("--a <x>","d",1)', 'incomplete'],
  ['a static block', 'a.js', 'class C { static { p.option("--a") } }', '--a='],
  ['a static field', 'a.js', 'class C { static x = p.option("--a") }', '--a='],
  ['commas', 'a.js', 'p.option("--a"),p.option("--b");void p.option("--c")', '--a= --b= --c='],
  ['positions as texts', 'a.js', 'for(const i in ["x","y"])p.option(`--a${i} <v>`,"x",i+1)', '--a0=01 --a1=11'],
  ['finally after a return', 'a.js', 'function f(){try{return 1}finally{p.option("--a")}};f()', '--a='],
  [
    'a var that is declared twice',
    'a.js',
    'f();function f(){p.option("--a")};var d=1;{var d=2};p.option("--b <x>","x",d)',
    '--a= --b=2',
  ],
  ['a deleted key', 'a.js', 'const o={a:1,b:2};delete o.a;for(const k in o)p.option("--"+k)', '--b='],
  ['a method in a variable', 'main.go', 'add:=c.Flags().Int\nadd("a",1,"x")', '--a=1'],
  ['a deferred call', 'main.go', 'func(){ defer c.Flags().Int("a",1,"x") }()', '--a=1'],
  ['LocalFlags is a copy', 'main.go', 'c.LocalFlags().Int("a",1,"x")', ''],
  [
    'LocalFlags holds the persistent flags',
    'main.go',
    'c.PersistentFlags().Int("a",1,"x")\nc.LocalFlags().MarkHidden("a")',
    '',
  ],
  [
    'merged persistent flags',
    'main.go',
    'c.PersistentFlags().Int("a",1,"x")\nc.InheritedFlags()\nc.Flags().MarkHidden("a")',
    '',
  ],
  ['a copy of a struct', 'main.go', 'o:=Opt{1}\nq:=o\nq.n=2\nc.Flags().Int("a",o.n,"x")', '--a=1'],
  [
    "a loop's copy of a struct",
    'main.go',
    'os:=[]Opt{{1}}\nfor _,o:=range os{o.n=2}\nc.Flags().Int("a",os[0].n,"x")',
    '--a=1',
  ],
  ["a receiver's copy of a struct", 'main.go', 'o:=Opt{1}\no.set()\nc.Flags().Int("a",o.n,"x")', '--a=1'],
  ['a second result', 'main.go', '_,f:=sets(c)\nf.Int("a",1,"x")', '--a=1'],
  [
    'null is not undefined',
    'a.js',
    'if (null == undefined) p.option("--a"); if (null === undefined) p.option("--b")',
    '--a=',
  ],
  [
    "a subclass's default",
    'a.py',
    'class A:\n    d=1\n    def add(self): p.add_argument("--a",default=self.d)\nclass B(A):\n    d=2\nB().add()',
    '--a=2',
  ],
  [
    "null keeps a pattern's default out",
    'a.js',
    'const { d = 3, e = 4 } = { e: null }; p.option("--a <x>", "x", d).option("--b <x>", "x", e)',
    '--a=3 --b=null',
  ],
  [
    "a field's copy of a struct",
    'main.go',
    'h := map[string]Opt{}\no := Opt{1}\nh["k"] = o\no.n = 2\nc.Flags().Int("a", h["k"].n, "x")',
    '--a=1',
  ],
  ['a pointer to a struct', 'main.go', 'o := Opt{1}\nq := &o\nq.n = 2\nc.Flags().Int("a", o.n, "x")', '--a=2'],
  [
    'a deferred call runs last',
    'main.go',
    'func() {\ndefer c.Flags().Int("a", 1, "x")\nc.Flags().Int("b", 2, "x")\n}()',
    '--b=2 --a=1',
  ],
])('%s, in %s', async (_, file, code, expected) => {
  const { rows, problems } = await extract(
    { [file]: FRAMES[file](code) },
    { query: 'cli_flag', columns: ['long', 'default'] },
  )
  const flags = rows.filter(({ long }) => long !== '--z').map((row) => `${row.long}=${row.default ?? ''}`)
  expect(problems[0]?.code ?? flags.join(' ')).toBe(expected)
})

test('each branch of a long chain has the conditions of those before it', async () => {
  const numbers = Array.from({ length: 1500 }, (_, index) => index)
  const branches = numbers.map((n) => `${n > 0 ? 'elif' : 'if'} os.m${n}: p.add_argument("--f${n}")\n`)
  const code = `${branches.join('')}else: p.add_argument("--last")\np.add_argument("--after")`
  const { rows, problems } = await extract(
    { 'a.py': FRAMES['a.py'](code) },
    { query: 'cli_flag', columns: ['name', 'condition'] },
  )
  const failed = (count) => numbers.slice(0, count).map((n) => `not os.m${n}`)
  const conditionOf = (name) => rows.find((row) => row.name === name).condition
  expect([rows.length, problems]).toEqual([1503, []])
  for (const n of [0, 31, 750, 1499]) expect(conditionOf(`f${n}`)).toBe([...failed(n), `os.m${n}`].join(' and '))
  expect(conditionOf('last')).toBe(failed(1500).join(' and '))
  expect(conditionOf('after') ?? '').toBe('')
})
