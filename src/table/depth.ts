import { Fault } from '../../directives/problem.js'
import type { Member } from '../../grammars/model/index.js'
import type { Job } from './open-sources.js'
import { type Found, namesOf, type Row } from './row.js'

/** The keys that hold a row inside its declaration, outermost first. */
function holdersOf({ member, declaration }: Row): Member[] {
  const holders: Member[] = []
  for (let outer = member.outer; outer; outer = outer.outer) {
    if (declaration.branch && (outer.holder?.length ?? 0) < declaration.path.length) break
    holders.unshift(outer)
  }
  return holders
}

/** Applies the option `depth`, and gives a row to each key with keys inside it that `include` names. */
export function withNestedKeys({ request, faults }: Job, found: Found): Found {
  const { depth, include = [] } = request
  if (
    depth !== undefined &&
    found.rows.length > 0 &&
    found.rows.every(({ member }) => member.key === undefined || member.flag)
  )
    faults.push(
      new Fault('invalid-fence', '"depth" is for nested settings. Add "query: config_key", or remove it.', 'depth:'),
    )
  if ((depth === undefined && include.length === 0) || !found.rows.some(({ member }) => member.outer)) return found

  const listed = new Set(found.rows.flatMap(namesOf))
  const isNamed = (row: Row) =>
    namesOf(row).some((name) => include.includes(name) && (name === row.member.key || !listed.has(name)))
  // A key with a description may have a row already.
  const seen = new Set<string>()
  const isNew = ({ member, declaration }: Row) => {
    const id = `${declaration.source.path} ${declaration.path} ${member.source.path} ${member.node.id} ${member.key}`
    return !seen.has(id) && Boolean(seen.add(id))
  }
  const rows = found.rows.flatMap((row) => {
    const holders = holdersOf(row).map((member) => ({ ...row, member }))
    const shown = [...holders, row].slice(0, depth)
    return shown.filter((candidate, index) => (index === shown.length - 1 || isNamed(candidate)) && isNew(candidate))
  })
  return { ...found, rows }
}
