import { expect, test } from 'vitest'
import { createRepository } from '../support/command.js'

test('a page whose sources outweigh the trees that are kept can come back to each of them', () => {
  const padding = `// ${'-'.repeat(60_000)}\n`
  const indexes = [0, 1, 2, 3, 4]
  const source = (index) => `import { BASE } from './base'\n${padding}export enum E { A = BASE + ${index} }`
  const folder = createRepository({
    'base.ts': `${padding}export const BASE = 100`,
    ...Object.fromEntries(indexes.map((index) => [`e${index}.ts`, source(index)])),
    'page.md': [...indexes, ...indexes].map((index) => `:sourcevalue[E.A]{file=e${index}.ts}`).join(' '),
  })
  expect(folder.run('render', 'page.md').stdout.match(/\d+/g).join(' ')).toBe('100 101 102 103 104 100 101 102 103 104')
})
