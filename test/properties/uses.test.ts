import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seeded } from '../support/hazards.js'
import { extract } from '../support/project.js'

/** Ways in which a module offers `read(key)`, given the module before it and what that calls it. */
const LINKS = [
  (name, from, theirs) => `from ${from} import ${theirs} as ${name}`,
  (name, from, theirs) => `import ${from} as other\n${name} = other.${theirs}`,
  (name, from, theirs) => `from ${from} import ${theirs}\ndef ${name}(key):\n    return ${theirs}(key)`,
  (name, from, theirs) => `import ${from}\n${name} = lambda key: ${from}.${theirs}(key)`,
]

/** Parsing this is the error `limit-exceeded`. */
const UNPARSABLE = `x = ${'['.repeat(2000)}${']'.repeat(2000)}`

test('a file is parsed only if it can hold a row, and that loses none', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...LINKS), { minLength: 1, maxLength: 4 }), async (links) => {
      const files = {}
      for (const [at, link] of links.entries()) {
        const before = at === 0 ? ['os', 'getenv'] : [`link${at - 1}`, `read${at - 1}`]
        files[`link${at}.py`] = `${link(`read${at}`, ...before)}\n`
        files[`user${at}.py`] = `from link${at} import read${at}\nread${at}("KEY${at}")\n`
      }
      const request = { file: '*.py', query: 'call', of: 'os.getenv', columns: ['name'], sort: 'name' }
      const expected = { rows: links.map((_, at) => ({ name: `KEY${at}` })), problems: [] }
      // With every name in a comment, each file is parsed.
      const names = `# getenv ${links.map((_, at) => `read${at}`).join(' ')}\n`
      const allParsed = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, names + text]))

      expect(await extract({ ...files, 'other.py': UNPARSABLE }, request)).toMatchObject(expected)
      expect(await extract(allParsed, request)).toMatchObject(expected)
    }),
    seeded(25),
  )
})

test('the file that must not be parsed is refused once it has the name', async () => {
  const { problems } = await extract({ 'a.py': `getenv\n${UNPARSABLE}` }, { query: 'call', of: 'os.getenv' })
  expect(problems.map(({ code }) => code)).toContain('limit-exceeded')
})
