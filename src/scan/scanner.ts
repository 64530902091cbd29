// `sourcetable scan`. The words of a project's pages and sources are indexed once. Then, page by page: groups of
// items (references.ts) are matched to requests (matcher.ts), joined into references (assign.ts), and guarded
// (finding.ts).

import type { Root } from 'mdast'
import { join } from 'pathe'
import type { Fault } from '../../directives/problem.js'
import { lazy } from '../../grammars/model/lazy.js'
import type { Snapshot } from '../core.js'
import { isPage } from '../markdown/is-page.js'
import { parsePage } from '../markdown/parse-page.js'
import type { Project } from '../parse/project.js'
import { Trail } from '../sources/dependencies.js'
import { expand } from '../sources/glob.js'
import { ProjectFiles } from '../sources/project-files.js'
import { assign } from './assign.js'
import { DocIndex } from './doc-index.js'
import { type Finding, findingsFor } from './finding.js'
import { type Span, settleSpans, withMarkers } from './markers.js'
import { Matcher } from './matcher.js'
import { findGroups } from './references.js'
import { currentPages, isChangelog, isUpgradeGuide, newestOf } from './roles.js'
import { readText, SourceIndex } from './source-index.js'
import { Topic } from './topic.js'

export interface Scanned {
  findings: Finding[]
  /** The page with the findings' markers. Nothing if it would read differently. */
  marked(): string | undefined
}

export class Scanner {
  private readonly docs: DocIndex
  private readonly sources: SourceIndex
  private readonly matcher: Matcher
  private readonly current: Set<string>

  /**
   * `pages` were asked for, and git may ignore them; the `named` ones are read even if they are not current. `onFile`
   * is told how many sources are indexed.
   */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly project: Project,
    { pages, named }: { pages: string[]; named: string[] },
    onFile?: (done: number, total: number) => void,
  ) {
    const paths = listFiles(project)
    this.docs = new DocIndex(
      lazy(() =>
        paths
          .filter(isChangelog)
          .map((path) => readText(project, path))
          .join('\n'),
      ),
    )
    const asked = pages.map((path) => this.labelOf(path))
    this.current = currentPages([...new Set([...paths.filter(isPage), ...asked])])
    const others = paths.filter((path) => isPage(path) && isUpgradeGuide(path))
    for (const page of new Set([...this.current, ...others, ...named.map((path) => this.labelOf(path))]))
      this.docs.add(page, readText(project, page))
    this.sources = new SourceIndex(project, this.docs.words())
    const newest = newestOf(paths)
    for (const [done, path] of paths.entries()) {
      onFile?.(done, paths.length)
      this.sources.add(path, !newest.has(path))
    }
    this.matcher = new Matcher(project, this.sources, () =>
      snapshot.page({ folder: project.files.root, anchors: false }),
    )
  }

  /** False for a changelog, and for an old version or a translation of a page. */
  isCurrent(path: string): boolean {
    return this.current.has(this.labelOf(path))
  }

  scan(path: string, markdown: string): Scanned {
    const label = this.labelOf(path)
    const tree: Root = parsePage(markdown, path)
    const references = assign(findGroups(tree, markdown), (leads, context) =>
      this.matcher.match(leads, new Topic(label, context, this.docs)),
    )
    const own = references.map(
      ({ groups }): Span => [
        Math.min(...groups.map(({ span }) => span[0])),
        Math.max(...groups.map(({ span }) => span[1])),
      ],
    )
    const spans = references.length > 0 ? settleSpans(own, tree, markdown) : []
    const { sources, docs } = this
    const newPage = () => this.snapshot.page({ path, anchors: false })
    const mayStore = (block: number) =>
      settleSpans([[block, block]], tree, markdown).every(([start, end]) => start === end) &&
      spans.filter(([start, end]) => start === block && end === block).length < 2
    const setting = { page: label, markdown, blocks: tree.children, sources, docs, newPage, mayStore }
    const findings = references
      .flatMap((reference, at) => findingsFor(reference, spans[at] as Span, setting))
      .sort((a, b) => a.line - b.line)
    return { findings, marked: () => withMarkers(markdown, tree, path, findings) }
  }

  private labelOf(path: string): string {
    const { files } = this.project
    return files.label(join(files.realPath(join(path, '..')), path.slice(path.lastIndexOf('/') + 1)))
  }
}

/** All that a glob can name, relative to the root. */
function listFiles({ files: { system, root, limits } }: Project): string[] {
  const files = new ProjectFiles(system, root, [], { ...limits, globFiles: Number.POSITIVE_INFINITY })
  const faults: Fault[] = []
  return expand(files, root, ['**/*'], new Trail(), faults).map(({ path }) => files.label(path))
}
