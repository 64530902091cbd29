import fc from 'fast-check'
import { toMarkdown } from 'mdast-util-to-markdown'
import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { readDoc } from '../../src/comments/doc.js'
import { isSafeUrl } from '../../src/comments/inline.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { wordsOf } from '../../src/names/runs.js'
import { writeMarkdown } from '../../src/render/markdown.js'
import { tableNodes } from '../../src/render/mdast.js'
import { writePlain } from '../../src/render/plain.js'
import { toMarkdownExtension } from '../../src/render/serialiser.js'
import { hazardous, seeded } from '../support/hazards.js'
import { extract, textOf } from '../support/project.js'

const collapse = (text) => text.replace(/\s+/g, ' ').trim()

test.each([[{}], [{ portable: true }]])(
  'a comment or string comes through markdown %j as the same text, in the same cells',
  async (style) => {
    await fc.assert(
      fc.asyncProperty(hazardous, hazardous, async (comment, content) => {
        const source = `/// ${comment}\nconst A: &str = r###"${content}"###;`
        const columns = ['comment', 'value', { field: 'value', format: 'text' }, 'name']
        const { tables } = await extract({ 'a.rs': source }, { query: 'constant', columns })
        const cells = tables[0].rows[0].cells.map((cell) => collapse(textOf(cell)))
        if (content.trim()) expect(cells[1]).toBe(collapse(content))
        const [table, ...others] = parsePage(writeMarkdown(tableNodes(tables), style)).children
        expect(others).toEqual([])
        expect(table.children[1].children.map(({ children }) => wordsOf(children))).toEqual(cells)
      }),
      seeded(300),
    )
  },
)

test('no comment markup throws, or makes an unsafe link', () => {
  const markups = new Set(BUILT_IN_LANGUAGES.map(({ comments }) => comments.markup))
  const pieces = [
    '<a href="',
    '<see href="',
    '<see cref="',
    '">',
    '"/>',
    '</a>',
    '<c>',
    '<p>',
    '{@link ',
    '{@code ',
    '}',
    '[a]',
    '(',
    ')',
    ': ',
    ':class:`',
    '`',
    '`_',
    ' <',
    '>',
    '\\brief ',
    '@param ',
    '.. note::',
    '\n',
    '\n\n',
    '*',
    ' ',
    'a',
    'javascript:x',
    '&#',
    '&lt;',
    '9999999;',
  ]
  const links = (nodes) =>
    nodes.flatMap((node) => [...(node.type === 'link' ? [node.url] : []), ...links(node.children ?? [])])
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12, size: 'max' }), (parts) => {
      for (const markup of markups)
        for (const url of links(readDoc(parts.join(''), markup).body))
          expect(isSafeUrl(url) && !/^\s*javascript:/.test(url)).toBe(true)
    }),
    seeded(1000),
  )
})

test('the shortcut for plain tables agrees with the serialiser', () => {
  const value = fc.string({ unit: fc.constantFrom(...'aawW19 .,;()"?:-_'), maxLength: 4 })
  const part = fc.record({ type: fc.constantFrom('text', 'inlineCode'), value })
  const cell = fc.array(part, { maxLength: 1 }).map((children) => ({ type: 'tableCell', children }))
  const row = fc.tuple(cell, cell).map((children) => ({ type: 'tableRow', children }))
  const align = fc.array(fc.constantFrom(null, 'left', 'center', 'right'), { maxLength: 2 })
  const table = fc.record({ type: fc.constant('table'), align, children: fc.array(row, { maxLength: 3 }) })
  const plain = fc.sample(table, seeded(3000)).filter((node) => writePlain(node) !== undefined)
  expect(plain.length).toBeGreaterThan(200)
  for (const node of plain)
    expect(`${writePlain(node)}\n`).toBe(toMarkdown({ type: 'root', children: [node] }, toMarkdownExtension()))
})
