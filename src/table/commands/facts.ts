// From the cells of a flag or command to its row.
import { optionFacts, positionalFacts } from '../../../grammars/kit/rows/commands.js'
import type { Doubt, Facts, Gap, Member, Source } from '../../../grammars/model/index.js'
import { NONE, plainText } from '../../../grammars/model/values.js'
import { readBlocks } from '../../comments/doc.js'
import { inlineText } from '../../comments/summary.js'
import { commentedSpan, ownSpan } from '../../shapes/comments.js'
import { gapAt } from '../../shapes/operand.js'
import type { Term } from '../../shapes/terms.js'
import type { Cells } from './cells.js'
import type { Item } from './item.js'
import type { Library } from './library.js'
import { namedArguments } from './paths.js'

/** A row before its names are spelled. A positional's name has no dash. */
export interface Draft {
  term: Term
  names: string[]
  facts: Facts
  doubts: Doubt[]
}

const isOn = (text: string) => !/^(?:false|no|0|)$/i.test(text)

/** A help text is not HTML, so `<file>` is escaped where the language's comments would take it for a tag. */
function asMarkup(text: string, { language }: Source): string {
  const tags = text.match(/<\/?\w+/g) ?? []
  const shown = tags.length > 0 ? inlineText(readBlocks(text, language.comments.markup)) : ''
  return tags.every((tag) => shown.includes(tag))
    ? text
    : text.replace(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found))
}

/** The fact that each field gives, from its text. */
const FACTS: Record<string, [fact: keyof Facts, read: (text: string, source: Source) => Facts[keyof Facts]]> = {
  comment: ['doc', asMarkup],
  env: ['env', String],
  type: ['type', String],
  section: ['section', String],
  placeholder: ['placeholder', (text) => text.replace(/^<([^<>]*)>$/, '$1')],
  choices: ['choices', (text) => text.split(', ')],
  required: ['required', isOn],
  hidden: ['hidden', isOn],
  deprecated: ['deprecated', (text) => (/^(?:true|yes)$/.test(text) ? '' : isOn(text) ? text : undefined)],
}

export function holds(item: Item, field: string, cells: Cells): boolean {
  const { value } = cells(item, field)
  return value !== undefined && isOn(plainText(value))
}

/**
 * The facts that an item's fields give. A fact that they leave empty is absent, so that several items can be merged.
 */
export function factsOf(item: Item, cells: Cells): Pick<Draft, 'facts' | 'doubts'> {
  const facts: Facts = {}
  const doubts: Doubt[] = []
  const fallback = cells(item, 'default')
  if (fallback.doubt) doubts.push({ ...fallback.doubt, fields: ['default'] })
  else if (fallback.value) facts.default = fallback.value
  for (const [field, [fact, read]] of Object.entries(FACTS)) {
    const { value, doubt } = cells(item, field)
    const isCode = value?.kind === 'expression' || value?.kind === 'conditional'
    const reason = cells(item, `uncertain_${field}`).value
    if (reason) doubts.push({ ...gapAt(item.subject.term, plainText(reason)), fields: [fact] })
    if (reason || (field === 'placeholder' && holds(item, 'switch', cells))) continue
    // A row that is hidden on some runs is listed.
    if (field === 'hidden' && (doubt || isCode)) continue
    if (doubt) doubts.push({ ...doubt, fields: [fact] })
    else if (isCode && /^(?:required|deprecated|placeholder)$/.test(field))
      doubts.push({
        ...gapAt(item.subject.term, ''),
        reason: `"${plainText(value)}" can't be computed`,
        fields: [fact],
      })
    else if (value) {
      const text = plainText(value)
      Object.assign(facts, {
        [fact]: read(
          isCode && field === 'comment' ? `\`${text.replaceAll('`', "'")}\`` : text,
          item.subject.term.source,
        ),
      })
    }
  }
  return { facts, doubts }
}

/** The words of a field, or the gap where they can't be computed. */
export function wordsOf(item: Item, field: string, cells: Cells): string[] | Gap {
  const { value, doubt } = cells(item, field)
  const text = value ? plainText(value) : ''
  if (doubt || (value?.kind !== 'expression' && !text.includes('`')))
    return doubt ?? text.split(/[\s,|]+/).filter(Boolean)
  const { term } = item.subject
  const reason = `the name "${text.replaceAll('`', '').trim().slice(0, 60)}" can't be computed`
  return { reason, source: term.source, node: ownSpan(term) }
}

/** One letter takes one dash, and more take two. */
export const spelled = (name: string): string => (/^[-/+]/.test(name) ? name : `${name.length > 1 ? '--' : '-'}${name}`)

/** The arguments, properties and methods that the recipe neither reads nor calls harmless. */
export function unknownsOf(item: Item, library: Library): Gap[] {
  const { part } = item
  const isMaking = (name: string, { source }: Term) => part.is === 'command' && library.partForMethod(name, source)
  // A map among a command's arguments may hold its flags.
  const named = namedArguments(item, part.is !== 'command')
  const all = [...named, ...item.touches.map(({ name, term }) => ({ name, whole: term }))]
  return all
    .filter(({ name, whole }) => !library.knows(part, name) && !isMaking(name, whole))
    .map(({ name, whole }) => ({
      reason: `"${name}" is not known to be harmless`,
      source: whole.source,
      node: ownSpan(whole),
    }))
}

export function memberOf({ term, facts, doubts }: Omit<Draft, 'names'>, name: string, neighbours: Term[]): Member {
  const spans = neighbours.filter(({ source }) => source === term.source).map(ownSpan)
  const span = commentedSpan(
    term,
    spans.sort((a, b) => a.startIndex - b.startIndex),
  )
  const { source, node } = term
  return {
    name,
    source,
    node,
    span,
    nameAt: ownSpan(term).startIndex,
    compute: () => NONE,
    doubts,
    key: name,
    ...facts,
  }
}

export function flagOf(draft: Draft, neighbours: Term[]): Member {
  const { names, facts } = draft
  const [first = ''] = names
  const spelling = /^[-/+]/.test(first)
    ? optionFacts(
        names.filter((name) => name.length === 2),
        names.filter((name) => name.length > 2),
      )
    : positionalFacts(first, facts.required === true)
  return memberOf({ ...draft, facts: { ...facts, ...spelling } }, spelling.key ?? first, neighbours)
}
