import type { Request } from '../../directives/options.js'
import { attempt, Fault } from '../../directives/problem.js'
import type { Declaration, QueryName } from '../../grammars/model/index.js'
import type { Project } from '../parse/project.js'
import { offers, QUERY_NAMES } from '../parse/query-names.js'
import { codeIn } from '../parse/scripts.js'
import type { ParsedSource } from '../parse/source.js'
import type { Settings } from '../settings.js'
import type { Trail } from '../sources/dependencies.js'
import { expand } from '../sources/glob.js'
import type { Doubts } from './doubts.js'
import type { Found, Getter } from './row.js'
import type { SheetStore } from './sweep/kept-sheets.js'

/** One request being answered. */
export interface Job {
  request: Request
  project: Project
  /** The page's folder. */
  folder: string
  trail: Trail
  /** The `queries` setting. */
  namedQueries?: Settings['queries']
  /** The recipes that the request is a part of, outermost first. */
  recipes?: string[]
  /** Replaces the request's `file`, in a part of a recipe. */
  sources?: ParsedSource[]
  /** With those that the part's `mentions` leaves out, which may still call its wrappers. */
  allSources?: ParsedSource[]
  /** The part's `name_match`. */
  nameMatch?: RegExp
  faults: Fault[]
  /** Reports to the outermost request: a doubt is met when its cell is read, after the inner ones are answered. */
  doubts: Doubts
  versions?: VersionReader
  /** For the page's own request. While another is answered inside it, nodes are in use and no tree may be dropped. */
  sweeps?: { request: Request; store: SheetStore; givesData?: boolean }
}

/** How a request's rows are found, in whichever files the job has. */
export interface Search {
  find(job: Job): Found
  /** The member that `:sourcevalue` names. */
  member?: string
}

/** What reads git history. See `src/versions/`. */
export interface VersionReader {
  /** For a request with `ref` or `changed_since`. */
  rows(job: Job, search: Search): Found
  addedIn(job: Job, search: Search, found: Found): Getter
}

/** The language that the option `language` sets for every file. */
export const forcedLanguage = ({ request, project, folder, trail }: Omit<Job, 'doubts'>) =>
  request.language === undefined ? undefined : project.languageNamed(request.language, folder, trail)

/** The sources that a request names. A file that a glob matches is skipped if its language has no such query. */
export function openSources(job: Omit<Job, 'doubts'>, query?: QueryName): ParsedSource[] {
  const { request, project, folder, trail, faults, sources } = job
  if (sources) return sources
  const forced = forcedLanguage(job)
  const matches = expand(project.files, folder, request.file, trail, faults)
  const open = (path: string) => {
    const source = project.open(path, trail, forced)
    if (!query || offers(source.language, query)) return codeIn(source)
    const offered = QUERY_NAMES.filter((other) => offers(source.language, other))
    const likeliest = offered.includes('config_key') ? 'config_key' : offered[0]
    const others = offered.length > 1 ? ` It has ${offered.join(', ')}.` : ''
    if (likeliest && request.query === undefined)
      throw new Fault(
        'invalid-query',
        `${source.language.title} has no enums. Add "query: ${likeliest}".${others}`,
        'file',
      )
    const fix = likeliest ? `It has ${offered.join(', ')}; or write a tree-sitter query.` : 'Write a tree-sitter query.'
    throw new Fault('invalid-query', `${source.language.title} has no query "${query}". ${fix}`, 'query')
  }
  const isOfUse = (path: string) => {
    const language = forced ?? attempt([], undefined, () => project.detect(path, trail))
    return language !== undefined && (!query || offers(language, query))
  }
  const useful = matches.filter(({ path, swept }) => !swept || isOfUse(path))
  // With nothing of use, the first file is opened for the sake of its fault.
  return (useful.length > 0 ? useful : matches.slice(0, 1)).flatMap(
    ({ path, option }) => attempt(faults, option, () => open(path)) ?? [],
  )
}

export function declarationsIn(sources: ParsedSource[], query: QueryName): Declaration[] {
  const done = new Set<unknown>()
  return sources.flatMap((source) => {
    const { id, together, partOf } = source.language
    const part = partOf?.(source, query)
    if (part && done.has(part.whole)) return part.own
    done.add(part?.whole)
    if (!together || sources.length === 1) return source.declarations(query)
    if (done.has(id)) return []
    done.add(id)
    return together(
      sources.filter(({ language }) => language.id === id),
      query,
    )
  })
}

export function describeFiles(sources: ParsedSource[], request: Request): string {
  const labels = [...new Set(sources.map(({ label }) => label))]
  return labels.length === 1 ? (labels[0] ?? '') : request.file.join(', ')
}
