import { COLUMN_KEYS, column } from './columns.js'
import { checkNames, type Definition, type DefinitionInput, definition, definitions } from './definitions.js'
import { Fault } from './problem.js'
import type { InputOf, OutputOf, Shape } from './shapes.js'
import { count, isMap, listOf, mapOf, oneOf, readEntries, refuse, toggle, word } from './shapes.js'
import { where } from './where.js'

/** Another request, whose rows lend their fields to ours. */
export interface Join {
  request: Options
  /** For each of its fields, what that must equal in our row. */
  on: Map<string, Definition>
}

interface JoinInput extends InputOf<typeof OPTIONS> {
  on: Record<string, DefinitionInput>
}

const FAMILIES = ['arg', 'attr', 'chain', 'from', 'tag', 'was']

const partner: Shape<JoinInput, Join> = {
  read(value, at, faults) {
    if (!isMap(value)) refuse(at, 'a request with "on"', value)
    const { on, ...entries } = value
    if (!isMap(on) || Object.keys(on).length === 0)
      throw new Fault(
        'invalid-fence',
        'A join needs "on", which pairs its fields with ours: on: { name: "${name}_DEFAULT" }',
        at,
      )
    const request = readEntries(OPTIONS, entries, { noun: 'option', prefix: `${at}.`, faults })
    return { request, on: mapOf(definition).read(on, `${at}.on`, faults) }
  },
}

const join: Shape<Record<string, JoinInput>, Map<string, Join>> = {
  placeholder: '{alias: request}',
  read(value, at, faults) {
    const joins = mapOf(partner).read(value, at, faults)
    checkNames(joins.keys(), at, 'a join')
    const taken = FAMILIES.find((family) => joins.has(family))
    if (taken)
      throw new Fault('invalid-fence', `"${taken}." starts built-in fields. Choose another alias.`, `${at}.${taken}:`)
    return joins
  },
}

/** Validation, the flags of `extract`, the API's types and the manual's table all follow from this. */
export const OPTIONS = {
  file: {
    shape: listOf(word('path'), false),
    help: 'A path, a glob, or a list of them (`!` excludes). Relative to the page; `@/` is the project root.',
  },
  query: {
    shape: word('query'),
    help: 'A built-in query, a tree-sitter query, or the path of a `.scm` file. Default: `enum_variant`.',
  },
  pattern: {
    shape: word('code'),
    help: 'In place of `query`: code with `$name` holes, and `$$$` for any sequence. Each hole is `arg.NAME`.',
  },
  symbol: {
    shape: listOf(word('name')),
    help: 'The enum, type, command or other container of the rows: names, qualified names or globs. Default: all in the file.',
  },
  of: {
    shape: listOf(word('name')),
    help: 'For `call`: what is called. Names or globs for the end of its dotted name.',
  },
  columns: { shape: listOf(column), help: "Field names or column maps. Default: the query's own, without empty ones." },
  include: { shape: listOf(word('name')), help: 'Only these members, by name or glob. A literal name must exist.' },
  exclude: { shape: listOf(word('name')), help: 'Not these members, by name or glob.' },
  expect: { shape: listOf(word('name')), help: 'Members that must exist. Filters nothing.' },
  where: { shape: where, help: 'Filters by field: a value, a `/regex/`, or a comparison such as `>= 400`.' },
  fields: { shape: definitions, help: 'Defines or replaces fields, in order, before filters and columns.' },
  join: { shape: join, help: 'Other requests by alias, each with `on`. Their fields become `ALIAS.field`.' },
  distinct: { shape: listOf(word('field')), help: 'Rows that agree on these fields become one.' },
  depth: { shape: count, help: 'For `config_key`: how many levels of nested keys to expand.' },
  ref: { shape: word('ref'), help: 'Read the sources at this tag, branch or commit.' },
  changed_since: { shape: word('ref'), help: 'Only the rows that were added, removed or changed since this ref.' },
  sort: { shape: listOf(word('field')), help: 'Fields to sort by; `-field` descends. Default: source order.' },
  group_by: { shape: word('field'), help: 'One captioned table for each value of this field.' },
  as: {
    shape: oneOf('table', 'list', 'sections', 'prose'),
    help: '`table` (the default), `list`, `sections` for a heading each, or `prose` to guard your own text.',
  },
  extra: { shape: listOf(word('name')), help: 'Stored rows or prose items that are your own, by name or glob.' },
  hidden: { shape: toggle, help: 'Also list the members that the source hides.' },
  allow_empty: { shape: toggle, help: 'Accept a result with no rows.' },
  allow_incomplete: { shape: toggle, help: 'Accept a table known to lack rows, with a visible note.' },
  language: { shape: word('language'), help: 'Overrides detection by extension, file name or shebang.' },
  id: { shape: word('prefix'), help: "Prefix of the row anchors. Default: the parent's name." },
}

/** The options of a fence, as a program passes them. */
export type RequestOptions = InputOf<typeof OPTIONS> & { file: string | string[] }

export type Options = OutputOf<typeof OPTIONS>

export type Request = Options & { file: string[] }

/** The request, or nothing if it added to `faults`. */
export function readRequest(
  entries: Record<string, unknown>,
  faults: Fault[],
  howToNameFile = 'Add a line such as "file: ../src/status.rs".',
): Request | undefined {
  const before = faults.length
  const stray = Object.keys(entries).find((key) => Object.hasOwn(COLUMN_KEYS, key))
  if (stray && Array.isArray(entries.columns)) {
    const fix = `Indent it to line up with the first key after its "- ".`
    faults.push(
      new Fault('invalid-fence', `"${stray}" is a key of a column, but appears among the options. ${fix}`, `${stray}:`),
    )
    return undefined
  }
  const request = readEntries(OPTIONS, entries, { noun: 'option', prefix: '', faults })
  if (entries.file === undefined && !faults.slice(before).some(({ message }) => message.includes('"file"'))) {
    faults.push(new Fault('invalid-fence', `The request names no source. ${howToNameFile}`))
  }
  if (request.pattern && (request.query || request.of))
    faults.push(
      new Fault(
        'invalid-fence',
        `"pattern" replaces "${request.query ? 'query' : 'of'}". Remove one of them.`,
        'pattern:',
      ),
    )
  return faults.length === before && request.file ? { ...request, file: request.file } : undefined
}
