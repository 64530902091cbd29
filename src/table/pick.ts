import { Fault } from '../../directives/problem.js'
import { quoteAll, suggest } from '../../directives/suggest.js'
import { endsWith, splitName } from '../../grammars/kit/names/qualified.js'
import type { QueryName } from '../../grammars/model/index.js'
import { builtInQuery, SHAPE_QUERIES } from '../parse/query-names.js'
import { parsed } from '../parse/source.js'
import { errorHiding, errorInDeclaration } from '../parse/syntax-errors.js'
import { allDeclarations } from './commands/declarations.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import { type Found, lineOf, type Row, rowsOf } from './row.js'
import { allRows, selectRows } from './select.js'
import { filePath, selectBySymbol } from './symbols.js'

/** Where `:sourcevalue` looks when it has no `query`, in this order. */
const QUERIES: QueryName[] = ['constant', 'enum_variant', 'config_key', 'field', 'cli_flag']

/** The one row that `:sourcevalue[label]` names. */
export function pickRow(job: Job, label: string): Found {
  const { request } = job
  const asked = request.query === undefined ? undefined : builtInQuery(request.query)
  if (needsAllRows(job, asked)) {
    const all = allRows(job)
    const { found, rows } = selectRows({ ...job, request: { ...request, hidden: true } }, all)
    return {
      ...found,
      rows: [
        theOne(
          rows.filter((row) => isNamed(row, label)),
          label,
        ) ?? missing(label, found.rows, found.subject),
      ],
    }
  }

  const sources = openSources(job, asked)
  const subject = describeFiles(sources, request)
  const found = (rows: Row[]): Found => ({
    rows,
    defaultFields: [],
    ownFields: [],
    gaps: [],
    subject: `members of ${subject}`,
  })
  if (job.faults.length > 0) return found([])
  const seen: Row[][] = []
  const holders: string[] = []
  for (const query of asked ? [asked] : QUERIES) {
    const all = allDeclarations(job, sources, query)
    const declarations = request.symbol?.flatMap((symbol) => selectBySymbol(all, symbol)) ?? all
    const rows = rowsOf(declarations)
    const row = theOne(
      rows.filter((candidate) => isNamed(candidate, label)),
      label,
    )
    seen.push(rows)
    for (const { name } of all) holders.push(name)
    if (!row) continue
    const { declaration, member } = row
    // A value may follow from the members before it, so all of an enum must be readable; of a file, only this member.
    const broken = errorInDeclaration(
      declaration.sealed ? declaration : { ...declaration, node: member.node, members: [member] },
      query,
    )
    if (broken) throw broken
    return found([row])
  }
  for (const source of sources) {
    const broken = errorHiding(source, asked ?? 'constant', splitName(label).at(-1))
    if (broken) throw broken
  }
  const [symbol] = request.symbol ?? []
  if (symbol && seen.flat().length === 0)
    throw new Fault('symbol-not-found', `No "${symbol}" in ${subject}.${suggest(symbol, holders)}`, 'symbol')
  return missing(label, seen.flat(), subject)
}

/** Whether the row is more than a member that a reader lists. */
function needsAllRows(job: Job, asked: QueryName | undefined): boolean {
  const { query, pattern, fields, join, distinct, depth } = job.request
  if (pattern || fields || join || distinct || depth) return true
  if (query === undefined) return false
  const hasRecipe = () =>
    openSources({ ...job, faults: [] }, asked).some(
      ({ language }) => asked && asked !== 'cli_flag' && language.recipes?.[asked],
    )
  return !asked || SHAPE_QUERIES.includes(asked) || Object.hasOwn(job.namedQueries ?? {}, query) || hasRecipe()
}

export function emptyField(row: Row, field: string): Fault {
  const source = { file: parsed(row.member.source).label, line: lineOf(row) }
  const fix = `Fill that in at ${source.file}:${source.line}, or name another with "field=".`
  return new Fault('missing-field', `"${row.member.name}" has no ${field}. ${fix}`, 'field', source)
}

function isNamed({ declaration, member }: Row, label: string): boolean {
  const path = [...filePath(declaration), ...declaration.path]
  const wanted = splitName(label)
  return [member.name, member.key, member.long].some(
    (name) => name !== undefined && (name === label || endsWith([...path, ...splitName(name)], wanted)),
  )
}

const qualifiedName = ({ declaration, member }: Row) => [...declaration.path, member.key ?? member.name].join('.')

/** Of several, the one whose whole name was given; there is no other way to name a member at the top of a file. */
function theOne(rows: Row[], label: string): Row | undefined {
  const whole = rows.filter((row) => qualifiedName(row) === splitName(label).join('.'))
  const candidates = whole.length > 0 ? whole : rows
  if (candidates.length < 2) return candidates[0]
  const names = [...new Set(candidates.map(qualifiedName))]
  const fix =
    names.length > 1 ? `Write ${quoteAll(names, 'or')}.` : 'It is defined more than once; show it in a table instead.'
  throw new Fault('ambiguous-symbol', `"${label}" fits ${candidates.length} members. ${fix}`)
}

function missing(label: string, rows: Row[], subject: string): never {
  const [name = label, holder] = splitName(label).reverse()
  const holders = rows.flatMap(({ declaration }) => declaration.path)
  if (holder !== undefined && !holders.includes(holder) && !rows.some(({ member }) => member.key?.includes('.'))) {
    throw new Fault('symbol-not-found', `No "${holder}" in ${subject}.${suggest(holder, holders)}`)
  }
  const inside = rows.find(({ declaration }) => declaration.name === name)
  if (inside) {
    const fix = `Name one, such as "${qualifiedName(inside)}", or ask for a table.`
    throw new Fault('member-not-found', `"${label}" has members, and no value of its own. ${fix}`)
  }
  const hint =
    holder === undefined
      ? suggest(
          name,
          rows.map(({ member }) => member.name),
        )
      : suggest(label, rows.map(qualifiedName))
  throw new Fault('member-not-found', `No "${label}" in ${subject}.${hint}`)
}
