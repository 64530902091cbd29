import assert from 'node:assert/strict'
import { fitFaults, spokenTables } from '../../support/fit.js'
import { eventually } from '../support/processes.js'
import { cellsOf } from '../support/tabs.js'

/** A desktop, the narrowest column between two sidebars, and a phone. */
const WIDTHS = [1440, 1280, 390]

/** The tables of a built page can be read at each width. `screenshots` starts the names of the pictures. */
export async function expectFit(tab, screenshots) {
  await eventually(async () =>
    assert.deepEqual((await cellsOf(tab, 'wide-max-idle-connections-per-upstream-host')).slice(0, 3), [
      '--max-idle-connections-per-upstream-host',
      'RELAY_MAX_IDLE_CONNECTIONS_PER_UPSTREAM_HOST',
      '64',
    ]),
  )
  for (const width of WIDTHS) {
    await tab.setViewportSize({ width, height: 800 })
    // A host may move its sidebars in an animation.
    const measure = async () => assert.deepEqual(await tab.evaluate(fitFaults, 'table.sourcetable'), [])
    await eventually(measure, 10_000).finally(() =>
      tab.screenshot({ path: `${screenshots}-${width}.png`, fullPage: true }),
    )
  }
  // On a phone, where its rows are stacked: a header and six flags, with five cells each.
  assert.ok(
    (await spokenTables(tab)).some((rows) => rows.join() === '5,5,5,5,5,5,5'),
    'a table to a screen reader',
  )
}
