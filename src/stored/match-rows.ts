// Pairs stored rows with fresh ones by name. Rows that share a name are distinguished by their other cells, through
// hashing, so the work is linear however many share one.
import { groupBy } from '../../grammars/model/group-by.js'
import type { Match } from '../names/name-index.js'

/** Something that both kinds of row have, such as a column. */
export interface Aspect<Stored, Fresh> {
  stored(row: Stored): string
  fresh(row: Fresh): string
}

export interface Matching<Stored, Fresh> {
  find(row: Stored): Match<Fresh> | undefined
  /** What holds the member, where the table says so. */
  owner?: Aspect<Stored, Fresh>
  /** The most reliable first. */
  aspects: Aspect<Stored, Fresh>[]
  /** A row that may be a subheading takes a member only after all others have had their turn. */
  isWeak?(row: Stored): boolean
  holdsAuthorText(row: Stored): boolean
}

export interface Pairing<Stored, Fresh> {
  pairs: Map<Stored, Fresh>
  /** Rows with the author's text that could belong to several members. They are not among the pairs. */
  unsure: Set<Stored>
}

const FITS: Match<unknown>['fit'][] = ['exact', 'decorated', 'loose']

export function matchRows<Stored, Fresh>(
  stored: Stored[],
  fresh: Fresh[],
  matching: Matching<Stored, Fresh>,
): Pairing<Stored, Fresh> {
  const pairing: Pairing<Stored, Fresh> = { pairs: new Map(), unsure: new Set() }
  const taken = new Set<Fresh>()
  const { owner } = matching
  const owners = new Set(owner && fresh.map(owner.fresh))
  const found = stored.flatMap((row) => {
    const match = matching.find(row)
    return match ? [{ row, ...match, turn: FITS.indexOf(match.fit) + (matching.isWeak?.(row) ? FITS.length : 0) }] : []
  })
  // `Pump::Dry` chooses before `Dry` does, but `Dry` and `[Dry](…)` choose together.
  const claims = [...groupBy(found, ({ members }) => members)].flatMap(([members, claimants]) =>
    [...groupBy(claimants, ({ turn }) => (members.length > 1 ? turn - (turn % FITS.length) : turn))].map(
      ([turn, group]) => ({
        members,
        turn,
        rows: group.map(({ row }) => row),
      }),
    ),
  )
  claims.sort((a, b) => a.members.length - b.members.length || a.turn - b.turn)

  function settle(rows: Stored[], members: Fresh[]): void {
    const { pairs, isSure } = pairNamesakes(
      rows,
      members.filter((member) => !taken.has(member)),
      matching.aspects,
    )
    for (const row of rows) {
      const member = pairs.get(row)
      if (!isSure && matching.holdsAuthorText(row)) pairing.unsure.add(row)
      else if (member) {
        pairing.pairs.set(row, member)
        taken.add(member)
      }
    }
  }

  for (const { rows, members } of claims) {
    // A row whose owner is still there belongs to none of another's members. The other owners may have been renamed.
    const byOwner = groupBy(members, (member) => owner?.fresh(member))
    const groups = groupBy(rows, (row) => (owner && owners.has(owner.stored(row)) ? owner.stored(row) : undefined))
    for (const [name, group] of groups) if (name !== undefined) settle(group, byOwner.get(name) ?? [])
    settle(groups.get(undefined) ?? [], members)
  }
  return pairing
}

function pairNamesakes<Stored, Fresh>(rows: Stored[], members: Fresh[], aspects: Aspect<Stored, Fresh>[]) {
  const pairs = new Map<Stored, Fresh>()
  if (rows.length === 0 || members.length === 0) return { pairs, isSure: true }
  if (rows.length === 1 && members.length === 1)
    return { pairs: pairs.set(rows[0] as Stored, members[0] as Fresh), isSure: true }

  const free = new Set(members)
  /** Pairs those that agree in `by`, in order. Gives false if that left a choice among equals. */
  function pairBy(by: Aspect<Stored, Fresh>[], onlyUnique = false): boolean {
    const candidates = groupBy([...free], (member) => JSON.stringify(by.map((aspect) => aspect.fresh(member))))
    const unpaired = rows.filter((row) => !pairs.has(row))
    let isForced = true
    for (const [key, group] of groupBy(unpaired, (row) => JSON.stringify(by.map((aspect) => aspect.stored(row))))) {
      const equals = candidates.get(key) ?? []
      if (onlyUnique && (group.length > 1 || equals.length > 1 || key === '[""]')) continue
      if (equals.length > 0 && equals.length !== group.length && members.length > 1) isForced = false
      for (const [index, member] of equals.slice(0, group.length).entries()) {
        pairs.set(group[index] as Stored, member)
        free.delete(member)
      }
    }
    return isForced
  }

  const isForced = pairBy(aspects)
  if (free.size === 0 || pairs.size === rows.length) return { pairs, isSure: isForced }
  for (const aspect of aspects) pairBy([aspect], true)
  pairBy([])
  // Cells have changed, so an agreement may be chance, as when all codes shift by one. The order must confirm it.
  const isInOrder = rows.length === members.length && rows.every((row, index) => pairs.get(row) === members[index])
  return { pairs, isSure: isInOrder }
}
