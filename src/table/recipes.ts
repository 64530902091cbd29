// A recipe is a list of requests without `file`. Each part is answered for the files that it is meant for, and their
// rows make one table. The setting `queries` holds users' recipes, and a language's descriptor the built-in ones.
import type { Options } from '../../directives/options.js'
import { attempt, Fault, hasErrors } from '../../directives/problem.js'
import { type RecipePart, recipe } from '../../directives/recipe.js'
import type { Language, QueryName } from '../../grammars/model/index.js'
import { builtInQuery, offers } from '../parse/query-names.js'
import type { ParsedSource } from '../parse/source.js'
import { describesCommands } from './commands/declarations.js'
import { withDistinctRows } from './distinct.js'
import { Fields } from './fields.js'
import type { Selection } from './join.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import { QUERIES } from './queries.js'
import type { Found, Getter, Row } from './row.js'

type Answer = (job: Job) => Selection

interface Part {
  options: RecipePart
  sources: ParsedSource[]
}

/** The built-in queries for which a language may have recipes. The others are spared a second look at the files. */
const WITH_RECIPES = ['env_var', 'metric']
/** What a fence passes on to each part that does not set it. */
const INHERITED = ['symbol', 'of', 'depth']
/** What is about the whole table, whichever part has it. */
const OF_THE_TABLE = ['columns', 'distinct', 'sort', 'group_by', 'id']

const only = (options: object, keys: string[], wanted = true): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key) === wanted))

/** Nothing where the request's query is not a recipe. Inside a recipe, its own name means the built-in query. */
export function findRecipeRows(job: Job, answer: Answer): Found | undefined {
  const written = job.request.query ?? 'enum_variant'
  const { namedQueries = {}, recipes = [] } = job
  const own = Object.hasOwn(namedQueries, written) && !recipes.includes(written) ? namedQueries[written] : undefined
  if (typeof own === 'string') return undefined
  // The parts that describe commands are read by the built-in queries.
  const requests = [own ?? []].flat().filter((part) => !describesCommands(part))
  if (requests.length > 0) {
    const sources = openSources(job)
    const parts = partsFor(job, written, requests, sources)
    return combine({ ...job, recipes: [...recipes, written] }, { name: written, parts, sources }, answer)
  }

  const query = builtInQuery(written)
  if (!query || !WITH_RECIPES.includes(query) || recipes.includes(`built-in ${query}`)) return undefined
  // Where there is no recipe, the query opens the sources again, and reports what is wrong with them.
  const faults: Fault[] = []
  const sources = attempt(faults, undefined, () => openSources({ ...job, faults }, query)) ?? []
  const parts = [...new Set(sources.map(({ language }) => language))].flatMap((language) => {
    const data = language.recipes?.[query]
    return data
      ? partsFor(
          job,
          query,
          data,
          sources.filter((source) => source.language === language),
        )
      : []
  })
  const read = sources.filter(({ language }) => hasReader(language, query))
  if (parts.every((part) => part.sources.length === 0) && read.length === sources.length) return undefined
  job.faults.push(...faults)
  const inner = { ...job, namedQueries: {}, recipes: [...recipes, `built-in ${query}`] }
  return combine(
    inner,
    { name: query, query, parts: [{ options: { query }, sources: read }, ...parts], sources },
    answer,
  )
}

const hasReader = (language: Language, query: QueryName) => offers({ ...language, recipes: undefined }, query)

function partsFor({ project }: Job, name: string, data: unknown, sources: ParsedSource[]): Part[] {
  const faults: Fault[] = []
  const parts = attempt(faults, undefined, () => recipe.read(data, `queries.${name}`, faults)) ?? []
  if (faults[0]) throw new Fault('invalid-query', `The recipe "${name}" can't be used. ${faults[0].message}`, 'query')
  return parts.map((options) => {
    const ids = options.language?.map((language) => {
      const id = project.languages.find(language)?.id
      if (id) return id
      throw new Fault(
        'unknown-language',
        `The recipe "${name}" names "${language}", which is not a language. \`sourcetable languages\` lists them.`,
        'query',
      )
    })
    const query = builtInQuery(options.query ?? '')
    const isMeant = ({ language, text }: ParsedSource) =>
      (!ids || ids.includes(language.id) || ids.includes(language.inherits ?? '')) &&
      (!query || offers(language, query)) &&
      (options.mentions?.some((mention) => text.includes(mention)) ?? true)
    return { options, sources: sources.filter(isMeant) }
  })
}

function combine(
  job: Job,
  { name, query, parts, sources }: { name: string; query?: QueryName; parts: Part[]; sources: ParsedSource[] },
  answer: Answer,
): Found {
  const { request, faults } = job
  const unmatched: Fault[] = []
  const allSources = job.allSources ?? sources
  const answers = parts.flatMap(({ options, sources }) => {
    if (sources.length === 0) return []
    const own: Fault[] = []
    const asked = {
      ...only(request, INHERITED),
      ...only(options, [...OF_THE_TABLE, 'language', 'mentions', 'name_match'], false),
    }
    // Hidden rows stay until the fence's own filter, which can then say that a row is hidden.
    const selection = attempt(own, undefined, () =>
      answer({
        ...job,
        request: { ...asked, file: request.file, hidden: true },
        sources,
        allSources,
        nameMatch: options.name_match,
        faults: own,
      }),
    )
    for (const fault of own) {
      const isOurs =
        /^(?:file|symbol|of|depth)\b/.test(fault.option ?? 'file') && !((fault.option?.split('.')[0] ?? '') in options)
      if (!isOurs) fault.option = 'query'
      if (fault.code === 'symbol-not-found') unmatched.push(fault)
      else if (!faults.some(({ message }) => message === fault.message)) faults.push(fault)
    }
    return selection ?? []
  })

  const owners = new Map(answers.flatMap(({ rows, fields }) => rows.map((row) => [row, fields] as const)))
  const gaps = [...new Set(answers.flatMap(({ found }) => found.gaps))]
  // Most parts find nothing in a given project, so a name is only missing where every part misses it.
  const missed = unmatched.find(({ option }) => option !== 'query') ?? (parts.length === 1 ? unmatched[0] : undefined)
  if (missed && owners.size === 0 && gaps.length === 0 && !hasErrors(faults)) faults.push(missed)

  const table: Options = Object.assign({}, ...parts.toReversed().map(({ options }) => only(options, OF_THE_TABLE)))
  const found: Found = {
    rows:
      answers.filter(({ rows }) => rows.length > 0).length > 1
        ? inSourceOrder([...owners.keys()], sources)
        : [...owners.keys()],
    defaultFields: query ? QUERIES[query].fields : defaultFieldsOf(answers),
    ownFields: [],
    gaps,
    subject: `${query ? QUERIES[query].rows : `rows of "${name}"`} in ${describeFiles(sources, request)}`,
    instead: answers[0]?.found.instead,
    reason: answers[0]?.found.reason,
    defaults: only(table, ['distinct'], false),
    derived: {
      getter: (field) => getterOf(field, answers, owners),
      namesFor: (row) => owners.get(row)?.namesFor(row) ?? [],
    },
  }
  if (!table.distinct) return found
  const merged = withDistinctRows(
    { ...job, request: { ...request, distinct: table.distinct } },
    found,
    found.rows,
    new Fields(found),
  )
  return { ...merged.found, rows: merged.rows }
}

function defaultFieldsOf(answers: Selection[]): string[] {
  const fields = new Set(answers.flatMap(({ found }) => found.defaultFields))
  return [...fields].sort((a, b) => Number(a === 'comment') - Number(b === 'comment'))
}

/** A field need only be one part's. */
function getterOf(field: string, answers: Selection[], owners: Map<Row, Fields>): Getter {
  const faults: Fault[] = []
  const getters = new Map(answers.map(({ fields }) => [fields, attempt(faults, undefined, () => fields.getter(field))]))
  if (faults[0] && faults.length === answers.length && owners.size > 0) throw faults[0]
  return (row) => getters.get(owners.get(row) as Fields)?.(row)
}

/** By file, then by place. A row from a file that the request does not name appears where its declaration does. */
function inSourceOrder(rows: Row[], sources: ParsedSource[]): Row[] {
  const order = new Map(sources.map(({ path }, index) => [path, index]))
  const placed = rows.map((row) => {
    const { source, node, span } = order.has(row.member.source.path) && !row.member.outer ? row.member : row.declaration
    return { row, file: order.get(source.path) ?? sources.length, at: (span ?? node).startIndex }
  })
  return placed.sort((a, b) => a.file - b.file || a.at - b.at).map(({ row }) => row)
}
