import { expect, test } from 'vitest'
import { recipe } from '../../directives/recipe.js'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'

const all = BUILT_IN_LANGUAGES.flatMap(({ id, recipes = {} }) =>
  Object.entries(recipes).map(([query, parts]) => [id, query, parts]),
)

test.each(all)("%s's recipe for %s is JSON that a config may hold", (_, query, parts) => {
  const json = JSON.parse(JSON.stringify(parts))
  const faults = []
  expect(json).toEqual(parts)
  expect(recipe.read(json, `queries.${query}`, faults)).toHaveLength(parts.length)
  expect(faults).toEqual([])
})

test('a part that describes commands belongs to cli_flag, and has only its own keys', () => {
  const messages = (name, part) => {
    const faults = []
    recipe.read([part], `queries.${name}`, faults)
    return faults.map(({ message }) => message)
  }
  expect(messages('mine', { is: 'flag', of: 'flag' })).toEqual([expect.stringContaining('"cli_flag"')])
  expect(messages('cli_flag', { is: 'flag', metod: 'on' })).toEqual([expect.stringContaining('"method"')])
})
