import { Fault, warning } from '../../directives/problem.js'
import type { Doubt, Gap } from '../../grammars/model/index.js'
import { isDoubtIgnored } from '../comments/ignored.js'
import { parsed } from '../parse/source.js'
import type { Row } from './row.js'

/** The fields that name a row. They keep their content under a doubt, or readers could not tell the rows apart. */
const KEPT_UNDER_DOUBT = ['name', 'key', 'flag', 'long', 'usage', 'qualified_name']
/** No code that we fail to model can change where a row appears. */
const CERTAIN = ['parent', 'file', 'line', 'expression']
/** The facts behind the fields that are not facts themselves. */
const FACTS = new Map([
  ['comment', ['doc']],
  ['summary', ['doc']],
  ['condition', ['conditions']],
  ['value_kind', ['value']],
  ['usage', ['flag']],
])

export const isIgnored = ({ source, node }: Gap): boolean => source.isIgnored(node)

export const placeOf = ({ source, node }: Gap) => ({ file: parsed(source).label, line: source.lineAt(node.startIndex) })

/** The gaps that no comment hides, as `Found` lists them. */
export function describeGaps(gaps: Gap[]): string[] {
  const described = gaps
    .filter((gap) => !isIgnored(gap))
    .map((gap) => `${gap.reason} (${placeOf(gap).file}:${placeOf(gap).line})`)
  return [...new Set(described)]
}

export const isDoubted = (row: Row, fact: string): boolean =>
  doubtsOn(row).some(({ fields }) => fields === 'all' || fields.some((field) => field === fact))

/** Turns the doubts on the cells that one request shows into warnings, one for each place. */
export class Doubts {
  private readonly reported = new Set<string>()

  constructor(
    private readonly faults: Fault[],
    private readonly allowsIncomplete = false,
  ) {}

  /** Whether the cell must be left empty. */
  empties(row: Row, field: string): boolean {
    if (CERTAIN.includes(field) || field.includes('.')) return false
    // A usage names its row, so it loses only its placeholder.
    if (field === 'usage') this.empties(row, 'placeholder')
    const facts = FACTS.get(field) ?? [field]
    const isNaming = KEPT_UNDER_DOUBT.includes(field)
    const doubts = doubtsOn(row).filter(({ fields }) =>
      fields === 'all' ? !isNaming : fields.some((fact) => facts.includes(fact)),
    )
    const keeps = (doubt: Doubt) => isNaming || doubt.keepsCells
    for (const doubt of doubts) this.report(doubt, keeps(doubt) ? `The ${field} may be wrong` : 'A cell is left empty')
    return !doubts.every(keeps)
  }

  /** For a doubt that is met while a cell is read. A spread that can't be followed hides arguments, so it is an error. */
  leaveEmpty(doubt: Gap & { isSpread?: boolean }): void {
    if (isDoubtIgnored(doubt.source, doubt.node)) return
    const isError = doubt.isSpread && !this.allowsIncomplete
    this.report(doubt, isError ? 'Arguments are missing' : 'A cell is left empty', isError)
  }

  /** Reports the doubts that are about the table as a whole. */
  check(rows: Row[]): void {
    for (const doubt of rows.flatMap(doubtsOn))
      if (doubt.fields.length === 0) this.report(doubt, 'The table may be wrong')
  }

  private report(doubt: Gap, outcome: string, isError = false): void {
    const place = placeOf(doubt)
    const cause = `${doubt.reason} (${place.file}:${place.line})`
    if (this.reported.has(cause)) return
    this.reported.add(cause)
    const allow = isError ? ' Add "allow_incomplete: true" to leave their cells empty.' : ''
    const message = `${outcome}: ${cause}.${allow} If that code is harmless, put a "sourcetable-ignore(uncertain)" comment on it.`
    this.faults.push(
      isError ? new Fault('incomplete', message, 'file', place) : warning('uncertain', message, 'file', place),
    )
  }
}

function doubtsOn({ member, declaration }: Row): Doubt[] {
  if (!member.doubts && !declaration.doubts) return []
  return [...(member.doubts ?? []), ...(declaration.doubts ?? [])].filter(
    ({ source, node }) => !isDoubtIgnored(source, node),
  )
}
