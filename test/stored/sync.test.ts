import { describe, expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { fillTree } from '../../src/fill/fill-tree.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { writeHtml } from '../../src/render/html.js'
import { rewriteStored } from '../../src/stored/rewrite.js'
import { memoryFiles, ROOT } from '../support/project.js'

const SOURCE = 'enum Fault {\n  /// Stuck.\n  Jam = 10,\n  Dry = 20,\n}'
const REQUEST = 'file: e.rs\ncolumns: [name, {name: Code, field: value}]'
const stored = (table, request = REQUEST) => `<!-- sourcetable\n${request}\n-->\n${table}<!-- /sourcetable -->\n`
const HEAD = '| Name | Code | What to do |\n| --- | --- | --- |\n'
const rowsOf = (markdown) => markdown.split(/\r?\n/).filter((line) => /^[ >]*\|/.test(line))

async function openPage(source) {
  return (await Core.start({ root: ROOT, files: memoryFiles({ 'e.rs': source }) })).page({ path: `${ROOT}/README.md` })
}

async function run(purpose, markdown, source = SOURCE) {
  const page = await openPage(source)
  const text = rewriteStored(page, parsePage(markdown), markdown, purpose)
  return { text, problems: page.problems }
}

/** Syncs, and checks that the result needs no second sync. */
async function settle(markdown, source = SOURCE, purpose = 'sync') {
  const { text, problems } = await run(purpose, markdown, source)
  expect(problems).toEqual([])
  expect(await run('sync', text, source)).toEqual({ text, problems: [] })
  expect((await run('check', text, source)).problems).toEqual([])
  return text
}

describe('sync', () => {
  test('fills an empty region and touches nothing else', async () => {
    expect(await settle(`# A  \n${stored('')}after`)).toBe(
      `# A  \n${stored('\n| Name | Code |\n| --- | --- |\n| Jam | 10 |\n| Dry | 20 |\n\n')}after`,
    )
  })

  test("carries the author's columns along with their rows", async () => {
    const text = await settle(
      stored('| Fix | name |\n| :-: | --- |\n| Add *water* \\| wait. | Dry |\n| Open it. | `Jam` |\n'),
    )
    expect(rowsOf(text)).toEqual([
      '| Fix | name | Code |',
      '| :-: | --- | --- |',
      '| Open it. | `Jam` | 10 |',
      '| Add *water* \\| wait. | Dry | 20 |',
    ])
  })

  test('sees no difference in padding, backticks or line ends', async () => {
    const markdown = stored('\nName    | Code\n:-------|----:\n`Jam`   |   10\n**Dry** | `20`\n\n').replaceAll(
      '\n',
      '\r\n',
    )
    expect(await settle(markdown)).toBe(markdown)
  })

  test('sort: keep leaves the order, and adds new rows at the end', async () => {
    const markdown = stored(`${HEAD}| Dry | 20 | b |\n| Jam | 10 | a |\n`, `${REQUEST}\nsort: keep`)
    const text = await settle(markdown, 'enum Fault { New = 1, Jam = 10, Dry = 20 }')
    expect(rowsOf(text).slice(2)).toEqual(['| Dry | 20 | b |', '| Jam | 10 | a |', '| New | 1 | |'])
  })

  test("keeps a departed row that holds the author's text until it is pruned", async () => {
    const markdown = stored(`${HEAD}| Jam | 9 | a |\n| Old | 15 | mine |\n| Bare | 16 | |\n| Dry | 20 | b |\n`)
    const { text, problems } = await run('sync', markdown)
    expect(rowsOf(text).slice(2)).toEqual(['| Jam | 10 | a |', '| Old | 15 | mine |', '| Dry | 20 | b |'])
    expect(problems).toMatchObject([{ code: 'out-of-date', line: 1, message: expect.stringContaining('"Old"') }])
    expect((await run('sync', text)).text).toBe(text)
    expect(await settle(text, SOURCE, 'prune')).not.toContain('mine')
  })

  test.each([
    ['a subheading', '| **Paper** | |'],
    ['a short row', '| Paper |'],
    ['a sentence that touches the table', 'Ask us about the rest.'],
  ])('leaves %s where it is, with no problem', async (_, row) => {
    const markdown = stored(`| Name | Code |
|-|-|
| Jam | 9 |
${row}
| Dry | 20 |
`)
    expect(await settle(markdown, SOURCE, 'prune')).toContain(`| Jam | 10 |
${row}
| Dry | 20 |`)
  })

  test("a list's items are matched on their first part, and a sentence among them stays", async () => {
    const markdown = stored('- Jam — 9\n- Old — 1\n- Ask us about the rest.\n', `${REQUEST}\nas: list`)
    expect((await run('check', markdown)).problems[0].message).toContain('changed row "Jam"')
    expect((await run('sync', markdown)).text).toContain('\n- Jam — 10\n- Ask us about the rest.\n- Dry — 20\n')
  })

  test('a kept row with no group stands above the captions', async () => {
    const request = 'file: e.rs\ncolumns: [name]\ngroup_by: parent'
    const { text } = await run('sync', stored('| Name | Fix |\n|-|-|\n| Jam | a |\n| Old | b |\n', request))
    expect(text).toMatch(/Old.*\*\*Fault\*\*.*Jam/s)
  })

  test('keeps both of two stored rows with one key', async () => {
    const { text, problems } = await run('sync', stored(`${HEAD}| Jam | 10 | a |\n| Jam | 10 | twin |\n`))
    expect(rowsOf(text).slice(2)).toEqual(['| Jam | 10 | a |', '| Jam | 10 | twin |', '| Dry | 20 | |'])
    expect(problems).toMatchObject([{ code: 'out-of-date' }])
  })

  test('a note stays with its row when a namesake appears before it', async () => {
    const text = await settle(stored(`${HEAD}| X | 2 | mine |\n`), 'enum A { X = 1 } enum B { X = 2 }')
    expect(rowsOf(text).slice(2)).toEqual(['| X | 1 | |', '| X | 2 | mine |'])
  })

  test("a renamed header is the request's column only if nothing is lost", async () => {
    const same = await settle(stored('| Fault | Number | Fix |\n|-|-|-|\n| Jam | 10 | a |\n'))
    expect(rowsOf(same)).toEqual(['| Name | Code | Fix |', '| --- | --- | --- |', '| Jam | 10 | a |', '| Dry | 20 | |'])
    const other = await settle(stored('| Name | Number |\n|-|-|\n| Jam | ten |\n'))
    expect(rowsOf(other)[2]).toBe('| Jam | 10 | ten |')
  })

  test('writes a captioned table for each group, and lists', async () => {
    const request = 'file: e.rs\ncolumns: [name]\ngroup_by: parent'
    const text = await settle(stored('| Name | Fix |\n|-|-|\n| Y | mine |\n', request), 'enum A { X } enum B { Y }')
    expect(text).toContain(
      '**A**\n\n| Name | Fix |\n| --- | --- |\n| X | |\n\n**B**\n\n| Name | Fix |\n| --- | --- |\n| Y | mine |',
    )
    expect(await settle(stored('', `${REQUEST}\nas: list`))).toContain('\n- Jam — 10\n- Dry — 20\n')
  })

  test('works inside a quoted list, with CRLF', async () => {
    const markdown = `> - a\n${stored('').replace(/^(?=.)/gm, '>   ')}`.replaceAll('\n', '\r\n')
    expect(await settle(markdown)).toContain('>   -->\r\n>\r\n>   | Name | Code |\r\n')
  })

  test('a marker in source text or in a code block is no marker', async () => {
    const shown = `\`\`\`md\n${stored('')}\`\`\`\n\n\`<!-- sourcetable\`\n\n<!-- sourcetable is handy -->\n\n`
    const source = 'enum Fault {\n/// <!-- /sourcetable -->\n///\n/// `<!-- sourcetable`\nJam }'
    const text = await settle(shown + stored('', 'file: e.rs'), source)
    expect(text.startsWith(shown)).toBe(true)
    expect(rowsOf(text)).toHaveLength(3)
  })

  test('a default column that has emptied is dropped only by --prune', async () => {
    const before = await settle(stored('', 'file: e.rs'))
    const bare = 'enum Fault { Jam = 10, Dry = 20 }'
    expect(await run('sync', before, bare)).toMatchObject({ text: before, problems: [{ code: 'out-of-date' }] })
    expect(await settle(before, bare, 'prune')).not.toContain('Comment')
  })

  test.each([
    ['no end marker', `<!-- sourcetable\n${REQUEST}\n-->\n${HEAD}\nMine.\n\n`, 'no end marker'],
    ['prose between the markers', stored(`${HEAD}\nMine.\n\n`), 'Line 8'],
    ['an opening marker inside HTML', `<details>\n${stored(`\n${HEAD}\n`)}\n`, 'blank line'],
    ['a misspelt opening marker', stored(HEAD).replace('sourcetable', 'source-table'), 'closes no'],
    ["a directive's options", `<!-- sourcetable file=e.rs -->\n<!-- /sourcetable -->\n`, 'Write: file: e.rs'],
    ['a header wider than its rule', stored('| A | B |\n|-|\n'), 'as many cells'],
    ['a table where a list is asked for', stored(HEAD, `${REQUEST}\nas: list`), '"as: table"'],
    ['a second table', stored(`${HEAD}\n${HEAD}`), 'Line 8'],
    ['a row with too many cells', stored(`${HEAD}| Jam | 10 | a | b |\n`), 'line 7'],
    ['no column to match rows on', stored('| Fault | Fix |\n|-|-|\n| Jammed | a |\n'), '"Fault", "Fix"'],
    ['a vanished symbol', stored(`${HEAD}| Jam | 10 | a |\n`, `${REQUEST}\nsymbol: Gone`), 'Gone'],
  ])('leaves a region with %s alone, and says why', async (_, broken, words) => {
    const { text, problems } = await run('prune', broken + stored(''))
    expect(text.startsWith(broken)).toBe(true)
    expect(rowsOf(text).at(-1)).toBe('| Dry | 20 |')
    expect(problems).toMatchObject([{ message: expect.stringContaining(words) }])
  })
})

test('check names each missing, extra and changed row', async () => {
  const { problems } = await run('check', `\n${stored(`${HEAD}| Jam | 9 | |\n| Old | 1 | |\n`)}`)
  expect(problems).toMatchObject([{ code: 'out-of-date', line: 2, column: 1 }])
  expect(problems[0].message).toContain('changed row "Jam": Code is "9", but the source says "10"')
  expect(problems[0].message).toContain('missing row "Dry"')
  expect(problems[0].message).toContain('extra row "Old"')
})

test('check sees a changed link target and a changed order', async () => {
  const linked = stored(
    '| Name |\n|-|\n| [Dry](b) |\n| [Jam](a) |\n',
    'file: e.rs\ncolumns: [{name: Name, template: "[${name}](a)"}]',
  )
  const [{ message }] = (await run('check', linked)).problems
  expect(message).toContain('"Dry (b)"')
  expect(message).toContain('another order')
})

test("a site shows fresh rows with anchors and the author's cells", async () => {
  const markdown = stored(`${HEAD}| Jam | 9 | *Open* :sourcevalue[Dry]{file=e.rs} |\n| Old | 1 | mine |\n`)
  const page = await openPage(SOURCE)
  const tree = parsePage(markdown)
  fillTree(page, tree, markdown)
  const html = writeHtml(tree.children).replaceAll('\n', '')
  expect(html).toContain('<tr id="fault-jam"><td>Jam</td><td>10</td><td><em>Open</em> 20</td></tr>')
  expect(html).not.toContain('mine')
  expect(page.problems).toMatchObject([{ code: 'out-of-date', severity: 'warning' }])
})

test('check says how to keep the headers of a table that is being adopted', async () => {
  const table = '| Fault | Exit value |\n|-|-|\n| Jam | ten |\n| Dry | twenty |\n'
  const [{ message }] = (await run('check', stored(table, 'file: e.rs\ncolumns: [name, value]'))).problems
  expect(message).toContain('the header "Fault" becomes "Name" ("name: Fault" in "columns" keeps yours)')
  expect(message).toContain('missing column "Value" ("name: Exit value" in "columns" fills yours instead)')
})

test('check words an empty cell as such', async () => {
  const table = '| Name | Comment |\n|-|-|\n| Jam | |\n| Dry | Old. |\n'
  const [{ message }] = (await run('check', stored(table, 'file: e.rs\ncolumns: [name, comment]'))).problems
  expect(message).toContain('Comment is empty, but the source says "Stuck."')
  expect(message).toContain('Comment is "Old.", but the source gives none')
})

test('a new name is set as code where all the others are', async () => {
  expect(rowsOf(await settle(stored(`${HEAD}| \`Jam\` | 10 | Open it. |\n`))).at(-1)).toBe('| `Dry` | 20 | |')
})
