import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/index.js'
import { memoryFiles, ROOT } from '../support/project.js'

const FILES = {
  'a.rs':
    'enum Op {\n  /// See [docs](https://example.com).\n  ///\n  /// More.\n  Add = 1,\n  Sub,\n}\nenum Other { X }',
}

async function render(markdown) {
  const engine = await createEngine({ root: ROOT, files: memoryFiles(FILES), sourceUrl: 'https://example.com/r' })
  return engine.render(markdown, { page: `${ROOT}/page.md` })
}

describe(':sourcevalue fits where it stands', () => {
  const COMMENT = ':sourcevalue[Add]{file=a.rs field=comment}'
  const VALUE = ':sourcevalue[Add]{file=a.rs}'
  test.each([
    [`# ${COMMENT}`, '# See [docs](https://example.com). More.'],
    [`[${COMMENT}](b.md)`, '[See docs. More.](b.md)'],
    [`- ${VALUE}. It is no list.`, '- 1\\. It is no list.'],
    [`It is ${VALUE}. Yes.`, 'It is 1. Yes.'],
    [':sourcevalue[Add]{file=a.rs link=source}', '[1](https://example.com/r/a.rs#L5)'],
  ])('%s', async (page, markdown) => expect(await render(page)).toMatchObject({ markdown, problems: [] }))
})

test("a leaf's label is its symbol", async () => {
  expect((await render('::sourcetable[Other]{file=a.rs columns=name}')).markdown).toBe('| Name |\n| - |\n| X |')
})

test.each([
  [':sourcevalue[Add]{file=a.rs symbol=Opp}', 'symbol-not-found', '1:36', '"Op"'],
  [':sourcevalue[Op]{file=a.rs}', 'member-not-found', '1:1', '"Op.Add"'],
  [':sourcevalue[Sub]{file=a.rs field=comment}', 'missing-field', '1:35', '"field="'],
  [':sourcevalue[Add]{file=a.rs field=valu}', 'unknown-field', '1:35', '"value"'],
  ['A :sourcevalue[Add]{file=a.rs\nformat=hexx}', 'invalid-fence', '2:8', '"hex"'],
  [':sourcevalue[Add]{file=a.rs columns=name}', 'invalid-fence', '1:29', 'no option "columns"'],
  ['A :sourcevalue[Add] {file=a.rs}', 'invalid-fence', '1:3', 'no space before the brace'],
  ['::sourcetable{file=“a.rs”}', 'invalid-fence', '1:20', 'Write: "a.rs"'],
  ['::sourcetable{file=a.rs allow-empty}', 'invalid-fence', '1:25', '"allow_empty"'],
])('%j is %s', async (page, code, place, words) => {
  const [line, column] = place.split(':').map(Number)
  expect((await render(page)).problems).toMatchObject([{ code, line, column, message: expect.stringContaining(words) }])
})

test.each([
  '::sourcetable{file="a.rs", symbol=Op}',
  '::sourcetable {file=a.rs}',
  '::sourcetable{file=a.rs\n  symbol=Op}',
  '::sourcetable{file=a.rs} and more',
  ':sourcetable{file=a.rs}',
  ':::sourcetable{file=a.rs}\n:::',
  '::sourcevalue[Add]{file=a.rs}',
])('%j is not passed over in silence', async (page) => {
  expect((await render(page)).problems).toMatchObject([{ code: 'invalid-fence', line: 1, column: 1 }])
})

test.each(['\\::sourcetable{file=a.rs}', '::sourcetable is a directive.', 'Write ::sourcetable{file=a.rs} alone.'])(
  '%j is prose',
  async (markdown) => expect(await render(markdown)).toMatchObject({ markdown, problems: [] }),
)
