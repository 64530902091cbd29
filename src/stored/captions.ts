import { wordsOf } from '../names/runs.js'
import type { Cell } from './cell.js'
import { createSpellingTest } from './hand-written.js'

/**
 * Of the stored captions that a rewrite drops, those that may be the author's. Ours are plain, are spelled like the
 * request's, and appear in a table whose other captions are the request's, or over members that have all gone.
 */
export function lostCaptions(
  stored: Map<string, Cell>,
  fresh: Set<string>,
  kept: Set<string>,
  inUse: Set<string>,
): string[] {
  const isSpelledAlike = createSpellingTest([...fresh])
  const areSentences = [...fresh].some((caption) => caption.includes(' '))
  const isGenerated = [...stored.keys()].some((caption) => fresh.has(caption))
  const missing = [...fresh].filter((caption) => caption && !stored.has(caption))
  return [...stored].flatMap(([caption, { nodes }]) => {
    if (kept.has(caption)) return []
    const isPlain = nodes.every(({ type }) => type === 'text')
    const isExtended = missing.some((name) => wordsOf(nodes).includes(`${name} `))
    const isOurs =
      isPlain && !isExtended && (areSentences || isSpelledAlike(caption)) && (isGenerated || !inUse.has(caption))
    return isOurs ? [] : caption
  })
}
