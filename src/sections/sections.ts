// `as: sections`: a heading for each row, then its other columns as a list, then its whole comment.
import { slug } from 'github-slugger'
import type { Heading, List, PhrasingContent, RootContent } from 'mdast'
import { readDocBlocks } from '../comments/blocks.js'
import { inlineText } from '../comments/summary.js'
import { wordsOf } from '../names/runs.js'
import { captionBlock, noteBlock } from '../render/mdast.js'
import type { Built } from '../table/build.js'
import { ownersOf, rankNaming } from '../table/naming.js'
import type { Row } from '../table/row.js'

export interface Section {
  anchor?: string
  /** Its group; empty for none. */
  caption: string
  heading: PhrasingContent[]
  /** The field of the heading. */
  field?: string
  owners: string[]
  blocks: RootContent[]
}

export const levelBelow = (depth: number) => Math.min(Math.max(depth, 1) + 1, 6) as Heading['depth']

export function sectionsOf({ tables, basis }: Built): Section[] {
  const { columns, rowOf, writeCell } = basis
  const rows = tables.flatMap(({ rows, caption = '' }) => rows.map((row) => ({ row, caption })))
  const [title = 0] = rankNaming(columns, (column) => rows.map(({ row }) => wordsOf(row.cells[column])))
  const body = columns.findIndex(({ field }, at) => at !== title && (field === 'comment' || field === 'summary'))

  /** The whole comment as blocks, if the cell shows the comment. Any other cell gives a paragraph for each line. */
  function bodyOf(row: Row, cell: PhrasingContent[]): RootContent[] {
    const { source } = row.member
    const doc = source.doc(row.member)
    const shown = columns[body]?.cell(row) ?? []
    const isComment =
      columns[body]?.field === 'comment' &&
      doc.body.length > 0 &&
      inlineText(shown.slice(0, doc.body.length)) === inlineText(doc.body)
    if (!isComment) return paragraphsOf(cell)
    // A deprecation note follows the comment, after a space.
    const note = writeCell(shown.slice(doc.body.length + 1), row)
    return [
      ...readDocBlocks(doc, source.language.comments.markup, (nodes) => writeCell(nodes, row)),
      ...paragraphsOf(note),
    ]
  }

  return rows.map(({ row, caption }) => {
    const origin = rowOf.get(row) as Row
    const facts = columns.flatMap(({ name }, at): PhrasingContent[][] => {
      const cell = row.cells[at] ?? []
      return at === title || at === body || cell.length === 0
        ? []
        : [name ? [{ type: 'text', value: `${name}: ` }, ...cell] : cell]
    })
    const heading = row.cells[title]?.filter(({ type }) => type !== 'break') ?? []
    return {
      anchor: row.anchor,
      caption,
      heading: heading.length > 0 ? heading : [{ type: 'inlineCode', value: row.name }],
      field: columns[title]?.field,
      owners: ownersOf(origin),
      blocks: [...(facts.length > 0 ? [factList(facts)] : []), ...bodyOf(origin, row.cells[body] ?? [])],
    }
  })
}

const factList = (facts: PhrasingContent[][]): List => ({
  type: 'list',
  ordered: false,
  spread: false,
  data: { hProperties: { className: ['sourcetable-facts'] } },
  children: facts.map((children) => ({ type: 'listItem', spread: false, children: [{ type: 'paragraph', children }] })),
})

function paragraphsOf(cell: PhrasingContent[]): RootContent[] {
  const lines: PhrasingContent[][] = [[]]
  for (const node of cell) {
    if (node.type === 'break') lines.push([])
    else lines.at(-1)?.push(node)
  }
  return lines.flatMap((children) => (children.length > 0 ? [{ type: 'paragraph', children }] : []))
}

export const headingNode = (children: PhrasingContent[], depth: Heading['depth'], id: string | undefined): Heading => ({
  type: 'heading',
  depth,
  children,
  ...(id && { data: { hProperties: { id } } }),
})

/** The `id` attribute for plain markdown, after a space; none where the host makes the same id of the heading's words. */
export const idAttribute = ({ anchor, heading }: Pick<Section, 'anchor' | 'heading'>): string =>
  anchor && anchor !== slug(wordsOf(heading)) ? ` id="${anchor}"` : ''

/** What replaces a request under a heading of level `depth`. Plain markdown has no ids, so there `<a>` carries them. */
export function sectionNodes(built: Built, depth: number, isPlain: boolean): RootContent[] {
  const nodes = sectionsOf(built).flatMap((section, index, all): RootContent[] => [
    ...(section.caption && section.caption !== all[index - 1]?.caption ? [captionBlock(section.caption)] : []),
    ...(isPlain && idAttribute(section) ? [{ type: 'html' as const, value: `<a${idAttribute(section)}></a>` }] : []),
    headingNode(section.heading, levelBelow(depth), section.anchor),
    ...section.blocks,
  ])
  return built.note ? [...nodes, noteBlock(built.note)] : nodes
}
