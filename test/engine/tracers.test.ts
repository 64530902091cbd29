import { describe, expect, test } from 'vitest'
import { extract } from '../support/project.js'

// Each program is written once for pflag, commander and argparse, and all three must give the same table.
// `add(name, default)` adds a flag; `deep` and `wet` are not known until the program runs.
const FRAMES = {
  'main.go': (code) => `package main
import "github.com/spf13/pflag"
var deep, wet = read(), read()
func add(name string, value int) { pflag.Int(name, value, "") }
func setDefault(name string, value string) { pflag.Set(name, value) }
func hide(name string) { pflag.CommandLine.MarkHidden(name) }
func main() {
${code}
}`,
  'cli.js': (code) => `import { Command, Option } from 'commander'
const program = new Command('dig'), options = {}
const deep = read(), wet = read()
function add(name, value) { program.addOption(options[name] = new Option(\`--\${name} <n>\`).default(value)) }
function setDefault(name, value) { options[name].default(value) }
function hide(name) { options[name].hideHelp() }
function main() {
${code}
}
main()`,
  'dig.py': (code) => `import argparse
parser, actions = argparse.ArgumentParser(), {}
deep, wet = read(), read()
def add(name, value): actions[name] = parser.add_argument(f"--{name}", default=value)
def setDefault(name, value): parser.set_defaults(**{name: value})
def hide(name): actions[name].help = argparse.SUPPRESS  # as the parser does
def main(parser):
${code.replace(/^/gm, '  ')}
main(parser)`,
}

/** A title, the rows as `name default condition`, and the program in Go, JavaScript and Python. */
const PROGRAMS = [
  [
    'a loop over a literal, left by break',
    ['clay 1'],
    'for _, s := range []string{"clay", "peat", "loam"} { if s == "peat" { break }; add(s, 1) }',
    "for (const s of ['clay', 'peat', 'loam']) { if (s === 'peat') break; add(s, 1) }",
    'for s in ["clay", "peat", "loam"]:\n  if s == "peat": break\n  add(s, 1)',
  ],
  [
    'continue',
    ['clay 1', 'loam 1'],
    'for _, s := range []string{"clay", "peat", "loam"} { if s == "peat" { continue }; add(s, 1) }',
    "for (const s of ['clay', 'peat', 'loam']) { if (s === 'peat') continue; add(s, 1) }",
    'for s in ("clay", "peat", "loam"):\n  if s == "peat": continue\n  add(s, 1)',
  ],
  [
    'a break on some runs',
    ['clay 1', 'peat 1 !wet', 'last 2'],
    'for _, s := range []string{"clay", "peat"} { add(s, 1); if wet { break } }; add("last", 2)',
    "for (const s of ['clay', 'peat']) { add(s, 1); if (wet) break }; add('last', 2)",
    'for s in ["clay", "peat"]:\n  add(s, 1)\n  if wet: break\nadd("last", 2)',
  ],
  [
    'a counting loop',
    ['v0 0', 'v1 1'],
    'for i := 0; i < 2; i++ { add(fmt.Sprintf("v%d", i), i) }',
    'for (let i = 0; i < 2; i++) add(`v${i}`, i)',
    'for i in range(2): add(f"v{i}", i)',
  ],
  [
    'an early return',
    ['clay 1', 'peat 1 !wet'],
    'add("clay", 1); if wet { return }; add("peat", 1)',
    "add('clay', 1); if (wet) return; add('peat', 1)",
    'add("clay", 1)\nif wet: return\nadd("peat", 1)',
  ],
  [
    'a nested early return',
    ['peat 1 !(deep && wet)'],
    'if deep { if wet { return } }; add("peat", 1)',
    "if (deep) { if (wet) return }; add('peat', 1)",
    'if deep:\n  if wet: return\nadd("peat", 1)',
  ],
  [
    'a failure is no condition',
    ['peat 1'],
    'if wet { panic("wet") }; add("peat", 1)',
    "if (wet) throw new Error('wet'); add('peat', 1)",
    'if wet: raise SystemExit\nadd("peat", 1)',
  ],
  [
    'dead code',
    ['peat 1'],
    'const old = false; if old { add("clay", 1) } else { add("peat", 1) }; return; add("loam", 1)',
    "const old = false; if (old) add('clay', 1); else add('peat', 1); return; add('loam', 1)",
    'old = False\nif old: add("clay", 1)\nelse: add("peat", 1)\nreturn\nadd("loam", 1)',
  ],
  [
    'a variable that is assigned again',
    ['clay 1', 'peat 3'],
    'name, n := "clay", 1; add(name, n); name = "peat"; n += 2; add(name, n)',
    "let name = 'clay', n = 1; add(name, n); name = 'peat'; n += 2; add(name, n)",
    'name, n = "clay", 1\nadd(name, n)\nname = "peat"\nn += 2\nadd(name, n)',
  ],
  [
    'a variable that some runs assign',
    ['clay 40 or 900', 'peat 2 or 3'],
    'n := 40; if deep { n = 900 }; add("clay", n); if wet { n = 2 } else { n = 3 }; add("peat", n)',
    "let n = 40; if (deep) n = 900; add('clay', n); if (wet) n = 2; else n = 3; add('peat', n)",
    'n = 40\nif deep: n = 900\nadd("clay", n)\nif wet: n = 2\nelse: n = 3\nadd("peat", n)',
  ],
  [
    'a default that some runs change',
    ['clay 40 or 900', 'peat 7'],
    'add("clay", 40); add("peat", 1); if deep { setDefault("clay", "900") }; setDefault("peat", "7")',
    "add('clay', 40); add('peat', 1); if (deep) setDefault('clay', 900); setDefault('peat', 7)",
    'add("clay", 40); add("peat", 1)\nif deep: setDefault("clay", 900)\nsetDefault("peat", 7)',
  ],
  [
    'a row hidden on some runs is listed',
    ['clay 1'],
    'add("clay", 1); add("peat", 1); add("loam", 1); hide("loam"); if wet { hide("clay"); hide("peat") } else { hide("peat") }',
    "add('clay', 1); add('peat', 1); add('loam', 1); hide('loam'); if (wet) { hide('clay'); hide('peat') } else hide('peat')",
    'add("clay", 1); add("peat", 1); add("loam", 1); hide("loam")\nif wet: hide("clay"); hide("peat")\nelse: hide("peat")',
  ],
  [
    'a list that some runs add to',
    ['clay 1', 'peat 1 wet'],
    'all := []string{"clay"}; if wet { all = append(all, "peat") }; for _, s := range all { add(s, 1) }',
    "const all = ['clay']; if (wet) all.push('peat'); all.forEach((s) => add(s, 1))",
    'all = ["clay"]\nif wet: all.append("peat")\nfor s in all: add(s, 1)',
  ],
  [
    'a switch',
    ['peat 1'],
    'switch s := "b"; s { case "a": add("clay", 1); case "b": add("peat", 1); default: add("loam", 1) }',
    "const s = 'b'; switch (s) { case 'a': add('clay', 1); break; case 'b': add('peat', 1); break; default: add('loam', 1) }",
    's = "b"\nmatch s:\n  case "a": add("clay", 1)\n  case "b": add("peat", 1)\n  case _: add("loam", 1)',
  ],
  [
    'a counter of a loop whose turns are not known',
    ['clay n'],
    'n := 0; for range read() { n++ }; pflag.Int("clay", n, "")',
    "let n = 0; for (const _ of read()) n++; add('clay', n)",
    'n = 0\nfor _ in read(): n += 1\nparser.add_argument("--clay", default=n)',
  ],
  [
    'a loop whose turns are not known',
    'incomplete',
    'first := true; for range read() { if !first { add("clay", 1) }; first = false }',
    "let first = true; for (const _ of read()) { if (!first) add('clay', 1); first = false }",
    'first = True\nfor _ in read():\n  if not first: add("clay", 1)\n  first = False',
  ],
  [
    'a list that unknown code is given',
    'incomplete',
    'all := []string{"clay"}; plugins.Extend(&all); for _, s := range all { add(s, 1) }',
    "const all = ['clay']; plugins.extendAll(all); for (const s of all) add(s, 1)",
    'all = ["clay"]\nplugins.extend_all(all)\nfor s in all: add(s, 1)',
  ],
  [
    'a name that differs from run to run',
    'incomplete',
    'name := "clay"; if wet { name = "peat" }; add(name, 1)',
    "let name = 'clay'; if (wet) name = 'peat'; add(name, 1)",
    'name = "clay"\nif wet: name = "peat"\nadd(name, 1)',
  ],
  [
    'a default that is set in a loop whose turns are not known',
    'uncertain',
    'add("clay", 1); for _, s := range read() { setDefault("clay", s) }',
    "add('clay', 1); for (const s of read()) setDefault('clay', s)",
    'add("clay", 1)\nfor s in read(): setDefault("clay", s)',
  ],
]

/** A helper that nothing calls might be called from elsewhere, with any name, so those are left out. */
const sourceOf = (file, code) =>
  FRAMES[file](code).replace(/^(?:func|function|def) (add|setDefault|hide)\(.*\n/gm, (line, name) =>
    code.includes(`${name}(`) ? line : '',
  )

describe.each(PROGRAMS)('%s', (_, expected, ...programs) => {
  test.each(Object.keys(FRAMES).map((file, index) => [file, programs[index]]))('%s', async (file, code) => {
    const request = { query: 'cli_flag', columns: ['name', 'default', 'condition'] }
    const { rows, problems } = await extract({ [file]: sourceOf(file, code) }, request)
    expect([...new Set(problems.map((problem) => problem.code))]).toEqual(Array.isArray(expected) ? [] : [expected])
    const inC = (condition = '') => condition.replaceAll('not ', '!').replaceAll(' and ', ' && ')
    const shown = rows.map((row) => `${row.name} ${row.default} ${inC(row.condition)}`.trim())
    if (Array.isArray(expected)) expect(shown).toEqual(expected)
  })
})
