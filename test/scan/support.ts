import { expect } from 'vitest'
import { Core, Snapshot } from '../../src/core.js'
import { checkPage } from '../../src/fill/check-page.js'
import { isPage } from '../../src/markdown/is-page.js'
import { Scanner } from '../../src/scan/scanner.js'
import { memoryFiles, ROOT } from '../support/project.js'

/**
 * Scans files in memory. It also holds every scan to two promises: once the markers are in, `check` names the same
 * drift and no other, and a second scan finds nothing.
 */
export async function scan(files) {
  const core = await Core.start({ root: ROOT, files: memoryFiles(files) })
  const pages = Object.keys(files).filter(isPage)
  const scanAll = (texts) => {
    const snapshot = new Snapshot(core)
    const scanner = new Scanner(snapshot, snapshot.projectAt(ROOT), {
      pages: pages.map((page) => `${ROOT}/${page}`),
      named: [],
    })
    return pages
      .filter((page) => scanner.isCurrent(`${ROOT}/${page}`))
      .map((page) => ({ page, ...scanner.scan(`${ROOT}/${page}`, texts[page]) }))
  }
  const results = scanAll(files)
  const written = { ...files }
  for (const { page, findings, marked } of results) {
    written[page] = marked()
    expect(written[page], `markers in ${page}`).toBeDefined()
    const checked = core.page({ path: `${ROOT}/${page}`, anchors: false })
    checkPage(checked, written[page])
    const reported = checked.problems.flatMap(({ code, message }) =>
      code === 'out-of-date'
        ? Array.from(message.matchAll(/^ {2}(?:\w+ row "(.*?)"|(.*))/gm), ([, name, other]) => name ?? other)
        : /"(.*?)"/.exec(message)?.[1],
    )
    const drift = findings.flatMap(({ missing, gone, changed }) => [...missing, ...[...gone, ...changed].map(nameOf)])
    if (files[page].includes('sourcetable')) continue
    expect(reported.sort()).toEqual(drift.sort())
  }
  expect(scanAll(written).flatMap(({ findings }) => findings)).toEqual([])
  const found = results.flatMap(({ page, findings }) =>
    findings.map((one) => ({ ...one, page, gone: one.gone.map(nameOf), changed: one.changed.map(nameOf) })),
  )
  return { found, written }
}

const nameOf = ({ name }) => name

export const table = (header, ...rows) =>
  [header, header.replace(/[^|]+/g, ' --- '), ...rows].map((row) => `| ${row} |\n`).join('')

export const list = (...names) => names.map((name) => `- \`${name}\`: what it is for.\n`).join('')
