import { expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { memoryFiles, ROOT } from '../support/project.js'

const FILES = {
  'a.rs': '/// @tag x\n#[derive(Debug)]\nenum Lid { #[a(b)] Open = 1 }\n',
  'a.yaml': 'a: { constructor: 1, __proto__: 2 }\n',
}

/** `NAME` stands for a name that every JavaScript object has. */
const OPTIONS = [
  ...['NAME: 1', 'query: NAME', 'symbol: NAME', 'language: NAME', 'include: NAME', 'exclude: NAME', 'expect: NAME'],
  ...[
    'sort: NAME',
    'group_by: NAME',
    'as: NAME',
    'id: NAME',
    'distinct: NAME',
    'where: { NAME: 1 }',
    'where: NAME > 1',
  ],
  ...['NAME', 'attr.NAME', 'attr.a.NAME', 'tag.NAME', 'arg.NAME', 'from.NAME', 'NAME.name', '{ NAME: 1 }']
    .concat(
      ['field', 'format', 'align', 'link', 'name'].map((key) =>
        `{ field: name, ${key}: NAME }`.replace('field: name, field', 'field'),
      ),
    )
    .concat(['{ name: A, values: { NAME: b } }', '{ name: A, template: "$\u007bNAME}" }'])
    .map((column) => `columns: [${column}]`),
  ...['{ NAME: name }', '{ a: NAME }', '{ a: { from: name, case: NAME } }', '{ a: { text: NAME, map: { b: c } } }'].map(
    (fields) => `fields: ${fields}\ncolumns: [a]`,
  ),
  'join: { NAME: { on: { NAME: name } } }',
  'query: "(enum_variant name: (_) @NAME)"',
  'query: "((identifier) @name (#NAME? @name))"',
]

test.each(['constructor', '__proto__', 'toString', 'valueOf'])('"%s" in any option crashes nothing', async (name) => {
  const core = await Core.start({ root: ROOT, files: memoryFiles(FILES) })
  const bodies = [
    ...OPTIONS.map((option) => `file: a.rs\n${option}`),
    'file: a.NAME',
    'file: a.yaml\nquery: config_key',
  ]
  for (const body of bodies.map((written) => written.replaceAll('NAME', name))) {
    const page = core.page({ path: `${ROOT}/page.md` })
    let nodes = []
    expect(() => {
      nodes = page.resolve({ kind: 'fence', body, line: 1, column: 1 })
    }, body).not.toThrow()
    expect(JSON.stringify([nodes, page.problems]), body).not.toMatch(/native code|\[object /)
  }
})
