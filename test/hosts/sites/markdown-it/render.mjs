import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import sourcetable from 'sourcetable/markdown-it'

/** @param {import('sourcetable').Settings} settings */
export async function createRenderer(settings) {
  const md = new MarkdownIt({ html: true, linkify: true, typographer: true })
  md.use(await sourcetable(settings))

  return (/** @type {string} */ path) => {
    const env = { path }
    return { html: md.render(readFileSync(path, 'utf8'), env), env }
  }
}
