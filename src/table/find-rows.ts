import { attempt, Fault, hasErrors } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Declaration, QueryName, Source } from '../../grammars/model/index.js'
import { readQuery } from '../parse/own-languages.js'
import { builtInQuery, QUERY_NAMES } from '../parse/query-names.js'
import { type ParsedSource, parsed } from '../parse/source.js'
import { breakageWarning, errorHiding, errorInDeclaration, isSelfContained } from '../parse/syntax-errors.js'
import { resolveWritten } from '../sources/glob.js'
import { findCallRows } from './call-rows.js'
import { findClassRows } from './class-rows.js'
import { allDeclarations } from './commands/declarations.js'
import { describeGaps } from './doubts.js'
import { findEntryRows } from './entry-rows.js'
import { MOST_SOURCES_FOR_HINT, notFound, otherQueries, whatIsRead } from './hints.js'
import { keyBudget } from './key-budget.js'
import { suggestLeads } from './leads.js'
import { findMapKeys } from './map-keys.js'
import { declarationsIn, describeFiles, type Job, openSources } from './open-sources.js'
import { findOwnRows } from './own-rows.js'
import { QUERIES } from './queries.js'
import { type Found, rowsOf } from './row.js'
import { sweep } from './sweep/sweep.js'
import { isGlob, selectBySymbol } from './symbols.js'

const MANY_SOURCES = 50
/** The queries whose rows each file gives by itself, under names that are written in it. */
const BY_FILE: string[] = ['enum_variant', 'constant', 'field', 'function', 'import']

export function findRows(job: Job): Found {
  if (job.request.pattern) return findCallRows(job)
  const written = job.request.query ?? 'enum_variant'
  const { namedQueries = {} } = job
  const named = Object.hasOwn(namedQueries, written) ? namedQueries[written] : undefined
  if (typeof named === 'string') return findOwnRows(job, () => readQuery(job.project.files, named, job.trail))
  const query = builtInQuery(written)
  if (job.request.of && query !== 'call' && !job.recipes)
    throw new Fault('invalid-fence', '"of" names what is called. Add "query: call", or remove it.', 'of:')
  if (query === 'call') return findCallRows(job)
  if (query === 'entry') return findEntryRows(job)
  if (query === 'class') return findClassRows(job)
  if (query === 'config_key' && job.request.symbol) return findSettings(job)
  if (query) return findBuiltInRows(job, query)
  if (/^[^\n]*\.scm$/.test(written)) {
    const { files } = job.project
    return findOwnRows(job, () => files.read(resolveWritten(files, job.folder, written), job.trail).text)
  }
  if (/[([]/.test(written)) return findOwnRows(job, () => written)
  throw new Fault(
    'invalid-query',
    `No query "${written}".${suggest(written, [...QUERY_NAMES, ...Object.keys(namedQueries)])}`,
    'query',
  )
}

/** A symbol that names no settings type may name a map literal. */
function findSettings(job: Job): Found {
  const faults: Fault[] = []
  const found = findBuiltInRows({ ...job, faults }, 'config_key')
  const isMissing =
    found.rows.length === 0 && faults.some(({ code }) => code === 'symbol-not-found' || code === 'invalid-query')
  const keys = isMissing ? findMapKeys(job) : undefined
  if (!keys) job.faults.push(...faults)
  return keys ?? found
}

function findBuiltInRows(job: Job, query: QueryName): Found {
  const { request, faults } = job
  const sources = openSources(job, query)
  const swept = maySweep(job, query, sources) && sweep(job, query, sources, (inner) => findBuiltInRows(inner, query))
  if (swept) return swept
  const where = describeFiles(sources, request)
  const all = declarationsFor(job, sources, query)
  const chosen = request.symbol
    ? request.symbol.flatMap((symbol, index) => attempt(faults, `symbol.${index}`, () => select(symbol)) ?? [])
    : all.filter(({ nested }) => !nested)

  function select(symbol: string): Declaration[] {
    const selected = selectBySymbol(all, symbol)
    // A part of it may lie in text that could not be read.
    const whole = selected.find(({ partial, branch, name }) => partial && !branch && name)
    for (const source of whole ? sources : []) {
      const fault =
        source.text.includes(whole?.name ?? '') && errorHiding(source, query) && errorHiding(source, query, whole?.name)
      if (fault) throw fault
    }
    // Where a file could not be read, that is the problem, and the symbol may well be in it.
    if (selected.length > 0 || faults.some(({ option }) => !option?.startsWith('symbol'))) return selected
    throw notFound(symbol, query, sources, all, where)
  }

  const { depth } = request
  const cut = depth ? chosen.map((declaration) => declaration.upTo?.(depth) ?? declaration) : chosen
  const declarations = new Set(cut.map(keyBudget()))
  const wholeProgram = request.group_by === 'parent' || !request.symbol
  if (wholeProgram) addChildren(declarations)
  for (const declaration of declarations) {
    const isHidden = declaration.hidden || declaration.source.isIgnored(declaration.span ?? declaration.node)
    if (isHidden && !request.hidden && !(request.symbol && chosen.includes(declaration)))
      declarations.delete(declaration)
  }
  const readable = [...declarations].filter((declaration) => {
    const fault = errorInDeclaration(declaration, query)
    if (fault) faults.push(Object.assign(fault, { option: request.symbol ? 'symbol' : 'file' }))
    return !fault
  })
  faults.push(...errorsElsewhere(job, query, sources, readable))
  const gaps = readable.flatMap(({ gaps = [], childGaps = [] }) => (wholeProgram ? [...gaps, ...childGaps] : gaps))
  const rows = rowsOf(readable)
  const isRefused = rows.length === 0 && !request.allow_empty && !request.symbol && !hasErrors(faults)
  const others = isRefused ? otherQueries(sources, query, ({ members }) => members.length > 0) : undefined
  const leads =
    isRefused && !job.recipes && sources.length <= MOST_SOURCES_FOR_HINT
      ? suggestLeads(job, sources, findRows)
      : undefined
  const tries = [leads, others].filter(Boolean).join(', or ')
  return {
    rows,
    sources,
    instead: tries ? `Try ${tries}` : undefined,
    reason: isRefused ? whatIsRead(sources, query) : undefined,
    defaultFields: QUERIES[query].fields,
    ownFields: [],
    gaps: describeGaps(gaps),
    subject: `${QUERIES[query].rows} in ${request.symbol ? `${request.symbol.join(', ')} of ` : ''}${where}`,
  }
}

function maySweep({ request, sweeps, project }: Job, query: QueryName, sources: Source[]): boolean {
  const isPlain =
    !request.symbol &&
    !request.ref &&
    !request.changed_since &&
    !project.past &&
    ['table', 'list', undefined].includes(request.as)
  return isPlain && sweeps?.request === request && BY_FILE.includes(query) && sources.length >= MANY_SOURCES
}

/** Of many files, only those that spell a symbol's name are parsed, unless that finds nothing. */
function declarationsFor(job: Job, sources: ParsedSource[], query: QueryName): Declaration[] {
  const { symbol } = job.request
  if (symbol && sources.length >= MANY_SOURCES && BY_FILE.includes(query) && !symbol.some(isGlob)) {
    const names = symbol.map((written) => splitName(written).at(-1) ?? written)
    const mayHold = ({ text, path, language }: ParsedSource) =>
      language.together || names.some((name) => text.includes(name) || path.includes(name))
    const some = declarationsIn(sources.filter(mayHold), query)
    if (names.every((name) => some.some((declaration) => declaration.name === name))) return some
  }
  return allDeclarations(job, sources, query)
}

/** The syntax errors outside the chosen declarations that may hide more of them, or more of their rows. */
function errorsElsewhere(
  { request, faults }: Job,
  query: QueryName,
  sources: Source[],
  chosen: Declaration[],
): Fault[] {
  const reported = new Set(faults.map(({ source }) => source?.file))
  const isModule = (name = '') =>
    chosen.some(
      (found) => found.name !== name && found.path.includes(name) && query !== 'cli_flag' && query !== 'subcommand',
    )
  const isWhole =
    !request.symbol || request.symbol.some((symbol) => isGlob(symbol) || isModule(splitName(symbol).at(-1)))
  const open = chosen.filter((declaration) => query === 'config_key' || !isSelfContained(declaration))
  const used = open.flatMap(({ name, source, members }) => [
    source,
    ...members.map((member) => member.source),
    ...(isWhole ? [] : sources.filter(({ text }) => text.includes(name))),
  ])
  return [...new Set([...(isWhole ? sources : []), ...used])].flatMap((source) => {
    if (reported.has(parsed(source).label)) return []
    const fault = (isWhole && sources.includes(source) && errorHiding(source, query)) || breakageWarning(source)
    return fault ? Object.assign(fault, { option: 'file' }) : []
  })
}

/** Puts each command's subcommands after it, depth first. */
function addChildren(declarations: Set<Declaration>): void {
  const pending = [...declarations].reverse()
  declarations.clear()
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (declarations.has(next)) continue
    declarations.add(next)
    pending.push(...(next.children ?? []).toReversed())
  }
}
