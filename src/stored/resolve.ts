import { slug } from 'github-slugger'
import type { RootContent } from 'mdast'
import { looksLikeProse, type Region } from '../../directives/marker.js'
import type { Request } from '../../directives/options.js'
import { attempt, Fault, isError, type Problem } from '../../directives/problem.js'
import { type Reading, readBody } from '../../directives/written.js'
import { squeeze, wordsOf } from '../names/runs.js'
import type { Page } from '../page/page.js'
import { levelBelow, sectionsOf } from '../sections/sections.js'
import type { Built } from '../table/build.js'
import { createExtraTest } from '../table/extra.js'
import type { Differences, MergeOptions } from './differences.js'
import { describeFresh } from './fresh.js'
import { createGivenTest } from './given.js'
import { listsAsTables } from './lists.js'
import { mergeTables } from './merge.js'
import { mergedNodes, mergedSectionNodes } from './nodes.js'
import { readStored } from './read.js'
import { mergeSections } from './sections/merge.js'
import { readSections } from './sections/read.js'
import { writeSections } from './sections/write.js'
import { type Writing, writeMerged } from './write.js'

/** The merged content for a region. */
export interface Resolved {
  differences: Differences
  /** Notes for readers, shown below the rows. */
  notes: string[]
  /** The author's text keeps the page's own nodes, with their positions. */
  nodes(): RootContent[]
  /** The markdown of each block. */
  write(writing: Writing): string[]
}

export interface RegionReading extends Reading {
  region: Region
  /** The content is the author's, and is only guarded. */
  isProse: boolean
}

export function readRegion(region: Region): RegionReading {
  const atMarker = { line: region.line, column: region.column }
  const isProse = looksLikeProse(region.body)
  if (region.mistake)
    return { region, isProse, faults: [new Fault('invalid-fence', region.mistake)], locate: () => atMarker }
  const reading = readBody(region.body, { line: region.line - 1, column: region.column })
  const locate = (option: string | undefined) => {
    const position = reading.locate(option)
    return position.line > region.line ? position : atMarker
  }
  return { ...reading, locate, region, isProse: reading.request ? reading.request.as === 'prose' : isProse }
}

interface Context {
  markdown: string
  /** The level of the enclosing heading. */
  depth: number
  prune: boolean
}

/** Merges what was read with the request's result, and gives the notes that the page had. */
type Merger = (built: Built, options: MergeOptions) => Omit<Resolved, 'notes'> & { storedNotes: string[] }

/**
 * Merges a region with the source, or gives the errors that prevent it. Those are added to the page's problems;
 * what the differences mean is for the caller to say.
 */
export function resolveRegion(page: Page, reading: RegionReading, context: Context): Resolved | Problem[] {
  const { region, request, locate } = reading
  if (region.mistake) return page.report(reading.faults, locate)
  const read = request?.as === 'sections' ? sectionMerger : tableMerger
  const merge = request && attempt(reading.faults, undefined, () => read(region, request, context, page))
  const { built, errors } = page.answer(reading)
  if (!request || !merge || !built || errors.length > 0) return errors

  const options = {
    keepOrder: request.sort?.includes('keep') ?? false,
    prune: context.prune,
    wasGiven: context.prune ? () => true : createGivenTest(page, request, built),
    isExtra: createExtraTest(request.extra),
  }
  const faults: Fault[] = []
  const merged = attempt(faults, undefined, () => merge(built, options))
  if (!merged) return page.report(faults, locate).filter(isError)
  const notes = built.note ? [built.note] : []
  if (merged.storedNotes.join('\n') !== notes.map(squeeze).join('\n'))
    merged.differences.changes.push('the note on missing rows differs')
  return { ...merged, notes }
}

function tableMerger(region: Region, request: Request, { markdown }: Context): Merger {
  const stored = readStored(region, request, markdown)
  const isList = request.as === 'list'
  const layout = !isList ? 'table' : stored.tables[0]?.isOrdered ? 'numbers' : 'bullets'
  return (built, options) => {
    const given = { tables: stored.tables, fresh: describeFresh(built, request.group_by) }
    const { tables, fresh } = isList ? listsAsTables(given.tables, given.fresh) : given
    const merged = mergeTables(tables, fresh, { ...options, emptied: built.emptied, isList })
    return {
      differences: merged,
      storedNotes: stored.notes,
      nodes: () => mergedNodes(merged, isList),
      write: (writing) => writeMerged(merged, layout, writing),
    }
  }
}

function sectionMerger(region: Region, _: Request, { depth }: Context, page: Page): Merger {
  const level = levelBelow(depth)
  const { sections, notes } = readSections(region.content, level)
  // The page has reserved the ids that it holds, but these are the rows' own.
  for (const { id, record, heading } of sections)
    if (record) page.anchors?.release(id ?? slug(wordsOf(heading?.children)))
  return (built, options) => {
    const labels = built.basis.columns.map(({ name }) => name)
    const merged = mergeSections(sections, sectionsOf(built), { ...options, level, labels })
    return {
      differences: merged,
      storedNotes: notes,
      nodes: () => mergedSectionNodes(merged),
      write: (writing) => writeSections(merged.sections, writing),
    }
  }
}

export function reportOutOfDate(
  page: Page,
  { line, column }: Region,
  message: string,
  severity: Problem['severity'] = 'error',
): void {
  page.report([Object.assign(new Fault('out-of-date', message), { severity })], () => ({ line, column }))
}
