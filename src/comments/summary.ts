import type { Inline } from '../../grammars/model/index.js'

const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs|cf|approx|incl|no|[A-Z]))[.!?]["')]*(?=\s|$)|[。！？]/

export const inlineText = (nodes: Inline[]): string =>
  nodes
    .map((node) => (node.type === 'break' ? '\n' : 'value' in node ? node.value : inlineText(node.children)))
    .join('')

/** The first sentence. A full stop inside code or a link ends nothing. */
export function firstSentence(nodes: Inline[]): Inline[] {
  const sentence: Inline[] = []
  for (const node of nodes) {
    if (node.type === 'break') break
    const end = node.type === 'text' ? SENTENCE_END.exec(node.value) : null
    if (node.type === 'text' && end)
      return [...sentence, { type: 'text', value: node.value.slice(0, end.index + end[0].length) }]
    sentence.push(node)
  }
  return sentence
}
