import { attempt, Fault, hasErrors } from '../../directives/problem.js'
import { quoteAll, suggest } from '../../directives/suggest.js'
import type { Test } from '../../directives/where.js'
import { plainText } from '../../grammars/model/values.js'
import { withDeadline } from '../node/deadline.js'
import type { Fields } from './fields.js'
import type { Job } from './open-sources.js'
import { compareData, compareText, numberOf, parseNumber, sign } from './order.js'
import { type Datum, type Found, isHidden, namesOf, type Row } from './row.js'
import { isGlob, nameMatcher } from './symbols.js'

/** The fault for a member that the request names and the source lacks. */
export function missingMember(name: string, rows: Row[], subject: string, option: string): Fault {
  const hint = suggest(
    name,
    rows.map(({ member }) => member.key ?? member.long ?? member.name),
  )
  return new Fault('member-not-found', `No "${name}" among the ${subject}.${hint}`, option)
}

/**
 * A glob reaches `Type.member` only where it spells out the dot, or `Status*` would take every member of `Status`. A
 * setting's key has dots of its own, so there the glob must name the type too: `*.port` is not the top-level `port`.
 */
function rowMatcher(pattern: string, hasKeys: boolean): (row: Row) => boolean {
  const matches = nameMatcher(pattern)
  const [holder = '', ...rest] = pattern.split(/\.|::/)
  if (!isGlob(pattern) || (rest.length > 0 && !(hasKeys && /[*?]/.test(holder))))
    return (row) => namesOf(row).some(matches)
  return ({ member }) => [member.name, member.key, member.long].some((name) => name !== undefined && matches(name))
}

/** Applies `hidden`, `expect`, `include`, `exclude` and `where`. `where` may add to `found.gaps`. */
export function filterRows(job: Job, found: Found, fields: Fields): Row[] {
  const { request, faults } = job
  let rows = request.hidden ? found.rows : found.rows.filter((row) => !isHidden(row))
  const named = (patterns: string[]) => {
    const matchers = patterns.map((pattern) => rowMatcher(pattern, request.query === 'config_key'))
    return (row: Row) => matchers.some((matches) => matches(row))
  }

  const couldRead = !hasErrors(faults)
  for (const option of couldRead ? (['expect', 'include'] as const) : []) {
    for (const [index, name] of (request[option] ?? []).entries()) {
      if ((option === 'include' && isGlob(name)) || rows.some(named([name]))) continue
      if (name.startsWith('!')) {
        const message = `"!" works only in "file". Write "exclude: ${name.slice(1)}".`
        faults.push(new Fault('member-not-found', message, `${option}.${index}`))
        continue
      }
      const hidden = new Fault(
        'member-not-found',
        `The source hides "${name}". Add "hidden: true" to list it.`,
        `${option}.${index}`,
      )
      faults.push(
        found.rows.some(named([name])) ? hidden : missingMember(name, rows, found.subject, `${option}.${index}`),
      )
    }
  }
  if (request.include) rows = rows.filter(named(request.include))
  if (request.exclude) {
    const isExcluded = named(request.exclude)
    rows = rows.filter((row) => !isExcluded(row))
  }
  for (const [field, tests] of request.where ?? []) {
    rows = attempt(faults, `where.${field}:`, () => passing(rows, field, tests)) ?? rows
  }

  function passing(candidates: Row[], field: string, tests: Test[]): Row[] {
    const data = candidates.map(fields.getter(field))
    const judge = () => data.map((datum) => tests.map((test) => passes(datum, test, field)))
    const mayExplode = tests.some((test) => 'pattern' in test)
    const verdicts = mayExplode
      ? withDeadline('The pattern', job.project.files.limits.queryMilliseconds, judge)
      : judge()
    const undecided = candidates.filter(
      (_, index) => !verdicts[index]?.includes(false) && verdicts[index]?.includes(undefined),
    )
    if (undecided.length > 0) {
      found.gaps.push(
        `the ${field} of ${quoteAll(undecided.map(({ member }) => member.name))} can't be computed, so "where" can't test it`,
      )
    }
    return candidates.filter((_, index) => verdicts[index]?.every(Boolean))
  }

  return rows
}

export function sortRows({ request, faults }: Job, rows: Row[], fields: Fields): Row[] {
  const keys = (request.sort ?? []).flatMap((key, index) => {
    const get = key === 'keep' ? undefined : attempt(faults, `sort.${index}`, () => fields.getter(sortField(key)))
    return get ? { get, direction: key.startsWith('-') ? -1 : 1 } : []
  })
  if (keys.length === 0) return rows
  return rows.toSorted((a, b) =>
    keys.reduce((order, { get, direction }) => order || compareData(get(a), get(b), direction), 0),
  )
}

function sortField(key: string): string {
  const [, field, word] = /^([\w.]+)[\s:]+(asc|desc)(?:ending)?$/i.exec(key) ?? []
  if (!field) return key.replace(/^[-+]/, '')
  const fixed = word?.toLowerCase() === 'desc' ? `-${field}` : field
  throw new Fault('invalid-fence', `A "-" before the field sorts in descending order. Write "sort: ${fixed}".`)
}

/** Nothing where the test is about a number, and the cell is an expression that can't be computed. */
function passes(datum: Datum | undefined, test: Test, field: string): boolean | undefined {
  if ('pattern' in test) return test.pattern.test(datum?.text ?? '') !== test.negated
  if (datum?.value?.kind === 'conditional') {
    const verdicts = datum.value.options.map((value) => passes({ text: plainText(value), value }, test, field))
    return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)
  }
  const { operator, operand } = test
  const wanted = parseNumber(operand)
  if (wanted !== undefined && datum?.value?.kind === 'expression') return undefined
  const actual = datum && numberOf(datum)
  const bothNumbers = wanted !== undefined && actual !== undefined
  if (operator === '=' || operator === '!=') {
    const isSwitch = ['deprecated', 'required'].includes(field) && /^(?:true|yes|false|no)$/.test(operand)
    const equal = isSwitch
      ? /^(?:true|yes)$/.test(operand) === Boolean(datum)
      : bothNumbers
        ? sign(actual, wanted) === 0
        : (datum?.text ?? '') === operand
    return equal === (operator === '=')
  }
  if (!datum || (wanted !== undefined && !bothNumbers && !/^\d/.test(datum.text))) return false
  const order = bothNumbers ? sign(actual, wanted) : compareText(datum.text, operand)
  return { '<': order < 0, '<=': order <= 0, '>': order > 0, '>=': order >= 0 }[operator]
}
