import { posix } from 'node:path'

const fence = (...lines) => ['```sourcetable', ...lines, '```'].join('\n')

const STORED = `<!-- sourcetable
file: "@/code/status.rs"
id: stored
columns: [name, value]
-->

| Name | Value | What to do |
| --- | --- | --- |
| NotFound | 1 | Look **again**. |

<!-- /sourcetable -->`

/** Ways to put a block inside another, each with the selector of the result. */
export const QUOTE = { selector: 'blockquote', wrap: (text) => text.replace(/^/gm, '> ') }
export const NOTE = { selector: 'aside', wrap: (text) => `<Note>\n${text.replace(/^/gm, '    ')}\n</Note>` }
export const tip = (selector) => ({ selector, wrap: (text) => `:::tip\n${text}\n:::` })

/** The option at fault when the enum is renamed. */
export const SYMBOL_LINE = 'symbol: Status'

/** MDX has no HTML comments. */
export const canStore = ({ file }) => file.endsWith('.md')

const frontMatterOf = ({ frontMatter = '' }) =>
  frontMatter === false ? [] : [`---\ntitle: Codes\ndescription: All codes\n${frontMatter}---`]

/** One page with every kind of request. Its first line is not ASCII, for parsers that count bytes. */
export function pageText(host, page, code) {
  const status = posix.join(posix.relative(posix.dirname(page.file), '.'), code, 'status.rs')
  const blocks = [
    ...frontMatterOf(host),
    '## Größen 🦘',
    page.includes && `<!--@include: ./${page.includes}-->`,
    fence(`file: ${status}`, SYMBOL_LINE, 'columns: [name, value, comment]'),
    page.cut,
    `::sourcetable{file="${status}" id=leaf columns="name,value,comment"}`,
    `Inline: :sourcevalue[Ok]{file="${status}"} at 12:30, key:value; :sourcevalue[Ok]{file="${status}" field=comment}`,
    (page.container ?? host.container).wrap(fence('file: "@/code/ports.ts"', 'columns: [name, value]')),
    fence('file: "@/code/parts/*.rs"', 'query: constant', 'id: part', 'columns: [name, value]'),
    fence('file: "@/code/wide/cli.rs"', 'query: cli_flag', 'id: wide'),
    fence('file: "@/code/wide/cli.rs"', 'query: cli_flag', 'id: narrow', 'columns: [flag, comment]'),
    fence(
      'file: "@/code/wide/cli.rs"',
      'query: cli_flag',
      'id: grouped',
      'include: [check, log_format]',
      'group_by: type',
    ),
    `\`\`\`\`md\n${fence('file: shown-as-code.rs')}\n\`\`\`\``,
    '| Own | Table |\n| --- | --- |\n| cell | next |\n| last | row |',
    canStore(page) && STORED,
    '## Steps',
    fence('file: "@/code/steps.rs"', 'as: sections'),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`.replaceAll('@/code/', `@/${posix.basename(code)}/`)
}

/** It shows no table, and its one request only guards its text. */
export function homeText(host, code) {
  const links = host.pages.map(({ url }, index) => `- [Row ${index}](${url}#status-notfound)`)
  const guard = fence(`file: "@/${posix.basename(code)}/steps.rs"`, 'as: prose')
  const blocks = [
    ...frontMatterOf(host),
    links.join('\n'),
    '## Steps',
    guard,
    '- `Warm` comes first.\n- `Feed` follows.',
  ]
  return `${blocks.join('\n\n')}\n`
}

/** For a generator that builds from what `render` writes. */
export function recipePageText() {
  const table = fence('file: ../code/status.rs', SYMBOL_LINE, 'columns: [name, value, comment]')
  return `${['# Größen 🦘', table, 'Inline: :sourcevalue[NotFound]{file="../code/status.rs"}.', STORED].join('\n\n')}\n`
}
