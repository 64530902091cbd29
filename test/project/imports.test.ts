import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'pathe'
import { expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import manifest from '../../package.json' with { type: 'json' }

/** Each folder, and the others that it may import from. */
const MAY_IMPORT = {
  cli: ['plugin', 'src', 'directives', 'grammars', 'package.json'],
  plugin: ['src', 'directives', 'grammars', 'package.json'],
  src: ['directives', 'grammars'],
  directives: [],
  grammars: [],
}

const importsOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name))
    .flatMap((file) =>
      [
        ...readFileSync(file, 'utf8')
          .replace(/^\s*(?:\/\/|\/?\*).*/gm, '')
          .matchAll(/^(?:import|export) (type )?[\w\s{},*]+ from '([^']+)'|\bimport\('([^']+)'\)/gm),
      ].map(([, isType, fixed, lazy]) => {
        const name = fixed ?? lazy
        return { file, isType, path: name.startsWith('.') ? join(dirname(file), name) : undefined, name }
      }),
    )

test.each(Object.entries(MAY_IMPORT))('%s imports only from %j', (folder, allowed) => {
  const local = importsOf(folder).filter(({ path }) => path)
  expect(local).not.toEqual([])
  expect(local.filter(({ path }) => ![folder, ...allowed].includes(path.split('/')[0]))).toEqual([])
})

test('only the registry names a language', () => {
  const isLanguage = (path = '') => BUILT_IN_LANGUAGES.some(({ id }) => path.startsWith(`grammars/languages/${id}/`))
  const shared = ['cli', 'plugin', 'src', 'grammars/kit', 'grammars/model'].flatMap(importsOf)
  expect(shared.filter(({ path }) => isLanguage(path))).toEqual([])
})

test('the dependencies are the packages that the library imports', () => {
  const imported = ['plugin', 'src', 'directives', 'grammars']
    .flatMap(importsOf)
    .filter(({ path, name }) => !path && !name.startsWith('node:'))
    .map(({ name, isType }) => ({ isType, name: /^(?:@[^/]+\/)?[^/]+/.exec(name)[0] }))
  const listed = Object.keys(manifest.dependencies)
  expect(imported.filter(({ isType, name }) => !isType && !listed.includes(name))).toEqual([])
  expect(listed.filter((name) => !imported.some((found) => found.name === name.replace('@types/', '')))).toEqual([])
})
