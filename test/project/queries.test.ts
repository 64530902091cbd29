import { beforeAll, expect, test } from 'vitest'
import { BUILT_IN_LANGUAGES } from '../../grammars/registry.js'
import { loadGrammar } from '../../src/node/grammars.js'
import { startRuntime } from '../../src/node/runtime.js'
import { EXAMPLE_SOURCES } from '../support/sources.js'

beforeAll(startRuntime)

/** The indexes of the patterns that match in the examples of any language that uses this query. */
function matchedPatterns(name, text) {
  const sources = EXAMPLE_SOURCES.filter(({ language }) => language.queries[name] === text)
  return sources.flatMap(({ language, path, text: code }) => {
    const grammar = loadGrammar(language.grammar)
    const tree = grammar.parse(language.repair?.(code) ?? code, 20_000, path)
    const matches = grammar.query(text, name).matches(tree.rootNode)
    tree.delete()
    return matches.map(({ patternIndex }) => patternIndex)
  })
}

// A query that compiles may still match nothing, as after a grammar's upgrade.
test.each(BUILT_IN_LANGUAGES)('$id: every query compiles, and each of its patterns matches an example', (language) => {
  expect(EXAMPLE_SOURCES.map((source) => source.language.id)).toContain(language.id)
  for (const [name, text] of Object.entries(language.queries)) {
    const query = loadGrammar(language.grammar).query(text, name)
    const matched = new Set(matchedPatterns(name, text))
    const idle = Array.from({ length: query.patternCount() }, (_, index) => index)
      .filter((index) => !matched.has(index))
      .map((index) => text.slice(query.startIndexForPattern(index), query.endIndexForPattern(index)).trim())
    expect(idle, `${name}.scm`).toEqual([])
  }
})
