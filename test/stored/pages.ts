import { expect } from 'vitest'
import { Core } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { fillTree } from '../../src/fill/fill-tree.js'
import { parsePage } from '../../src/markdown/parse-page.js'
import { writeHtml } from '../../src/render/html.js'
import { rewriteStored } from '../../src/stored/rewrite.js'
import { memoryFiles, ROOT } from '../support/project.js'

export const region = (request, content = '') =>
  `<!-- sourcetable\n${request}\n-->\n\n${content}\n\n<!-- /sourcetable -->\n`

/** The commands for a page called `name`, over `files` in memory. Later changes to `files` are seen. */
export async function openProject(files, name = 'page.md') {
  const core = await Core.start({
    root: ROOT,
    files: memoryFiles(files),
    sourceUrl: 'https://example.org/{file}#L{line}',
  })
  const open = (anchors = false) => core.page({ path: `${ROOT}/${name}`, anchors })

  function sync(markdown, purpose = 'sync') {
    const page = open()
    return { text: rewriteStored(page, parsePage(markdown, name), markdown, purpose), problems: page.problems }
  }
  function check(markdown) {
    const page = open()
    checkPage(page, markdown)
    return page.problems
  }
  return {
    open,
    sync,
    check,
    /** Syncs, and checks that the result needs no second sync. */
    settle(markdown, purpose = 'sync') {
      const { text, problems } = sync(markdown, purpose)
      expect(problems).toEqual([])
      expect(sync(text)).toEqual({ text, problems: [] })
      expect(check(text)).toEqual([])
      return text
    },
    show(markdown) {
      const page = open(true)
      const tree = parsePage(markdown, name)
      fillTree(page, tree, markdown)
      return { html: writeHtml(tree.children).replaceAll('\n', ''), problems: page.problems }
    },
  }
}
