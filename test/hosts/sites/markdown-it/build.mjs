import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createRenderer } from './render.mjs'

const render = await createRenderer({})
mkdirSync('dist', { recursive: true })
for (const name of readdirSync('docs'))
  writeFileSync(`dist/${name.replace(/md$/, 'html')}`, `<!doctype html>${render(`docs/${name}`).html}`)
