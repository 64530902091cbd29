import { Fault } from '../../directives/problem.js'
import { quoteAll } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Declaration } from '../../grammars/model/index.js'
import { parsed } from '../parse/source.js'
import { globTest } from '../sources/patterns.js'

export const isGlob = (name: string): boolean => /[*?]|\{.*,.*\}|\[.+\]/.test(name)

/** Names are not paths: `*` matches a slash and a leading dot too. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  if (!isGlob(pattern)) return (name) => name === pattern
  const matches = globTest(pattern.replaceAll('/', '\x1f'), { dot: true, nonegate: true, noextglob: true })
  return (name) => name === pattern || matches(name.replaceAll('/', '\x1f'))
}

/** A command's path may be written with spaces: `git remote add`. */
const partsOf = (symbol: string) => splitName(symbol.trim().replace(/\s+/g, '.'))

/** The file's own path qualifies what it declares, so `errors::Kind` tells two files' `Kind` apart. */
export function filePath({ source }: Pick<Declaration, 'source'>): string[] {
  const parts = parsed(source)
    .label.replace(/\.[^./]*$/, '')
    .split('/')
  return /^(?:mod|index|__init__)$/.test(parts.at(-1) ?? '') ? parts.slice(0, -1) : parts
}

const pathsOf = (declaration: Declaration) => [declaration.path, ...(declaration.aliases ?? [])]
const inFile = (declaration: Declaration) => pathsOf(declaration).map((path) => [...filePath(declaration), ...path])
const enclosing = (paths: string[][]) => paths.flatMap((path) => path.map((_, length) => path.slice(0, length)))

/** The declarations that a symbol names; or else those in the module that it names. Empty where it names nothing. */
export function selectBySymbol(declarations: Declaration[], symbol: string): Declaration[] {
  const matchers = partsOf(symbol).map(nameMatcher)
  const fits = (path: string[]) =>
    path.length >= matchers.length &&
    matchers.every((matches, index) => matches(path[path.length - matchers.length + index] ?? ''))
  const having = (paths: (declaration: Declaration) => string[][]) =>
    declarations.filter((declaration) => paths(declaration).some(fits))

  const whole = declarations.filter(({ branch, path }) => branch && path.join('.') === symbol)
  const own = whole.length > 0 ? whole : having(pathsOf)
  const named = own.length > 0 || matchers.length === 1 ? own : having(inFile)
  if (named.length === 0) return having((declaration) => enclosing(pathsOf(declaration)))
  if (!isGlob(symbol)) refuseAmbiguity(named, symbol)
  return named
}

/** Several `impl` blocks, or the halves of a merged enum, are one thing; the same name in two files is not. */
function refuseAmbiguity(named: Declaration[], symbol: string): void {
  const identity = ({ path, partial, source }: Declaration) => JSON.stringify([path, partial || source.path])
  const distinct = [...new Map(named.map((declaration) => [identity(declaration), declaration])).values()]
  if (distinct.length < 2) return
  const places = distinct
    .slice(0, 4)
    .map(({ source, node, span = node }) => `${parsed(source).label}:${source.lineAt(span.startIndex)}`)
  const spellings = distinct.map((declaration) => {
    const isClear =
      declaration.path.length > 1 &&
      distinct.every(
        (other) => other === declaration || !`.${other.path.join('.')}`.endsWith(`.${declaration.path.join('.')}`),
      )
    return [...(isClear ? [] : filePath(declaration).slice(-1)), ...declaration.path].join('.')
  })
  const fix =
    new Set(spellings).size === spellings.length
      ? `Write ${quoteAll(spellings, 'or')}.`
      : 'Narrow "file" to one of them.'
  throw new Fault('ambiguous-symbol', `"${symbol}" fits ${distinct.length} declarations (${places.join(', ')}). ${fix}`)
}
