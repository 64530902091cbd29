import { attempt, Fault } from '../../directives/problem.js'
import type { Declaration, Gap, Member } from '../../grammars/model/index.js'
import { known, plainText } from '../../grammars/model/values.js'
import { viewedContents } from '../shapes/loops.js'
import { type Given, gapAt, type Part, Trace } from '../shapes/operand.js'
import { givenFor } from '../shapes/overrides.js'
import { isSymbol, read, subjectOf, valueOfAll } from '../shapes/paths.js'
import { shapesOf } from '../shapes/terms.js'
import { codeOf, valueFor } from '../shapes/values.js'
import { likelyFields } from './code-fields.js'
import { describeGaps } from './doubts.js'
import { namesOfLiterals, selectLiterals } from './literals.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'

/** A row for each element of the list, or entry of the map, that the option `symbol` names. */
export function findEntryRows(job: Job): Found {
  const { request, faults } = job
  const sources = openSources(job, 'entry')
  const where = describeFiles(sources, request)
  if (!request.symbol && !sources.every((source) => shapesOf(source).isData)) {
    const fix = `Add a line such as "symbol: ${namesOfLiterals(sources)[0] ?? 'COMMANDS'}".`
    throw new Fault('invalid-fence', `The query "entry" needs to know which list or map to read. ${fix}`, 'query')
  }
  const literals = (request.symbol ?? ['']).flatMap(
    (symbol, index) =>
      attempt(faults, request.symbol ? `symbol.${index}` : 'file', () => selectLiterals(job, sources, symbol, where)) ??
      [],
  )
  const gaps: Gap[] = []
  const given = givenFor(sources)
  const isNamedByRequest = request.fields?.has('name') ?? false
  const rows = literals.flatMap(({ path, term: { source, node }, contents }) => {
    const declaration: Declaration = { name: path.at(-1) ?? '', path, source, node, members: [] }
    gaps.push(...(contents?.holes ?? []))
    return (contents?.parts ?? []).flatMap((part): Row[] => {
      const trace = new Trace(given)
      const subject = subjectOf(part.value, trace)
      const name = nameOf(part, isNamedByRequest, given)
      // A null in a list is a place that is left empty, and no row.
      if (
        name === '' &&
        contents?.kind === 'list' &&
        valueFor(part.value, trace).kind === 'none' &&
        !viewedContents(part.value, trace)
      )
        return []
      if (typeof name === 'string') return [{ declaration, member: memberFor(part, name, given), subject }]
      gaps.push(name)
      return []
    })
  })
  const areKeyed = literals.some(({ contents }) => contents?.kind !== 'list')
  const isPlain = ({ member }: Row) => {
    const value = known(member.compute?.())
    return value && areKeyed
  }
  const shown =
    request.fields || request.columns ? [] : rows.slice(0, 50).some(isPlain) ? ['value'] : likelyFields(rows)
  return {
    rows,
    defaultFields: ['name', ...shown, 'comment'],
    ownFields: [],
    gaps: describeGaps(gaps),
    subject: `entries in ${request.symbol ? `${request.symbol.join(', ')} of ` : ''}${where}`,
  }
}

export function memberFor({ whole, value }: Part, name: string, given?: Given): Member {
  const { source, node } = whole
  return {
    name,
    source,
    node,
    span: whole,
    get expression() {
      return codeOf(value.term)
    },
    compute: () => valueFor(value, new Trace(given)),
  }
}

/** A map entry's key; else an element's field called `name`, its first, or itself. A gap where that is computed. */
export function nameOf({ name, key, value, whole }: Part, mayBeUnknown = false, given?: Given): string | Gap {
  if (name !== undefined) return name
  const trace = new Trace(given)
  const isScalar = !key && known(valueFor(value, trace)) && !viewedContents(value, trace)
  const reading = key ? [key] : ((isScalar ? undefined : read(subjectOf(value, trace), ['name'], trace)) ?? [value])
  if (!Array.isArray(reading)) return mayBeUnknown ? '' : reading.doubt
  const found = valueOfAll(reading, trace)
  const isNamed =
    found.kind !== 'expression' ||
    mayBeUnknown ||
    reading.every((operand) => isSymbol(operand, trace, whole.source.language.lexer === undefined))
  return isNamed
    ? plainText(found)
    : { ...gapAt(whole, ''), reason: `the name "${found.text.slice(0, 60)}" can't be computed` }
}
