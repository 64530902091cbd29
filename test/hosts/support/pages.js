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

/** The option at fault when the enum is renamed. */
export const SYMBOL_LINE = 'symbol: Status'

/** MDX has no HTML comments. */
export const canStore = ({ file }) => file.endsWith('.md')

const frontMatterOf = (host) => (host.frontMatter === false ? [] : ['---\ntitle: Codes\ndescription: All codes\n---'])

/** One page with every kind of request. Its first line is not ASCII, for parsers that count bytes. */
export function pageText(host, page) {
  const status = posix.relative(posix.dirname(page.file), 'code/status.rs')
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
    '| Own | Table |\n| --- | --- |\n| cell | next |',
    canStore(page) && STORED,
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}

export function homeText(host) {
  const links = host.pages.map(({ url }, index) => `- [Row ${index}](${url}#status-notfound)`)
  return `${[...frontMatterOf(host), links.join('\n')].join('\n\n')}\n`
}
