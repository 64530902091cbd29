// From a matched reference to its guard and its drift: a stored table where columns can be kept fresh, else prose.
import type { RootContent } from 'mdast'
import { dirname } from 'pathe'
import type { RequestOptions } from '../../directives/options.js'
import type { Page } from '../page/page.js'
import type { Reference } from './assign.js'
import { findColumns, shortened } from './columns.js'
import { type Draft, requestOf } from './draft.js'
import { type Drift, proseDrift, tableDrift } from './drift.js'
import { answer } from './listing.js'
import { type Span, writeRequest } from './markers.js'
import { pairWith, withNaming } from './naming.js'
import type { Group } from './references.js'
import { scopeOf } from './scope.js'
import { createGoneTest } from './strays.js'
import type { Evidence } from './unlisted.js'

interface Guarded extends Drift {
  request: RequestOptions
  /** The request's files, relative to the project root. */
  sources: string[]
  yaml: string
}

export interface Finding extends Guarded {
  line: number
  span: Span
  /** How many rows the page names. */
  matched: number
  isSelection: boolean
}

export interface Setting extends Evidence {
  markdown: string
  blocks: RootContent[]
  newPage(): Page
  /** Whether markers can enclose just this block. A stored table's markers may hold nothing else. */
  mayStore(block: number): boolean
}

type Run = (yaml: string) => Drift | undefined

/** None where no guard works, or where so much is gone that the match is in doubt. */
export function findingsFor(reference: Reference, span: Span, setting: Setting): Finding[] {
  const { page, markdown, blocks, newPage } = setting
  const { groups, match } = reference
  const scope = scopeOf(reference, setting, blocks)
  const { listed, isSelection } = scope
  const [first] = groups
  if (!first || (isSelection && listed.size < 3)) return []
  const { draft: named, field } = withNaming(match.listing, match.naming)
  const draft = { ...named, ...scope.options }
  const isGone = createGoneTest(reference, scope, setting)

  /** Runs a guard, and again with what it reports wrongly put into the request. */
  function guard(asked: Draft, run: Run, isDrift: (name: string) => boolean): Guarded | undefined {
    const request = requestOf(asked, dirname(page))
    const yaml = writeRequest(request, page.endsWith('.mdx'))
    const drift = run(yaml)
    if (!drift) return undefined
    const { exclude = [] } = asked
    // The guard may read an item more strictly than the match did. A name that is on the page is not missing.
    const overlooked = drift.missing.flatMap((name) => listed.get(name) ?? []).filter((id) => !exclude.includes(id))
    if (overlooked.length > listed.size / 4) return undefined
    if (overlooked.length > 0) return guard({ ...asked, exclude: [...exclude, ...overlooked] }, run, isDrift)
    const extra = asked.extra ? [] : drift.gone.flatMap(({ name }) => (isDrift(name) ? [] : name))
    if (extra.length > 0) return guard({ ...asked, extra: [...new Set(extra)] }, run, isDrift)
    return { ...drift, request, sources: asked.file, yaml }
  }

  function asTable({ table, span }: Group, asked: Draft, isDrift: (name: string) => boolean): Guarded | undefined {
    if (!table || !setting.mayStore(span[0])) return undefined
    const run: Run = (yaml) => tableDrift(newPage(), yaml, table.node, markdown)
    // A table may leave out the short flags.
    for (const naming of field === 'flag' ? [field, 'long'] : [field]) {
      const built = answer(newPage(), { ...asked, columns: [naming] })
      const columns = built ? findColumns(table, built, markdown) : []
      if (columns.length < 2) return undefined
      const stored = { ...asked, columns: columns.map(shortened) }
      const guarded = guard(stored, run, isDrift) ?? guard({ ...stored, sort: 'keep' }, run, isDrift)
      // Another spelling of a name is no drift.
      const header = columns.find((column) => column.field === naming)?.name
      if (guarded && !guarded.changed.some(({ column }) => column === header)) return guarded
    }
    return undefined
  }

  function asProse(): Guarded | undefined {
    const run: Run = (yaml) => proseDrift(newPage(), yaml, blocks.slice(span[0], span[1] + 1))
    const isOnlyName = match.listing.rows.every(({ names }) => Object.keys(names)[0] === field && !names.env)
    const prose: Draft = { ...draft, as: 'prose', columns: isOnlyName && !draft.fields ? undefined : [field] }
    return guard(prose, run, isGone) ?? guard({ ...prose, allow_incomplete: true }, run, isGone)
  }

  /** Prose compares no cells. So of several tables, one with a changed cell is also stored, with just its own rows. */
  function changedPart(group: Group): Finding[] {
    const { pairs, spelled } = pairWith(group.leads, match.listing, match.naming)
    const include = [...new Set([...pairs.values()].flat().flatMap((row) => listed.get(spelled.get(row) ?? '') ?? []))]
    const guarded = include.length > 2 ? asTable(group, { ...named, include }, () => false) : undefined
    if (!guarded?.changed.length) return []
    return [{ ...guarded, line: group.line, span: group.span, matched: include.length, isSelection: true }]
  }

  const whole = (groups.length === 1 && span[0] === span[1] && asTable(first, draft, isGone)) || asProse()
  if (!whole || whole.gone.length > Math.max(2, listed.size / 3)) return []
  const parts = groups.length > 1 ? groups.flatMap(changedPart) : []
  return [{ ...whole, line: first.line, span, matched: listed.size, isSelection }, ...parts]
}
