import { describe, expect, test } from 'vitest'
import { list, scan, table } from './support.js'

const headings = (...names) => names.map((name) => `### \`${name}\`\n\nWhat it is for.\n\n`).join('')
const FAULT = 'pub enum Fault { PaperJam = 10, NoToner = 20, LidOpen = 30, TrayEmpty = 40, TooHot = 50 }\n'
const FOUR = ['PaperJam', 'NoToner', 'LidOpen', 'TrayEmpty']

const SHAPES = {
  'flags as headings': {
    files: {
      'dig.py': `import argparse\np = argparse.ArgumentParser()\n${['depth', 'spade', 'winch', 'lamp', 'rope'].map((name) => `p.add_argument("--${name}")`).join('\n')}\n`,
      'README.md': `# Dig\n\n## Options\n\n${headings('--depth <N>', '--spade', '--winch', '--lamp', '--canary')}## Licence\n`,
    },
    expected: { request: { query: 'cli_flag', as: 'prose' }, missing: ['--rope'], gone: ['--canary'] },
  },
  'variables in several files and sections': {
    files: {
      'app/a.py': 'import os\nA = os.getenv("KILN_HEAT")\nB = os.getenv("KILN_TIME")\nH = os.getenv("HOME")\n',
      'app/b.py': 'import os\nC = os.environ["KILN_DOOR"]\nD = os.getenv("KILN_FAN")\nE = os.getenv("KILN_GLAZE")\n',
      'app/test_b.py': 'import os\nos.getenv("KILN_FAKE")\n',
      'docs/env.md': `## Firing\n\n${list('KILN_HEAT', 'KILN_TIME')}\n## Parts\n\n${list('KILN_DOOR', 'KILN_FAN', 'KILN_CONE')}`,
    },
    expected: {
      request: { file: ['../app/*.py', '!../app/test_*'], query: 'env_var' },
      missing: ['KILN_GLAZE'],
      gone: ['KILN_CONE'],
    },
  },
  "subcommands after the program's name": {
    files: {
      'main.rs':
        '#[derive(Parser)]\nstruct Kiln { #[command(subcommand)] step: Step }\n#[derive(Subcommand)]\nenum Step { Load, Fire, Cool, Glaze, Unload }\n',
      'README.md': headings('kiln load <POT>', 'kiln fire', 'kiln cool', 'kiln unload'),
    },
    expected: { missing: ['kiln glaze'] },
  },
  'the keys of a map': {
    files: {
      'errors.py': 'codes = {"E_JAM": make(1), "E_TONER": make(2), "E_LID": make(3), "E_TRAY": make(4)}\n',
      'errors.md': list('E_JAM', 'E_TONER', 'E_LID'),
    },
    expected: { request: { query: 'entry', symbol: 'codes' }, missing: ['E_TRAY'] },
  },
  'an argument of a call': {
    files: {
      'main.go': `package main\n\nfunc setup(r *Registry) {\n${['open-door', 'shut-door', 'ring-bell', 'dim-lamp', 'feed-cat'].map((name, at) => `\tr.Command(${at}, "${name}")`).join('\n')}\n}\n`,
      'commands.md': list('open-door', 'shut-door', 'ring-bell', 'dim-lamp'),
    },
    expected: { request: { query: 'call', of: 'Command', fields: { name: 'arg.1' } }, missing: ['feed-cat'] },
  },
  "a constant's value": {
    files: {
      'Keys.java': `class Keys {\n${['size', 'depth', 'width', 'height'].map((name) => `  public static final String BOX_${name.toUpperCase()} = "read.box.${name}";\n  public static final int BOX_${name.toUpperCase()}_DEFAULT = 1;`).join('\n')}\n}\n`,
      'keys.md': list('read.box.size', 'read.box.depth', 'read.box.width'),
    },
    expected: { request: { query: 'constant', fields: { name: 'value' } }, missing: ['read.box.height'] },
  },
  'names in another case': {
    files: { 'fault.rs': FAULT, 'faults.md': list('paper-jam', 'no-toner', 'lid-open', 'tray-empty', 'out-of-ink') },
    expected: {
      request: { fields: { name: { from: 'name', case: 'kebab' } } },
      missing: ['too-hot'],
      gone: ['out-of-ink'],
    },
  },
  'names after a prefix': {
    files: {
      'conf.ts':
        'export interface Conf { hostName: string; portNumber: number; logLevel: string; cacheSize: number; poolSize: number }\n',
      'env.md': list('APP_HOST_NAME', 'APP_PORT_NUMBER', 'APP_LOG_LEVEL', 'APP_CACHE_SIZE'),
    },
    expected: { request: { symbol: 'Conf' }, missing: ['APP_POOL_SIZE'] },
  },
  'a table whose names are in its second column': {
    files: {
      'fault.rs': FAULT,
      'faults.md': table(
        'Code | Name | Advice',
        '0x0A | PaperJam | a',
        '0x14 | NoToner | b',
        '0x1F | LidOpen | c',
        '0x28 | TrayEmpty | d',
        '0x32 | TooHot | e',
      ),
    },
    expected: {
      request: { columns: [{ name: 'Code', field: 'value', format: 'hex' }, 'name'] },
      missing: [],
      changed: ['LidOpen'],
    },
  },
  "flags with defaults, in the author's order": {
    files: {
      'main.go': `package main\n\nimport "flag"\n\nfunc main() {\n\tflag.Int("port", 8080, "a")\n\tflag.String("host", "localhost", "b")\n\tflag.Int("workers", 4, "c")\n\tflag.Int("retries", 3, "d")\n\tflag.Parse()\n}\n`,
      'README.md': table(
        'Flag | Default | Meaning',
        '`-host` | `localhost` | Where.',
        '`-port` | `8080` | Which.',
        '`-retries` | `5` | How often.',
        '`-workers` | `4` | How many.',
      ),
    },
    expected: { request: { sort: 'keep' }, changed: ['-retries'] },
  },
  'a small part of a symbol': {
    files: {
      'sig.c': `enum signal { ${'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL SEGV PIPE ALRM TERM'.replace(/\w+/g, 'SIG_$&,')} };\n`,
      'signals.md': list('SIG_HUP', 'SIG_INT', 'SIG_KILL', 'SIG_TERM'),
    },
    expected: { request: { include: ['SIG_HUP', 'SIG_INT', 'SIG_KILL', 'SIG_TERM'] }, missing: [], gone: [] },
  },
}

test.each(Object.entries(SHAPES))('finds %s', async (_, { files, expected }) => {
  expect((await scan(files)).found).toMatchObject([expected])
})

test('a changed cell is found in one of several tables', async () => {
  const { found } = await scan({
    'fault.rs': 'pub enum Fault { A1 = 1, A2 = 2, A3 = 3, B1 = 11, B2 = 12, B3 = 13, B4 = 14 }\n',
    'a.md': `## A\n\n${table('Name | Code', 'A1 | 1', 'A2 | 2', 'A3 | 3')}\n## B\n\n${table('Name | Code', 'B1 | 11', 'B2 | 19', 'B3 | 13')}`,
  })
  expect(found).toMatchObject([
    { line: 3, missing: ['B4'] },
    { line: 11, missing: [], changed: ['B2'] },
  ])
})

test("prefers the project's own source to tests, vendored and generated code", async () => {
  const copy = 'pub enum Fault { PaperJam, NoToner, LidOpen, TrayEmpty }\n'
  const { found } = await scan({
    'tests/fault.rs': copy,
    'vendor/x/fault.rs': copy,
    'src/bindings.rs': `// @generated\n${copy}`,
    'src/fault.rs': FAULT,
    'faults.md': list(...FOUR),
  })
  expect(found).toMatchObject([{ request: { file: 'src/fault.rs' }, missing: ['TooHot'] }])
})

test('skips changelogs, old versions, translations and what is guarded', async () => {
  const page = list(...FOUR)
  const skipped = [
    'CHANGELOG.md',
    'docs/v1/a.md',
    'docs/v2/a.zh-CN.md',
    'docs/ja/b.md',
    'versioned_docs/version-1.0/b.md',
  ]
  const { found } = await scan({
    'fault.rs': FAULT,
    ...Object.fromEntries([...skipped, 'docs/v2/a.md', 'docs/en/b.md'].map((path) => [path, page])),
    'fenced.md': `\`\`\`sourcetable\nfile: fault.rs\nas: prose\n\`\`\`\n\n${page}`,
  })
  expect(found.map((one) => one.page)).toEqual(['docs/v2/a.md', 'docs/en/b.md'])
})

describe('raises no alarm', () => {
  const QUIET = {
    'for an item that other code still has': {
      'faults.md': list(...FOUR, 'TooHot', 'OutOfInk'),
      'plugin.rs': 'const NAME: &str = "OutOfInk";\n',
    },
    'for an item that the page calls removed': {
      'faults.md': `${list(...FOUR, 'TooHot')}- \`OutOfInk\`: removed in 2.0.\n`,
    },
    'for a member that another page describes': { 'faults.md': list(...FOUR), 'heat.md': 'On `TooHot`, wait.\n' },
    'for a member that the page names in words': { 'faults.md': `${list(...FOUR)}\n## Too hot\n\nWait.\n` },
    'for a deprecated member or a placeholder': {
      'fault.rs': FAULT.replace('TooHot = 50', '#[deprecated] TooHot = 50, Unknown = 99'),
      'faults.md': list(...FOUR),
    },
    'for a value that is written in another way': {
      'faults.md': table(
        'Name | Code',
        'PaperJam | 10',
        'NoToner | 20',
        'LidOpen | 30',
        'TrayEmpty | 40',
        'TooHot | fifty',
      ),
    },
  }
  test.each(Object.entries(QUIET))('%s', async (_, files) => {
    expect((await scan({ 'fault.rs': FAULT, ...files })).found).toMatchObject([{ missing: [], gone: [], changed: [] }])
  })

  test.each([
    [
      'a field that is read from no key',
      {
        'a.swift':
          'public struct Oven {\n  public var basePath: String\n  public var maxHeat: Int\n  public var fanSpeed: Int\n  public var doorType: Int\n}\nlet keys = ["maxHeat", "fanSpeed", "doorType"]\n',
        'a.md': list('maxHeat', 'fanSpeed', 'doorType'),
      },
    ],
    [
      'a variable of a test, or of a library',
      {
        'a.rs': `fn main() {\n${['A', 'B', 'C', 'D'].map((name) => `std::env::var("KILN_${name}");`).join('\n')}\n}\n#[test]\nfn t() { std::env::var("KILN_FAKE"); }\n`,
        'a.md': list('KILN_A', 'KILN_B', 'KILN_C', 'KILN_D', 'AWS_REGION'),
      },
    ],
  ])('for %s', async (_, files) => {
    expect((await scan(files)).found).toMatchObject([{ missing: [], gone: [] }])
  })

  test('for common words that a type happens to have', async () => {
    const { found } = await scan({
      'user.ts': 'interface User { name: string; email: string; phone: string; role: string; age: number }\n',
      'contact.md': 'Tell us your:\n\n- Name\n- Email\n- Phone\n- Company\n',
    })
    expect(found).toEqual([])
  })
})

test('a comment, a test or a changelog does not keep a name alive', async () => {
  const { found } = await scan({
    'fault.rs': `// OutOfInk is no more.\n${FAULT}`,
    'tests/old.rs': 'const A: &str = "OutOfInk";\n',
    'CHANGELOG.md': '- Add `TooHot`.\n',
    'faults.md': list(...FOUR, 'OutOfInk'),
  })
  expect(found).toMatchObject([{ missing: ['TooHot'], gone: ['OutOfInk'] }])
})
