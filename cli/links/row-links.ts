// For `check`: links to rows that a page no longer has. It costs nothing where no page links to an anchor, and little
// where they do: the rows are those that the check finds anyway, and a page is parsed only to confirm a broken link.
import { dirname } from 'pathe'
import { mayHoldRequest } from '../../directives/find.js'
import { isError, type Problem } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { pageLabel } from '../../plugin/setup/report.js'
import type { Snapshot } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { decode } from '../../src/node/decode.js'
import type { Page } from '../../src/page/page.js'
import { isInside } from '../../src/sources/access.js'
import { type AnchorLink, anchorLinks, candidateFiles, namesFile, realLinks } from './anchor-links.js'
import { PageAnchors } from './page-anchors.js'

interface Target {
  path: string
  text: string
  anchors: PageAnchors
  /** Once it has been opened. */
  problems?: Problem[]
}

/** Front matter that gives a page another address than its file's. */
const OWN_ADDRESS = /^(?:---|\+\+\+)\r?\n(?:(?!---|\+\+\+).*\r?\n)*?(?:slug|permalink|url|id)\s*[:=]/

export class RowLinks {
  private readonly links = new Map<string, (AnchorLink & { targets: Target[] })[]>()
  private readonly targets = new Map<string, Target | undefined>()

  /** `texts` are the pages that are being checked. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly texts: Map<string, string>,
  ) {
    for (const [page, text] of texts) {
      const links = anchorLinks(text).map((link) => ({ ...link, targets: this.targetsOf(page, link.path) }))
      if (links.length > 0) this.links.set(page, links)
    }
  }

  /** A page for the check. If another links to it, its rows are noted. */
  open(path: string): Page {
    const target = this.targets.get(path)
    const onRows = target?.anchors.add.bind(target.anchors)
    const page = this.snapshot.page({ path, anchors: false, onRows })
    if (target) target.problems = page.problems
    return page
  }

  /** Call it once all the pages have been checked. */
  brokenIn(page: string): Problem[] {
    const suspects = (this.links.get(page) ?? []).filter(
      ({ anchor, targets }) => targets.length > 0 && targets.every((target) => this.hasLost(target, anchor)),
    )
    if (suspects.length === 0) return []
    return realLinks(suspects, this.texts.get(page) ?? '', page).map(({ anchor, targets: [target], line, column }) => {
      const suggestion = suggest(anchor, target?.anchors.rows ?? [])
      const fix = suggestion.endsWith('?') ? suggestion : ' Fix or remove the link.'
      const message = `The link to "#${anchor}" leads to no row of ${pageLabel(target?.path ?? page)}.${fix}`
      return { code: 'broken-link', severity: 'warning', message, file: page, line, column }
    })
  }

  private hasLost(target: Target, anchor: string): boolean {
    // A page that was not asked for is read for its rows alone.
    if (!target.problems) checkPage(this.open(target.path), target.text)
    if (!target.anchors.hasLost(anchor)) return false
    // A request that failed has no rows, and its own problem says why.
    return !target.problems?.some((problem) => isError(problem) && problem.code !== 'out-of-date')
  }

  /** Nothing where a page that the link may mean has no request, or may be published elsewhere. */
  private targetsOf(page: string, path: string): Target[] {
    const { root } = this.snapshot.projectAt(dirname(page)).files
    const targets = candidateFiles(page, path, root).flatMap((file) => this.targetAt(file, root) ?? [])
    const isKnown = ({ text }: Target) => mayHoldRequest(text) && (namesFile(path) || !OWN_ADDRESS.test(text))
    return targets.every(isKnown) ? targets : []
  }

  private targetAt(path: string, root: string): Target | undefined {
    if (!this.targets.has(path)) {
      const text = this.texts.get(path) ?? this.read(path, root)
      this.targets.set(path, text === undefined ? undefined : { path, text, anchors: new PageAnchors(text) })
    }
    return this.targets.get(path)
  }

  /** Through the engine's file system, so that a remembered run knows of this page too. */
  private read(path: string, root: string): string | undefined {
    const { files } = this.snapshot.projectAt(root)
    try {
      if (files.system.stat(path)?.kind !== 'file' || !isInside(root, files.realPath(path))) return undefined
      const content = files.system.read(path)
      return typeof content === 'string' ? content : decode(content)?.text
    } catch {
      // What a page that can't be read holds is not known.
      return ''
    }
  }
}
