// A request over many files is answered one file at a time. Each file's rows become plain data, a sheet, so that the
// trees can be dropped on the way and the memory stays flat. The sheets are kept, and after an edit only those that
// were made from the edited file are made again.
import type { Request } from '../../../directives/options.js'
import { Fault } from '../../../directives/problem.js'
import type { QueryName } from '../../../grammars/model/index.js'
import { codeIn } from '../../parse/scripts.js'
import type { ParsedSource } from '../../parse/source.js'
import { Fields } from '../fields.js'
import { describeFiles, forcedLanguage, type Job } from '../open-sources.js'
import { FIELDS } from '../plain-fields.js'
import { QUERIES } from '../queries.js'
import type { Found, Getter, Row } from '../row.js'
import { BATCH, makeRoom } from './batches.js'
import { keepSheets, recallSheets, type SheetStore } from './kept-sheets.js'
import { makeSheet, rowFrom, type Sheet, type SheetRow, type Wanted } from './sheet.js'

/** A table may show these though its request does not name them. */
const IMPLIED = ['name', 'parent', 'condition', 'deprecated']

/** Answers a request over the job's `sources`. */
type Find = (job: Job) => Found

/** Nothing where the request needs the files together. It empties `sources`, which would keep all that is read. */
export function sweep(job: Job, query: QueryName, sources: ParsedSource[], find: Find): Found | undefined {
  const { request, project, faults } = job
  const words = wordsIn(request)
  if (words.some((word) => /^(?:from\.|added_in$)/.test(word)) || sources.some(({ language }) => language.together))
    return undefined
  const subject = `${QUERIES[query].rows} in ${describeFiles(sources, request)}`
  const sizes = new Map(
    sources.filter((source) => mayHoldRows(source, query)).map(({ path, text }) => [path, text.length]),
  )
  sources.length = 0

  const named = words.filter((word) => Object.hasOwn(FIELDS, word) || /^(?:attr|tag|arg|chain)\./.test(word))
  const fields = [...new Set([...IMPLIED, ...(request.columns ? [] : QUERIES[query].fields), ...named])]
  const isAll = !request.columns && job.sweeps?.givesData === true
  const sheets = sheetsFor(job, query, sizes, { fields, isAll }, find)
  report(
    faults,
    sheets.flatMap((sheet) => sheet.faults),
  )
  const unique = uniqueRows(sheets)
  const sourceOf = (path: string) =>
    project.open(path, job.trail, project.languages.byPath(path) ?? project.languages.all[0])
  const positions = new Map(unique.map((row, index) => [rowFrom(row, sourceOf(row.path)), index]))
  const gaps = [...new Set(sheets.flatMap((sheet) => sheet.gaps))]
  const found = { rows: [...positions.keys()], defaultFields: QUERIES[query].fields, ownFields: [], gaps, subject }
  const cellsOf = (rows: SheetRow[], row: Row) => rows[positions.get(row) ?? -1]?.cells

  function getter(field: string): Getter {
    // Throws for a name that is not a field.
    new Fields({ ...found, rows: [] }).getter(field)
    // A field that was not foreseen costs another pass.
    const own =
      isAll || fields.includes(field) ? sheets : sheetsFor(job, query, sizes, { fields: [field], isAll }, find)
    const rows = own === sheets ? unique : uniqueRows(own)
    const raised = own.flatMap(({ faultsByField }) => faultsByField.get(field) ?? [])
    const absent = raised.find(({ code }) => code === 'unknown-field')
    if (absent && !rows.some(({ cells }) => cells.has(field))) throw new Fault(absent.code, absent.message)
    report(
      faults,
      raised.filter(({ code }) => code !== 'unknown-field'),
    )
    return (row) => cellsOf(rows, row)?.get(field)
  }
  return { ...found, derived: { getter, namesFor: (row) => [...(cellsOf(unique, row)?.keys() ?? [])] } }
}

const mayHoldRows = ({ language, text }: ParsedSource, query: QueryName) => language.signs?.[query]?.test(text) ?? true

function sheetsFor(job: Job, query: QueryName, sizes: Map<string, number>, wanted: Wanted, find: Find): Sheet[] {
  const { project, request, sweeps } = job
  const { file, language, hidden, allow_incomplete } = request
  const forced = forcedLanguage(job)
  const inner: Job = { ...job, request: { file, query, hidden, allow_incomplete, allow_empty: true } }
  const store: SheetStore = sweeps?.store ?? new Map()
  const key = JSON.stringify([project.files.root, job.folder, file, query, language, hidden, allow_incomplete, wanted])
  const kept = recallSheets(store, key, project.files)
  const sheets = new Map<string, Sheet>()
  // After the first pass, a join's rows may still use their trees.
  const mayDrop = wanted.fields.includes('name') || !request.join
  for (const [path, size] of sizes) {
    if (mayDrop && !kept.has(path)) makeRoom(project, size)
    else project.resume()
    const open = ({ trail }: Job) =>
      codeIn(project.open(path, trail, forced)).filter((code) => mayHoldRows(code, query))
    const sheet = kept.get(path) ?? makeSheet(inner, open, find, wanted)
    sheets.set(path, sheet)
    job.trail.used.add(sheet.trail)
  }
  if (mayDrop && project.trees.read.fresh > BATCH / 4) project.trees.clear()
  project.resume()
  keepSheets(store, key, project.files, sheets)
  return [...sheets.values()]
}

/** Each row once, where several files list it. */
function uniqueRows(sheets: Sheet[]): SheetRow[] {
  const seen = new Set<string>()
  return sheets.flatMap(({ rows }) => {
    const fresh = rows.filter(({ id }) => !seen.has(id))
    for (const { id } of fresh) seen.add(id)
    return fresh
  })
}

/** Adds copies, each once: a sheet's faults are reported again by later renders, and a file may be met twice. */
function report(faults: Fault[], found: Fault[]): void {
  const messages = new Set(faults.map(({ message }) => message))
  for (const { code, message, option, source, severity } of found) {
    if (!messages.has(message)) faults.push(Object.assign(new Fault(code, message, option, source), { severity }))
    messages.add(message)
  }
}

/** Every word of a request that could name a field, wherever it appears. */
function wordsIn({ file: _, ...options }: Request): string[] {
  const text = JSON.stringify(options, (_, value) => (value instanceof Map ? [...value] : value))
  return [...new Set(text.match(/[\p{L}_][^\s"\\{}]*/gu))].sort()
}
