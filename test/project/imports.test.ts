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

const sourcesOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name))

const codeOf = (file) => readFileSync(file, 'utf8').replace(/^\s*(?:\/\/|\/?\*).*/gm, '')

const importsOf = (folder) =>
  sourcesOf(folder).flatMap((file) =>
    [...codeOf(file).matchAll(/^(?:import|export) (type )?[\w\s{},*]+ from '([^']+)'|\bimport\('([^']+)'\)/gm)].map(
      ([, isType, fixed, lazy]) => {
        const name = fixed ?? lazy
        return { file, isType, path: name.startsWith('.') ? join(dirname(file), name) : undefined, name }
      },
    ),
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

const SOURCE_IMPORTS = Object.keys(MAY_IMPORT).flatMap(importsOf)

/** The groups whose members all reach each other, given edges as pairs. */
function cyclesIn(edges) {
  const targets = new Map()
  for (const [from, to] of edges) targets.set(from, [...(targets.get(from) ?? []), to])
  const reachedFrom = (start) => {
    const reached = new Set(targets.get(start))
    for (const next of reached) for (const target of targets.get(next) ?? []) reached.add(target)
    return reached
  }
  const reach = new Map([...targets.keys()].map((start) => [start, reachedFrom(start)]))
  const groups = [...reach].map(([start, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(start)).sort(),
  )
  return [...new Map(groups.filter(({ length }) => length > 0).map((group) => [group.join(), group])).values()]
}

test('the search for cycles finds one', () => {
  expect(cyclesIn(['ab', 'bc', 'ca', 'cd'])).toEqual([['a', 'b', 'c']])
})

test('no folders import each other in a cycle', () => {
  // A folder holds both the entry point of its subfolders and what they share, so those imports run both ways.
  const areApart = ([a, b]) => !`${a}/`.startsWith(`${b}/`) && !`${b}/`.startsWith(`${a}/`)
  const edges = SOURCE_IMPORTS.filter(({ path }) => path).map(({ file, path }) => [dirname(file), dirname(path)])
  expect(cyclesIn(edges.filter(areApart))).toEqual([])
})

test('no cycle has more than three files, imports of types aside', () => {
  const edges = SOURCE_IMPORTS.filter(({ path, isType }) => path && !isType).map(({ file, path }) => [
    file,
    path.replace(/\.js$/, '.ts'),
  ])
  expect(cyclesIn(edges).filter(({ length }) => length > 3)).toEqual([])
})

test("the engine touches Node's own modules only in src/node", () => {
  const files = ['src', 'directives', 'grammars'].flatMap(sourcesOf).filter((file) => !file.startsWith('src/node/'))
  const usesNode = /(?:from |import\()'node:|(?<![\w'"`./|])(?:Buffer(?:\.|\b[^'"\w ])|process\.(?!env)\w)/
  expect(files.filter((file) => usesNode.test(codeOf(file)))).toEqual([])
})
