// The list or map that the option `symbol` names.
import { Fault, hasErrors } from '../../directives/problem.js'
import { quoteAll, suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Source } from '../../grammars/model/index.js'
import { parsed } from '../parse/source.js'
import { conflictError, errorWithin } from '../parse/syntax-errors.js'
import { hasNamedFields } from '../shapes/contents.js'
import { branchOf, type Holder, holdersNamed, operandIn } from '../shapes/entries.js'
import { viewedContents } from '../shapes/loops.js'
import { type Contents, type Operand, Trace } from '../shapes/operand.js'
import { shapesOf, Term } from '../shapes/terms.js'
import { reassignmentsOf } from '../shapes/variables.js'
import { spansOf } from '../shapes/words.js'
import type { Job } from './open-sources.js'
import { filePath, isGlob, nameMatcher } from './symbols.js'

/** A list or map that a symbol names. */
export interface Literal {
  path: string[]
  /** Where it is declared. */
  term: Term
  /** Nothing where it is not a literal, or is assigned more than once. */
  contents?: Contents
  holder?: Holder
}

export function selectLiterals({ faults }: Job, sources: Source[], symbol: string, where: string): Literal[] {
  const found = literalsNamed(sources, symbol)
  for (const { term, contents } of found) {
    const broken = [term, contents?.term].map((code) => code && syntaxErrorIn(code)).find(Boolean)
    if (broken) throw broken
  }
  const literals = found.filter(({ contents }) => contents)
  const [first] = found
  if (first && literals.length === 0) throw notLiteral(first, symbol)
  if (literals.length > 1 && !isGlob(symbol) && !literals.every(({ term }) => shapesOf(term.source).isData)) {
    const spellings = literals.map(({ term, path }) => [...filePath(term).slice(-1), ...path].join('.'))
    const places = literals
      .slice(0, 4)
      .map(({ term }) => `${parsed(term.source).label}:${term.source.lineAt(term.startIndex)}`)
    const fix = new Set(spellings).size > 1 ? `Write ${quoteAll(spellings, 'or')}.` : 'Narrow "file" to one of them.'
    throw new Fault('ambiguous-symbol', `"${symbol}" fits ${literals.length} literals (${places.join(', ')}). ${fix}`)
  }
  if (literals.length > 0 || faults.some(({ option }) => hasErrors(faults) && !option?.startsWith('symbol')))
    return literals
  const name = splitName(symbol).at(-1) ?? symbol
  for (const source of sources) {
    const broken = [...spansOf(source.text, name)].map((span) => Term.at(source, span)).find(({ isBroken }) => isBroken)
    const fault = broken && errorWithin(source, source.root)
    if (fault) throw fault
  }
  throw new Fault(
    'symbol-not-found',
    `No list or map "${symbol}" in ${where}.${suggest(name, namesOfLiterals(sources))}`,
  )
}

function syntaxErrorIn(term: Term): Fault | undefined {
  const { source } = term
  const conflict = conflictError(source, 'the literal')
  if (conflict) return conflict
  if (!(shapesOf(source).isData ? source.root.hasError || term.isBroken : term.isBroken)) return undefined
  const place = { file: parsed(source).label, line: source.lineAt(term.startIndex) }
  const unclosed = new Fault(
    'syntax-error',
    `Can't read the literal at ${place.file}:${place.line}. Fix the ${source.language.title} syntax there.`,
    undefined,
    place,
  )
  return term.isFragment && !shapesOf(source).isData
    ? unclosed
    : (errorWithin(source, term) ?? errorWithin(source, source.root) ?? unclosed)
}

function notLiteral({ term, holder }: Literal, symbol: string): Fault {
  const place = { file: parsed(term.source).label, line: term.source.lineAt(term.startIndex) }
  const [other] = holder?.slot ? reassignmentsOf(holder) : []
  const at = `${place.file}:${place.line}`
  if (!other)
    return new Fault(
      'symbol-not-found',
      `"${symbol}" (${at}) is not a list or map literal. For one inside a function, write "symbol: FUNCTION.VARIABLE"; for rows that calls make, "query: call".`,
      undefined,
      place,
    )
  const again = `${parsed(other.name.source).label}:${other.name.source.lineAt(other.name.startIndex)}`
  return new Fault(
    'incomplete',
    `Rows are missing: "${symbol}" (${at}) is assigned again (${again}). If that code is harmless, put a "sourcetable-ignore" comment on it.`,
    undefined,
    place,
  )
}

/** `A.b.c` may be the key `c` of `A`'s field `b`, or the key `b.c` of `A`. The longest name of a variable wins. */
export function literalsNamed(sources: Source[], symbol: string): Literal[] {
  const parts = splitName(symbol.replace(/^module\.(?=exports\b)/, '')).map((part) => part.replace(/^[$@]/, ''))
  const literalAt = (operand: Operand | undefined, keys: string[]) => {
    const trace = new Trace()
    const branch = operand && branchOf(operand, keys, trace)
    const contents = branch && viewedContents(branch, trace)
    const isLiteral = contents?.kind !== 'call' || (contents.parts.length > 0 && hasNamedFields(contents))
    return { branch, contents: isLiteral ? contents : undefined }
  }
  const inData = sources
    .filter((source) => shapesOf(source).isData)
    .flatMap((source): Literal[] => {
      const keys = symbol
        .replace(/\[(\d+)\]/g, '.$1')
        .replaceAll('"', '')
        .split('.')
        .filter(Boolean)
      return (Term.of(source, source.root).as('list')?.items ?? []).flatMap(({ value }) => {
        const { branch, contents } = literalAt({ term: value }, keys)
        return branch ? { path: keys, term: branch.term, contents } : []
      })
    })
  const code = sources.filter((source) => !shapesOf(source).isData)
  for (let length = parts.length; length > 0 && code.length > 0; length--) {
    const matchers = parts.slice(0, length).map(nameMatcher)
    const fits = (path: string[]) => matchers.every((matches, at) => matches(path[path.length - length + at] ?? ''))
    const all = code.flatMap((source) =>
      wordsFor(parts[length - 1] ?? '', source).flatMap((name) => holdersNamed(source, name)),
    )
    const holders = all.filter(({ path, name }) => fits([...filePath(name), ...path]))
    // A local variable of the same name does not make a constant ambiguous.
    const outer = holders.filter(({ isLocal }) => !isLocal)
    const found = (outer.length > 0 ? outer : holders).flatMap((holder): Literal[] => {
      const keys = parts.slice(length)
      const { branch, contents } = literalAt(operandIn(holder), keys)
      return branch || keys.length === 0
        ? [{ path: [...holder.path, ...keys], term: holder.slot?.whole ?? holder.name, contents, holder }]
        : []
    })
    if (found.length > 0) return [...inData, ...found]
  }
  return inData
}

function wordsFor(pattern: string, { text }: Source): string[] {
  if (!isGlob(pattern)) return text.includes(pattern) ? [pattern] : []
  return [...new Set(text.match(/[\p{L}_][\p{L}\p{N}_]*/gu))].filter(nameMatcher(pattern))
}

/** For a hint: the names that seem to be given a list or a map. The text is enough for that. */
export function namesOfLiterals(sources: Source[]): string[] {
  const assigned =
    /(?<![\w.])([A-Za-z_]\w*)"?(?:\[\w*\])?(?:(?::[^=\n]{1,80}|[ \t]+[[\]\w.*]{1,80})?[ \t]*:?=[ \t]*(?:new |&)?[\w.!<>[\]*, ]{0,60}[[{(]|:[ \t]*(?:[[{]|$)|\]+$)/gm
  return sources.slice(0, 200).flatMap(({ text }) => Array.from(text.matchAll(assigned), ([, name = '']) => name))
}
