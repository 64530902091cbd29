// Finds the parts of a page that may list things from code: a table's column, a list, or a run of headings or of
// paragraphs that start with a name. It knows nothing of sources.
import type { Nodes, Root, RootContent, Table } from 'mdast'
import { findRequests } from '../../directives/find.js'
import { findRegions, looksLikeProse } from '../../directives/marker.js'
import { mapSurroundings } from '../markdown/surroundings.js'
import { isFlag, type Lead } from '../names/lead.js'
import { findItems, type Item } from '../prose/items.js'
import { commonPrefix, isDistinctive, nameOf } from './spelling.js'

/** Of a table, only the first few columns of names are tried. */
const MOST_COLUMNS = 3

/** Headings of sections that hold links, history or plans. */
const ASIDE =
  /^(?:see also|related\b|further reading|(?:table of )?contents$|change ?log|(?:version )?history$|release notes|what's new|breaking changes|migrat|upgrading|removed|renamed|deprecated|roadmap|to ?do$|planned|unsupported)/i

export interface Group {
  kind: Item['kind']
  /** Groups of one form are formatted alike, and may be the parts of one reference. */
  form: string
  /** What holds the items. The columns of a table share it. */
  holder: object
  leads: Lead[]
  line: number
  /** The first and the last of the page's top-level blocks that it takes up. */
  span: [number, number]
  /** Where the group is a column of a top-level table. */
  table?: { node: Table; column: number }
  /** The words of the headings and items above it. */
  context: string
}

/** `cache.*` and `repos.<name>.url` are patterns. */
const isName = (lead: Lead): boolean =>
  (/^[-$@.:<[]*[\p{L}_]\S*$/u.test(nameOf(lead)) || COMMAND.test(nameOf(lead))) && !isPattern(lead)
const isPattern = ({ head }: Lead): boolean => /\w[._][*<{$]/.test(head)

const COMMAND = /^[a-z][\w-]* [a-z][\w:-]*$/

/** Where all start with the program's name, `git add` is one name. Otherwise `port int` is `port` with a remark. */
function namesAmong(leads: Lead[]): Lead[] {
  const program = commonPrefix(leads.map(({ names: [name = ''] }) => name))
  const read = program.endsWith(' ') ? leads.map((lead) => ({ ...lead, firstWord: undefined })) : leads
  return read.filter((lead) => isName(lead) && !nameOf(lead).slice(program.length).includes(' '))
}

/** The groups of a page, in page order, without what a request guards already. */
export function findGroups(tree: Root, markdown: string): Group[] {
  const blocks = tree.children
  const isGuarded = guardTest(tree, markdown)
  const byHolder = new Map<Nodes | undefined, Map<string, Item[]>>()
  for (const item of findItems(blocks)) {
    const [lead] = item.leads
    if (!lead || isGuarded(item.node) || isContentsEntry(item)) continue
    // A section mixes headings and paragraphs of any form, while a list or a table is one group.
    const isLoose = item.kind === 'heading' || item.kind === 'paragraph'
    if (isLoose && !isName(lead)) continue
    const form = isLoose ? `${item.kind} ${item.level} ${item.prefix ?? ''} ${lookOfRun(lead)}` : item.kind
    const forms = byHolder.get(item.group) ?? new Map<string, Item[]>()
    byHolder.set(item.group, forms)
    const items = forms.get(form)
    if (items) items.push(item)
    else forms.set(form, [item])
  }
  return [...byHolder.values()]
    .flatMap((forms) => [...forms].flatMap(([form, items]) => groupsOf(items, form, blocks)))
    .sort((a, b) => a.line - b.line)
}

const lookOfRun = (lead: Lead) => (isFlag(nameOf(lead)) ? 'flag' : lead.style)

function groupsOf(items: Item[], form: string, blocks: RootContent[]): Group[] {
  const [first, last] = [items[0] as Item, items.at(-1) as Item]
  const { kind, group: node } = first
  const start = blockAt(blocks, first.node)
  const span: Group['span'] = [start, endOf(last, blocks)]
  const above: string[] = []
  for (let parent = first.parent; parent; parent = parent.parent) above.push(parent.leads[0]?.head ?? '')
  if (above.some((heading) => ASIDE.test(heading))) return []
  const line = kind === 'table' ? (node?.position?.start.line ?? first.line) : first.line
  const width = items.reduce((most, { leads }) => Math.max(most, leads.length), 0)

  const columns = Array.from({ length: width }, (_, column): Group[] => {
    // A row with one cell filled is a subheading.
    const rows = items.filter(
      ({ leads }) => width === 1 || leads.filter(({ text }) => text).length > 1 || isCode(leads[column]),
    )
    const all = rows
      .flatMap(({ leads }) => (leads[column]?.head ? leads[column] : []))
      .filter((lead) => !isPattern(lead))
    const leads = namesAmong(all)
    const distinct = new Set(leads.map(nameOf)).size
    if (leads.length === 0 || leads.length < all.length * 0.6 || distinct < leads.length * 0.75) return []
    // A sentence that starts with a name is not a name.
    if (column > 0 && leads.filter(({ text, head }) => text.length > head.length + 20).length * 2 > leads.length)
      return []
    const table = node?.type === 'table' && node === blocks[start] ? { node, column } : undefined
    const look = kind === 'table' ? `${first.header} ${column}` : kind === 'list' ? lookOfRun(leads[0] as Lead) : ''
    return [{ kind, form: `${form} ${look}`, holder: items, leads, line, span, table, context: above.join('\n') }]
  })
  return columns.flat().slice(0, MOST_COLUMNS)
}

const isCode = (lead: Lead | undefined) => lead !== undefined && (lead.style === 'code' || isDistinctive(lead.text))

/** A list item that is only a link within the page repeats a heading. */
function isContentsEntry({ kind, node }: Item): boolean {
  const paragraph = kind === 'list' && 'children' in node ? node.children[0] : undefined
  const [link, more] = paragraph?.type === 'paragraph' ? paragraph.children : []
  return link?.type === 'link' && link.url.startsWith('#') && !more
}

const offsetOf = (node: Nodes | undefined) => node?.position?.start.offset ?? 0

/** The place of the top-level block that holds a node. */
function blockAt(blocks: RootContent[], node: Nodes): number {
  let [low, high] = [0, blocks.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (offsetOf(blocks[middle]) <= offsetOf(node)) low = middle
    else high = middle - 1
  }
  return low
}

/** A heading or a paragraph goes on to the end of its section, where the next item would be added. */
function endOf({ kind, level, node }: Item, blocks: RootContent[]): number {
  let end = blockAt(blocks, node)
  if (blocks[end] !== node) return end
  const ends = (next: RootContent | undefined) =>
    !next || (next.type === 'heading' && (kind === 'paragraph' || next.depth <= level))
  while (!ends(blocks[end + 1])) end++
  return end
}

function guardTest(tree: Root, markdown: string): (node: Nodes) => boolean {
  const stored = findRegions(tree, markdown).flatMap(({ region }) => region.content)
  const fences = findRequests(tree, markdown).filter(({ written }) =>
    written.kind === 'fence' ? looksLikeProse(written.body) : written.attributes.as === 'prose',
  )
  const surroundingsOf = fences.length > 0 ? mapSurroundings(tree) : undefined
  const guarded = [...stored, ...fences.flatMap(({ node }) => surroundingsOf?.(node).section() ?? [])]
  return (node) =>
    guarded.some((block) => offsetOf(block) <= offsetOf(node) && offsetOf(node) < (block.position?.end.offset ?? 0))
}
