// Rewrites the table in docs/languages.md from the built command's own list. With --check, only compares.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'

const PAGE = 'docs/languages.md'

const { languages } = JSON.parse(execFileSync(process.execPath, ['dist/cli.cjs', 'languages', '--format', 'json']))
const code = (text) => `\`${text}\``
const rows = languages.map(({ name, extensions, queries }) => [
  name,
  extensions.map((extension) => code(`.${extension}`)).join(' '),
  queries.map(code).join(' '),
])
const table = [['Language', 'Files', 'Queries'], ['---', '---', '---'], ...rows]
  .map((cells) => `| ${cells.join(' | ')} |\n`)
  .join('')

const page = readFileSync(PAGE, 'utf8')
const fresh = page.replace(/^\| Language \| Files .*\n(?:\|.*\n)*/m, () => table)
if (!process.argv.includes('--check')) writeFileSync(PAGE, fresh)
else if (!page.includes(table) || fresh !== page) {
  console.error(`${PAGE} does not list the registry's languages. Run \`npm run docs\`.`)
  process.exitCode = 1
}
