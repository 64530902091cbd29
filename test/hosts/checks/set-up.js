import assert from 'node:assert/strict'
import { build } from '../support/hang.js'

/** Each of the host's `mistakes` is an edit of its config (or of `file`) and maybe `pages`, after which the build must fail and name the fix. */
export async function checkSetUp(site, _browser, check) {
  const { config, mistakes = [] } = site.host
  site.restoreSources()
  for (const { name, file: edited = config, edits, says, pages = {} } of mistakes) {
    const sound = site.read(edited)
    await check(`says so when ${name}`, async () => {
      for (const [before, after] of edits) site.replace(edited, before, after)
      for (const [file, text] of Object.entries(pages)) site.write(file, text)
      const { code, output } = await build(site)
      assert.ok(code > 0 && output.includes(says), `Expected "${says}". The build ended with ${code}:\n${output}`)
    })
    site.write(edited, sound)
  }
}
