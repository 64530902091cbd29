import type { PhrasingContent } from 'mdast'
import { flagsIn, readLead } from '../names/lead.js'
import { runsOf, wordsOf } from '../names/runs.js'
import { agrees, type Cell, exactWordsOf, flatten, targetsOf } from './cell.js'
import { hasOwnMarkup, undress } from './decoration.js'
import { type FreshColumn, isNumber } from './fresh.js'

export interface Update {
  cell: Cell
  isChanged: boolean
  /** The new cell drops some of the author's text or markup. */
  isLossy?: boolean
}

const isStruck = (nodes: PhrasingContent[]) => flatten(nodes).some(({ type }) => type === 'delete')
const FLAG_RUN = /--?[\w?][\w.-]*(?:\s*[,/|]\s*--?[\w?][\w.-]*)*/

/** A stored cell brought up to date, with the author's decoration. `namesRow`: the row was matched on this cell. */
export function updateCell(old: Cell, fresh: PhrasingContent[], column: FreshColumn, namesRow: boolean): Update {
  if (agrees(old.nodes, fresh)) {
    const isDecorated = hasOwnMarkup(old.nodes) || targetsOf(old.nodes).length > targetsOf(fresh).length
    const raw = isStruck(fresh) === isStruck(old.nodes) ? old.raw : undefined
    return { cell: isDecorated ? old : { nodes: fresh, raw }, isChanged: false }
  }
  const { core, dress } = undress(old.nodes, column.kind, old.raw)
  if (agrees(core, fresh)) return { cell: old, isChanged: false }

  let content: PhrasingContent[] | undefined = column.kind === 'literal' && isRemark(core, fresh) ? undefined : fresh
  if (column.kind === 'name' && (namesRow || sharesFlag(old.nodes, fresh))) {
    const isSpelled = spells(old.nodes, fresh, column)
    const targets = targetsOf(old.nodes)
    if (isSpelled && targetsOf(fresh).every((url) => targets.includes(url))) return { cell: old, isChanged: false }
    content = isSpelled ? withLinkOf(fresh, core) : withFlagsOf(fresh, core, column)
  }
  const nodes = content && dress(content)
  return { cell: { nodes: nodes ?? fresh }, isChanged: true, isLossy: !nodes }
}

/** Words such as "10 seconds" or "see below", where the request gives a single value or none. */
function isRemark(core: PhrasingContent[], fresh: PhrasingContent[]): boolean {
  const words = wordsOf(core)
  const isOneValue = runsOf(core).every(({ style }) => style === 'code') || isNumber(words) || !words.includes(' ')
  return !isOneValue && !wordsOf(fresh).includes(' ')
}

const flagsOf = (nodes: PhrasingContent[]) => flagsIn(readLead(nodes).names.join(', '))
const folded = (flag: string) => (flag.length > 2 ? flag.toLowerCase() : flag)

function sharesFlag(old: PhrasingContent[], fresh: PhrasingContent[]): boolean {
  const flags = flagsOf(fresh)
  return flagsOf(old).some((flag) => flags.includes(flag))
}

/** Whether a cell that names the member also says all that the fresh one does: `-o` and `<FILE>` beside `--out`. */
function spells(old: PhrasingContent[], fresh: PhrasingContent[], { field }: FreshColumn): boolean {
  const [was, now] = [wordsOf(old), wordsOf(fresh)]
  // `<FILE>` is required and `[FILE]` optional.
  if (/^[<[]/.test(was) && /^[<[]/.test(now)) return was[0] === now[0]
  const wanted = flagsIn(now).map(folded)
  if (wanted.length === 0) return true
  const flags = flagsOf(old).map(folded)
  const words = was.toLowerCase().split(/[^\w-]+/)
  const placeholders =
    now
      .replace(FLAG_RUN, '')
      .toLowerCase()
      .match(/[\w-]+/g) ?? []
  return (
    wanted.every((flag) => flags.includes(flag)) &&
    placeholders.every((word) => words.includes(word)) &&
    (!/^(?:flag|usage)$/.test(field ?? '') ||
      flags.every((flag) => wanted.includes(flag) || wanted.includes(flag.replace(/^--no-?/, '--'))))
  )
}

/** The author's spelling of the name, in the request's link. */
function withLinkOf(fresh: PhrasingContent[], core: PhrasingContent[]): PhrasingContent[] | undefined {
  if (exactWordsOf(core) === exactWordsOf(fresh)) return fresh
  const links = flatten(fresh).filter((node) => node.type === 'link')
  const [link] = links
  return link && links.length === 1 && targetsOf(core).length === 0 ? [{ ...link, children: core }] : undefined
}

/** The fresh flags, with any placeholder or remark that the author put beside the old ones. */
function withFlagsOf(fresh: PhrasingContent[], core: PhrasingContent[], { field }: FreshColumn) {
  const own = wordsOf(core).replace(FLAG_RUN, '')
  const isOurs = field === 'usage' ? /^(?: <[^<>]*>)?$/.test(own) : own === ''
  if (isOurs || /^[<[]\S+$/.test(own)) return fresh
  const [first, ...rest] = core
  if (first?.type !== 'text' && first?.type !== 'inlineCode') return undefined
  const spliced = [{ type: first.type, value: first.value.replace(FLAG_RUN, () => wordsOf(fresh)) }, ...rest]
  const isWhole =
    flagsOf(spliced).join() === flagsOf(fresh).join() && flagsIn(wordsOf(fresh)).join(', ') === wordsOf(fresh)
  return isWhole ? (withLinkOf(fresh, spliced) ?? (targetsOf(fresh).length === 0 ? spliced : undefined)) : undefined
}
