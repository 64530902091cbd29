import type { Cell } from './cell.js'
import type { WasGiven } from './differences.js'
import { createSpellingTest } from './hand-written.js'

/**
 * Of the captions that a rewrite drops, those that may be the author's. A renamed group looks just like a caption
 * that the author chose, so one whose members remain (`inUse`) is ours only if the source gave it.
 */
export function lostCaptions(
  dropped: [string, Cell][],
  fresh: string[],
  inUse: Set<string>,
  wasGiven: WasGiven,
): string[] {
  const isSpelledAlike = createSpellingTest(fresh)
  const areSentences = fresh.some((caption) => caption.includes(' '))
  return dropped.flatMap(([caption, { nodes }]) => {
    const isPlain = nodes.every(({ type }) => type === 'text')
    const isGoneGroup = !inUse.has(caption) && (areSentences || isSpelledAlike(caption))
    return isPlain && (isGoneGroup || wasGiven(caption)) ? [] : caption
  })
}
