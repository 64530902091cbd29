import assert from 'node:assert/strict'
import { succeed } from '../support/processes.js'
import { startDevServer } from '../support/servers.js'
import { openTabs } from '../support/tabs.js'

const PAGE = '# Ports\n\n```sourcetable\nfile: ../code/versioned.ts\ncolumns: [name, value]\n```\n'
const COPY = 'versioned_docs/version-1.0/ports.md'
const MADE = ['.git', 'versioned_docs', 'versioned_sidebars', 'versions.json', 'sourcetable.config.json', 'docs']

/** Runs Docusaurus's own `docs:version`. Versions are the engine's work, so one of its bundlers will do. */
export async function checkVersions(site, browser, check) {
  const { host, folder } = site
  if (!host.build.startsWith('docusaurus build --config docusaurus.config.mjs')) return
  const command = (line) => succeed(line.split(' '), folder)
  const git = (line) => command(`git -c user.name=test -c user.email=test@example.test ${line}`)
  const portIn = (path) => /<td>Web(?:<\/td>)?\s*<td[^>]*>(\d+)/.exec(site.read(`dist/docs/${path}/index.html`))?.[1]
  const setPort = (port) => site.write('code/versioned.ts', `export enum Port { Web = ${port} }\n`)
  async function release(port, tag) {
    setPort(port)
    for (const line of ['add code', `commit -qm ${tag}`, `tag ${tag}`]) await git(line)
  }

  site.restoreSources()
  const guide = site.read('docs/guide.md')
  await git('init -q')
  await release(80, 'v1.0.0')
  await release(81, 'v1.0.1')
  await git('branch release-1.0 v1.0.0')
  site.write('docs/ports.md', PAGE)
  // The other checks' page reads files that are not committed.
  site.write('docs/guide.md', '# Guide\n')
  const home = site.read(host.home.file)
  site.write(host.home.file, '# Home\n')
  await command('docusaurus docs:version 1.0')
  setPort(8080)

  try {
    await check("check warns that a versioned page shows today's source", async () => {
      assert.equal(site.read(COPY), PAGE)
      assert.match(await command(`sourcetable check ${COPY}`), /warning: .*today's source.*unknown-ref/)
    })
    site.write('sourcetable.config.json', JSON.stringify({ refs: { 'versioned_docs/version-1.0/**': 'release-1.0' } }))
    await check('a versioned page is built from its ref, and check agrees', async () => {
      await command(host.build)
      assert.deepEqual([portIn('ports'), portIn('next/ports')], ['80', '8080'])
      assert.match(await command(`sourcetable check ${COPY}`), /1 request in 1 page: 0 problems/)
    })
    await check('a warm build follows a moved branch', async () => {
      await git('branch -f release-1.0 v1.0.1')
      await command(host.build)
      assert.equal(portIn('ports'), '81')
    })
    await check('so does an open page', async () => {
      const server = await startDevServer(site)
      try {
        const tabs = await openTabs(browser, server.origin, [{ file: COPY, url: '/docs/ports' }])
        await tabs.showValue('port-web', '81')
        await git('branch -f release-1.0 v1.0.0')
        await tabs.showValue('port-web', '80').finally(tabs.close)
      } finally {
        await server.stop()
      }
    })
  } finally {
    for (const made of MADE) site.remove(made)
    site.write('docs/guide.md', guide)
    site.write(host.home.file, home)
  }
}
