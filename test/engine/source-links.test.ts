import { expect, test } from 'vitest'
import { Core } from '../../src/core.js'
import { isSecret } from '../../src/sources/access.js'
import { memoryFiles, ROOT } from '../support/project.js'

async function linkFor(remote) {
  const files = { 'src/a.rs': '\nenum A { B }\n', '.git/config': `[remote "origin"]\n\turl = ${remote}\n` }
  const page = (await Core.start({ root: ROOT, files: memoryFiles(files) })).page({ path: `${ROOT}/page.md` })
  const body = 'file: src/a.rs\ncolumns: [{ field: name, link: source }]'
  const nodes = page.resolve({ kind: 'fence', body, line: 1, column: 1 })
  return page.problems[0]?.message ?? /"url":"(http[^"]*)"/.exec(JSON.stringify(nodes))[1]
}

const AZURE = '/_git/kiln?path=/src/a.rs&line=2&lineEnd=2&lineStartColumn=1&lineEndColumn=1000'

test.each([
  ['https://clay@dev.azure.com/clay/works/_git/kiln', `https://dev.azure.com/clay/works${AZURE}`],
  ['git@ssh.dev.azure.com:v3/clay/works/kiln', `https://dev.azure.com/clay/works${AZURE}`],
  ['https://clay.visualstudio.com/works/_git/kiln', `https://clay.visualstudio.com/works${AZURE}`],
  [
    'http://git.example.com:7990/scm/clay/kiln.git',
    'http://git.example.com:7990/projects/CLAY/repos/kiln/browse/src/a.rs#2',
  ],
  ['https://git.example.com/scm/clay/kiln.git', 'https://git.example.com/projects/CLAY/repos/kiln/browse/src/a.rs#2'],
  [
    'https://example.com/bitbucket/scm/~ann/kiln.git',
    'https://example.com/bitbucket/users/ann/repos/kiln/browse/src/a.rs#2',
  ],
  ['git@bitbucket.org:clay/kiln.git', 'https://bitbucket.org/clay/kiln/src/HEAD/src/a.rs#lines-2'],
  ['https://gitlab.com/scm/clay/kiln.git', 'https://gitlab.com/scm/clay/kiln/-/blob/HEAD/src/a.rs#L2'],
])('the remote %s gives a link', async (remote, link) => expect(await linkFor(remote)).toBe(link))

test.each(['ssh://git@git.example.com:7999/clay/kiln.git', 'git@bitbucket.example.com:clay/kiln.git'])(
  'the remote %s asks for sourceUrl',
  async (remote) => expect(await linkFor(remote)).toContain('"sourceUrl"'),
)

test('a copy of a secret is a secret', () => {
  const copies = [
    'terraform.tfstate.backup',
    'a/terraform.tfstate.1703.backup',
    'tls.key.bak',
    '.npmrc~',
    'a/#.netrc#',
    'prod.env.orig',
    'a.pem.1',
  ]
  expect(copies.filter((path) => !isSecret(path))).toEqual([])
  expect(['.env.example', 'backup.rs', 'key.old.ts', 'config.yaml.bak'].filter(isSecret)).toEqual([])
})
