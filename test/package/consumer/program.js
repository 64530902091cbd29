import { readFileSync } from 'node:fs'
import { createEngine } from 'sourcetable'
import manifest from 'sourcetable/package.json' with { type: 'json' }

// No host is installed here, and loading its entry point must not need it.
for (const entry of Object.keys(manifest.exports).filter((name) => !/\.(?:json|css)$/.test(name)))
  await import(`sourcetable${entry.slice(1)}`)

readFileSync(new URL(import.meta.resolve('sourcetable/style.css')))

const engine = await createEngine()
console.log(engine.render(readFileSync('docs/page.md', 'utf8'), { page: 'docs/page.md' }).markdown)
