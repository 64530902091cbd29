import type { List, PhrasingContent, RootContent } from 'mdast'
import type { Problem } from '../directives/problem.js'
import type { Range } from '../src/versions/compare.js'
import type { Change } from '../src/versions/notes.js'

export interface PageChanges {
  file: string
  changes: Change[]
  /** Why some of its requests could not be compared. */
  skipped: Problem[]
}

const HEADINGS = { added: 'Added', removed: 'Removed', deprecated: 'Deprecated', changed: 'Changed' }

const text = (value: string): PhrasingContent => ({ type: 'text', value })
const code = (value: string): PhrasingContent => (value ? { type: 'inlineCode', value } : text('none'))
const heading = (depth: 1 | 2 | 3, ...children: PhrasingContent[]): RootContent => ({
  type: 'heading',
  depth,
  children,
})
const list = (items: PhrasingContent[][]): List => ({
  type: 'list',
  spread: false,
  children: items.map((children) => ({ type: 'listItem', spread: false, children: [{ type: 'paragraph', children }] })),
})

/** The output of `diff`: a section for each page, and in it a list for each kind of change. */
export function releaseNotes({ from, to }: Range, pages: PageChanges[]): RootContent[] {
  const span = to === undefined ? [text('since '), code(from)] : [text('from '), code(from), text(' to '), code(to)]
  if (pages.length === 0) return [{ type: 'paragraph', children: [text('No documented changes '), ...span, text('.')] }]
  return [heading(1, text('Changes '), ...span), ...pages.flatMap(sectionFor)]
}

function sectionFor({ file, changes, skipped }: PageChanges): RootContent[] {
  const lists = Object.entries(HEADINGS).map(([kind, title]) => ({
    title,
    items: changes.filter(({ change }) => change === kind).map(itemFor),
  }))
  const unread = skipped.map(({ line, message }) => [text(`Line ${line}: ${message}`)])
  return [
    heading(2, code(file)),
    ...[...lists, { title: 'Not compared', items: unread }]
      .filter(({ items }) => items.length > 0)
      .flatMap(({ title, items }) => [heading(3, text(title)), list(items)]),
  ]
}

/** `--retries` in `send`: default `3` → `5` */
function itemFor({ name, parent, note, fields = [] }: Change): PhrasingContent[] {
  const details = fields.flatMap(({ field, was, now }, index) => [
    text(`${index > 0 ? ';' : ':'} ${field} `),
    code(was),
    text(' → '),
    code(now),
  ])
  return [code(name), ...(parent ? [text(' in '), code(parent)] : []), ...(note ? [text(`: ${note}`)] : []), ...details]
}
