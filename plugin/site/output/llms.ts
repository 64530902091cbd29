import type { Addresses } from '../content/addresses.js'
import { type Entry, labelOf, type Outline } from '../content/outline.js'

const oneLine = (text: string) => text.replace(/\s+/g, ' ')
const escaped = (text: string) => oneLine(text).replace(/[\\[\]<*_`]/g, '\\$&')
const pagesOf = (entry: Entry): Entry[] => [...(entry.file ? [entry] : []), ...entry.children.flatMap(pagesOf)]

/** The site's `llms.txt` (https://llmstxt.org): its name, and a link to each page's markdown, by top-level folder. */
export function llmsText({ name, home }: Outline, addresses: Addresses): string {
  function item({ file = '', title, description }: Entry): string {
    const address = addresses.file(file).replaceAll('(', '%28').replaceAll(')', '%29')
    return `- [${escaped(title)}](${address})${description ? `: ${oneLine(description)}` : ''}`
  }
  const section = (title: string, pages: Entry[]) =>
    pages.length > 0 && `## ${escaped(title)}\n\n${pages.map(item).join('\n')}`
  const folders = home.children.filter(({ children }) => children.length > 0)
  const loose = [home, ...home.children.filter(({ children }) => children.length === 0)].filter(({ file }) => file)
  const blocks = [
    `# ${escaped(name)}`,
    home.description && `> ${oneLine(home.description)}`,
    section('Pages', loose),
    ...folders.map((folder) => section(labelOf(folder), pagesOf(folder))),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}
