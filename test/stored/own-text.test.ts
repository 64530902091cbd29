import { describe, expect, test } from 'vitest'
import { matchRows } from '../../src/stored/match-rows.js'
import { openProject, region } from './pages.js'

const files = {
  'e.rs': 'enum Bin {\n/// Keep it dry.\nPaper = 1,\n/// Rinse it.\nGlass = 2,\n/// Crush it.\nMetal = 3 }',
  'two.rs': 'enum Pump { Dry, Hot } enum Valve { Dry }',
  'c.rs': 'const GAP: &str = "a  b";',
  'f.py':
    'import argparse\np = argparse.ArgumentParser()\np.add_argument("-q", "--quiet")\np.add_argument("-o", "--out")',
}
const { sync, check, settle, show } = await openProject(files)
const VALUES = 'file: e.rs\ncolumns: [name, value]'
const table = (request, header, ...rows) =>
  region(request, [header, header.replace(/[^|]+/g, ' --- '), ...rows].join('\n'))
const values = (...rows) => table(VALUES, '| Name | Value |', ...rows)
const rowsOf = (markdown) =>
  markdown.split('\n').filter((line) => /^[|*-] ?[^-]/.test(line) && !/^\| :?--- /.test(line))

function expectUntouched(markdown, words) {
  expect(sync(markdown)).toMatchObject({
    text: markdown,
    problems: [{ code: 'out-of-date', message: expect.stringContaining(words) }],
  })
}

describe('decoration', () => {
  test.each([
    ['9[^1]', '1[^1]'],
    ['9[^elsewhere]', '1[^elsewhere]'],
    ['**9**<sup>a</sup>', '**1**<sup>a</sup>'],
    ['[9](a.md "Why") ![new](b.png)', '[1](a.md "Why") ![new](b.png)'],
    ['<a id="x"></a> [9][ref]', '<a id="x"></a> [1][ref]'],
    ['`9` (legacy)', '1 (legacy)'],
  ])('a changed cell %s becomes %s', (old, now) => {
    expect(settle(`${values(`| Paper | ${old} |`)}\n[^1]: Note.\n\n[ref]: a.md\n`)).toContain(`| Paper | ${now} |`)
  })

  test('a changed comment keeps a link and a footnote', () => {
    const page = table(
      'file: e.rs\ncolumns: [name, comment]',
      '| Name | Comment |',
      '| Paper | Store[^1] it [dry](dry.md), please. |',
    )
    expect(settle(`${page}\n[^1]: Note.\n`)).toContain('| Paper | Keep it [dry](dry.md).[^1] |')
  })

  test('markup with no place in the new text stops the write, until it is pruned', () => {
    const page = table(
      'file: e.rs\ncolumns: [name, comment]',
      '| Name | Comment |',
      '| Paper | Press <kbd>F1</kbd> first. |',
    )
    expectUntouched(page, 'the Comment of row "Paper"')
    expect(settle(page, 'prune')).toContain('| Paper | Keep it dry. |')
  })

  test.each(['`--quiet, -q`', '`-q`, `--quiet`', '[`-q, --quiet <LEVEL>`](#q)', '--quiet (-q)<sup>1.2</sup>'])(
    '%s is no difference',
    (flag) => {
      const page = table(
        'file: f.py\nquery: cli_flag\ncolumns: [flag]',
        '| Flag | Note |',
        `| ${flag} | mine |`,
        '| `-o, --out` | |',
      )
      expect(settle(page)).toBe(page)
    },
  )

  test('a flag that has gained a letter keeps its placeholder and link', () => {
    const page = table(
      'file: f.py\nquery: cli_flag\ncolumns: [flag]',
      '| Flag | Note |',
      '| [`--out <FILE>`](#o) | mine |',
      '| `-x, --quiet` | also |',
    )
    expect(rowsOf(settle(page)).slice(1)).toEqual(['| `-q, --quiet` | also |', '| [`-o, --out <FILE>`](#o) | mine |'])
  })

  test.each(['9 or so', '~~7~~ 1', '`9` when wet'])('the words %s in a column of values are not overwritten', (words) =>
    expectUntouched(values(`| Paper | ${words} |`), 'the Value of row "Paper"'),
  )

  test('check sees a change of spaces inside code', () => {
    const page = table('file: c.rs\nquery: constant\ncolumns: [name, value]', '| Name | Value |', '| GAP | `a b` |')
    expect(check(page)).toMatchObject([{ message: expect.stringContaining('"a  b"') }])
    expect(settle(page)).toContain('`a  b`')
  })

  test("a list's items keep theirs", () => {
    const page = region(
      'file: e.rs\ncolumns: [value, name]\nas: list',
      '1. [x] 0[^n] — [Paper](p.md) — mine\n2. **Heavy**\n3. 1 (rare) — `Metal`',
    )
    expect(settle(page)).toContain(
      '1. [x] 1[^n] — [Paper](p.md) — mine\n2. 2 — Glass\n3. **Heavy**\n4. 3 (rare) — `Metal`',
    )
  })
})

describe('rows', () => {
  test.each(['| Heavy goods | |', '| Heavy | |', '| *Heavy* | *over 5 kg* |', '| 重いもの | |', 'Use this | or that.'])(
    '%s stays above its rows, even when a column comes',
    (row) => {
      const page = table(
        'file: e.rs\ncolumns: [name, value, line]',
        '| Name | Value |',
        '| Metal | 3 |',
        row,
        '| Glass | 2 |',
        '| Paper | 1 |',
      )
      const lines = settle(page, 'prune').split('\n').slice(7, 11)
      expect(lines).toEqual([
        '| Metal | 3 | 7 |',
        expect.stringContaining(row),
        '| Paper | 1 | 3 |',
        '| Glass | 2 | 5 |',
      ])
    },
  )

  test.each([
    '| [Old](a.md) | 4 |',
    '| Old | 4[^n] |',
    '| Old | ![new](a.png) |',
    '| Other | any |',
    '| Use this | or that. |',
  ])('%s is kept and reported until it is pruned', (row) => {
    const { text, problems } = sync(values('| Paper | 1 |', row))
    expect(text).toContain(row)
    expect(problems).toMatchObject([{ code: 'out-of-date', message: expect.stringContaining('"extra"') }])
    expect(settle(text, 'prune')).not.toContain(row)
  })

  test('one word alone in its row is not dropped where it may be a subheading', () => {
    const page = table(
      'file: e.rs\ncolumns: [name, comment]',
      '| Name | Comment |',
      '| Basics | |',
      '| Paper | Keep it dry. |',
    )
    expect(sync(page)).toMatchObject({
      text: expect.stringContaining('| Basics | |'),
      problems: [{ code: 'out-of-date' }],
    })
  })

  test('extra rows stay where they are, and last ones last', () => {
    const page = table(
      `${VALUES}\nextra: [Other, "X_*"]`,
      '| Name | Value |',
      '| `X_1` | 0 |',
      '| Paper | 1 |',
      '| **Other** | 9 |',
    )
    expect(rowsOf(settle(page, 'prune')).slice(1)).toEqual([
      '| `X_1` | 0 |',
      '| Paper | 1 |',
      '| Glass | 2 |',
      '| Metal | 3 |',
      '| **Other** | 9 |',
    ])
  })

  test('extra names a flag with or without its dashes, as exclude does', () => {
    const request = 'file: f.py\nquery: cli_flag\ncolumns: [flag]\nextra: [help, "debug-*"]'
    const page = table(
      request,
      '| Flag |',
      '| `-q, --quiet` |',
      '| `-o, --out` |',
      '| `--debug-gc` |',
      '| `-h, --help` |',
    )
    expect(settle(page)).toBe(page)
  })

  test('a row that carries on a note moves with it', () => {
    const page = table(
      'file: e.rs\ncolumns: [name]',
      '| Name | Note |',
      '| Metal | one |',
      '| | two |',
      '| Paper | three |',
    )
    expect(rowsOf(settle(page)).slice(1)).toEqual(['| Paper | three |', '| Glass | |', '| Metal | one |', '| | two |'])
  })

  test('a table of other things is left alone', () => {
    expectUntouched(table(VALUES, '| Name | Value | Works |', '| Firefox | 1 | yes |'), 'no row of the table matches')
    expectUntouched(
      table('file: e.rs\ncolumns: [name, comment]', '| Name | Comment |', '| Firefox | A browser. |'),
      'no row',
    )
    expectUntouched(values('| Firefox | 1 |', '| Safari | 2 |'), 'no row')
    expect(settle(values('| BIN_PAPER | 1 |', '| BIN_GLASS | 2 |'))).not.toContain('BIN')
    expect(settle(values('| Card | 1 |'))).not.toContain('Card')
  })

  test('namesakes go by a qualifier or the parent, and are not guessed', () => {
    const request = 'file: two.rs\ncolumns: [name]'
    const qualified = table(request, '| Name | Note |', '| Valve::Dry | b |', '| Dry | a |')
    expect(rowsOf(settle(qualified)).slice(1)).toEqual(['| Dry | a |', '| Hot | |', '| Valve::Dry | b |'])
    expectUntouched(table(request, '| Name | Note |', '| Dry | whose? |'), 'not clear which member')
    const moved = table(
      'file: two.rs\ncolumns: [parent, name]',
      '| Parent | Name | Note |',
      '| Pump | Dry | |',
      '| Valve | Hot | mine |',
    )
    expect(sync(moved).text).toContain('| Valve | Hot | mine |')
  })

  test('with no column of names, shifted codes stop the write', () => {
    const page = table(
      'file: e.rs\ncolumns: [value, comment]',
      '| Value | Comment | Note |',
      '| 1 | Keep it dry. | |',
      '| 2 | Crush it. | gloves |',
    )
    expectUntouched(page, 'not clear which member')
  })

  test('pairing rows that share a name reads each a few times', () => {
    const count = 2000
    const rows = Array.from({ length: count }, (_, index) => ({ value: index }))
    const members = rows.map(({ value }) => ({ value: value + 1 }))
    let reads = 0
    const read = ({ value }) => String(value + 0 * reads++)
    const find = () => ({ members, fit: 'exact' })
    const { pairs } = matchRows(rows, members, {
      find,
      aspects: [{ stored: read, fresh: read }],
      holdsAuthorText: () => false,
    })
    expect(pairs.size).toBe(count)
    expect(reads).toBeLessThan(10 * count)
  })
})

describe('captions', () => {
  const grouped = (...captions) =>
    region(
      'file: two.rs\ncolumns: [name]\ngroup_by: parent',
      captions
        .map((caption) => `**${caption}**\n\n| Name |\n|-|\n| ${caption.includes('Valve') ? 'Dry' : 'Hot'} |`)
        .join('\n\n'),
    )
  test('go with the last of their members', () =>
    expect(settle(grouped('Motor', 'Valve').replace('Hot', 'Stalled'))).not.toContain('Motor'))
  test('keep their link', () => expect(settle(grouped('[Pump](p.md)'))).toContain('**[Pump](p.md)**'))
  test('follow a renamed type', () => expect(settle(grouped('Motor', 'Valve'))).not.toContain('Motor'))
  test.each([[['Pump faults', 'Valve']], [['Hardware']]])("%j hold the author's words", (captions) =>
    expectUntouched(grouped(...captions), `the caption "${captions[0]}"`),
  )
})

test("a site keeps decoration, and says on the page that it leaves out the author's text", () => {
  const { html, problems } = show(
    table(VALUES, '| Name | Value | [Note](n.md) |', '| [Paper](p.md) | 9<sup>a</sup> | |', '| Tin | 3 | gloves |'),
  )
  expect(html).toContain('<th><a href="n.md">Note</a></th>')
  expect(html).toContain('<td><a href="p.md">Paper</a></td><td>1<sup>a</sup></td>')
  expect(html).toMatch(/<p class="sourcetable-note"><em>This page is out of date.*"Tin"/)
  expect(problems).toMatchObject([{ code: 'out-of-date', severity: 'warning' }])
})

test('a column takes the values that are named, and otherwise its field', () => {
  const text = settle(region('file: e.rs\ncolumns: [name, { field: comment, values: { Glass: "*Mind* it." } }]'))
  expect(rowsOf(text).slice(1, 3)).toEqual(['| Paper | Keep it dry. |', '| Glass | *Mind* it. |'])
})
