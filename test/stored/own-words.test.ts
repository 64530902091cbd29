import { describe, expect, test } from 'vitest'
import { createHistory } from '../versions/history.js'
import { openProject, region } from './pages.js'

const REQUEST = 'file: e.rs\ncolumns: [name, comment]'
const table = (request, header, ...rows) => region(request, [header, '| --- | --- |', ...rows].join('\n'))
const comments = (...rows) => table(REQUEST, '| Name | Comment |', ...rows)
const BARE = 'enum Bin { Paper, Glass, Metal }'
const DESCRIBED = 'enum Bin {\n/// Keep it dry.\nPaper,\n/// Rinse it.\nGlass,\n/// Crush it.\nMetal }'

describe("words in a column of the request's", () => {
  test.each([
    ['the source has no comment', BARE, comments('| Paper | Blue lid |')],
    ['one word, with a footnote', BARE, comments('| Paper | Required[^1] |')],
    ['a sentence after the comment', DESCRIBED, comments('| Paper | Keep it dry. Ask at the desk. |')],
    [
      'a column written by hand',
      DESCRIBED,
      comments('| Paper | Newspapers only |', '| Glass | No mirrors |', '| Metal | Cans and foil |'),
    ],
    ['a label before it', DESCRIBED, comments('| Paper | **Beta:** Keep it dry. |')],
    ['an emoji', DESCRIBED, comments('| Paper | Keep it dry. 🚧 |')],
    ['a list', BARE, region(`${REQUEST}\nas: list`, '- Paper — Blue lid')],
    [
      'a word where there is no default',
      'struct Job { #[arg(long)] out: String }',
      table('file: e.rs\nquery: field\ncolumns: [name, default]', '| Name | Default |', '| out | required |'),
    ],
    [
      "a caption among the request's",
      'enum Bin { Paper }\nenum Bag { Leaves }',
      region(
        'file: e.rs\ncolumns: [name]\ngroup_by: parent',
        '**Box**\n\n| Name |\n|-|\n| Paper |\n\n**Bag**\n\n| Name |\n|-|\n| Leaves |',
      ),
    ],
  ])('stay until they are pruned: %s', async (_, source, page) => {
    const { run, read } = await createHistory({ HEAD: { 'e.rs': source, 'page.md': page } })
    expect(run('sync')).toMatchObject({ status: 1, stderr: expect.stringContaining('lose your text') })
    expect(read('page.md')).toBe(page)
    expect(run('sync', '--prune').status).toBe(0)
    expect(read('page.md')).not.toBe(page)
  })

  test('are taken for a deleted comment where there is no history', async () => {
    const { settle } = await openProject({ 'e.rs': BARE })
    expect(settle(comments('| Paper | Blue lid |'))).toContain('| Paper | |')
  })

  test('are replaced where a comment has changed, or has moved to another member', async () => {
    const { settle } = await openProject({
      'e.rs': 'enum Bin {\nPaper,\n/// Keep it out of the rain.\nGlass,\n/// Crush it.\nMetal }',
    })
    expect(
      settle(comments('| Paper | Keep it out of the rain. |', '| Glass | |', '| Metal | Flatten cans |')),
    ).toContain('| Paper | |\n| Glass | Keep it out of the rain. |\n| Metal | Crush it. |')
  })

  test('do not stop a site', async () => {
    const { show } = await openProject({ 'e.rs': BARE })
    expect(show(comments('| Paper | Blue lid |')).problems).toEqual([])
  })
})

test('git shows that a deleted comment and a renamed group were ours, committed or not', async () => {
  const project = await createHistory({
    today: { 'e.rs': DESCRIBED, 'docs/a page.md': region(`${REQUEST}\ngroup_by: parent`).replace('e.rs', '../e.rs') },
  })
  const sync = () => project.run('sync').status
  const page = () => project.read('docs/a page.md')
  expect(sync()).toBe(0)
  project.release('HEAD')
  project.release('today', { 'e.rs': DESCRIBED.replace('/// Rinse it.\n', '') })
  expect(sync()).toBe(0)
  expect(page()).toContain('| Glass | |')

  project.release('HEAD')
  project.release('HEAD', { 'e.rs': BARE.replace('Bin', 'Skip') })
  expect(sync()).toBe(0)
  expect(page()).toContain('**Skip**\n\n| Name | Comment |\n| --- | --- |\n| Paper | |')

  project.release('HEAD', { 'docs/a page.md': page().replace('| Paper | |', '| Paper | Blue lid |') })
  expect(sync()).toBe(1)
  expect(page()).toContain('Blue lid')
})
