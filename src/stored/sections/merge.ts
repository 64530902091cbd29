// Merges stored sections with the request's. Sections are paired and ordered as rows are. Inside one, the blocks that
// we wrote are replaced, and the author's keep their place among them.
import type { Heading, RootContent } from 'mdast'
import { readLead } from '../../names/lead.js'
import { NameIndex } from '../../names/name-index.js'
import { squeeze, wordsOf } from '../../names/runs.js'
import { captionBlock } from '../../render/mdast.js'
import { headingNode, type Section } from '../../sections/sections.js'
import { type Arranged, arrange } from '../arrange.js'
import { createDifferences, type Differences, type MergeOptions } from '../differences.js'
import { matchRows } from '../match-rows.js'
import { boldIn } from '../read.js'
import { updateCell } from '../update-cell.js'
import { fingerprintOf, recordOf, sayingOf, unitsOf } from './fingerprint.js'
import type { StoredSection } from './read.js'

/** The author's nodes are those with a position. */
export interface MergedSection {
  caption?: RootContent
  /** For a member: what its anchor says. For a section that stays as it is: the anchor that it has. */
  anchor?: RootContent | { id?: string; record: string[] }
  heading?: Heading
  blocks: RootContent[]
}

export interface MergedSections extends Differences {
  sections: MergedSection[]
}

interface SectionOptions extends MergeOptions {
  level: Heading['depth']
  /** The headers of the columns, which label the facts. */
  labels: string[]
}

type Entry = Arranged & { section: MergedSection; member?: Section }

export function mergeSections(
  [preamble, ...stored]: StoredSection[],
  fresh: Section[],
  options: SectionOptions,
): MergedSections {
  const differences = createDifferences()
  const { changes } = differences
  const captions = takeCaptions([preamble as StoredSection, ...stored], fresh)
  const index = new NameIndex(fresh.map((member) => [member, { text: wordsOf(member.heading), owners: member.owners }]))
  const leadOf = ({ heading }: StoredSection) => readLead(heading?.children ?? [])
  const isOurs = (section: StoredSection, unit: RootContent) =>
    section.record?.includes(fingerprintOf(unit), 1) ?? false
  const holdsAuthorText = (section: StoredSection) =>
    ![section.heading as Heading, ...unitsOf(section.blocks)].every((unit) => isOurs(section, unit))

  const { pairs, unsure } = matchRows(stored, fresh, {
    find(section) {
      const [match, second] = index.find(leadOf(section))
      return second || (match?.fit === 'loose' && !section.record && leadOf(section).style !== 'code')
        ? undefined
        : match
    },
    aspects: [
      { stored: ({ id }) => id?.replace(/-\d+$/, '') ?? '', fresh: ({ anchor }) => anchor?.replace(/-\d+$/, '') ?? '' },
      { stored: ({ record }) => record?.at(-1) ?? '', fresh: (member) => recordFor(member).at(-1) ?? '' },
    ],
    isWeak: ({ record }) => !record,
    holdsAuthorText,
  })

  const storedOf = new Map(
    stored.flatMap((section, was) => (pairs.has(section) ? [[pairs.get(section), { section, was }] as const] : [])),
  )
  const members = fresh.map((member, rank): Entry => {
    const { section, was } = storedOf.get(member) ?? {}
    const caption = squeeze(member.caption)
    const isNewHere = !section || captions.get(section) !== caption
    if (!section) changes.push(`missing section "${wordsOf(member.heading)}"`)
    else if (isNewHere) changes.push(`section "${wordsOf(member.heading)}" belongs under "${caption}"`)
    return {
      role: 'member',
      caption,
      rank,
      was,
      isNewHere,
      member,
      section: mergeSection(section, member, options, differences),
    }
  })

  const own = stored.flatMap((section, was): Entry | [] => {
    if (pairs.has(section)) return []
    const lead = leadOf(section)
    const role = options.isExtra?.(lead) ? 'extra' : section.record || lead.style === 'code' ? 'leftover' : 'subheading'
    const isDropped = role === 'leftover' && !holdsAuthorText(section)
    if (unsure.has(section)) differences.unsure.push(`"${lead.text}"`)
    else if (role === 'leftover') (isDropped ? changes : differences.leftovers).push(`extra section "${lead.text}"`)
    if (unsure.has(section) || isDropped || (role === 'leftover' && options.prune)) return []
    return { role, caption: captions.get(section) ?? '', was, section }
  })

  const { groups, isReordered } = arrange([...members, ...own], options.keepOrder)
  if (isReordered) changes.push('the sections are in another order ("sort: keep" keeps yours)')
  const sections = [...groups].flatMap(([caption, entries]) => {
    const isShown = caption && entries.some(({ member }) => member)
    return entries.map(({ section }, at) =>
      isShown && at === 0 ? { ...section, caption: captionBlock(caption) } : section,
    )
  })
  return { ...differences, sections: [{ blocks: preamble?.blocks ?? [] }, ...sections] }
}

/** A member's record holds its caption too, so that we still recognise the caption after its group is renamed. */
const recordFor = ({ caption, heading, blocks }: Section): string[] =>
  recordOf([...(caption ? [captionBlock(caption)] : []), headingNode(heading, 2, undefined), ...unitsOf(blocks)])

/** A caption is parsed as the last block of the section above. Removes it there, and returns each section's caption. */
function takeCaptions(sections: StoredSection[], fresh: Section[]): Map<StoredSection, string> {
  const given = new Set(fresh.flatMap(({ caption }) => (caption ? fingerprintOf(captionBlock(caption)) : [])))
  const captions = new Map<StoredSection, string>()
  let caption = ''
  for (const [index, section] of sections.entries()) {
    const above = sections[index - 1]
    const last = above?.blocks.at(-1)
    const print = last && boldIn(last) && fingerprintOf(last)
    if (last && print && (given.has(print) || section.record?.[1] === print) && !above?.record?.includes(print, 2)) {
      caption = wordsOf(boldIn(last))
      above?.blocks.pop()
    }
    captions.set(section, caption)
  }
  return captions
}

function mergeSection(
  stored: StoredSection | undefined,
  member: Section,
  { level, labels }: SectionOptions,
  { changes, losses }: Differences,
): MergedSection {
  const record = recordFor(member)
  const anchor = { id: member.anchor, record }
  if (!stored?.heading)
    return { anchor, heading: headingNode(member.heading, level, member.anchor), blocks: member.blocks }

  const name = wordsOf(member.heading)
  const title = updateCell(
    { nodes: stored.heading.children },
    member.heading,
    { name: '', field: member.field, kind: 'name' },
    true,
  )
  if (title.isLossy) losses.push(`your markup in the heading "${name}"`)
  const wanted = unitsOf(member.blocks).map(sayingOf)
  // A fact with one word after its label can only be an old value.
  const isFact = (unit: RootContent) =>
    labels.some((label) => /^\S+$/.test(sayingOf(unit).split(`listItem ${label}: `)[1] ?? ''))
  const isOurs = (unit: RootContent) =>
    wanted.includes(sayingOf(unit)) || stored.record?.includes(fingerprintOf(unit), 1) || isFact(unit)
  const ours = unitsOf(stored.blocks).filter(isOurs).map(sayingOf)

  if (title.isChanged || ours.join('\0') !== wanted.join('\0') || (stored.record && stored.record[0] !== record[0]))
    changes.push(`changed section "${name}"`)
  else if (stored.heading.depth !== level) changes.push(`the heading "${name}" belongs at level ${level}`)
  else if (!stored.record || (stored.id && stored.id !== member.anchor))
    changes.push(`section "${name}" lacks its anchor`)

  // Each block of the author's goes after as many of ours as appeared before it, or stays last.
  const after = member.blocks.map((): RootContent[] => []).concat([[]])
  const count = stored.blocks.filter((block) => unitsOf([block]).some(isOurs)).length
  let passed = 0
  for (const block of stored.blocks) {
    const units = unitsOf([block])
    const kept = units.filter((unit) => !isOurs(unit))
    if (kept.length < units.length) passed++
    const own =
      kept.length === units.length ? block : ({ ...block, position: undefined, children: kept } as RootContent)
    if (kept.length > 0) after.at(passed === count ? -1 : Math.min(passed, member.blocks.length))?.push(own)
  }
  const isAsTyped = !title.isChanged && stored.heading.children.length > 0
  return {
    anchor,
    heading: headingNode(isAsTyped ? stored.heading.children : title.cell.nodes, level, member.anchor),
    blocks: after.flatMap((own, at) => [...own, ...member.blocks.slice(at, at + 1)]),
  }
}
