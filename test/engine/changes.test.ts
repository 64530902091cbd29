import { describe, expect, test } from 'vitest'
import { extract } from '../support/project.js'

/** For each language: a map from `A` to `one`, with a hole for later code; code that only reads it; code that may not. */
const LANGUAGES = {
  'a.py': {
    program: (code) => `import enum\nclass E(enum.Enum):\n    A = 1\nT = {E.A: "one"}\n${code}\n`,
    reads: [
      'print(len(T), T[E.A].upper(), E.A in T)',
      'for key, text in T.items():\n    send(text)',
      'def size(table):\n    return len(table)\nsize(T)',
      'other = T\nother = {}',
      'def own():\n    T = []\n    T.append(1)',
      'all = {}\nall["t"] = T\nall["u"] = 1',
      'copy = {**T}\ncopy[E.A] = "two"',
    ],
    changes: [
      'del T[E.A]',
      'T.popitem()',
      'T |= {E.A: "two"}',
      'T[E.A], x = "two", 1',
      'other = T\nother.clear()',
      'def wipe(table):\n    table.clear()\nwipe(T)',
      'import plugins\nplugins.extend_table(T)',
      'def table():\n    return T\ntable().clear()',
      'all = {}\nall["t"] = T\nall["t"].clear()',
      'holder = {"t": T}\nholder["t"].clear()',
    ],
  },
  'a.ts': {
    program: (code) => `enum E { A }\nconst T = { [E.A]: 'one' }\n${code}\n`,
    reads: [
      'export { T }; console.log(Object.keys(T), T[E.A].toUpperCase(), E.A in T)',
      'const size = (table) => Object.keys(table).length; size(T)',
      'function own() { const T = []; T.push(1) }',
      'const copy = { ...T }; copy[E.A] = "two"; type K = keyof typeof T',
      'module.exports = { T }; other.T = 1',
    ],
    changes: [
      'delete T[E.A]',
      'Object.assign(T, {})',
      '[T[E.A]] = ["two"]',
      'const other = T; other[E.A] = "two"',
      'function wipe(table) { delete table[0] }; wipe(T)',
      'plugins.extendTable(T)',
      'const table = () => T; table()[E.A] = "two"',
      'class Holder { table = T; wipe() { this.table[0] = "" } }',
    ],
  },
  'a.go': {
    program: (code) =>
      `package a\ntype E int\nconst A E = 0\nvar T = map[E]string{A: "one"}\nfunc wipe(t map[E]string) { clear(t) }\nfunc f() {\n${code}\n}\n`,
    reads: ['for k, v := range T { send(k, v) }', 'x, ok := T[A]; fmt.Println(len(T))', 'T := []int{1}; T[0] = 2'],
    changes: [
      'delete(T, A)',
      'if x { T[A] = "two" }',
      'other := T; other[A] = "two"',
      'wipe(T)',
      'load(&T)',
      'T = nil',
    ],
  },
  'A.java': {
    program: (code) =>
      `enum E { A }\nclass H { static Map<E, String> T = new HashMap<>(Map.of(E.A, "one"));\n static Map<E, String> all() { return T; }\n void f() { ${code} } }`,
    reads: ['send(T.get(E.A)); int n = H.T.size();', 'for (var e : T.entrySet()) {} all().get(E.A);'],
    changes: ['H.T.remove(E.A);', 'var other = T; other.clear();', 'Plugins.extend(T);', 'all().clear();', 'T = null;'],
  },
  'A.cs': {
    program: (code) =>
      `enum E { A }\nclass H { static Dictionary<E, string> T = new() { [E.A] = "one" };\n void F() { ${code} } }`,
    reads: ['Send(T[E.A]); T.TryGetValue(E.A, out var x);', 'foreach (var e in H.T) { Send(e.Value); }'],
    changes: [
      'H.T.Remove(E.A);',
      'var other = T; other.Clear();',
      'Plugins.Extend(T);',
      'T[E.A] += "s";',
      'Load(ref T);',
    ],
  },
  'a.php': {
    program: (code) =>
      `<?php\nenum E: int { case A = 1; }\nclass H { static $T = [E::A->value => 'one'];\n function f() { ${code} } }`,
    reads: ['$copy = self::$T; $copy[1] = 2; return count(self::$T) + isset(self::$T[1]);', '$T = 1;'],
    changes: ['unset(self::$T[1]);', 'array_pop(self::$T);', '$other = &self::$T;', 'foreach (H::$T as &$text) {}'],
  },
  'a.cpp': {
    program: (code) => `enum E { A };\nstd::string T[] = { [A] = "one" };\nvoid f() { ${code} }`,
    reads: ['puts(T[A].c_str()); int n = sizeof T / sizeof(*T) + ARRAY_SIZE(T);', 'other.T = 1; // T[A] = "";'],
    changes: [
      'T[A] = "two";',
      'T[A][0] = 0;',
      '++T[A][0];',
      'T[A].append("s");',
      'read(&T[A]);',
      'auto &text = T[A]; text = "two";',
      'auto *other = T; other[0] = "two";',
      'FILL_TABLE(T);',
    ],
  },
  'a.dart': {
    program: (code) => `enum E { A }\nfinal T = {E.A: 'one'};\nvoid f() { ${code} }`,
    reads: ['print(T[E.A]); print(T.length);'],
    changes: ["T[E.A] = 'two';", 'T..clear();', 'extend(T);', 'T.removeWhere(test);'],
  },
  'a.rb': {
    program: (code) => `E = %i[A]\nT = { A: 'one' }\n${code}\n`,
    reads: ['T.each { |key, text| send(text) }\nputs T[:A].upcase', 'def text(key) = T.fetch(key)'],
    changes: ['T.keep_if { false }', 'other = T\nother[:A] = 2', 'Plugins.extend_table(T)'],
  },
}

describe.each(Object.entries(LANGUAGES))('a map in %s', (file, { program, reads, changes }) => {
  const cell = async (code) => {
    const { rows } = await extract({ [file]: program(code) }, { symbol: 'E', columns: ['from.T'] })
    return rows[0]?.['from.T'] ?? ''
  }
  test.each(['', ...reads])('is read after: %s', async (code) => expect(await cell(code)).toBe('one'))
  test.each(changes)('is not read after: %s', async (code) => expect(await cell(code)).toBe(''))
})

/** A look-up with a local variable, and a hole for code between its definition and its use. */
const LOCALS = {
  'a.go': {
    program: (code) =>
      `package a\ntype E int\nconst A E = 0\nfunc f(e E) string {\nt := map[E]string{A: "one"}\n${code}\nreturn t[e]\n}`,
    reads: ['log.Print(len(t), t[e])', 'check(e)'],
    changes: ['fill(t)', 'delete(t, A)', 'other := t\nother[A] = "two"', 'wipe := func() { clear(t) }\nwipe()'],
  },
  'a.ts': {
    program: (code) =>
      `enum E { A }\nfunction f(e: E) { let text = 'one'; if (e !== E.A) return ''; ${code}; return text }`,
    reads: ['send(text)', 'const size = text.length'],
    changes: ["send((text &&= 'two'))", "const set = () => { text += 's' }; set()"],
  },
  'a.cpp': {
    program: (code) =>
      `enum E { A };\nstd::string f(E e) { std::string text = "one"; if (e != A) return ""; ${code} return text; }`,
    reads: ['check(e); printf("%s", text.c_str());'],
    changes: ['decorate(text);', 'auto &other = text; other += "s";', 'int n = text.append("s").size();'],
  },
  'a.php': {
    program: (code) =>
      `<?php\nenum E { case A; }\nfunction f(E $e) { $text = 'one'; if ($e !== E::A) return ''; ${code} return $text; }`,
    reads: ['error_log($text);'],
    changes: ["preg_match('/n/', 'n', $text);", "$other = &$text; $other = 'two';"],
  },
}

describe.each(Object.entries(LOCALS))("a look-up's variable in %s", (file, { program, reads, changes }) => {
  const cell = async (code) => {
    const { rows } = await extract({ [file]: program(code) }, { symbol: 'E', columns: ['from.f'] })
    return rows[0]?.['from.f'] ?? ''
  }
  test.each(['', ...reads])('is read after: %s', async (code) => expect(await cell(code)).toBe('one'))
  test.each(changes)('is not read after: %s', async (code) => expect(await cell(code)).toBe(''))
})

/** A constant `COPY` that is computed from a variable, with a hole for code in between. */
const SCALARS = {
  'a.py': {
    program: (code) => `class Limits:\n    MAX = 1\n${code}\nCOPY = Limits.MAX + 1\n`,
    reads: ['    def own(self):\n        self.MAX = 2', 'class Other:\n    MAX = 3\nOther.MAX = 4', '# Limits.MAX = 2'],
    changes: [
      'Limits.MAX = 2',
      'Limits.MAX **= 2',
      'Limits.MAX, other = 2, 3',
      'alias = Limits\nalias.MAX = 2',
      'for Limits.MAX in [2]: pass',
      '    @classmethod\n    def grow(cls):\n        cls.MAX += 1',
      '    def grow(self):\n        type(self).MAX += 1',
    ],
  },
  'a.pl': {
    program: (code) => `our $MAX = 1;\n${code};\nour $COPY = $MAX + 1;\n`,
    reads: [
      'print "$MAX", $MAX; my $other = $MAX; $other++',
      'sub own { my $MAX = 2; $MAX++ }',
      'sub briefly { local $MAX = 2 }',
      '$MAX{a} = 2; push @MAX, $MAX; my $new = $MAX =~ s/1/2/r',
      'read($in, my $text, $MAX); for my $n ($MAX) { print $n }',
    ],
    changes: [
      '$MAX .= 1',
      'chomp(our $MAX = 1)',
      '$main::MAX++',
      '${MAX}--',
      'sub set { ($other, $MAX) = @_ }',
      '$MAX =~ tr/1/2/',
      'chomp($other, $MAX)',
      'read($in, $MAX, 1)',
      'GetOptions("max=i" => \\$MAX)',
      'substr($MAX, 0, 1) = 2',
      's/1/2/ for $MAX',
      '($wet ? $MAX : $other) = 2',
    ],
  },
}

describe.each(Object.entries(SCALARS))('a scalar in %s', (file, { program, reads, changes }) => {
  const copy = async (code) => {
    const { rows } = await extract({ [file]: program(code) }, { query: 'constant', columns: ['name', 'value'] })
    return String(rows.find(({ name }) => name.endsWith('COPY')).value)
  }
  test.each(['', ...reads])('is read after: %s', async (code) => expect(await copy(code)).toBe('2'))
  test.each(changes)('is shown as written after: %s', async (code) => expect(await copy(code)).toMatch(/MAX \+ 1$/))
})

describe('a hash in Perl', () => {
  const codes = async (code) => {
    const { problems } = await extract({ 'a.pl': `our %T = (a => 1);\n${code};\n` }, { symbol: 'T' })
    return problems.map((problem) => problem.code)
  }
  test.each([
    'print $T{a}, keys %T; show(%T); my %copy = (%T, b => 2); $copy{a} = 2',
    'for my $n (values %T) { print $n }',
    'my $other = \\%T; print $other->{a}',
  ])('is whole after: %s', async (code) => expect(await codes(code)).toEqual([]))
  test.each([
    '$T{b} = 2',
    '$T{b}{c} = 2',
    '$T{b}++',
    '@T{qw(b c)} = (2, 3)',
    'delete $T{a}',
    'sub wipe { %T = () }',
    'extend(\\%T)',
    'my $other = \\%T; $other->{b} = 2',
    'my $other = \\%T; %$other = ()',
    '$_++ for values %T',
  ])('is incomplete after: %s', async (code) => expect(await codes(code)).toEqual(['incomplete']))
})
