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
import { withNaming } from './naming.js'
import { scopeOf } from './scope.js'
import { createGoneTest } from './strays.js'
import type { Evidence } from './unlisted.js'

export interface Finding extends Drift {
  line: number
  kind: 'table' | 'list' | 'heading' | 'paragraph'
  request: RequestOptions
  /** The request's files, relative to the project root. */
  sources: string[]
  matched: number
  isSelection: boolean
  span: Span
  yaml: string
}

export interface Setting extends Evidence {
  markdown: string
  blocks: RootContent[]
  newPage(): Page
}

/** Nothing where no guard works, or where so much is gone that the match is in doubt. */
export function findingFor(reference: Reference, span: Span, mayStore: boolean, setting: Setting): Finding | undefined {
  const { page, markdown, blocks, newPage } = setting
  const { groups, match } = reference
  const [group] = groups
  if (!group) return undefined
  const scope = scopeOf(reference, setting)
  const { options, listed, isSelection } = scope
  const matched = listed.size
  if (isSelection && matched < 3) return undefined
  const { draft: named, field } = withNaming(match.listing, match.naming)
  const draft = { ...named, ...options }
  const isGone = createGoneTest(reference, scope, setting, markdown)

  /** Runs a guard, and again if some of what it calls gone is the author's own. */
  function guard(asked: Draft, run: (yaml: string) => Drift | undefined): Finding | undefined {
    const request = requestOf(asked, dirname(page))
    const yaml = writeRequest(request, page.endsWith('.mdx'))
    const drift = run(yaml)
    if (!drift || !group) return undefined
    // The guard may read an item more strictly than the match did. A name that is on the page is not missing.
    const overlooked = drift.missing
      .flatMap((name) => listed.get(name) ?? [])
      .filter((id) => !asked.exclude?.includes(id))
    if (overlooked.length > matched / 4) return undefined
    if (overlooked.length > 0) return guard({ ...asked, exclude: [...(asked.exclude ?? []), ...overlooked] }, run)
    const extra = asked.extra ? [] : drift.gone.flatMap(({ name }) => (isGone(name) ? [] : name))
    if (extra.length > 0) return guard({ ...asked, extra: [...new Set(extra)] }, run)
    const { line, kind } = group
    return { ...drift, line, kind, request, sources: asked.file, matched, isSelection, span, yaml }
  }

  function asTable(): Finding | undefined {
    const table = mayStore && groups.length === 1 ? group?.table : undefined
    const built = table && answer(newPage(), { ...draft, columns: [field] })
    const columns = built ? findColumns(table, built, markdown) : []
    if (!table || columns.length < 2) return undefined
    const run = (yaml: string) => tableDrift(newPage(), yaml, table.node, markdown)
    const stored = { ...draft, columns: columns.map(shortened) }
    const finding = guard(stored, run) ?? guard({ ...stored, sort: 'keep' }, run)
    // Another spelling of a name, as without its short flag, is no drift.
    const naming = columns.find((column) => column.field === field)?.name
    return finding?.changed.some(({ column }) => column === naming) ? undefined : finding
  }

  function asProse(): Finding | undefined {
    const run = (yaml: string) => proseDrift(newPage(), yaml, blocks.slice(span[0], span[1] + 1))
    const isOnlyName =
      match.listing.rows.every(({ names }) => Object.keys(names)[0] === field && !names.env) && !draft.fields
    const prose: Draft = { ...draft, as: 'prose', columns: isOnlyName ? undefined : [field] }
    return guard(prose, run) ?? guard({ ...prose, allow_incomplete: true }, run)
  }

  const finding = asTable() ?? asProse()
  return finding && finding.gone.length <= Math.max(2, matched / 3) ? finding : undefined
}
