import { evaluate } from '@mdx-js/mdx'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { parseFragment } from 'parse5'
import { expect, test } from 'vitest'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import markdownItPlugin from '../../plugin/markdown-it.js'
import remarkPlugin from '../../plugin/remark.js'
import { writeHtml } from '../../src/render/html.js'
import { tableNodes } from '../../src/render/mdast.js'
import { fence } from '../support/command.js'
import { hazardous, seeded } from '../support/hazards.js'
import { extract, memoryFiles, ROOT, textOf } from '../support/project.js'

const REQUEST = { file: 'a.rs', query: 'constant', columns: ['comment', 'value', { field: 'value', format: 'text' }] }
const PAGE = fence(JSON.stringify(REQUEST))

const collapse = (text) => text.replace(/\s+/g, ' ').trim()
const wordsIn = (node) => node.value ?? (node.childNodes ?? []).map(wordsIn).join('')
const cellsIn = (node) => (node.nodeName === 'td' ? collapse(wordsIn(node)) : (node.childNodes ?? []).flatMap(cellsIn))

/** A JSX runtime that makes nodes like the HTML parser's. */
function jsx(type, properties) {
  if (typeof type === 'function') return type(properties)
  const childNodes = [properties.children ?? []].flat().map((child) => (child.nodeName ? child : { value: child }))
  return { nodeName: type, childNodes }
}

/** From files to what a browser would hold. */
const OUTPUTS = {
  HTML: async (files) => parseFragment(writeHtml(tableNodes((await extract(files, REQUEST)).tables))),
  async MDX(files) {
    const remarkPlugins = [[remarkPlugin, { root: ROOT, files: memoryFiles(files) }]]
    const options = { remarkPlugins, jsx, jsxs: jsx, Fragment: 'fragment' }
    return (await evaluate({ value: PAGE, path: `${ROOT}/page.mdx` }, options)).default({})
  },
  async Vue(files) {
    const md = new MarkdownIt().use(await markdownItPlugin({ root: ROOT, files: memoryFiles(files) }))
    const template = md.render(PAGE, { path: `${ROOT}/page.md` })
    return parseFragment(await renderToString(createSSRApp({ template })))
  },
}

test.each(Object.keys(OUTPUTS))('a comment or string comes through %s as the same text, in the same cells', (name) =>
  fc.assert(
    fc.asyncProperty(hazardous, hazardous, async (comment, content) => {
      const files = { 'a.rs': `/// ${comment}\nconst A: &str = r###"<${content}>"###;` }
      const { tables } = await extract(files, REQUEST)
      const value = collapse(`<${content}>`)
      expect(cellsIn(await OUTPUTS[name](files))).toEqual([collapse(textOf(tables[0].rows[0].cells[0])), value, value])
    }),
    seeded(150),
  ),
)
