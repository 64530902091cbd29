// Whether a page says that a reference is not complete.
import type { RootContent } from 'mdast'
import { wordsOf } from '../names/runs.js'
import type { Group } from './references.js'

const PARTIAL =
  /\b(?:(?:most|more) (?:\w+ly )?(?:common|important|useful|used|relevant|popular)|commonly used|some (?:of the|common|useful|important)|a few|a (?:subset|selection) of|(?:non-|not (?:an? )?)(?:exhaustive|complete)|among others|for (?:a|the) (?:full|complete) (?:list|set|reference))\b|\b(?:such as|for example|e\.g\.|includes?|including|examples?):?\s*$/i
const PARTIAL_HEADING = /^(?:common|useful|popular|notable|important|frequently used|selected)\b/i

/** By its heading, or by the paragraph that introduces it. */
export function isCalledPartial({ span: [start], context }: Group, blocks: RootContent[]): boolean {
  const before = blocks[start - 1]
  return PARTIAL_HEADING.test(context) || (before?.type === 'paragraph' && PARTIAL.test(wordsOf(before.children)))
}
