import type { Root as HtmlRoot } from 'hast'
import { toHtml } from 'hast-util-to-html'
import type { Parents } from 'mdast'
import { toHast } from 'mdast-util-to-hast'
import type { Problem } from '../../../directives/problem.js'
import { fillTree } from '../../../src/fill/fill-tree.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import type { Page } from '../../../src/page/page.js'
import { problemBlock } from '../../../src/render/mdast.js'
import { fitTables } from '../../hosts/fit/tables.js'
import { decorate } from './decorate.js'
import { identifyHeadings } from './headings.js'
import type { Relink } from './links.js'
import { readMarkdown, textOf } from './page-head.js'

/** One markdown file as HTML, without the site around it. */
export interface Article {
  html: string
  headings: { depth: number; id: string; text: string }[]
  problems: Problem[]
}

const ID_ATTRIBUTE = /\sid\s*=\s*["']([^"']+)/g

export async function renderArticle(page: Page, path: string, relink: Relink, themed: boolean): Promise<Article> {
  const markdown = readMarkdown(path)
  if (markdown === undefined) return unreadable(path)
  const tree = parsePage(markdown)
  // Before the values are filled in, so that a link to a heading outlives a change of its `:sourcevalue`.
  const ids = identifyHeadings(tree)
  for (const id of ids.values()) page.anchors?.reserve(id)
  for (const [, id = ''] of markdown.matchAll(ID_ATTRIBUTE)) page.anchors?.reserve(id)
  fillTree(page, tree, markdown)
  if (!themed) fitTables(tree.children)

  const { highlight } = hasCode(tree) ? await import('./highlight.js') : { highlight: undefined }
  const html = toHast(tree, { allowDangerousHtml: true }) as HtmlRoot
  decorate(html, { relink, highlight, themed })
  return {
    html: toHtml(html, { allowDangerousHtml: true }),
    headings: [...ids].map(([heading, id]) => ({ depth: heading.depth, id, text: textOf(heading) })),
    problems: page.problems,
  }
}

const hasCode = (parent: Parents): boolean =>
  parent.children.some((node) => (node.type === 'code' ? Boolean(node.lang) : 'children' in node && hasCode(node)))

function unreadable(file: string): Article {
  const message = "The page can't be read as text. Check its permissions, and save it as UTF-8."
  const problems: Problem[] = [{ code: 'unreadable-file', severity: 'error', message, file, line: 1, column: 1 }]
  return { html: toHtml(toHast(problemBlock(problems))), headings: [], problems }
}
