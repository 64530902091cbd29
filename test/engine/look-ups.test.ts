import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { extract } from '../support/project.js'

// One look-up, written in several ways in each language. The conformance corpus `from.*` runs these same programs.
const folder = new URL('../conformance/programs/look-ups/', import.meta.url)
const WAYS = ['bySwitch', 'afterLog', 'byIf', 'byAssignment', 'byMap', 'byFallback', 'byNesting']

describe.each(readdirSync(folder))('%s', (file) => {
  const files = { [file]: readFileSync(new URL(file, folder), 'utf8') }
  test.each(WAYS)('%s', async (way) => {
    const { rows, problems } = await extract(files, { symbol: 'Soil', columns: [`from.${way}`] })
    expect(problems).toEqual([])
    expect(rows.map((row) => row[`from.${way}`])).toEqual(['mattock', 'spade', 'spade', 'hoe'])
  })
})

/** An enum `E` of `A`, `B` and `C`, and a function `f` of one, given its body. */
const FRAMES = {
  'a.go': (body) => `package a\ntype E int\nconst (\nA E = iota\nB\nC\n)\nfunc f(e E) string {\n${body}\n}`,
  'a.ts': (body) => `enum E { A, B, C }\nconst W = [E.C], S = new Set([E.C])\nfunction f(e: E) {\n${body}\n}`,
  'a.py': (body) =>
    `import enum\nclass E(enum.Enum):\n    A = 0\n    B = 1\n    C = 2\nW = [2]\nS = {E.C}\ndef f(e):\n${body}\n`,
  'a.php': (body) => `<?php\nenum E: int { case A = 0; case B = 1; case C = 2; }\nfunction f(E $e) { ${body} }`,
  'a.rs': (body) => `enum E { A, B, C }\nfn f(e: E) -> &'static str { ${body} }`,
  'a.java': (body) => `enum E { A, B, C }\nclass Main { static String f(E e) { ${body} } }`,
  'a.c': (body) => `enum E { A, B, C };\nconst char *f(enum E e) { ${body} }`,
}

// A cell is what the compiled program gives, or else empty.
test.each([
  ['a.go', 'const A = C\nif e == A {\nreturn "x"\n}\nreturn "y"', 'y|y|x'],
  ['a.ts', 'if (e in [E.C, E.B]) return "x"\nreturn "y"', 'x|x|y'],
  ['a.ts', 'const w = [E.C, E.B]\nreturn w.includes(e) ? "x" : "y"', 'y|x|x'],
  ['a.ts', 'return W.includes(e) ? "x" : "y"', 'y|y|x'],
  ['a.ts', 'return S.has(e) ? "x" : "y"', 'y|y|x'],
  ['a.ts', 'try { if (e === E.A) return "x"; return "y" } finally { if (e === E.B) return "z" }', 'x||y'],
  ['a.ts', 'const t = ["a","b","c"]\nconst n = t.shift()\nreturn t[e] ?? "y"', '||'],
  ['a.py', '    if e is E.A or E.B: return "x"\n    return "y"', 'x|x|x'],
  ['a.py', '    return "x" if e.value in W else "y"', 'y|y|x'],
  ['a.py', '    return "x" if e in S else "y"', 'y|y|x'],
  ['a.php', '$t = ["0", "b", ""]; return $t[$e->value] ?: "y";', 'y|b|y'],
  ['a.php', '$t = ["0", "b", ""]; if ($t[$e->value]) return "x"; return "y";', 'y|x|y'],
  ['a.php', '$t = [2, 0]; if (in_array($e->value, $t)) return "x"; return "y";', 'x|y|x'],
  ['a.php', 'if (array_key_exists($e->value, [2, 2])) return "x"; return "y";', 'x|x|y'],
  ['a.php', '$t = ["a","b","c"]; rsort($t); return $t[$e->value];', '||'],
  ['a.php', '$s = "y"; if ($e === E::A) extract(["s" => "x"]); return $s;', '|y|y'],
  ['a.rs', 'if matches!(e, E::A | E::B if false) { "x" } else { "y" }', '||'],
  [
    'a.java',
    'String s = switch (e) { case A: yield "x"; default: switch (e) { case B: yield "z"; default: } yield "y"; }; return s;',
    'x|z|y',
  ],
  ['a.c', 'const char *t[] = {"a","b","c"}; const char **p = t; p[0] = "z"; return t[e];', '||'],
  ['a.c', 'if (e > -1) return "x"; return e == A ? "y" : "z";', '||'],
])('%s: %s', async (file, body, expected) => {
  const { rows } = await extract({ [file]: FRAMES[file](body) }, { symbol: 'E', columns: ['from.f'] })
  expect([0, 1, 2].map((index) => rows[index]?.['from.f'] ?? '').join('|')).toBe(expected)
})

test('a long chain of tests is read, with its aliases and its last branch', async () => {
  const numbers = Array.from({ length: 1500 }, (_, index) => index)
  const members = numbers.map((n) => `    M${n} = ${n}\n`).join('')
  const branches = numbers.slice(1).map((n) => `    ${n > 1 ? 'elif' : 'if'} e == E.M${n}: return "t${n}"\n`)
  const source = `import enum\nclass E(enum.Enum):\n${members}    ALIAS = 7\ndef f(e):\n${branches.join('')}    else: return "t0"\n`
  const { rows } = await extract({ 'a.py': source }, { symbol: 'E', columns: ['from.f'] })
  expect(rows.map((row) => row['from.f'])).toEqual([...numbers, 7].map((n) => `t${n}`))
})
