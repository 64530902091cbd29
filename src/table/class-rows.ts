import { Fault, hasErrors } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Declaration } from '../../grammars/model/index.js'
import { flawErrors } from '../parse/syntax-errors.js'
import { declarationSpan } from '../shapes/comments.js'
import { scopeNames } from '../shapes/entries.js'
import { unparsedWords } from '../shapes/mentions.js'
import { enclosing, shapesOf } from '../shapes/terms.js'
import { namedTypesIn } from '../shapes/types.js'
import { codeOf } from '../shapes/values.js'
import { lastName } from '../shapes/words.js'
import { describeGaps } from './doubts.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'
import { nameMatcher } from './symbols.js'

const KEYWORDS = [
  'class',
  'struct',
  'interface',
  'enum',
  'trait',
  'type',
  'record',
  'protocol',
  'object',
  'module',
  'union',
  'actor',
  'delegate',
]

/** A row for each named type outside functions. `symbol` names what holds them, or else the types themselves. */
export function findClassRows(job: Job): Found {
  const { request, faults } = job
  const sources = openSources(job, 'class').filter((source) =>
    [...KEYWORDS, ...(shapesOf(source).calls?.type ?? [])].some((word) => source.text.includes(word)),
  )
  const where = describeFiles(sources, request)
  faults.push(...flawErrors(sources, 'the types'))
  const all = sources.flatMap((source) => {
    const declaration: Declaration = { name: '', path: [], source, node: source.root, members: [] }
    return namedTypesIn(source).flatMap(({ term, name, bases }): Row[] => {
      if (enclosing(term, 'function')) return []
      const { node } = term
      const member = {
        name: lastName(name) ?? name.text,
        source,
        node,
        span: declarationSpan(term),
        nameAt: name.startIndex,
        holder: scopeNames(term),
        base: bases.map(codeOf).join(', '),
        doc: source.language.comments.docstring?.(node, source),
      }
      return [{ declaration, member }]
    })
  })
  const rows = request.symbol?.flatMap((symbol, index) => {
    const matchers = splitName(symbol).map(nameMatcher)
    const endsAt = (path: string[], end: number) =>
      matchers.every((matches, at) => matches(path[end - matchers.length + at] ?? ''))
    const inside = all.filter(({ member: { holder = [] } }) => holder.some((_, at) => endsAt(holder, at + 1)))
    const named = all.filter(({ member: { holder = [], name } }) => endsAt([...holder, name], holder.length + 1))
    if (inside.length + named.length === 0 && !hasErrors(faults)) {
      const hint = suggest(
        symbol,
        all.flatMap(({ member }) => [...(member.holder ?? []), member.name]),
      )
      faults.push(
        new Fault('symbol-not-found', `No type or namespace "${symbol}" in ${where}.${hint}`, `symbol.${index}`),
      )
    }
    return named.length > 1 || inside.length === 0 ? named : inside
  })
  return {
    rows: [...new Set(rows ?? all)],
    defaultFields: ['name', 'base', 'comment'],
    ownFields: [],
    gaps: describeGaps(sources.flatMap((source) => unparsedWords(source, KEYWORDS))),
    subject: `types in ${request.symbol ? `${request.symbol.join(', ')} of ` : ''}${where}`,
  }
}
