import { Fault, hasErrors } from '../../directives/problem.js'
import type { Declaration, Gap, Member } from '../../grammars/model/index.js'
import { asWritten } from '../../grammars/model/values.js'
import { contentsOf, isRecord } from '../shapes/contents.js'
import { type Contents, gapAt, type Part, Trace } from '../shapes/operand.js'
import { subjectOf } from '../shapes/paths.js'
import { codeOf } from '../shapes/values.js'
import { describeGaps } from './doubts.js'
import { memberFor, nameOf } from './entry-rows.js'
import { literalsNamed, selectLiterals } from './literals.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'

/** Maps that hold each other end here. */
const DEEPEST = 32

/** `config_key` for nested map literals: a row for each leaf. Nothing unless each symbol names such a literal. */
export function findMapKeys(job: Job): Found | undefined {
  const { request, project } = job
  const faults: Fault[] = []
  const sources = openSources({ ...job, faults }).filter(({ language }) => language.shapes && !language.shapes.isData)
  const { symbol: symbols = [] } = request
  const isMap = (symbol: string) => literalsNamed(sources, symbol).some(({ contents }) => isRecord(contents))
  if (hasErrors(faults) || !symbols.every(isMap)) return undefined
  const where = describeFiles(sources, request)
  const rows: Row[] = []
  const gaps: Gap[] = []

  function visit(declaration: Declaration, contents: Contents, holder: string[], outer?: Member): void {
    gaps.push(...contents.holes)
    for (const part of contents.parts) {
      if (rows.length > project.files.limits.rows)
        throw new Fault(
          'limit-exceeded',
          `"${declaration.name}" has over ${rows.length - 1} keys. Add "depth", or raise the setting "limits.rows".`,
        )
      const name = nameOf(part)
      if (typeof name !== 'string') {
        gaps.push(name)
        continue
      }
      const inner = contentsOf(part.value, new Trace(), true)
      const member = keyFor(part, inner, name, holder, outer)
      const goesOn =
        isRecord(inner) &&
        inner.parts.length + inner.holes.length > 0 &&
        holder.length + 1 < (request.depth ?? Infinity)
      if (goesOn && holder.length >= DEEPEST) gaps.push(gapAt(part.whole, 'nests too deep'))
      else if (goesOn) visit(declaration, inner, [...holder, name], member)
      else rows.push({ declaration, member, subject: subjectOf(part.value, new Trace()) })
    }
  }

  for (const { path, term, contents } of symbols.flatMap((symbol) => selectLiterals(job, sources, symbol, where))) {
    const declaration = { name: path.at(-1) ?? '', path, source: term.source, node: term.node, members: [] }
    if (isRecord(contents)) visit(declaration, contents, [])
  }
  return {
    rows,
    defaultFields: ['key', 'default', 'comment'],
    ownFields: [],
    gaps: describeGaps(gaps),
    subject: `settings in ${symbols.join(', ')} of ${where}`,
  }
}

/** As in a data file, a list or a null is shown as it is written. */
function keyFor(part: Part, inner: Contents | undefined, name: string, holder: string[], outer?: Member): Member {
  const member = memberFor(part, name)
  const computed = inner?.kind === 'list' ? undefined : member.compute?.()
  const value =
    computed && computed.kind !== 'none'
      ? computed
      : asWritten(codeOf((inner?.kind === 'list' ? inner : part.value).term))
  return { ...member, key: [...holder, name].join('.'), holder, outer, default: value, compute: () => value }
}
