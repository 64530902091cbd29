import type { PhrasingContent, RootContent } from 'mdast'
import { writePlain } from './plain.js'
import { type MarkdownStyle, serialise } from './serialiser.js'

export type { MarkdownStyle }

/** Blocks, without a final line end. */
export function writeMarkdown(nodes: RootContent[], style?: MarkdownStyle): string {
  const [only, second] = nodes
  return (only && !second ? writePlain(only) : undefined) ?? serialise(nodes, style)
}

export const writeCell = (children: PhrasingContent[], style?: MarkdownStyle): string =>
  writeMarkdown([{ type: 'tableCell', children }], style)
