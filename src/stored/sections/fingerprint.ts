// A paragraph that the author added to a stored section looks just like one from an older comment. So each section's
// anchor records a fingerprint of every block that we wrote, and a block without one is the author's.
import type { Nodes, RootContent } from 'mdast'
import { findOrnaments, lettersOf } from '../../names/runs.js'
import { flatten, says } from '../cell.js'

/** A list's items count one by one, since the author's next item joins our list. */
export const unitsOf = (blocks: RootContent[]): RootContent[] =>
  blocks.flatMap((node) => (node.type === 'list' ? node.children : node))

function contentOf(node: Nodes, readCode: (code: string) => string): string {
  if (node.type === 'code') return `code ${readCode(node.value)}`
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell') {
    const all = flatten(node.children)
    const marks = findOrnaments(all).filter(Boolean).length + all.filter(({ type }) => type === 'linkReference').length
    return says(node.children) + ' mark'.repeat(marks)
  }
  return 'children' in node
    ? `${node.type} ${node.children.map((child) => contentOf(child, readCode)).join('\n')}`
    : `${node.type} ${'value' in node ? node.value : ''}`
}

/** A block's content, for comparison. A formatter may rewrite code blocks, so only their letters count. */
export const sayingOf = (node: Nodes): string => contentOf(node, lettersOf)

/** FNV-1a, as six characters. */
function hash(text: string): string {
  let sum = 0x811c9dc5
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193)
  return (sum >>> 1).toString(36).padStart(6, '0')
}

/** It is the same after a formatter, and after a host has curled the quotes. */
export const fingerprintOf = (node: Nodes): string => hash(lettersOf(sayingOf(node)))

/** One fingerprint of the exact whole, by which any change of the source shows, and then one for each unit. */
export const recordOf = (units: Nodes[]): string[] => [
  hash(units.map((node) => contentOf(node, (code) => code)).join('\n')),
  ...units.map(fingerprintOf),
]
