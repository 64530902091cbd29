// The commands that recipes find, as the declarations that a language's own readers would give.
import { basename, dirname } from 'pathe'
import { type Command, declareCommands } from '../../../grammars/kit/rows/commands.js'
import type { Declaration, Doubt, Facts, Gap, Source } from '../../../grammars/model/index.js'
import { lazy } from '../../../grammars/model/lazy.js'
import { plainText } from '../../../grammars/model/values.js'
import { calleesNamed } from '../../shapes/callees.js'
import { gapAt } from '../../shapes/operand.js'
import { Search } from '../../shapes/search.js'
import { type Cells, cellsOf } from './cells.js'
import { type Draft, factsOf, flagOf, holds, memberOf, spelled, unknownsOf, wordsOf } from './facts.js'
import { type Item, newItem } from './item.js'
import { isMeantFor, Library, type Part } from './library.js'
import { findPrograms } from './roots.js'
import { Tree } from './tree.js'

interface Reader {
  library: Library
  cells: Cells
}

export function findCommands(
  parts: Part[],
  sources: Source[],
  rows: 'flags' | 'subcommands',
  milliseconds: number,
): Declaration[] {
  const library = new Library(parts, sources)
  const tree = new Tree(library)
  const { programs, loose } = findPrograms(tree)
  const reader = { library, cells: cellsOf(tree.items, milliseconds) }
  // Beside a program that the language's own reader finds, loose flags are that program's, as with clap's derive.
  const isRead = (source: Source) =>
    source.language.readers?.cli_flag &&
    parts.some((part) => part.mentions && isMeantFor(part, source)) &&
    source.declarations('cli_flag').length > 0
  const isOfUse = ({ children, gaps, escapes, classes, part }: Item) =>
    children.length + gaps.length + escapes.length + classes.length > 0 || part.fields?.has('usages')
  const all = [...programs, ...(loose.length > 0 && sources.some(isRead) ? [] : loose)].filter(isOfUse)
  const isNamed = (item: Item) => [wordsOf(item, 'name', reader.cells)].flat().length > 0
  const collected = all.filter((item) => item.part.collected && isNamed(item))
  const [first] = collected
  if (first && rows === 'subcommands') {
    const program = { ...newItem({ is: 'command' }, first.subject), children: collected }
    return declareCommands(
      [program, ...all.filter((item) => !collected.includes(item))].map((item) => commandOf(item, reader)),
      rows,
    )
  }
  return all.flatMap((item) => {
    const command = commandOf(item, reader, unreadCalls(item, library))
    const declarations = declareCommands([command], rows)
    // A class with no name is a base for others.
    const isLeftOut = item.part.collected && (command.member.hidden || (collected.length > 0 && !isNamed(item)))
    if (isLeftOut && declarations[0]) Object.defineProperty(declarations[0], 'hidden', { value: true })
    return declarations
  })
}

function unreadCalls({ part }: Item, { sources }: Library): Gap[] {
  const { uses } = part.unread ? new Search(sources, calleesNamed(part.unread)) : { uses: [] }
  return uses.map(({ term }) => gapAt(term, 'adds a subcommand in a way that is not read'))
}

/** An item with those that count as part of it: its groups, and subcommands that are `inline`. */
const sectionsOf = (item: Item, reader: Reader): Item[] => [
  item,
  ...item.children.flatMap((child) => (isMerged(child, reader) ? sectionsOf(child, reader) : [])),
]

const isMerged = (item: Item, reader: Reader) =>
  item.part.is === 'group' ||
  (item.part.is === 'command' && (item.parent?.part.is === 'group' || holds(item, 'inline', reader.cells)))

function gapsOf(item: Item, reader: Reader): Gap[] {
  const { value, doubt } = reader.cells(item, 'incomplete')
  const declared = doubt ?? (value && gapAt(item.subject.term, plainText(value)))
  return [...item.gaps, ...(item.part.is === 'command' ? item.escapes : []), ...(declared ? [declared] : [])]
}

/** A program that is not named in the code goes by its variable or class, or else by its file. */
function standInName({ aliases, subject, part }: Item): string {
  const { path } = subject.term.source
  const stem = basename(path).replace(/\.[^.]*$/, '')
  const folder = dirname(path).replace(/\/(?:src|bin|lib)$/, '')
  return (part.fields ? undefined : aliases[0]) || (/^(?:main|index|Program)$/.test(stem) ? basename(folder) : stem)
}

function commandOf(item: Item, reader: Reader, unread: Gap[] = []): Command {
  const { cells, library } = reader
  const words = wordsOf(item, 'name', cells)
  const name = (Array.isArray(words) ? words[0] : undefined) ?? standInName(item)
  const sections = lazy(() => sectionsOf(item, reader))
  const unknowns = lazy(() =>
    sections().flatMap((item) => unknownsOf(item, library).map((gap): Doubt => ({ ...gap, fields: 'all' }))),
  )
  const { facts, doubts } = factsOf(item, cells)
  const siblings = item.parent?.children.map(({ subject }) => subject.term) ?? []
  const own = [...doubts, ...unknownsOf(item, library).map((gap): Doubt => ({ ...gap, fields: ['doc'] }))]
  return {
    member: memberOf({ term: item.subject.term, facts, doubts: own }, name, siblings),
    aliases: item.aliases.map((alias) => [alias]),
    flags() {
      const gaps = sections().flatMap((item) => gapsOf(item, reader))
      const drafts = draftsOf(item, reader, gaps, {})
      const neighbours = drafts.map(({ term }) => term)
      const always = unknowns().map((doubt) => ({ ...doubt, fields: [] }))
      return { members: drafts.map((draft) => flagOf(draft, neighbours)), gaps, doubts: [...unknowns(), ...always] }
    },
    subcommands() {
      const gaps = sections().flatMap((item) => gapsOf(item, reader))
      const inner = sections().flatMap((item) => item.children)
      const commands = inner.flatMap((child) => {
        if (child.part.is !== 'command' || isMerged(child, reader) || holds(child, 'skip', reader.cells)) return []
        const names = wordsOf(child, 'name', cells)
        if (Array.isArray(names) && names.length > 0) return commandOf(child, reader)
        gaps.push(Array.isArray(names) ? gapAt(child.subject.term, 'has no name that is read') : names)
        return []
      })
      return { commands, gaps: [...gaps, ...unread] }
    },
  }
}

/** A command's flags and arguments in order. Adds to `gaps` those whose names are not known. */
function draftsOf(command: Item, reader: Reader, gaps: Gap[], imposed: Facts): Draft[] {
  const { cells, library } = reader
  const drafts: Draft[] = []
  const words = (item: Item, field: string) => {
    const found = wordsOf(item, field, cells)
    if (!Array.isArray(found)) gaps.push(found)
    return Array.isArray(found) ? found : undefined
  }
  for (const item of command.children) {
    if (isMerged(item, reader)) {
      const own = item.part.is === 'group' ? factsOf(item, cells).facts : {}
      drafts.push(...draftsOf(item, reader, gaps, { ...own, ...imposed }))
    }
    if (item.part.is !== 'flag' || holds(item, 'skip', reader.cells)) continue
    gaps.push(...gapsOf(item, reader))
    const spellings = words(item, 'names')?.map(spelled)
    const names = spellings?.length === 0 ? words(item, 'argument')?.slice(0, 1) : spellings
    if (names?.length === 0) gaps.push(gapAt(item.subject.term, 'has no name that is read'))
    if (!names?.length) continue
    const { facts, doubts } = factsOf(item, cells)
    const unknowns = [...unknownsOf(item, library), ...item.escapes].map((gap): Doubt => ({ ...gap, fields: 'all' }))
    const { term } = item.subject
    const draft = {
      term,
      names: [...new Set(names)],
      facts: { ...facts, ...imposed },
      doubts: [...doubts, ...unknowns],
    }
    if (!(item.part.keyed && mergeInto(drafts, draft))) drafts.push(draft)
  }
  for (const usage of words(command, 'usages') ?? []) {
    const [, name = '', placeholder] = /^[<[]?(.+?)(?:=(.+))?\.*[>\]]?$/.exec(usage) ?? []
    const facts = usage.startsWith('-') ? { placeholder } : { required: usage.startsWith('<') }
    const known = drafts.find(({ names }) => names.includes(name))
    if (known) known.facts = { ...facts, ...known.facts }
    else drafts.push({ term: command.subject.term, names: [name], facts: { ...facts, doc: '' }, doubts: [] })
  }
  return drafts
}

/** Adds a draft to the earlier ones that share a name with it, which become one. */
function mergeInto(drafts: Draft[], draft: Draft): boolean {
  const [first, ...others] = drafts.filter(({ names }) => names.some((name) => draft.names.includes(name)))
  if (!first) return false
  for (const other of [...others, draft]) {
    first.names = [...new Set([...first.names, ...other.names])]
    first.facts = { ...first.facts, ...other.facts }
    first.doubts.push(...other.doubts)
    if (other !== draft) drafts.splice(drafts.indexOf(other), 1)
  }
  return true
}
