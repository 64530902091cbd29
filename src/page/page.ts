import type { PhrasingContent, RootContent } from 'mdast'
import { basename, join } from 'pathe'
import type { Ignored } from '../../directives/ignored.js'
import type { Request } from '../../directives/options.js'
import { attempt, Fault, isError, type Problem, warning } from '../../directives/problem.js'
import { type Reading, readWritten, type Written } from '../../directives/written.js'
import type { Surroundings } from '../markdown/surroundings.js'
import type { Project } from '../parse/project.js'
import { guardProse } from '../prose/guard.js'
import { asPhrase, problemBlock, problemPhrase } from '../render/mdast.js'
import type { Settings } from '../settings.js'
import { type Dependencies, Trail } from '../sources/dependencies.js'
import { createLinker } from '../sources/source-url.js'
import { Anchors } from '../table/anchors.js'
import { type BuildOptions, type Built, buildTables } from '../table/build.js'
import { Doubts } from '../table/doubts.js'
import type { Job, Search } from '../table/open-sources.js'
import { emptyField, pickRow } from '../table/pick.js'
import { described, type Found } from '../table/row.js'
import { allRows } from '../table/select.js'
import type { SheetStore } from '../table/sweep/kept-sheets.js'
import { atItsVersion, withAddedIn } from '../table/versioned.js'
import type { HistorySlot } from '../versions/history.js'
import { commitsOfPage } from '../versions/page-commits.js'
import { versioningOf } from '../versions/versioned-page.js'
import { Versions } from '../versions/versions.js'
import { layOut, withLayoutColumns } from './layout.js'

export interface PageOptions {
  /** The page's absolute path. Without one, paths are relative to `folder`. */
  path?: string
  folder?: string
  /** False for output that has no ids, such as plain markdown. */
  anchors?: boolean
  /** The rows will be asked for as data, with every field where the request names no columns. */
  givesData?: boolean
  /** For `diff`: is handed each request, which then gets no table. */
  instead?(versions: Versions, job: Job, search: Search): void
  /** For `check`, which builds no tables but must know their rows to check the links to them. */
  onRows?: BuildOptions['onRows']
}

/** Answers the requests of one page, and gathers their problems and dependencies. */
export class Page {
  readonly problems: Problem[] = []
  readonly path?: string
  readonly folder: string
  readonly anchors?: Anchors
  /** How many requests it has answered. */
  requests = 0
  private readonly trail = new Trail()
  /** Sections carry their anchors in plain markdown too. */
  private readonly sectionAnchors = new Anchors()
  private isWarnedOfVersion = false

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
    private readonly kept: { history: HistorySlot; sheets: SheetStore },
    private readonly options: PageOptions & { folder: string },
  ) {
    this.path = options.path
    this.folder = options.folder
    if (options.anchors !== false) this.anchors = new Anchors()
  }

  /** Complete even after a failure: it holds what was looked for and not found. */
  dependencies(): Dependencies {
    return this.trail.dependencies()
  }

  /** What replaces a request on the page: blocks, or phrasing for `:sourcevalue`. After an error, a notice of it. */
  resolve(written: Written & { kind: 'inline' }): PhrasingContent[]
  resolve(written: Written, surroundings?: Surroundings): RootContent[]
  resolve(written: Written, surroundings?: Surroundings): RootContent[] {
    const reading = readWritten(written)
    const as = reading.request?.as
    const { built, errors } =
      as === 'prose' ? { errors: this.guard(reading, surroundings?.section() ?? []) } : this.answer(reading)
    const inline = written.kind === 'inline'
    if (errors.length > 0) return [inline ? problemPhrase(errors) : problemBlock(errors)]
    if (inline) return asPhrase(built?.tables[0]?.rows[0]?.cells[0] ?? [], written.inLink)
    return built ? layOut(built, as, surroundings?.depth ?? 0, !this.anchors) : []
  }

  /** Answers a request with `as: prose`, which guards `blocks`. Gives the errors; they are added to the page's too. */
  guard(reading: Reading, blocks: RootContent[]): Problem[] {
    const { built, errors } = this.answer(reading)
    if (!built || !reading.request || errors.length > 0) return errors
    return guardProse(blocks, built, reading.request).flatMap(({ fault, position }) =>
      this.report([fault], position ? () => position : reading.locate),
    )
  }

  /** The tables for a request, with as many rows as could be read. Its problems are added to the page's. */
  answer(
    { request, pick, faults, ignored = [], locate }: Pick<Reading, 'request' | 'pick' | 'faults'> & Partial<Reading>,
    faultsOnly = false,
  ): {
    built?: Built
    errors: Problem[]
  } {
    this.requests++
    this.reportIgnored(ignored)
    const built =
      request && attempt(faults, undefined, () => this.build(withLayoutColumns(request), pick, faults, faultsOnly))
    this.project.trees.progress?.end()
    return { built, errors: this.report(faults, locate).filter(isError) }
  }

  /** A request's tables at the commits from which this page may have been written. None without git. */
  answerEarlier(request: Request): Built[] {
    const { project, settings, kept, path, folder } = this
    if (!path) return []
    const commits = commitsOfPage(
      new Versions(project, settings, kept.history, []),
      folder,
      join(folder, basename(path)),
    )
    const scratch = new Page(project, settings, kept, { path, folder, anchors: false })
    return commits.flatMap((ref) => scratch.answer({ request: { ...request, ref }, faults: [] }).built ?? [])
  }

  /** Only adds a request's problems to the page's. */
  check(written: Written, surroundings?: Surroundings): void {
    const reading = readWritten(written)
    if (reading.request?.as === 'prose') this.guard(reading, surroundings?.section() ?? [])
    else this.answer(reading, true)
  }

  reportIgnored(ignored: Ignored[]): void {
    for (const { message, ...position } of ignored) this.report([warning('ignored-request', message)], () => position)
  }

  report(faults: Fault[], locate?: Reading['locate']): Problem[] {
    const problems = faults.map(({ code, severity, message, option, source }) => ({
      code,
      severity,
      message,
      ...(this.path && { file: this.path }),
      ...locate?.(option),
      ...(source && { source }),
    }))
    this.problems.push(...problems)
    return problems
  }

  private build(request: Request, pick: Reading['pick'], faults: Fault[], faultsOnly: boolean): Built | undefined {
    const { project, trail } = this
    project.prepare()
    const versions = new Versions(project, this.settings, this.kept.history, faults)
    const job: Job = {
      ...this.versioned(request, faults),
      project,
      versions,
      trail,
      faults,
      doubts: new Doubts(faults, request.allow_incomplete),
      namedQueries: this.settings.queries,
    }
    job.sweeps = { request: job.request, store: this.kept.sheets, givesData: this.options.givesData }
    const linkToSource = () => createLinker(project.files, this.settings.sourceUrl, trail)
    try {
      const search = pick ? searchFor(pick.member) : { find: allRows }
      if (this.options.instead) return void this.options.instead(versions, job, search)
      const options = {
        anchors: this.anchorsFor(request, faultsOnly),
        linkToSource,
        faultsOnly,
        onRows: this.options.onRows,
      }
      if (!pick) return versions.checked(buildTables(job, allRows(job), options))
      const found = atItsVersion(job, search)
      const field = pick.field ?? valueField(found)
      const columns = [{ ...request.columns?.[0], field }]
      const built = buildTables({ ...job, request: { ...job.request, hidden: true, columns } }, found, { linkToSource })
      const [row] = found.rows
      if (row && built.tables[0]?.rows[0]?.cells[0]?.length === 0) faults.push(emptyField(row, field))
      return versions.checked(built)
    } catch (error) {
      if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error
      throw new Fault(
        'limit-exceeded',
        'The source nests too deeply to be read. Name another symbol, or flatten that code.',
        'file',
      )
    }
  }

  private anchorsFor({ as }: Request, faultsOnly: boolean): Anchors | undefined {
    if (as === 'prose') return undefined
    return this.anchors ?? (as === 'sections' && !faultsOnly ? this.sectionAnchors : undefined)
  }

  /** On a versioned page, a request has the page's ref, and its paths mean what they did in the original page. */
  private versioned(request: Request, faults: Fault[]): Pick<Job, 'request' | 'folder'> {
    const { path, folder, trail, project, settings } = this
    if (!path || !(settings.refs || folder.includes('/version-'))) return { request, folder }
    const found = versioningOf(
      { files: project.files, path: join(folder, basename(path)), trail },
      request,
      settings.refs,
    )
    if (found.warning && !this.isWarnedOfVersion) faults.push(found.warning)
    this.isWarnedOfVersion ||= found.warning !== undefined
    return { request: { ...request, ref: found.ref }, folder: found.folder }
  }
}

function searchFor(member: string): Search {
  const search: Search = { member, find: (job) => withAddedIn(job, search, pickRow(job, member)) }
  return search
}

/** A setting's or a flag's value is its default. */
const valueField = ({ rows: [row] }: Found): string =>
  row && described(row).default && row.member.expression === undefined ? 'default' : 'value'
