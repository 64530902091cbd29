// Joins the commands of recipes to those of the languages' own readers. No more is loaded unless a file mentions a
// library that has a recipe.
import { Fault } from '../../../directives/problem.js'
import { type RecipePart, recipe } from '../../../directives/recipe.js'
import type { Declaration, QueryName } from '../../../grammars/model/index.js'
import type { ParsedSource } from '../../parse/source.js'
import { declarationsIn, type Job } from '../open-sources.js'
import { findCommands } from './programs.js'

/** Whether a part of a recipe, as written, describes commands or flags. */
export const describesCommands = (part: unknown): boolean => typeof part === 'object' && part !== null && 'is' in part

function partsIn(data: unknown): RecipePart[] {
  const written = [data].flat().filter(describesCommands)
  const faults: Fault[] = []
  const parts = written.length > 0 ? recipe.read(written, 'queries.cli_flag', faults) : []
  if (faults[0]) throw new Fault('invalid-query', `The recipe "cli_flag" can't be used. ${faults[0].message}`, 'query')
  return parts
}

const grouped = <T>(all: T[], keyOf: (one: T) => unknown): T[][] =>
  [...new Set(all.map(keyOf))].map((key) => all.filter((one) => keyOf(one) === key))

/** What a built-in query finds in some files, by readers and by recipes. */
export function allDeclarations(job: Job, sources: ParsedSource[], query: QueryName): Declaration[] {
  if (query !== 'cli_flag' && query !== 'subcommand') return declarationsIn(sources, query)
  const { project, namedQueries } = job
  const read = declarationsIn(
    sources.filter(({ language }) => language.readers?.[query] ?? query in language.queries),
    query,
  )
  const families = grouped(sources, ({ language }) => language.recipes?.cli_flag ?? language.shapes)
  const found = families.flatMap((family) => {
    const { language } = family[0] as ParsedSource
    const ids = family.flatMap((source) => [source.language.id, source.language.inherits])
    const isMeant = (part: RecipePart) =>
      part.language?.some((name) => ids.includes(project.languages.find(name)?.id)) ?? true
    const parts = language.shapes ? [...partsIn(namedQueries?.cli_flag), ...partsIn(language.recipes?.cli_flag)] : []
    return grouped(parts.filter(isMeant), ({ library }) => library).flatMap((library) => {
      const isUsed = library.some(
        ({ mentions }) => !mentions || family.some(({ text }) => mentions.some((mention) => text.includes(mention))),
      )
      const rows = query === 'cli_flag' ? 'flags' : 'subcommands'
      return isUsed ? findCommands(library, family, rows, project.files.limits.queryMilliseconds) : []
    })
  })
  if (found.length === 0) return read
  // Each program stays ahead of its subcommands, which may be in other files.
  const order = new Map(sources.map(({ path }, index) => [path, index]))
  const all = [...read, ...found]
  const children = new Set(all.flatMap((declaration) => declaration.children ?? []))
  let file = 0
  const placed = all.map((declaration) => {
    if (!children.has(declaration)) file = order.get(declaration.source.path) ?? sources.length
    return { declaration, file }
  })
  return placed.sort((a, b) => a.file - b.file).map(({ declaration }) => declaration)
}
