import type { Lead } from '../names/lead.js'

/** How the stored content differs from the source. Each difference is a phrase for a message. */
export interface Differences {
  /** What a rewrite changes. */
  changes: string[]
  /** What has left the source but holds the author's text. It stays until it is pruned. */
  leftovers: string[]
  /** Text of the author's that a rewrite has no place for. Only a pruning run writes. */
  losses: string[]
  /** The names of rows whose text could belong to several members. Nothing is written. */
  unsure: string[]
  /** The changes and leftovers that are about one row of a table, as data. */
  rows: { kind: 'missing' | 'extra' | 'changed'; name: string; cell?: { column: string; was: string; now: string } }[]
}

/** Whether the source gave these words once, so that they are not the author's. Nothing where there is no history. */
export type WasGiven = (words: string) => boolean | undefined

export interface MergeOptions {
  keepOrder: boolean
  /** Drops the leftovers. */
  prune: boolean
  wasGiven: WasGiven
  /** Whether the request lists a name as the author's own. */
  isExtra?(lead: Lead): boolean
}

export const createDifferences = (): Differences => ({ changes: [], leftovers: [], losses: [], unsure: [], rows: [] })

const listed = (lines: string[]) => lines.map((line) => `  ${line}\n`).join('')

/** The message for `out-of-date`, with its fix; nothing where there is nothing to say. */
export function describeDifferences({
  changes,
  leftovers,
  losses,
  unsure,
}: Omit<Differences, 'rows'>): string | undefined {
  const differing = [...changes, ...leftovers]
  if (differing.length + losses.length + unsure.length === 0) return undefined
  const parts = [
    differing.length > 0 && `The stored table differs from the source:\n${listed(differing)}`,
    losses.length > 0 && `It is left as it is, since an update would lose your text:\n${listed(losses)}`,
    unsure.length > 0 &&
      `It is left as it is, since it is not clear which member your text belongs to in:\n${listed(unsure.map((name) => `row ${name}`))}`,
  ]
  const fix =
    unsure.length > 0
      ? 'Update those rows by hand, or name each member in full, as in "Pump::Dry", in a column of names.'
      : leftovers.length + losses.length > 0
        ? 'List rows of your own in "extra", and cells of your own in their column\'s "values". Move any other text that you still need, then run `sourcetable sync --prune`.'
        : 'Run `sourcetable sync`.'
  return parts.filter(Boolean).join('') + fix
}
