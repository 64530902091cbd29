// One page through the library, as a program or a host does it.
//   node library.js api|remark|remark-alone PAGE
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'

const [way, page] = process.argv.slice(2)
const markdown = readFileSync(page, 'utf8')
if (way === 'api') {
  const { createEngine } = await import('sourcetable')
  console.log((await createEngine()).render(markdown, { page }).markdown)
} else {
  const names = ['remark-parse', 'remark-gfm', ...(way === 'remark' ? ['sourcetable/remark'] : []), 'remark-stringify']
  const plugins = await Promise.all(names.map(async (name) => (await import(name)).default))
  const { unified } = await import('unified')
  console.log(
    String(
      await unified()
        .use(plugins)
        .process({ value: markdown, path: resolve(page) }),
    ),
  )
}
