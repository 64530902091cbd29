import type { Nodes } from 'mdast'
import { findRequests } from '../../../directives/find.js'
import { applyEdits } from '../../../src/markdown/edits.js'

const PREFIX = 'sourcetable-directive:'

export const mayHoldDirective = (text: string): boolean => /:source(?:table|value)[[{]/.test(text)

/**
 * Sätteri reads all directives or none, and with all of them `key:value` would vanish from every page. Where they
 * are off, ours reach it as inline code; a leaf appears in a heading, the one block that needs no blank line around it.
 */
export async function disguiseDirectives(text: string, path?: string): Promise<string> {
  const { parsePage } = await import('../../../src/markdown/parse-page.js')
  const edits = findRequests(parsePage(text, path), text).flatMap(({ node, written }) => {
    if (written.kind === 'fence' || node.type === 'paragraph') return []
    const code = `\`${PREFIX}${Buffer.from(JSON.stringify(node)).toString('base64')}\``
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
    return [{ start, end, text: written.kind === 'leaf' ? `# ${code}` : code }]
  })
  return applyEdits(text, edits)
}

/** The directive that a node refers to, with its place in the original text. */
export function revealDirective(node: Nodes): Nodes | undefined {
  const code = node.type === 'heading' ? node.children[0] : node
  if (code?.type !== 'inlineCode' || !code.value.startsWith(PREFIX)) return undefined
  const directive: Nodes = JSON.parse(Buffer.from(code.value.slice(PREFIX.length), 'base64').toString())
  return node.type !== 'heading' || directive.type === 'leafDirective' ? directive : undefined
}
