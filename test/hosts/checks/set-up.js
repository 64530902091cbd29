import assert from 'node:assert/strict'
import { run } from '../support/processes.js'

/** Each of the host's `mistakes` is an edit of its config and maybe `pages`, after which the build must fail and name the fix. */
export async function checkSetUp(site, _browser, check) {
  const { config, build, mistakes = [] } = site.host
  const sound = site.read(config)
  site.restoreSources()
  for (const { name, edits, says, pages = {} } of mistakes) {
    await check(`says so when ${name}`, async () => {
      for (const [before, after] of edits) site.replace(config, before, after)
      for (const [file, text] of Object.entries(pages)) site.write(file, text)
      const { code, output } = await run(build.split(' '), site.folder)
      assert.ok(code > 0 && output.includes(says), `Expected "${says}". The build ended with ${code}:\n${output}`)
    })
    site.write(config, sound)
  }
}
