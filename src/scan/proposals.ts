// Proposes the requests that may give a reference's names. Each file is asked only the queries that suit how the
// names look, and what it answers is kept as plain data, so that its tree can be dropped.
import { join } from 'pathe'
import { attempt } from '../../directives/problem.js'
import type { Member, QueryName } from '../../grammars/model/index.js'
import { isFlag } from '../names/lead.js'
import type { Project } from '../parse/project.js'
import { builtInQuery, offers } from '../parse/query-names.js'
import type { ParsedSource } from '../parse/source.js'
import { Trail } from '../sources/dependencies.js'
import { shortestSymbol } from '../table/offers.js'
import { type Candidate, keysByName } from './candidates.js'
import type { Draft } from './draft.js'
import { callDrafts, findLiterals, type Literals } from './literals.js'
import type { SourceFile } from './source-index.js'
import { isVariable, keyOf, leastOf } from './spelling.js'

/** Of one query in one file. */
const MOST_SYMBOLS = 3

interface Outline {
  symbol?: string
  keys: Set<string>
  members: number
}

/** The queries that read declarations, and those that have a row for each use or type wherever it is. */
function queriesFor(names: string[]): { declared: string[]; spread: string[] } {
  const most = (test: (name: string) => boolean) => names.filter(test).length * 2 > names.length
  if (most(isFlag)) return { declared: ['cli_flag', 'field'], spread: ['cli_flag'] }
  const usual = ['enum_variant', 'config_key', 'field', 'constant']
  if (most(isVariable) || most((name) => /^[A-Z\d_]+$/.test(name)))
    return { declared: [...usual, 'cli_flag'], spread: ['env_var'] }
  if (most((name) => /^[A-Z]/.test(name))) return { declared: [...usual, 'function'], spread: ['class'] }
  const mayBeMetrics = most((name) => /^[a-z]\w*[_.]\w+[_.]\w/.test(name))
  return { declared: [...usual, 'subcommand', 'cli_flag', 'function'], spread: mayBeMetrics ? ['metric'] : [] }
}

export class Proposals {
  private readonly outlines = new Map<string, Outline[]>()

  constructor(private readonly project: Project) {}

  /** Requests that read one file, a query at a time, so that the caller can stop once one fits. */
  *inFile(candidate: Candidate, names: string[]): Generator<Draft[]> {
    const { file } = candidate
    const { declared, spread } = queriesFor(names)
    const isFlat = !names.some((name) => name.includes('.'))
    const least = Math.max(leastOf(names), candidate.names.size / 2)
    for (const query of declared) {
      const symbols = symbolsFor(this.outlinesOf(file, query), names, least)
      const drafts = symbols.map((symbol): Draft => ({ file: [file.path], query, symbol }))
      yield query === 'config_key' && isFlat ? [...drafts, ...drafts.map((draft) => ({ ...draft, depth: 1 }))] : drafts
    }
    yield spread.filter((query) => offered(file, query)).map((query) => ({ file: [file.path], query }))
    yield this.inLiterals(candidate, names)
  }

  /** Requests for the calls and literals of one file. */
  private inLiterals({ file, names: held }: Candidate, names: string[]): Draft[] {
    const least = Math.max(leastOf(names), held.size / 2)
    const { uses, collections } = this.literalsOf(file, names)
    const entries = collections
      .filter(({ keys }) => keys >= least)
      .sort((a, b) => b.keys - a.keys)
      .slice(0, MOST_SYMBOLS)
      .flatMap(({ symbol, field }): Draft[] => {
        const draft = { file: [file.path], query: 'entry', symbol }
        return [draft, ...(field ? [{ ...draft, fields: { name: field } }] : [])]
      })
    // A map of maps gives dotted keys.
    const [widest] = collections.toSorted((a, b) => b.nestedKeys - a.nestedKeys)
    const isNested = widest && widest.nestedKeys >= least && names.some((name) => name.includes('.'))
    const nested = isNested ? [{ file: [file.path], query: 'config_key', symbol: widest.symbol }] : []
    return [...entries, ...nested, ...callDrafts(uses, [file.path], least)]
  }

  /** Requests over several files, which the option `file` names. */
  across(candidates: Candidate[], file: string[], names: string[]): Draft[] {
    const queries = queriesFor(names).spread.filter((query) => candidates.some((one) => offered(one.file, query)))
    const uses = candidates.slice(0, 12).flatMap((candidate) => this.literalsOf(candidate.file, names).uses)
    return [
      ...queries.map((query) => ({ file, query })),
      ...callDrafts(uses, file, Math.max(3, Math.min(names.length / 2, 10))),
    ]
  }

  private literalsOf(file: SourceFile, names: string[]): Literals {
    const keys = new Set([...keysByName(names).values()].flat())
    const found = file.language?.shapes && this.read(file, (source) => findLiterals(source, keys))
    return found ?? { uses: [], collections: [] }
  }

  private outlinesOf(file: SourceFile, query: string): Outline[] {
    const id = `${query} ${file.path}`
    let outlines = this.outlines.get(id)
    if (!outlines) {
      outlines = (offered(file, query) && this.read(file, (source) => outline(source, query as QueryName))) || []
      this.outlines.set(id, outlines)
    }
    return outlines
  }

  /** Nothing where the file can't be read: it is then no source of anything. */
  private read<T>({ path }: SourceFile, work: (source: ParsedSource) => T): T | undefined {
    const { project } = this
    project.prepare()
    try {
      return attempt([], undefined, () => work(project.open(join(project.files.root, path), new Trail())))
    } catch (error) {
      if (error instanceof RangeError) return undefined
      throw error
    }
  }
}

/** The declarations that hold at least so many of the names. */
function symbolsFor(outlines: Outline[], names: string[], least: number): Draft['symbol'][] {
  const keys = [...keysByName(names).values()]
  const countIn = (some: Outline[]) =>
    keys.filter((own) => own.some((key) => some.some((one) => one.keys.has(key)))).length
  const counted = outlines
    .map((outline) => ({ ...outline, count: countIn([outline]) }))
    .filter(({ count }) => count >= 2)
    .sort((a, b) => b.count - a.count || a.keys.size - b.keys.size)
  const symbols = counted.flatMap(({ symbol, count }) => (count >= least ? [symbol] : [])).slice(0, MOST_SYMBOLS)

  // Several declarations may share the names, as a type and its options do.
  const parts = counted.slice(0, 1)
  for (const part of counted.slice(1))
    if (countIn([...parts, part]) - countIn(parts) >= Math.max(2, part.members / 2)) parts.push(part)
  if (parts.length < 2 || countIn(parts) < least) return symbols
  const named = parts.flatMap(({ symbol }) => symbol ?? [])
  return [...symbols, named.length === parts.length ? named : undefined]
}

function offered({ language }: SourceFile, query: string): boolean {
  const name = builtInQuery(query)
  return language !== undefined && name !== undefined && offers(language, name)
}

function outline(source: ParsedSource, query: QueryName): Outline[] {
  const all = source.declarations(query)
  const isNamed = query === 'function' || query === 'constant'
  const namesOf = (member: Member) => {
    const { name, key, long, env, expression } = isNamed ? member : source.describe(member)
    return [name, key, long, env, /["'`]([^"'`]+)["'`]\)?$/.exec(expression ?? '')?.[1]]
  }
  const bySymbol = new Map<string | undefined, Outline>()
  for (const declaration of all) {
    // Deep keys are not expanded here: that can take far longer than reading the file.
    const { members } = declaration.upTo?.(3) ?? declaration
    if (members.length === 0 || (declaration.branch && (members.length < 3 || declaration.path.length > 3))) continue
    const symbol = shortestSymbol(declaration, all)
    const found = bySymbol.get(symbol) ?? { symbol, keys: new Set(), members: 0 }
    bySymbol.set(symbol, found)
    found.members += members.length
    for (const name of members.flatMap(namesOf)) if (name) found.keys.add(keyOf(name))
  }
  return structuredClone([...bySymbol.values()])
}
