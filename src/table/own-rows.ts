import { attempt, Fault, hasErrors } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Declaration } from '../../grammars/model/index.js'
import { lazy } from '../../grammars/model/lazy.js'
import { oneLine } from '../../grammars/model/values.js'
import { type FileRun, matchesOf, runOn } from '../parse/own-matches.js'
import { OwnQuery } from '../parse/own-query.js'
import { errorWithin } from '../parse/syntax-errors.js'
import { errorAmongMatches, sharedKeywords } from '../parse/unparsed-matches.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'
import { isGlob, selectBySymbol } from './symbols.js'

/** A row for each match of a query written in place or in a `.scm` file, and a field for each capture. */
export function findOwnRows(job: Job, readText: () => string): Found {
  const { request, faults } = job
  const text = attempt(faults, 'query', readText)
  const sources = openSources(job)
  const where = describeFiles(sources, request)
  // A comment in a query ends only at a line feed.
  const query = new OwnQuery(text?.replace(/\r\n?/g, '\n') ?? '')
  try {
    const runs =
      attempt(faults, 'query', () => (text === undefined ? [] : sources.flatMap((source) => runOn(source, query)))) ??
      []
    const matched = runs.flatMap((run) => rowsIn(run, faults))
    const gaps = checkUnparsed(job, query, runs)
    const ownFields = query.captureNames.filter((name) => name !== 'row')
    if (!request.columns && query.captureNames.length > 0 && query.captureNames.every((name) => name.startsWith('_'))) {
      const message = 'Every capture starts with "_", so the table has no column. Rename one, or add "columns".'
      faults.push(new Fault('invalid-query', message, 'query'))
    }
    return {
      rows: inSymbols(matched, job, where),
      defaultFields: [
        ...ownFields.filter((name) => !name.startsWith('_')),
        ...(query.captureNames.includes('row') && !ownFields.includes('comment') ? ['comment'] : []),
      ],
      ownFields,
      gaps,
      subject: `matches in ${where}`,
      instead: 'Check "query" (`sourcetable symbols --tree FILE` shows the nodes to match)',
    }
  } finally {
    query.dispose()
  }
}

/** Reports the text that did not parse and may hold a match. With `allow_incomplete` it gives gaps instead. */
function checkUnparsed({ request, faults }: Job, query: OwnQuery, runs: FileRun[]): string[] {
  const keywords = lazy(() => sharedKeywords(runs.flatMap(matchesOf), query.patterns))
  const names = request.symbol?.some(isGlob)
    ? undefined
    : request.symbol?.map((symbol) => splitName(symbol).at(-1) ?? '')
  const isAskedFor = (text: string) => names?.some((name) => text.includes(name)) ?? true
  return runs.flatMap((run) => {
    const { source } = run
    if (faults.some((fault) => fault.code === 'syntax-error' && fault.source?.file === source.label)) return []
    const search = { patterns: query.patterns, keywords, isAskedFor }
    const fault = errorAmongMatches(run, search)
    if (fault && request.allow_incomplete) return `text could not be parsed (${source.label}:${fault.source?.line})`
    if (fault) faults.push(Object.assign(fault, { option: 'file' }))
    return []
  })
}

function rowsIn(run: FileRun, faults: Fault[]): Row[] {
  const declarations = new Map<string, Declaration>()
  const all = [run, ...run.readings].flatMap(({ source, matches }) =>
    matches.map(({ captures }) => ({ source, captures })),
  )
  const rows = all.flatMap(({ source, captures }) => {
    const node = (captures.find(({ name }) => name === 'row') ?? captures[0])?.node
    if (!node) return []
    const captured = new Map<string, string>()
    for (const capture of captures) {
      const before = captured.get(capture.name)
      captured.set(capture.name, (before === undefined ? '' : `${before} `) + oneLine(source.slice(capture.node)))
    }
    const broken = errorWithin(source, node)
    if (broken && !faults.some(({ message }) => message === broken.message)) faults.push(broken)
    const path = source.scopeOf(node)
    const declaration = declarations.get(path.join('\n')) ?? {
      name: path.at(-1) ?? '',
      path,
      source,
      node: source.root,
      members: [],
    }
    declarations.set(path.join('\n'), declaration)
    const name = captured.get('name') ?? [...captured].find(([key]) => key !== 'row' && !key.startsWith('_'))?.[1] ?? ''
    const doc = source.language.comments.docstring?.(node, source)
    return { declaration, member: { name, source, node, doc }, captured, captures }
  })
  return rows.sort((a, b) => a.member.node.startIndex - b.member.node.startIndex)
}

function inSymbols(rows: Row[], { request, faults }: Job, where: string): Row[] {
  if (!request.symbol || hasErrors(faults)) return rows
  const declarations = [...new Set(rows.map(({ declaration }) => declaration))]
  return request.symbol.flatMap((symbol, index) => {
    const selected = attempt(faults, `symbol.${index}`, () => {
      const found = selectBySymbol(declarations, symbol)
      if (found.length > 0) return found
      const hint = suggest(
        symbol,
        declarations.flatMap(({ path }) => path),
      )
      throw new Fault('symbol-not-found', `The query matches nothing inside a "${symbol}" in ${where}.${hint}`)
    })
    return rows.filter(({ declaration }) => selected?.includes(declaration))
  })
}
