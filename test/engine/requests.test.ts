import { describe, expect, test } from 'vitest'
import { createEngine } from '../../src/index.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'

const FILES = {
  'src/a.rs':
    'enum Op {\n  /// First.\n  NO = 1,\n  Null = 0x1f,\n}\nconst __LIMIT__: u8 = 3;\nconst PIPE: &str = "a|b";\nmod m { const PIPE: u8 = 1; const DEEP: u8 = 2; }\nmod n { const DEEP: u8 = 2; }',
}

async function render(markdown) {
  const engine = await createEngine({ root: ROOT, files: memoryFiles(FILES) })
  return engine.render(markdown, { page: `${ROOT}/page.md` })
}

const NAMES = '| Name |\n| - |\n| NO |\n| Null |'

describe('spellings', () => {
  test.each([
    ['a fence', fence('file: src/a.rs\ncolumns: [name]').trimEnd()],
    ['tildes, capitals and a title', '~~~SourceTable title="x"\nfile: src/a.rs\ncolumns: name\n~~~'],
    ['backslashes and a synonym', fence('file: .\\src\\a.rs\nquery: Enums\ncolumns:\n- field: name').trimEnd()],
    ['another synonym', fence('file: src/a.rs\nquery: enum_member\ncolumns: name').trimEnd()],
    ['a directive', '::sourcetable{file="@/src/a.rs" symbol=Op columns="name" hidden}'],
    ['a directive with YAML', '::sourcetable{file=src/a.rs columns="[{field: name}]" where="value > 0"}'],
  ])('%s', async (_, request) => {
    expect(await render(`${request}\n`)).toMatchObject({ markdown: `${NAMES}\n`, problems: [] })
  })

  test('names that YAML would take for false or null stay names', async () => {
    expect((await render(fence('file: src/a.rs\ninclude: [NO, Null]\ncolumns: name'))).markdown).toBe(`${NAMES}\n`)
  })

  test('what only looks like a request stays', async () => {
    const markdown = `12:30 key:value :sourcevalues[a] \`:sourcevalue[a]{b}\`\n\n:::note\n::other{a=b}\n:::\n\n\`\`\`\`md\n${fence('file: gone.rs')}\`\`\`\`\n`
    expect(await render(markdown)).toMatchObject({ markdown, problems: [] })
  })

  test('a table keeps to its list or quote, and clear of its neighbours', async () => {
    const { markdown } = await render(
      `> 1. Before\n${fence('file: src/a.rs\ncolumns: name').replace(/^(?=.)/gm, '>    ')}>    After\n`,
    )
    expect(markdown.replace(/ +$/gm, '')).toBe(`> 1. Before\n>\n${NAMES.replace(/^/gm, '>    ')}\n>\n>    After\n`)
  })
})

describe(':sourcevalue', () => {
  test.each([
    [':sourcevalue[Op.Null]{file=src/a.rs}', '31'],
    [':sourcevalue[Op::Null]{file=src/a.rs format=hex}', '0x1F'],
    [':sourcevalue[NO]{file=src/a.rs field=comment}', 'First.'],
    [':sourcevalue[__LIMIT__]{file=src/a.rs}', '3'],
    [':sourcevalue[PIPE]{file=src/a.rs}', '`a|b`'],
    [':sourcevalue[DEEP]{file=src/a.rs symbol=n}', '2'],
  ])('%s', async (directive, shown) => {
    expect(await render(`Is ${directive}.`)).toMatchObject({ markdown: `Is ${shown}.`, problems: [] })
  })

  test('in a table cell', async () => {
    expect((await render('| a |\n|-|\n| :sourcevalue[PIPE]{file=src/a.rs} |')).markdown).toBe('| a |\n|-|\n| `a\\|b` |')
  })

  test.each([
    ['[Op.Nul]{file=src/a.rs}', 'member-not-found', '"Op.Null"'],
    ['[Opp.Null]{file=src/a.rs}', 'symbol-not-found', '"Op"'],
    ['[DEEP]{file=src/a.rs}', 'ambiguous-symbol', '"m.DEEP" or "n.DEEP"'],
    ['[Null]{file=src/a.rs field=comment}', 'missing-field', 'comment'],
    ['[Null]', 'invalid-fence', 'file'],
  ])('%s is %s', async (rest, code, words) => {
    const { problems } = await render(`\nIs :sourcevalue${rest}.`)
    expect(problems).toMatchObject([{ code, line: 2, message: expect.stringContaining(words) }])
  })
})

describe('a mistyped request names the cause, its place and the fix', () => {
  test.each([
    ['file: @/a.rs', 2, 7, 'file: "@/a.rs"'],
    ['file: *.rs', 2, 7, 'file: "*.rs"'],
    ['file: [a.rs, !b.rs]', 2, 14, 'file: [a.rs, "!b.rs"]'],
    ['file: a.rs\nwhere: {value: >= 400}', 3, 16, '{value: ">= 400"}'],
    ['file: a.rs\ncolumns:\n\t- name', 4, 1, 'tabs'],
    ['file: "src\\status.rs"', 2, 11, "file: 'src\\status.rs'"],
    ['file:a.rs', 2, 1, 'file: a.rs'],
    ['file: a.rs\nfile: b.rs', 3, 1, 'twice'],
    ['file: a.rs\ncolumns:\n- name: Code\nfield: value', 5, 1, 'Indent'],
    ['file: a.rs\ngroupBy: parent', 3, 1, '"group_by"'],
    ['file: a.rs\nhidden: maybe', 3, 9, 'true or false'],
    ['file: a.rs\ncolumns: [{field: name, format: hexx}]', 3, 33, 'hex'],
    ['file: a.rs\nwhere: {name: "/(/"}', 3, 15, 'backslash'],
    ['symbol: Op', 1, 1, 'file:'],
    ['', 1, 1, 'file:'],
  ])('%j', async (body, line, column, words) => {
    const { problems } = await render(fence(body))
    expect(problems).toContainEqual(
      expect.objectContaining({ code: 'invalid-fence', line, column, message: expect.stringContaining(words) }),
    )
  })

  test('an alias bomb is refused', async () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
    )
    expect((await render(fence(['a0: &a0 [x]', ...levels].join('\n')))).problems).toMatchObject([
      { message: expect.stringContaining('aliases') },
    ])
  })

  test('one run reports all, each at its option', async () => {
    const { problems } = await render(
      `- a\n\n${fence('file: src/a.rs\nexpect: [NO, Gone]\ncolumns: [nam]\nsort: valu').replace(/^(?=.)/gm, '  ')}\n::sourcetable{file=src/a.rs symbol=X}`,
    )
    expect(problems.map(({ code, line, column }) => `${line}:${column} ${code}`).sort()).toEqual([
      '10:36 symbol-not-found',
      '5:16 member-not-found',
      '6:13 unknown-field',
      '7:9 unknown-field',
    ])
  })
})
