import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRenderer } from './render.mjs'

const render = await createRenderer({})
const style = readFileSync(new URL(import.meta.resolve('sourcetable/style.css')), 'utf8')
mkdirSync('dist', { recursive: true })
for (const name of readdirSync('docs')) {
  try {
    writeFileSync(
      `dist/${name.replace(/md$/, 'html')}`,
      `<!doctype html><style>${style}</style>${render(`docs/${name}`).html}`,
    )
  } catch (error) {
    console.error(error.message)
    process.exitCode = 1
  }
}
