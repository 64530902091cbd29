import { compile } from '@mdx-js/mdx'
import remarkGfm from 'remark-gfm'
import { expect, test } from 'vitest'
import { fillMarkdown } from '../../src/fill/fill-markdown.js'
import { fence } from '../support/command.js'
import { openProject, region } from './pages.js'

const COMMENT = `Fires <b>slowly</b>, unlike [\`Mode::Fast\`]
or {this}.

- one
  1. nested
- two

# Examples

\`\`\`toml
[kiln]
  mode = "slow"
\`\`\`

    indented()

import it first.`
const sourceWith = (comment, members = 'Slow = 1,\nFast = 2') =>
  `enum Mode {\n${comment.replace(/^/gm, '/// ')}\n${members} }`
const REQUEST = 'file: a.rs\nas: sections'

test('a row is a heading below the enclosing one, its facts, and its whole comment', async () => {
  const { show } = await openProject({ 'a.rs': sourceWith(COMMENT) })
  expect(show(`### Modes\n\n${fence(REQUEST)}`).html.replace(/ class="sourcetable-facts"/g, '')).toBe(
    '<h3>Modes</h3><h4 id="mode-slow"><code>Slow</code></h4><ul><li>Value: 1</li></ul>' +
      '<p>Fires &#x3C;b>slowly&#x3C;/b>, unlike <a href="#mode-fast"><code>Mode::Fast</code></a> or {this}.</p>' +
      '<ul><li>one<ol><li>nested</li></ol></li><li>two</li></ul><p><strong>Examples</strong></p>' +
      '<pre><code class="language-toml">[kiln]  mode = "slow"</code></pre><pre><code>indented()</code></pre><p>import it first.</p>' +
      '<h4 id="mode-fast"><code>Fast</code></h4><ul><li>Value: 2</li></ul>',
  )
})

test.each([
  [
    'a.go',
    'package a\nconst (\n// Slow fires:\n//\n//\tif hot {\n//\t\twait()\n//\t}\nSlow = 1\n)',
    'if hot {\n\twait()\n}',
  ],
  ['a.py', 'SLOW = 1\n"""Fires::\n\n    if hot:\n      wait()\n\nDone.\n"""', 'if hot:\n  wait()'],
  ['a.ts', '/** Fires.\n * @example\n * wait(1)\n */\nexport const SLOW = 1', 'wait(1)'],
])("%s keeps an example's lines", async (file, source, code) => {
  const { open } = await openProject({ [file]: source })
  expect(fillMarkdown(open(), fence(`file: ${file}\nquery: constant\nas: sections`))).toContain(
    `\n\n\`\`\`\n${code}\n\`\`\``,
  )
})

test('the comment comes unasked, with any deprecation, and the heading is the name', async () => {
  const { show } = await openProject({ 'a.rs': sourceWith('Old.', '#[deprecated(note = "Use Fast.")] Slow = 1') })
  expect(show(fence(`${REQUEST}\ncolumns: [value, name]`)).html).toMatch(
    /^<h2 id="mode-slow"><del>Slow.*Value: 1.*<p>Old\.<\/p><p>Deprecated: Use Fast\.<\/p>$/,
  )
})

test('rendered and stored MDX compiles, with the anchors', async () => {
  const { open, settle } = await openProject({ 'a.rs': sourceWith(COMMENT) }, 'page.mdx')
  const rendered = [REQUEST, 'file: a.rs'].map((request) => fillMarkdown(open(), fence(request)))
  const stored = [REQUEST, 'file: a.rs'].map((request) =>
    settle(`{/* sourcetable\n${request}\n*/}\n{/* /sourcetable */}\n`),
  )
  for (const text of [...rendered, ...stored])
    expect(String(await compile(text, { remarkPlugins: [remarkGfm] }))).toContain('or {this}.')
  expect(rendered[0]).toContain('<a id="mode-slow"></a>\n\n## `Slow`')
})

test.each(['', '> '])("stored sections follow the source, and keep the author's blocks (prefix %j)", async (prefix) => {
  const files = { 'a.rs': sourceWith(COMMENT) }
  const { settle, check, show } = await openProject(files)
  const inside = (text) => text.replace(/\n(?=[\s\S])/g, `\n${prefix}`)
  const first = settle(`## Modes\n\n${prefix}${inside(region(REQUEST))}`)
  const edited = first
    .replace('`Slow`', '[`Slow`](s.md)')
    .replace('- Value: 1', () => inside('- Value: 1\n- Mine: *a*'))
    .replace('import it first.', () => inside('import it first.\n\n#### Mine\n\n~~~sh\n  fire\n~~~'))
  expect(check(edited)).toEqual([])

  files['a.rs'] = sourceWith('Takes a day.', 'Slow = 5,\nCold = 0')
  expect(check(edited)[0].message).toMatch(/changed section "Slow"\n.*missing section "Cold"\n.*extra section "Fast"/)
  const bare = (text) => text.replace(/^> ?/gm, '').replace(/<a id.*\n\n/g, '')
  expect(bare(settle(edited))).toContain(
    '### [`Slow`](s.md)\n\n- Value: 5\n- Mine: *a*\n\nTakes a day.\n\n#### Mine\n\n~~~sh\n  fire\n~~~\n\n### `Cold`',
  )
  expect(show(edited).html).toMatch(/<h3 id="mode-slow">.*Value: 5.*Takes a day.*<h4>Mine.*mode-cold/)
})

test("a departed section with the author's text stays until it is pruned", async () => {
  const files = { 'a.rs': sourceWith('Old.') }
  const { settle, sync, show } = await openProject(files)
  const edited = settle(region(REQUEST)).replace('Old.', 'Old, but mine.')
  files['a.rs'] = 'enum Mode { Fast = 2 }'
  expect(sync(edited)).toMatchObject({ text: edited, problems: [{ code: 'out-of-date' }] })
  expect(show(edited).html).toMatch(/sourcetable-note.*"Slow"/)
  expect(settle(edited, 'prune')).not.toContain('mine')
})

test('hand-written sections lose nothing, and groups follow a rename', async () => {
  const files = { 'a.rs': sourceWith('New.') }
  const { settle } = await openProject(files)
  const text = settle(
    region(`${REQUEST}\ngroup_by: parent`, 'Intro.\n\n**Mode**\n\n## Slow\n\nBy hand.\n\n## More to know\n\nAlso.'),
  )
  expect(text).toMatch(/Intro\.\s+\*\*Mode\*\*.*## Slow.*New\.\s+By hand\..*## `Fast`.*## More to know\s+Also\./s)
  files['a.rs'] = files['a.rs'].replace('Mode', 'Pace')
  expect(settle(text)).not.toContain('**Mode**')
})

test("a formatter's changes are no difference, but any in the source's code is", async () => {
  const files = { 'a.rs': sourceWith('```js\nfire("a")\n```') }
  const { settle, check } = await openProject(files)
  const formatted = settle(region(REQUEST)).replace('fire("a")', "fire('a');").replaceAll('- Value', '* Value')
  expect(check(formatted)).toEqual([])
  files['a.rs'] = files['a.rs'].replace('"a"', '-a')
  expect(settle(formatted).match(/fire.*/g)).toEqual(['fire(-a)'])
})
