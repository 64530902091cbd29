import type { Heading, PhrasingContent, RootContent } from 'mdast'
import { noteIn } from '../read.js'

export interface StoredSection {
  /** Absent for what is before the first heading. */
  heading?: Heading
  id?: string
  /** The fingerprints in its anchor; absent where we did not write the section. */
  record?: string[]
  /** The anchor above the heading. */
  anchor?: RootContent
  blocks: RootContent[]
}

interface Element {
  type: string
  name?: string
  attributes?: { name?: string; value?: unknown }[]
}

/** The attributes of a block that is only our `<a id="…" data-sourcetable="…"></a>`, in CommonMark's tree or MDX's. */
function anchorIn(node: RootContent | undefined): Pick<StoredSection, 'id' | 'record'> | undefined {
  const parts: (RootContent | PhrasingContent | undefined)[] = node?.type === 'paragraph' ? node.children : [node]
  const html = parts.map((part) => (part?.type === 'html' ? part.value : '\0')).join('')
  const [, id, record] = /^<a\s+(?:id="([^"]*)"\s+)?data-sourcetable="([^"]*)"\s*><\/a>$/.exec(html) ?? []
  if (record !== undefined) return { id, record: record.split(' ') }
  const element = parts.length === 1 ? (parts[0] as Element | undefined) : undefined
  const attribute = (name: string) =>
    element?.name === 'a' ? element.attributes?.find((one) => one.name === name)?.value : undefined
  const value = attribute('data-sourcetable')
  return typeof value === 'string' ? { id: attribute('id') as string | undefined, record: value.split(' ') } : undefined
}

/** Cuts the content at our headings, and at any other of `level` or above. */
export function readSections(content: RootContent[], level: number): { sections: StoredSection[]; notes: string[] } {
  const sections: StoredSection[] = [{ blocks: [] }]
  const notes: string[] = []
  for (const [index, node] of content.entries()) {
    const note = noteIn(node)
    const anchor = node.type === 'heading' ? anchorIn(content[index - 1]) : undefined
    if (note) notes.push(note)
    else if (node.type === 'heading' && (anchor || node.depth <= level))
      sections.push({ heading: node, ...anchor, anchor: anchor && content[index - 1], blocks: [] })
    else if (content[index + 1]?.type !== 'heading' || !anchorIn(node)) sections.at(-1)?.blocks.push(node)
  }
  return { sections, notes }
}
