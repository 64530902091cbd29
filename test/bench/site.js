// The size of a built site, whose pages all appear in one folder, and what checking their links to rows costs.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { here, print, printRatio, runOnce, sideBySide } from './measure.js'
import { writeProject } from './projects.js'

const MEMBERS = Array.from({ length: 10 }, (_, index) => `/// A fault of kind ${index}.\nFault${index} = ${index},\n`)

/** Each page has a table of its own, and a link to the next page or to one of its rows. */
function site(pages, { toRows }) {
  const files = Array.from({ length: pages }, (_, index) => {
    const next = (index + 1) % pages
    const link = `[Next](page-${next}.md${toRows ? `#code${next}-fault3` : ''})`
    return [
      [`src/${index}.rs`, `enum Code${index} {\n${MEMBERS.join('')}}\n`],
      [`docs/page-${index}.md`, `# Page ${index}\n\n${link}\n\n\`\`\`sourcetable\nfile: ../src/${index}.rs\n\`\`\`\n`],
    ]
  })
  return Object.fromEntries(files.flat())
}

const command = (cwd, line, expect) => ({ cwd, expect, args: [here('../../dist/cli.cjs'), ...line.split(' ')] })

export function measure(scratch) {
  const project = (pages, toRows) => writeProject(join(scratch, `site-${pages}-${toRows}`), site(pages, { toRows }))
  const [small, large] = [project(100, true), project(1000, true)]
  const [few, many] = [small, large].map((cwd) => {
    runOnce(command(cwd, 'build docs', 'Built'))
    const files = readdirSync(join(cwd, 'dist'), { recursive: true }).map((name) => statSync(join(cwd, 'dist', name)))
    return files.reduce((sum, file) => sum + (file.isFile() ? file.size / 1e6 : 0), 0)
  })
  print(
    'build, size of 1,000 pages / 100 pages',
    `${(many / few).toFixed(1)}x`,
    `${many.toFixed(2)} MB / ${few.toFixed(2)} MB`,
  )
  const check = (cwd) => command(cwd, 'check docs --no-cache', '0 problems')
  const times = sideBySide({ linked: check(large), plain: check(project(1000, false)) }, 5)
  printRatio('check, 1,000 pages that link to rows / that do not', times.linked, times.plain, 1.1)
}
