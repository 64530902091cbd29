import { dirname, join } from 'pathe'
import type { Snapshot } from '../../../src/core.js'
import { fillMarkdown } from '../../../src/fill/fill-markdown.js'
import { withoutMarkers } from '../../../src/fill/without-markers.js'
import { type Dependencies, Trail } from '../../../src/sources/dependencies.js'
import type { Addresses } from './addresses.js'
import { type Article, renderArticle } from './article.js'
import { createRelink } from './links.js'
import type { Outline } from './outline.js'
import { readMarkdown } from './page-head.js'

/** One markdown file of a site, with all that rendering it finds out. */
export class SitePage {
  /** The images and downloads that it refers to, relative to the site's folder. */
  readonly assets = new Set<string>()
  private readonly trail = new Trail()
  private readonly path: string
  private readonly page

  constructor(
    private readonly snapshot: Snapshot,
    private readonly outline: Outline,
    file: string,
  ) {
    this.path = join(outline.folder, file)
    this.page = snapshot.page({ path: this.path })
  }

  render(addresses: Addresses, sourceUrl: string | undefined): Promise<Article> {
    const { outline, path, trail, assets } = this
    const project = this.snapshot.projectAt(dirname(path)).files
    const relink = createRelink({ outline, addresses, path, project, sourceUrl, trail, assets })
    return renderArticle(this.page, path, relink, true)
  }

  /** The page with its requests replaced by their results. Its problems are those that `render` finds. */
  markdown(): string {
    const page = this.snapshot.page({ path: this.path, anchors: false })
    return withoutMarkers(fillMarkdown(page, readMarkdown(this.path) ?? ''), this.path)
  }

  /** As far as the render came, also where it threw. */
  dependencies(): Dependencies {
    const { files, folders } = this.page.dependencies()
    return { files: [this.path, ...this.trail.files, ...files], folders }
  }
}
