import { expect, test } from 'vitest'
import { createEngine } from '../../src/index.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'

const FILES = {
  'docs/a.rs': 'enum Op { Add, Sub }\nstruct Point { x: u8 }\nimpl Point { fn new() {} }',
  'src/limits.rs': 'const MAX: u8 = 3;',
}

async function problemsOf(body) {
  const engine = await createEngine({ root: ROOT, files: memoryFiles(FILES) })
  const request = body.startsWith('file') ? body : `file: a.rs\n${body}`
  return engine.render(fence(request), { page: `${ROOT}/docs/page.md` }).problems
}

test.each([
  'query: (enum_variant name: (_) @name)',
  'query: (enum_variant name: (_) @name (#eq? @name "Add"))',
  'columns:\n  - template: ${name}: ${value}',
  'columns:\n  - template: [${name}](a.md)',
  'columns:\n  - template: `${name}`, or so',
  'columns: [name, {name: A, template: E${value}}]',
  'columns: [{template: `${name}`, name: A}]',
  'where:\n  value: >= 1',
  'symbol = Op',
])('the line that the message gives for %j works', async (body) => {
  const [{ code, message }] = await problemsOf(body)
  expect(code).toBe('invalid-fence')
  const mended = body.replace(/\S.*$/, () => message.split('Write: ')[1])
  expect(await problemsOf(mended)).toEqual([])
})

test.each([
  ['columns:\n  - Code: value', 'invalid-fence', '{ name: Code, field: value }'],
  ['columns:\n  - name: value', 'invalid-fence', 'only the header'],
  ['columns: [{template: "E{value}"}]', 'invalid-fence', '${value}'],
  ['columns: [{field: name, align: centre}]', 'invalid-fence', '"left", "center" or "right"'],
  ['columns: [attr]', 'unknown-field', '"attr.NAME"'],
  ['columns: [arg.0]', 'unknown-field', 'None has arguments'],
  ['columns: [from.code]', 'symbol-not-found', '"code"'],
  ['where: {name: [Add, Sub]}', 'invalid-fence', '/^(Add|Sub)$/'],
  ['  symbol: Op', 'invalid-fence', 'indented too far'],
  ['---\nsymbol: Op', 'invalid-fence', 'no "---"'],
  ['query: (enum_variant) @_a', 'invalid-query', 'no column'],
  ['query: (enum_variant', 'invalid-query', 'ends too early'],
  ['sort: value desc', 'invalid-fence', '"sort: -value"'],
  ['group_by: [parent, section]', 'invalid-fence', 'one field'],
  ['include: "!Add"', 'member-not-found', '"exclude: Add"'],
  ['symbol: Point', 'symbol-not-found', 'write "query: field".'],
  ['query: config_key\nsymbol: Point', 'symbol-not-found', "settings are read from structs that derive serde's"],
  ['query: cli_flag', 'no-rows', 'In Rust, commands are read from the derives of clap'],
  ['file: ../src/limits.rs', 'no-rows', '"query: constant"'],
  ['file: src/limits.rs', 'file-not-found', '"@/src/limits.rs"'],
  ['file: /src/limits.rs', 'file-not-found', '"@/src/limits.rs"'],
  ['file: a.rs#Op', 'file-not-found', '"symbol: Op"'],
  ['file: a.rs, b.rs', 'file-not-found', '[a.rs, b.rs]'],
  ['file: https://example.com/a.rs', 'file-not-found', 'web address'],
])('%j is %s, and says what to write', async (body, code, words) => {
  expect(await problemsOf(body)).toMatchObject([{ code, message: expect.stringContaining(words) }])
})
