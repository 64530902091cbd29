import { describe, expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'
import { built } from './pages.js'
import { eventually, serve } from './server.js'

const FILES = {
  'src/fault.rs': 'enum Fault { Jam, PaperOut }',
  'docs/errors.md': `# Errors\n\n## Fault handling\n\n<a name="old"></a>\n\n${fence('file: ../src/fault.rs')}`,
}
const placed = ({ line, column, message }) => `${line}:${column} ${message}`

describe('build', () => {
  test('accepts every link that works', async () => {
    const links = `# Größe

[a](errors.md#fault-jam) [b](errors#fault-handling) [c](/errors.html#old) [d](#gr%C3%B6%C3%9Fe) [e](#) [f](#top)
[g](../src/fault.rs#L1) [h](../src) ![i](a.png) [j](https://example.com/#x) [k](llms.txt) [l](/relay/errors.html)
[m](errors.md#:~:text=Jam) [n](api/) [^1] \`[o](gone.md)\` <!-- <a href="gone.md"> -->

[unused]: gone.md
[^1]: A note.`
    const files = { ...FILES, 'docs/index.md': links, 'docs/a.png': '', 'docs/api/a.md': '' }
    expect((await built(files, { base: '/relay/' })).problems).toEqual([])
  })

  test('warns of a missing page, file, heading and row, at the link, and still builds', async () => {
    const template = fence('file: ../src/fault.rs\ncolumns: [{ name: More, template: "[more](errors.md#more)" }]')
    const links = `[a](erors.md) ![b](gone.png)

[c](errors.md#fault-jammed) [d][ref] ![e](../outside.png)

<p>
  <a href="#nowhere">f</a></p>

[ref]: ../src/gone.rs

${template}`
    const { problems, failed } = await built({ ...FILES, 'docs/index.md': links, 'outside.png': '' })
    expect(problems.map(placed)).toEqual([
      '1:1 The link "erors.md" leads to no page or file. Did you mean "errors.md"?',
      '1:15 The link "gone.png" leads to no page or file. Fix or remove the link.',
      '3:1 The link "errors.md#fault-jammed" leads to no heading or row of errors.md. Did you mean "fault-jam"?',
      expect.stringContaining('3:38 The site does not publish "../outside.png".'),
      expect.stringContaining('6:12 The link "#nowhere" leads to no heading or row of index.md.'),
      expect.stringContaining('8:1 The link "../src/gone.rs" leads to no page or file.'),
      expect.stringContaining('10:1 The link "errors.md#more"'),
    ])
    expect([failed, problems[0].code, problems[0].severity]).toEqual([false, 'broken-link', 'warning'])
  })

  test('says nothing of the rows of a table that failed', async () => {
    const { problems } = await built({ ...FILES, 'src/fault.rs': '', 'docs/a.md': '[a](errors.md#fault-jam)' })
    expect(problems.map(({ code }) => code)).toEqual(['no-rows'])
  })
})

test('serve warns once when a rename breaks a link of a page that has been opened', async () => {
  const folder = createRepository({ ...FILES, 'docs/index.md': '[a](errors.md#fault-jam) [b](gone.md)' })
  const { get, child } = await serve(folder)
  let output = ''
  child.stderr.on('data', (chunk) => (output += chunk))
  await get('/')
  await eventually(() => output).toContain('gone.md')
  folder.write('src/fault.rs', 'enum Fault { Jammed }')
  await get('/errors')
  await eventually(() => output).toMatch(/index\.md:1:1: warning: .*"fault-jammed".*\[broken-link\]/)
  expect(output.match(/broken-link/g)).toHaveLength(2)
})

describe('check', () => {
  const warnings = (folder, ...paths) =>
    JSON.parse(folder.run('check', '--format', 'json', ...paths).stdout)
      .problems.filter(({ code }) => code === 'broken-link')
      .map(({ file, line, message }) => `${file}:${line} ${/"(.*?)"/.exec(message)[1]}`)

  test('warns of a link to a row that is gone, however a host spells the page', () => {
    const folder = createRepository({
      ...FILES,
      'relay.toml': 'port = 1',
      'docs/settings.md': `# Settings\n\n[own](#timeout) [ok](#port)\n\n${fence('file: ../relay.toml\nquery: config_key')}`,
      'docs/stored.md':
        '<!-- sourcetable\nfile: ../src/fault.rs\n-->\n\n| Name |\n| - |\n| `Busy` |\n\n<!-- /sourcetable -->',
      'docs/guide.md': `[a](errors.md#fault-busy)
[b](../errors/#fault-busy)
[c](/errors.html#fault-busy)
[d](./errors#printer-jam)
<a href="stored.md#fault-busy">e</a> [f]

[f]: <errors.md#fault-busy>`,
    })
    const inGuide = [
      '1 #fault-busy',
      '2 #fault-busy',
      '3 #fault-busy',
      '4 #printer-jam',
      '5 #fault-busy',
      '7 #fault-busy',
    ]
    const expected = inGuide.map((place) => `docs/guide.md:${place}`)
    expect(warnings(folder, 'docs')).toEqual([...expected, 'docs/settings.md:3 #timeout'])
    expect(warnings(folder, 'docs/guide.md')).toEqual(expected)
  })

  test("gives no alarm for what may be another host's heading, route or id", () => {
    const table = fence('file: ../src/fault.rs')
    const headings =
      '## Fault v1.2 & `more`\n## Fault: Größe\n## Fault [codes](x.md)\n## Own {#fault-own}\n## Fault jam'
    const folder = createRepository({
      ...FILES,
      'docs/other.md': `${headings}\n\nFault list\n---\n\n(fault-label)=\n\n${table}`,
      'docs/included.md': `<!--@include: ./part.md-->\n\n${table}`,
      'docs/moved.md': `---\nslug: /elsewhere\n---\n${table}`,
      'docs/plain.md': '# No request',
      'docs/failed.md': `${table}\n${fence('file: gone.rs')}`,
      'docs/guide.md': `[a](other.md#fault-v1-2-more) [b](other.md#fault-v12--more) [c](other.md#fault-groe)
[d](other.md#fault-codes) [e](other.md#fault-own) [f](other.md#fault-jam-1) [g](other.md#fault-list)
[h](other.md#fault-label) [i](other.md#fault-paperout) [j](other.md#some-heading) [k](included.md#fault-part)
[l](/moved#fault-gone) [m](plain.md#fault-gone) [n](gone.md#fault-gone) [o](failed.md#fault-gone)
[p](https://example.com/errors#fault-gone) \`[q](errors.md#fault-gone)\` <!-- [r](errors.md#fault-gone) -->

    [s](errors.md#fault-gone)`,
    })
    expect(warnings(folder, 'docs')).toEqual([])
  })

  test('is not fooled by its cache when a page that it was not asked for changes', () => {
    const requests = fence('file: ../src/other.rs').repeat(50)
    const files = { ...FILES, 'src/other.rs': 'enum Other { A }', 'docs/a.md': `[a](errors.md#fault-jam)\n${requests}` }
    const folder = createRepository(files)
    expect(warnings(folder, 'docs/a.md')).toEqual([])
    folder.write('docs/errors.md', fence('file: ../src/fault.rs\nexclude: [Jam]'))
    expect(warnings(folder, 'docs/a.md')).toEqual(['docs/a.md:1 #fault-jam'])
  })
})
