// Compares prose with a set of members, in both directions. A false alarm costs more than a miss, so any mention as
// code documents a member, and an item is a stray only if it is formatted just like the items that do name members.
import type { RootContent } from 'mdast'
import { isFlag, type Lead, leadOfCode } from '../names/lead.js'
import type { NameIndex } from '../names/name-index.js'
import { findCode, findItems, type Item, lookOf } from './items.js'

export interface Entry<Member> {
  item: Item
  /** For a table's row, that of the column which names most members in the tables with its header. */
  lead: Lead
  members: Member[]
  /** Its kind, level and look. */
  form: string
}

export interface Comparison<Member> {
  /** The members that an item names. */
  named: Set<Member>
  /** Those, and the members that are mentioned as code. */
  documented: Set<Member>
  /** The items that are formatted like those that name members, but name none. */
  strays: Entry<Member>[]
}

/** Words that head a part of a page, or a remark in it. */
const USUAL_WORDS =
  /^(?:examples?|usage|notes?|warning|tip|important|caution|overview|summary|introduction|options|flags|arguments|defaults?|type|returns|see|other|others|misc|miscellaneous|general|advanced|deprecated|reference|troubleshooting|faq)$/i
/** Frameworks add these without a declaration. */
const BUILT_IN_FLAGS = /^--?(?:h|help|version|\?)$/
const TOKEN = /-{0,2}[\p{L}\p{N}_$](?:[\p{L}\p{N}_$./:-]*[\p{L}\p{N}_])?/gu

export function compareProse<Member>(blocks: RootContent[], index: NameIndex<Member>): Comparison<Member> {
  const entries = readEntries(findItems(blocks), index)
  const forms = referenceForms(entries)
  // The heading "Network" says nothing of a setting `network`, unless the settings are listed in that way.
  const withoutSpelling = (form: string) => form.replace(/ \w+$/, '')
  const styles = new Set([...forms].map(withoutSpelling))
  const isNaming = ({ form, lead }: Entry<Member>) =>
    styles.has(withoutSpelling(form)) || index.find(lead)[0]?.fit !== 'loose'
  const named = new Set(entries.filter(isNaming).flatMap(({ members }) => members))
  const inUse = new Set(entries.filter(({ members }) => members.length > 0).map(({ item }) => item.group))
  const parents = new Set(entries.filter(({ members }) => members.length > 0).map(({ item }) => item.parent))
  const naming = new Set(entries.filter(({ members }) => members.length > 0).map(({ item }) => item))

  function isStray({ item, lead, members, form }: Entry<Member>): boolean {
    const [name = ''] = lead.names
    if (members.length > 0 || !forms.has(form) || !name || lead.names.some((flag) => BUILT_IN_FLAGS.test(flag)))
      return false
    if (lead.style !== 'code' && (USUAL_WORDS.test(name) || (item.kind === 'heading' && parents.has(item))))
      return false
    // `repositories.<name>.url` is a pattern.
    if (/[.*][<*{]|[>*}]\./.test(lead.head) && !isFlag(name)) return false
    // A list or table that names no member, or that is under one, is most often of values or examples.
    if (item.kind === 'heading') return true
    if (item.parent && naming.has(item.parent)) return false
    return inUse.has(item.group) || isFlag(name) || /\p{L}_\p{L}|\p{Ll}\p{Lu}/u.test(name)
  }
  return { named, documented: new Set([...named, ...mentioned(blocks, index)]), strays: entries.filter(isStray) }
}

/** Each item with the members that it names. */
function readEntries<Member>(items: Item[], index: NameIndex<Member>): Entry<Member>[] {
  const counts = new Map<string | undefined, number[]>()
  for (const { kind, header, leads } of items) {
    if (kind !== 'table') continue
    const sums = counts.get(header) ?? []
    for (const [column, lead] of leads.entries())
      sums[column] = (sums[column] ?? 0) + Math.min(index.find(lead).length, 1)
    counts.set(header, sums)
  }
  return items.flatMap((item) => {
    const sums = item.kind === 'table' ? (counts.get(item.header) ?? []) : [0]
    const lead = item.leads[sums.indexOf(Math.max(...sums))]
    if (!lead) return []
    const members = (findUnderParents(item, lead, index) ?? index.find(lead)).flatMap((match) => match.members)
    // Code in a heading, list or table is a name in any case. A paragraph may well start with `true`.
    const look = lookOf(lead).replace(
      /^code (?:upper|capitalised|lower)$/,
      item.kind === 'paragraph' ? '$&' : 'code name',
    )
    return { item, lead, members, form: `${item.kind} ${item.level} ${item.prefix ?? ''} ${look}` }
  })
}

/** `port` under the heading `[server]` is `server.port`. */
function findUnderParents<Member>(item: Item, { names: [name] }: Lead, index: NameIndex<Member>) {
  let path = name
  for (let parent = item.parent; path && parent; parent = parent.parent) {
    const [outer] = parent.leads[0]?.names ?? []
    if (!outer || outer.includes(' ')) break
    path = `${outer}.${path}`
    const match = index.findName(path)
    if (match) return [match]
  }
  return undefined
}

/**
 * The forms in which the text lists members: the one that names most, and any other in which most items name one and
 * which either adds a member or is a list of its own, such as a table of contents.
 */
function referenceForms<Member>(entries: Entry<Member>[]): Set<string> {
  const byForm = new Map<string, { members: Set<Member>; items: number; naming: number }>()
  for (const { form, members } of entries) {
    const tally = byForm.get(form) ?? { members: new Set(), items: 0, naming: 0 }
    for (const member of members) tally.members.add(member)
    byForm.set(form, { ...tally, items: tally.items + 1, naming: tally.naming + Math.min(members.length, 1) })
  }
  const share = ({ naming, items }: { naming: number; items: number }) => naming / items
  const ranked = [...byForm]
    .filter(([, { naming }]) => naming > 0)
    .sort(([, a], [, b]) => b.members.size - a.members.size || share(b) - share(a))
  const seen = new Set<Member>()
  const forms = new Set<string>()
  for (const [form, tally] of ranked) {
    const before = seen.size
    for (const member of tally.members) seen.add(member)
    const isOwnList = tally.naming >= 3 && share(tally) >= 0.75
    const addsMembers = seen.size > before && share(tally) >= 0.5 && (tally.naming > 1 || /code \w+$/.test(form))
    if (before === 0 || isOwnList || addsMembers) forms.add(form)
  }
  return forms
}

function mentioned<Member>(blocks: RootContent[], index: NameIndex<Member>): Member[] {
  const code = findCode(blocks)
  const matches = [...new Set(code.spans)].flatMap((span) => index.find(leadOfCode(span)))
  const tokens = new Set([...code.spans, ...code.blocks].flatMap((text) => text.match(TOKEN) ?? []))
  // `-d` in a longer command is as likely another program's. `process.env.PORT` mentions `PORT`.
  const names = [...tokens].flatMap((token) =>
    /^-.$/.test(token) ? [] : [token, ...(token.match(/(?<=[.:/])[A-Z][A-Z\d_]+$/) ?? [])],
  )
  const inside = names.flatMap((name) => index.findName(name) ?? []).filter(({ fit }) => fit !== 'loose')
  return [...new Set([...matches, ...inside].map(({ members }) => members))].flat()
}
