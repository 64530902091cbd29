import type { Root as HtmlRoot } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { toHast } from 'mdast-util-to-hast'
import type { Problem } from '../../../directives/problem.js'
import { fillTree } from '../../../src/fill/fill-tree.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import type { Page } from '../../../src/page/page.js'
import { problemBlock } from '../../../src/render/mdast.js'
import { fitTables } from '../../hosts/fit/tables.js'
import { descendants } from '../../hosts/mdast.js'
import { plainText } from '../../hosts/plain-text.js'
import { decorate } from './decorate.js'
import { identifyHeadings, idOf } from './headings.js'
import type { Relink } from './links.js'
import { readMarkdown } from './page-head.js'
import { linksIn, type PageLink } from './page-links.js'
import { type SearchPart, searchParts } from './search-parts.js'

/** One markdown file as HTML, without the site around it. */
export interface Article {
  html: string
  headings: { depth: number; id: string; text: string }[]
  problems: Problem[]
  /** As the page wrote them, before they were made to fit the site. */
  links: PageLink[]
  parts: SearchPart[]
  /** It only says why the page could not be rendered. */
  failed?: boolean
}

/** HTML of our own, such as the list of a folder's pages. */
export const plainArticle = (html: string): Article => ({ html, headings: [], problems: [], links: [], parts: [] })

const ID_ATTRIBUTE = /\sid\s*=\s*["']([^"']+)/g

export async function renderArticle(page: Page, path: string, relink: Relink, themed: boolean): Promise<Article> {
  const markdown = readMarkdown(path)
  if (markdown === undefined) return unreadable(path)
  const tree = parsePage(markdown)
  // Before the values are filled in, so that a link to a heading outlives a change of its `:sourcevalue`.
  const ids = identifyHeadings(tree)
  for (const id of ids.values()) page.anchors?.reserve(id)
  for (const [, id = ''] of markdown.matchAll(ID_ATTRIBUTE)) page.anchors?.reserve(id)
  const written = descendants(tree)
  fillTree(page, tree, markdown)
  fitTables(tree.children, themed ? () => true : undefined)

  const filled = descendants(tree)
  const hasCode = filled.some((node) => node.type === 'code' && node.lang)
  const { highlight } = hasCode ? await import('./highlight.js') : { highlight: undefined }
  const html = toHast(tree, { allowDangerousHtml: true }) as HtmlRoot
  decorate(html, { relink, highlight, themed })
  return {
    html: toHtml(html, { allowDangerousHtml: true }),
    // After the filling, since a request may add headings.
    headings: filled.flatMap((node) =>
      node.type === 'heading' && idOf(node) ? { depth: node.depth, id: idOf(node), text: plainText(node) } : [],
    ),
    problems: page.problems,
    links: linksIn(tree, written),
    parts: searchParts(tree),
  }
}

function unreadable(file: string): Article {
  const message = "The page can't be read as text. Check its permissions, and save it as UTF-8."
  const problems: Problem[] = [{ code: 'unreadable-file', severity: 'error', message, file, line: 1, column: 1 }]
  return { ...plainArticle(toHtml(toHast(problemBlock(problems)))), problems }
}
