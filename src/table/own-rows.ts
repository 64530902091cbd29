import type { QueryMatch } from 'web-tree-sitter'
import { attempt, Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import type { Declaration } from '../../grammars/model/index.js'
import { oneLine } from '../../grammars/model/values.js'
import { OwnQuery } from '../parse/own-query.js'
import type { ParsedSource } from '../parse/source.js'
import { errorWithin } from '../parse/syntax-errors.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'
import { selectBySymbol } from './symbols.js'

/** A row for each match of a query written in place or in a `.scm` file, and a field for each capture. */
export function findOwnRows(job: Job, readText: () => string): Found {
  const { request, faults } = job
  const text = attempt(faults, 'query', readText)
  const sources = openSources(job)
  const where = describeFiles(sources, request)
  // A comment in a query ends only at a line feed.
  const query = new OwnQuery(text?.replace(/\r\n?/g, '\n') ?? '')
  try {
    const matched =
      text === undefined
        ? []
        : attempt(faults, 'query', () => sources.flatMap((source) => rowsIn(source, query.run(source), faults)))
    const ownFields = query.captureNames.filter((name) => name !== 'row')
    if (!request.columns && query.captureNames.length > 0 && query.captureNames.every((name) => name.startsWith('_'))) {
      const message = 'Every capture starts with "_", so the table has no column. Rename one, or add "columns".'
      faults.push(new Fault('invalid-query', message, 'query'))
    }
    return {
      rows: inSymbols(matched ?? [], job, where),
      defaultFields: [
        ...ownFields.filter((name) => !name.startsWith('_')),
        ...(query.captureNames.includes('row') && !ownFields.includes('comment') ? ['comment'] : []),
      ],
      ownFields,
      gaps: [],
      subject: `matches in ${where}`,
      instead: 'Check "query" (`sourcetable symbols --tree FILE` shows the nodes to match)',
    }
  } finally {
    query.dispose()
  }
}

function rowsIn(source: ParsedSource, matches: QueryMatch[], faults: Fault[]): Row[] {
  const declarations = new Map<string, Declaration>()
  const rows = matches.flatMap(({ captures }) => {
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
    return { declaration, member: { name, source, node, doc }, captured }
  })
  return rows.sort((a, b) => a.member.node.startIndex - b.member.node.startIndex)
}

function inSymbols(rows: Row[], { request, faults }: Job, where: string): Row[] {
  if (!request.symbol || faults.length > 0) return rows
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
