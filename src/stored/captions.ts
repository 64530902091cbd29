import type { Cell } from './cell.js'
import type { WasGiven } from './differences.js'
import { createSpellingTest } from './hand-written.js'

/**
 * Of the captions that a rewrite drops, those that may be the author's. Ours are plain and spelled like the request's.
 * One whose members remain (`inUse`) may be a renamed group: history tells, or else the table's other captions do.
 */
export function lostCaptions(
  stored: Map<string, Cell>,
  fresh: string[],
  { kept, inUse }: { kept: Set<string>; inUse: Set<string> },
  wasGiven: WasGiven,
): string[] {
  const isSpelledAlike = createSpellingTest(fresh)
  const areSentences = fresh.some((caption) => caption.includes(' '))
  const isGenerated = fresh.some((caption) => stored.has(caption))
  const missing = fresh.filter((caption) => caption && !stored.has(caption))
  function isOurs(caption: string): boolean {
    const looksOurs = areSentences || isSpelledAlike(caption)
    if (looksOurs && !inUse.has(caption)) return true
    return wasGiven(caption) ?? (looksOurs && isGenerated && !missing.some((name) => caption.includes(`${name} `)))
  }
  return [...stored].flatMap(([caption, { nodes }]) =>
    kept.has(caption) || (nodes.every(({ type }) => type === 'text') && isOurs(caption)) ? [] : caption,
  )
}
