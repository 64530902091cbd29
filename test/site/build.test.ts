import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createRepository, fence } from '../support/command.js'

function createSite(files = {}) {
  const folder = createRepository({
    'docs/README.md': '# Home',
    'docs/guide.md': `# Guide\n\n${fence('file: op.rs\nsymbol: Op')}`,
    'docs/op.rs': 'enum Op {\n/// %MODE% {{ x }} <script>a</script>\nAdd }',
    ...files,
  })
  const read = (name) => readFileSync(folder.path(`out/${name}`), 'utf8')
  const has = (name) => existsSync(folder.path(`out/${name}`))
  return { ...folder, read, has, build: (...args) => folder.run('build', 'docs', '--out', 'out', ...args) }
}

test('writes pages and the files that they show, and no source', () => {
  const { build, read, path } = createSite({
    'docs/api/a.md': '[g](../guide.md) [h](/) ![](../a.png) <img src="/b.png"> ![](../link.png) [s](../op.rs)',
    'docs/a.png': '',
    'docs/b.png': '',
    'docs/unused.png': '',
    'outside.png': '',
    'sourcetable.config.json': '{ "sourceUrl": "https://example.com/blob/main" }',
  })
  symlinkSync('../outside.png', path('docs/link.png'))
  expect(build().status).toBe(0)
  const names = readdirSync(path('out'), { recursive: true }).filter((name) => !/sourcetable|^\w+$/.test(name))
  expect(names.sort().join(' ')).toBe(
    'README.md a.png api/a.html api/a.md api/index.html b.png guide.html guide.md index.html llms.txt',
  )
  expect(read('guide.html')).toContain('%MODE% {{ x }} &#x3C;script>a&#x3C;/script>')
  expect(read('api/a.html')).toContain('<a href="../guide.html">g</a> <a href="../index.html">h</a>')
  expect(read('api/a.html')).toContain('<img src="../b.png">')
  expect(read('api/a.html')).toContain('<a href="https://example.com/blob/main/docs/op.rs">s</a>')

  expect(build('--base', 'relay').status).toBe(0)
  expect(read('api/a.html')).toContain(
    '<a href="/relay/guide.html">g</a> <a href="/relay/">h</a> <img src="/relay/a.png"',
  )
  expect(read('404.html')).toContain('href="/relay/assets/')
})

test('reports every problem and keeps the last good output, unless told to warn', () => {
  const { build, read, write } = createSite()
  build()
  const before = read('guide.html')
  write('docs/op.rs', 'enum Opp { Add }')
  write('docs/other.md', fence('file: gone.rs'))
  const { status, stderr } = build()
  expect(status).toBe(1)
  expect(stderr).toMatch(/docs\/guide\.md:5:9: .*symbol-not-found.*\ndocs\/other\.md:2:7: .*file-not-found/)
  expect(read('guide.html')).toBe(before)

  write('sourcetable.config.json', '{ "onError": "warn" }')
  expect(build().status).toBe(0)
  expect(read('guide.html')).toContain('symbol-not-found')
})

test('removes its own old files, and neither removes nor replaces any other', () => {
  const { build, has, read, write, remove } = createSite({ 'docs/old/a.md': '', 'docs/b.md': '', 'out/CNAME': '' })
  build()
  remove('docs/old')
  remove('docs/b.md')
  write('out/b.html', 'mine now')
  build()
  expect([has('old'), has('b.html'), has('CNAME')]).toEqual([false, true, true])

  write('docs/b.md', '')
  write('docs/README.md', '# Changed')
  expect(build()).toMatchObject({ status: 1, stderr: expect.stringContaining('b.html is in the way') })
  expect(read('b.html')).toBe('mine now')
  expect(read('index.html')).not.toContain('Changed')
})

test("writes each page's filled markdown and llms.txt, with no request left in them", () => {
  const stored =
    '<!-- sourcetable\nfile: ../op.rs\ncolumns: [name]\n-->\n\n| Name |\n| - |\n| Old |\n\n<!-- /sourcetable -->'
  const { build, read, run } = createSite({
    'docs/README.md': '---\nsite_name: Relay\ndescription: Moves messages.\n---\n# Home',
    'docs/api/a (v2).md': `# A [draft]\n\n${stored}\n`,
  })
  build('--base', 'https://example.com/relay')
  expect(read('guide.md')).toBe(
    '# Guide\n\n| Name | Comment |\n| - | - |\n| `Add` | %MODE% {{ x }} \\<script>a\\</script> |\n',
  )
  expect(read('api/a (v2).md')).toContain('| Add |')
  expect(read('llms.txt')).toBe(`# Relay

> Moves messages.

## Pages

- [Home](https://example.com/relay/README.md): Moves messages.
- [Guide](https://example.com/relay/guide.md)

## Api

- [A \\[draft\\]](https://example.com/relay/api/a%20%28v2%29.md)
`)
  expect(run('check', 'out').stdout).toContain('Checked 0 requests in 3 pages: 0 problems')
})

test('takes no output for a page, and writes over no page, where the output is in the site', () => {
  const { run, has, path } = createSite()
  const page = readFileSync(path('docs/guide.md'), 'utf8')
  run('build', '.', '--out', 'out')
  expect(run('build', '.', '--out', 'out').stdout).toContain('Built 2 pages')
  expect(has('out')).toBe(false)
  for (const _ of [1, 2]) {
    const inPlace = run('build', 'docs', '--out', 'docs')
    expect(inPlace).toMatchObject({ status: 0, stderr: expect.stringContaining('no build wrote them: guide.md') })
    expect(readFileSync(path('docs/guide.md'), 'utf8')).toBe(page)
  }
})
