import { dirname, join, relative } from 'pathe'
import { hasErrors, type Problem } from '../../../directives/problem.js'
import { suggest } from '../../../directives/suggest.js'
import { disk } from '../../../src/node/disk.js'
import { decodePath } from './addresses.js'
import type { Article } from './article.js'
import { idsIn, locate, splitLocal } from './links.js'
import type { Entry, Outline } from './outline.js'
import type { PageLink } from './page-links.js'
import { assetType, LLMS_NAME, publicFile } from './site-files.js'

function fixFor(wanted: string, candidates: Iterable<string>): string {
  const suggestion = suggest(wanted, candidates)
  return suggestion.endsWith('?') ? suggestion : ' Fix or remove the link.'
}

/** Finds the links of a site's pages that lead to no page, file, heading or row. */
export class LinkChecker {
  private readonly ids = new WeakMap<Article, Set<string>>()

  /** @param base The path at which the site is published, where that is known. */
  constructor(
    private readonly outline: Outline,
    private readonly articleOf: (entry: Entry) => Promise<Article | undefined> | Article | undefined,
    private readonly base = '/',
  ) {}

  async check(entry: Entry): Promise<Problem[]> {
    const file = join(this.outline.folder, entry.file ?? '')
    const problems = new Map<string, Problem>()
    for (const link of (await this.articleOf(entry))?.links ?? []) {
      const { line, column } = link
      const message = await this.faultOf(link, entry, file)
      // Every row of a table may hold the same link.
      if (message)
        problems.set(`${line} ${column} ${message}`, {
          code: 'broken-link',
          severity: 'warning',
          message,
          file,
          line,
          column,
        })
    }
    return [...problems.values()]
  }

  private async faultOf({ url, embedded }: PageLink, from: Entry, file: string): Promise<string | undefined> {
    if (url.startsWith('#')) return this.anchorFault(url, from)
    const local = splitLocal(url)
    if (!local) return undefined
    const { outline, base } = this
    // `/relay/guide.html` stays as it is written, and is right under `--base /relay/`.
    const paths = [local.path, ...(local.path.startsWith(base) ? [local.path.slice(base.length - 1)] : [])]
    const places = paths.map((path) => locate(outline, file, path))
    const entry = places.find((place) => place.entry)?.entry
    if (entry) return this.anchorFault(url, entry)
    if (places.some(({ name }) => name === LLMS_NAME || publicFile(outline.folder, name, assetType))) return undefined
    if (disk.stat(locate(outline, file, local.path).target)) {
      // A link to it leads to the repository.
      if (!embedded) return undefined
      return `The site does not publish "${url}". Only images, media and downloads inside its folder can be embedded.`
    }
    const pages = [...outline.byFile.keys()].map((page) => relative(dirname(file), join(outline.folder, page)))
    return `The link "${url}" leads to no page or file.${fixFor(local.path, pages)}`
  }

  private async anchorFault(url: string, entry: Entry): Promise<string | undefined> {
    // `#top` and a text fragment, `#:~:text=…`, are the browser's own.
    const anchor = decodePath(/#(.*?)(?::~:|$)/s.exec(url)?.[1] ?? '')
    if (anchor === '' || anchor.toLowerCase() === 'top') return undefined
    const article = await this.articleOf(entry)
    // A table that failed has no rows, and its own problem says why.
    if (article && (article.failed || hasErrors(article.problems))) return undefined
    const ids = article ? (this.ids.get(article) ?? idsIn(article.html)) : new Set<string>()
    if (article) this.ids.set(article, ids)
    if (ids.has(anchor)) return undefined
    return `The link "${url}" leads to no heading or row of ${entry.file ?? entry.route}.${fixFor(anchor, ids)}`
  }
}
